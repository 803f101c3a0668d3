package transient

import (
	"context"
	"math"
	"slices"

	"beamlang/internal/base/limits"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
)

// This file chooses the resolution of the method of characteristics, and judges it against another.

const (
	// briefSteps is how many steps either side of an instant it takes to follow a pulse at all.
	briefSteps = 4
	// frontCells is how many coarse cells a front is smeared over, at most.
	frontCells = 4
	// unsettled is the difference between two resolutions, as a share of the peak, above which it has no order.
	unsettled = 0.02
	// worstGoal is the largest stated error that a simulation settles for.
	worstGoal = 10 * Goal
	// unaskedWork is as far as a simulation raises its own resolution.
	unaskedWork = limits.WaveWork / 4
	// queryWork is as far as a query does: less, since a script has many.
	queryWork = limits.WaveWork / 16
)

// fewestSegments returns a resolution that is fine enough to follow the duration, the shortest
// stretch, the coupling of the families and the foundation. Total is a bending wave's transit.
func (m *medium) fewestSegments(total float64, crossings []float64) float64 {
	const (
		alongBeam  = 100      // cells
		inDuration = 40       // steps
		perRadian  = 10       // steps, of the vibrations that the coupling and the foundation cause
		justLeft   = 1 - 1e-9 // times a place, to read the data before a jump there
	)
	least := max(alongBeam, total/slices.Min(crossings), inDuration*total/m.duration)
	for _, p := range m.clocks[shearWaves][1:] {
		x := p.X * justLeft
		rotary, _ := m.data(bendingWaves, x)
		mass, shearing := m.data(shearWaves, x)
		forCoupling := perRadian * total / math.Sqrt(rotary*shearing)
		forFoundation := perRadian * total * math.Sqrt(m.problem.Terms[ode.Foundation].At(x)/mass)
		least = max(least, forCoupling, forFoundation)
	}
	return least
}

// firstSegments returns a resolution to start from: fine enough, and if possible one that divides every stretch evenly.
func (m *medium) firstSegments(total float64, crossings []float64) float64 {
	const (
		mostTried = 200
		justUnder = 1 - 1e-9 // keeps round-off from raising a whole number to the next
		clearGain = 1e-3     // of a cell left over, for which a finer resolution is preferred
	)
	least := m.fewestSegments(total, crossings)
	if !(least <= limits.WaveCells) {
		return least // to be refused
	}
	best, bestLeftOver := 0.0, math.Inf(1)
	for n := math.Ceil(least * justUnder); n < least+min(least/2, mostTried); n++ {
		leftOver := 0.0
		for _, t := range crossings {
			leftOver += math.Mod(t/total*n+wholeStep, 1)
		}
		if leftOver < bestLeftOver-clearGain {
			best, bestLeftOver = n, leftOver
		}
	}
	if best == 0 {
		return least
	}
	return best
}

// cells is how many cells of both families a resolution has.
func (m *medium) cells(segments float64) float64 {
	return segments * (1 + m.transit(shearWaves)/m.transit(bendingWaves))
}

// work is the cells times the time steps.
func (m *medium) work(segments float64) float64 {
	return m.cells(segments) * segments * m.duration / m.transit(bendingWaves)
}

func (m *medium) affords(segments, work float64) bool {
	return m.work(segments) <= work && m.cells(segments) <= limits.WaveCells
}

