package transient

import (
	"context"
	"math"
	"slices"

	"beamlang/internal/base/limits"
	"beamlang/internal/base/progress"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/eigen"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
)

const (
	// fewestModes are always found, since fewer say too little about those beyond them.
	fewestModes = 16
	// mostModes is as far as the number of modes is raised unasked. Their cost grows as its square.
	mostModes = 256
	// mostPieces bounds the pieces of all histories, on each of which every mode is stored.
	mostPieces = limits.Pieces / 2
	// mostFactors bounds those pieces times the histories.
	mostFactors = 10_000_000
	// mostArcs bounds those pieces times the modes that a caller asks for.
	mostArcs = 2 * limits.Pieces
	// roughGoal is the error in the moment that a simulation waits for. A query that needs better asks for it.
	roughGoal = 5 * Goal
	// shapeError is the round-off in a sum of modes, as a share of its peak.
	shapeError = 1e-8
)

// modal is the motion as its static part plus a dynamic correction:
//
//	u(x, t) = Σ f(t)·static(x) + Σ φ(x)·(q(t) − Σ Γ·f(t))
//
// where Γ is a mode's share of a drive's static shape. The static part is
// exact, so the modes have only to describe what inertia adds.
type modal struct {
	*basis
	count   int // of the modes that are summed
	omitted *omitted
}

// basis is the shapes and their amounts over time, which all resolutions share: first the drives', then the modes'.
type basis struct {
	*setup
	damping  float64
	line     *timeline
	spectrum *eigen.Spectrum
	// all is how many modes the beam has, and most how many may be summed.
	all, most int
	shapes    []*eigen.Mode
	amounts   []term
	rates     []term // of the amounts, found when they are first needed
	modes     []mode
}

// mode is what the estimate of the error needs to know of a mode.
type mode struct {
	omega, mass float64
	shares      []float64  // Γ for each drive
	sizes       [4]float64 // the largest size of each field of its shape
}

// shapeOf returns the field of a shape from which a field of the motion comes.
func shapeOf(f beam.Field) beam.Field {
	if f == beam.Velocity {
		return beam.Deflection
	}
	return f
}

// terms returns the amounts of the shapes in a field.
func (m *modal) terms(f beam.Field) []term {
	n := len(m.drives) + m.count
	if f != beam.Velocity {
		return m.amounts[:n]
	}
	for len(m.rates) < n {
		m.rates = append(m.rates, m.amounts[len(m.rates)].derivative(m.line))
	}
	return m.rates[:n]
}

func (m *modal) addMode(ctx context.Context) error {
	n := len(m.modes) + 1
	shape, err := m.spectrum.Mode(ctx, n)
	if err != nil {
		return err
	}
	cycles, _ := m.spectrum.Value(ctx, n) // found with the mode
	next := mode{omega: 2 * math.Pi * cycles, mass: m.spectrum.Inertia(shape, shape)}
	for k := range m.drives {
		next.shares = append(next.shares, m.spectrum.Inertia(shape, m.shapes[k])/next.mass)
	}
	for f, c := range shape {
		next.sizes[f] = roughSize(c)
	}
	m.modes = append(m.modes, next)
	m.shapes = append(m.shapes, shape)
	m.amounts = append(m.amounts, m.respond(next.omega, next.shares))
	return nil
}

// roughSize returns nearly the largest size of a mode's curve, whose pieces are each a small part of a wave.
func roughSize(c poly.Curve) (size float64) {
	const steps = 4
	for _, p := range c.P {
		for i := range steps + 1 {
			size = max(size, math.Abs(p.At(float64(i)/steps)))
		}
	}
	return size
}

// holdsStill reports whether a kind of support keeps its place from moving up and down at all.
func holdsStill(kind beam.SupportKind) bool {
	return kind == beam.Pin || kind == beam.Roller || kind == beam.Fixed
}

// modeCount returns how many modes a beam has. Without mass of its own, it has one for each mass that can move.
func modeCount(b *beam.Beam) int {
	for _, s := range slices.Concat(b.Mass, b.Rotary) {
		if c, constant := s.Value.Constant(); c != 0 || !constant {
			return math.MaxInt
		}
	}
	var places []float64
	for _, p := range b.PointMasses {
		held := slices.ContainsFunc(b.Supports, func(s beam.Support) bool { return s.At == p.At && holdsStill(s.Kind) })
		if !held && !slices.Contains(places, p.At) {
			places = append(places, p.At)
		}
	}
	return len(places)
}

func newBasis(ctx context.Context, s *setup, o Options) (*basis, error) {
	b := &basis{setup: s, damping: o.Damping, all: modeCount(s.beam)}
	breaks := s.breaks()
	if len(breaks) > mostPieces {
		return nil, beam.Errorf("the histories have more pieces between them than " + limits.Text(mostPieces)).
			Try("use fewer histories or a shorter duration")
	}
	if len(s.drives)*len(breaks) > mostFactors {
		return nil, beam.Errorf("the histories times all their pieces are past " + limits.Text(mostFactors)).
			Try("use fewer histories or a shorter duration")
	}
	b.line = s.newTimeline(breaks)
	b.most = min(mostModes, max(1, limits.Pieces/b.line.pieces()))
	if o.Modes*b.line.pieces() > mostArcs {
		return nil, beam.Errorf("the modes times the pieces of the histories are past " + limits.Text(mostArcs)).
			Try("use fewer modes or a shorter duration")
	}
	for k, d := range s.drives {
		driven := *statics.Unloaded(s.beam)
		driven.Loads.Add(1, d.Loads)
		for i := range driven.Supports {
			if d.Moves && driven.Supports[i].At == d.Place {
				driven.Supports[i].Settlement = 1
			}
		}
		shape, err := staticCurves(ctx, &driven)
		if err != nil {
			return nil, err
		}
		b.shapes = append(b.shapes, new(eigen.Mode(shape)))
		b.amounts = append(b.amounts, polynomialTerm(b.line.factors[k]))
	}
	var err error
	b.spectrum, err = eigen.Vibration(s.beam)
	return b, err
}