func (m *Motion) byCharacteristics(ctx context.Context) error {
	medium, err := newMedium(m.setup)
	if err != nil {
		return err
	}
	total, crossings := medium.transit(bendingWaves), medium.crossings()
	tooFew := func(segments float64) bool { return total/segments > slices.Min(crossings)*(1+wholeStep) }
	segments := float64(m.Segments)
	if m.Segments == 0 {
		segments = 2 * medium.firstSegments(total, crossings)
	}
	switch {
	case !medium.affords(segments, limits.WaveWork):
		return beam.Errorf("following every wave on this beam would take more than " + limits.Text(limits.WaveCells) +
			" cells, or " + limits.Text(limits.WaveWork) + " cells times time steps: it is slender, the time is long, or two features are very close").
			Try("write `with method = modal`")
	case tooFew(segments):
		return beam.Errorf("with so few segments, a wave would cross the shortest stretch of the beam in less than one step").
			Try("give more segments, or leave them out")
	}
	otherSegments := segments / 2
	if tooFew(otherSegments) {
		otherSegments = 2 * segments
	}
	other, err := medium.waves(otherSegments)
	if err != nil {
		return err
	}
	for {
		usual, err := m.followWaves(ctx, segments, other)
		if err != nil {
			return err
		}
		// Corners and the wakes of fronts converge slowly, and a query that falls on one asks for more.
		rough := slices.Max(m.Errors[:]) < worstGoal
		if m.given || rough && usual < Goal/2 || !medium.affords(2*segments, unaskedWork) {
			m.Converged = m.given || rough && usual < Goal
			return nil
		}
		other = m.engine.(*waves)
		other.other = nil // the coarsest is no longer needed
		segments *= 2
	}
}

func (w *waves) finer(ctx context.Context, next *Motion) (bool, error) {
	if !w.affords(2*w.segments, queryWork) {
		return false, nil
	}
	_, err := next.followWaves(ctx, 2*w.segments, w)
	return true, err
}

// followWaves makes m the motion at some resolution, and states its peaks and errors from another.
// It returns the usual error: the one that 19 samples in 20 are within, in the worst field.
func (m *Motion) followWaves(ctx context.Context, segments float64, other *waves) (usual float64, err error) {
	const snapshots = 24 // enough to catch each field near its peak
	w, err := other.waves(segments)
	if err != nil {
		return 0, err
	}
	w.other = other
	w.unseen = m.brief(briefSteps * w.step)
	m.engine = w
	m.Segments = int(math.Round(segments))
	m.Step = w.step
	places := evenly(beam.Range{To: m.beam.End}, max(2*frontCells, int(min(segments, other.segments))))
	times := m.snapshots(snapshots)
	var ours, theirs album
	if err := runAll(ctx, w.photograph(&ours, places, times), other.photograph(&theirs, places, times)); err != nil {
		return 0, err
	}
	jumps := m.jumps()
	for _, f := range fields {
		c := contrastOf(ours[f], theirs[f])
		var size float64
		switch {
		case !jumps || isDisplacement(f):
			size = w.errorFrom(c.largest, c.peak)
		case c.broad > unsettled*c.peak:
			size = w.errorFrom(c.broad, c.peak)
		default:
			size = w.secondOrder() * c.broad
		}
		m.state(f, c.peak, max(size, w.unseenIn(f, c.peak)))
		if c.peak > 0 {
			w.usual[f] = w.secondOrder() * c.usual
			usual = max(usual, w.usual[f]/c.peak)
		}
	}
	return usual, nil
}

// contrast is how one field differs between two resolutions.
type contrast struct {
	peak float64 // of the field itself
	// The largest difference, the one that 19 samples in 20 are within, and the largest that is broader than a front.
	largest, usual, broad float64
}

// contrastOf compares two photographs of a field. Places that no wave has reached are no samples.
func contrastOf(ours, theirs [][]float64) (c contrast) {
	all := []float64{0}
	for i, row := range ours {
		differences := make([]float64, len(row))
		for k, v := range row {
			c.peak = max(c.peak, math.Abs(v))
			differences[k] = math.Abs(v - theirs[i][k])
			if v != 0 {
				all = append(all, differences[k])
			}
		}
		c.broad = max(c.broad, broadest(differences))
	}
	slices.Sort(all)
	c.largest = all[len(all)-1]
	c.usual = all[len(all)*19/20]
	return c
}

// secondOrder is the error over the difference from the other resolution, where the error falls as the step squared:
// a third against half the resolution, and 4/3 against twice it.
func (w *waves) secondOrder() float64 {
	// Left-over cells, which change from one resolution to the next, blur that order.
	const clean, blurred = 1.0 / 3, 0.6
	ratio := clean
	if len(w.joints) > 2 {
		ratio = blurred
	}
	if w.other.step < w.step {
		ratio++
	}
	return ratio
}

// album holds every field of a motion, at some times and some places.
type album [beam.Velocity + 1][][]float64