func (m *Motion) byModes(ctx context.Context) error {
	b, err := newBasis(ctx, m.setup, m.Options)
	if err != nil {
		return err
	}
	count := min(fewestModes, b.most)
	switch {
	case m.Modes > 0:
		count = min(m.Modes, b.all)
	case b.all < math.MaxInt:
		count = b.all
	}
	for {
		if err := m.sumModes(ctx, b, count); err != nil {
			return err
		}
		// Under a sudden load the shear converges too slowly to wait for; its error is stated.
		m.Converged = m.given || m.Errors[beam.Deflection] < Goal && m.Errors[beam.Moment] < roughGoal
		if m.Converged || count >= b.most {
			return nil
		}
		count = min(2*count, b.most)
	}
}

// sumModes makes m the sum of some modes, and states its peaks and errors.
func (m *Motion) sumModes(ctx context.Context, b *basis, count int) error {
	e := &modal{basis: b, count: count}
	known := min(max(count, fewestModes), b.all)
	unwatched := new(progress.Meter).With(ctx) // the progress is that of all the modes, not of the search for one
	for len(b.modes) < known {
		if err := progress.Report(ctx, float64(len(b.modes))/float64(known)); err != nil {
			return err
		}
		if err := e.addMode(unwatched); err != nil {
			return err
		}
	}
	e.omitted = e.omit(known)
	m.engine, m.Modes = e, count
	for i, f := range fields {
		peak, err := e.roughPeak(ctx, f, wholePass.part(i, len(fields)))
		if err != nil {
			return err
		}
		size := e.omitted.worst(f)
		if count < b.all {
			size = max(size, shapeError*peak)
		}
		m.state(f, peak, size)
	}
	return nil
}

func (m *modal) finer(ctx context.Context, next *Motion) (bool, error) {
	if m.count >= min(m.most, m.all) {
		return false, nil
	}
	return true, next.sumModes(ctx, m.basis, min(2*m.count, m.most))
}

func (m *modal) places(float64) (int, []float64) {
	const perHalfWave = 8
	return perHalfWave * m.count, nil
}

func (m *modal) sweep(ctx context.Context, count int, time func(int) float64, visit func(float64, frame)) error {
	var t float64
	var amounts, rates []float64 // at t, once they are asked for
	weights := map[beam.Effect][]float64{}
	at := func(f beam.Field, x float64, right bool) float64 {
		spot := beam.Effect{Field: shapeOf(f), X: x, Right: right}
		values, found := weights[spot]
		if !found {
			values = m.weightsAt(spot)
			if count > 1 {
				weights[spot] = values
			}
		}
		now := &amounts
		if f == beam.Velocity {
			now = &rates
		}
		if len(*now) == 0 {
			*now = m.amountsAt(*now, f, m.line.piece(t), t)
		}
		return dot(values, *now)
	}
	for i := range count {
		if err := progress.Report(ctx, float64(i)/float64(count)); err != nil {
			return err
		}
		t = time(i)
		amounts, rates = amounts[:0], rates[:0]
		visit(t, at)
	}
	return nil
}

// weightsAt returns the value of each shape on one side of a place.
func (m *modal) weightsAt(spot beam.Effect) []float64 {
	weights := make([]float64, len(m.drives)+m.count)
	for j := range weights {
		weights[j] = side(m.shapes[j][shapeOf(spot.Field)], spot.X, spot.Right)
	}
	return weights
}

// amountsAt appends the amount of each shape at a time within a piece.
func (m *modal) amountsAt(into []float64, f beam.Field, piece int, t float64) []float64 {
	terms, length := m.terms(f), m.line.length(piece)
	for j := range terms {
		into = append(into, terms[j].at(piece, length, (t-m.line.times[piece])/length))
	}
	return into
}

func dot(a, b []float64) (sum float64) {
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

// exposure is how many times the error of its field a probe may have.
func (m *modal) exposure(p beam.Effect) float64 {
	if p.Reaction && p.X > 0 && p.X < m.beam.End {
		return 2 // it is the difference of two sides
	}
	const still = 1e-8 // of a mode's size: the round-off at a support or a free end
	f := shapeOf(p.Field)
	for j, mode := range m.modes[:m.omitted.known] {
		left, right := m.shapes[len(m.drives)+j][f].Sides(p.X)
		if max(math.Abs(left), math.Abs(right)) > still*mode.sizes[f] {
			return 1
		}
	}
	return 0
}

func (m *modal) doubt(_ context.Context, _ *Motion, probes []beam.Effect, times []float64) (worst Doubt, _ error) {
	for _, p := range probes {
		exposure := m.exposure(p)
		for _, t := range times {
			worst = worst.Or(m.omitted.at(p.Field, m.line.piece(t), t).times(exposure))
		}
	}
	return worst, nil
}