// photograph returns the replay that fills an album.
func (w *waves) photograph(rows *album, places, times []float64) replay {
	return w.frames(len(times), func(i int) float64 { return times[i] }, func(_ float64, at frame) {
		for _, f := range fields {
			row := make([]float64, len(places))
			for k, x := range places {
				row[k] = at(f, x, x < w.beam.End)
			}
			rows[f] = append(rows[f], row)
		}
	})
}

// broadest returns the highest level that some differences keep over more places than a front covers.
func broadest(differences []float64) (level float64) {
	var window [2*frontCells + 1]float64
	for i := 0; i+len(window) <= len(differences); i++ {
		if differences[i+frontCells] > level {
			copy(window[:], differences[i:])
			slices.Sort(window[:])
			level = max(level, window[frontCells])
		}
	}
	return level
}

// firstOrder is the error over the difference from the other resolution, where the error falls only as the step.
func (w *waves) firstOrder() float64 {
	if w.other.step < w.step {
		return 2
	}
	return 1
}

// errorFrom returns the error that goes with a difference from the other resolution, at a corner or anywhere else.
func (w *waves) errorFrom(difference, peak float64) float64 {
	// How much of a corner is cut off depends on where it falls in a step.
	const cornerMargin = 2
	// A large difference may be falling more slowly than the step.
	const unsettledMargin = 2
	if difference > unsettled*peak {
		difference *= unsettledMargin
	}
	return cornerMargin * w.firstOrder() * difference
}

// unseenIn returns the error from pulses that are too brief for the steps. Their impulse is kept, but not their height.
func (w *waves) unseenIn(f beam.Field, peak float64) float64 {
	if isDisplacement(f) {
		return 0
	}
	return w.unseen * peak
}

// doubt compares the two resolutions around each time, since at the time itself they may agree by chance.
func (w *waves) doubt(ctx context.Context, m *Motion, probes []beam.Effect, times []float64) (worst Doubt, err error) {
	const reach = 3 // steps, either way
	// Even so they may agree, where their left-over cells err alike.
	const usualMargin = 2
	var around []float64
	for _, t := range times {
		for k := -reach; k <= reach; k++ {
			around = append(around, max(0, min(t+float64(k)*w.step, w.duration)))
		}
	}
	slices.Sort(around)
	ours, theirs := make([][]float64, len(probes)), make([][]float64, len(probes))
	time := func(i int) float64 { return around[i] }
	err = runAll(ctx,
		w.frames(len(around), time, w.recorder(probes, ours)),
		w.other.frames(len(around), time, w.recorder(probes, theirs)))
	if err != nil {
		return worst, err
	}
	jumps := w.jumps()
	for i, p := range probes {
		peak, least := m.Peaks[p.Field], usualMargin*w.usual[p.Field]
		if isDisplacement(p.Field) { // it sums the errors of all earlier steps
			least = m.Errors[p.Field] * peak
		}
		for _, t := range times {
			if t < w.earliest(p.X)*(1-roundOff) {
				continue // nothing has arrived
			}
			low, high, difference := math.Inf(1), math.Inf(-1), 0.0
			first, _ := slices.BinarySearch(around, t-reach*w.step)
			for k := first; k < len(around) && around[k] <= t+reach*w.step; k++ {
				low, high = min(low, ours[i][k]), max(high, ours[i][k])
				difference = max(difference, math.Abs(ours[i][k]-theirs[i][k]))
			}
			d := Doubt{Size: max(w.errorFrom(difference, peak), least)}
			// At a front the resolutions differ by a good part of the jump, and the truth may be either side of it.
			const frontShare = 0.1
			mayJump := jumps && !isDisplacement(p.Field)
			if mayJump && difference > frontShare*(high-low) && high-low > unsettled*peak {
				d = Doubt{Size: max(d.Size, high-low), Front: true}
			}
			worst = worst.Or(d).Or(w.unseenDoubt(p.Field, peak))
		}
	}
	return worst, nil
}

// unseenDoubt is unseenIn as a doubt. A pulse that the steps mostly miss is no different from a front.
func (w *waves) unseenDoubt(f beam.Field, peak float64) Doubt {
	size := w.unseenIn(f, peak)
	return Doubt{Size: size, Front: size > unsettled*peak}
}
