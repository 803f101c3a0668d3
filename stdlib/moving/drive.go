package moving

import (
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// This file drives a rigid row of axles along one influence line, in search of its worst place.

// axle is one axle of a train, with the harm that a unit of its weight does at each place.
type axle struct {
	index  int
	weight float64 // in size
	line   *contour
	shift  float64
	piece  int // of the line, that it stands on; it may be one before the first or after the last
	// isEdge says that it is no axle but the edge of a lane, whose line is the harm of all the lane beyond it.
	isEdge bool
}

func (a *axle) onLine() bool { return a.piece >= 0 && a.piece < len(a.line.P) }

// local returns the axle's coordinate on its piece.
func (a *axle) local(front float64) float64 {
	x := a.line.X
	return (front + a.shift - x[a.piece]) / (x[a.piece+1] - x[a.piece])
}

// The tolerances of a drive, as shares of the harm or of the distance driven.
const (
	// sameHarm is the gain below which two placings tie, and the first one found stays.
	sameHarm = 1e-12
	// clearGain is what a placing with axles right on the ends must gain, to be named in place of an ordinary one.
	clearGain = 1e-9
	// samePlace is the distance within which two axles reach their breaks in the line at once.
	samePlace = 1e-14
	// standClear is how far the worst placing stands from a jump, on the side that counts.
	standClear = 1e-13
)

// drive is the search for the placing in which a train does most harm. It starts from the train's absence.
type drive struct {
	*Train
	axles []axle
	// ends are those of the lines, and extent is the largest distance that round-off is judged against.
	ends   beam.Range
	extent float64
	noise  float64
	// beyond is how far it goes on once all the axles have left.
	beyond float64
	// offer, unless it is nil, takes each placing that could be the worst, and the drive keeps none.
	offer func(harm float64, placing Placing)

	harm    float64
	placing Placing
	// floor is a harm that some placing is known to do.
	floor float64
	// These are storage for climb.
	sum, part, slope poly.Poly
	turns            []float64
}

// newDrive takes the harm of a unit load, which acts downward for a direction of 1 and upward for −1.
func (t *Train) newDrive(harm func(direction float64) poly.Curve) *drive {
	d := &drive{Train: t, ends: beam.Range{From: math.Inf(1), To: math.Inf(-1)}}
	d.axles = make([]axle, 0, len(t.Weights))
	for _, direction := range signs {
		var line *contour
		for i, weight := range t.Weights {
			if weight*direction <= 0 {
				continue
			}
			if line == nil {
				line = contourOf(t.felt(harm(direction)))
			}
			if len(line.P) > 0 {
				d.axles = append(d.axles, axle{index: i, weight: math.Abs(weight), line: line})
				d.ends = beam.Range{From: min(d.ends.From, line.X[0]), To: max(d.ends.To, line.X[len(line.P)])}
				d.noise += 4 * math.Abs(weight) * line.Noise
			}
		}
	}
	d.extent = max(d.ends.To-d.ends.From, -d.ends.From, d.ends.To) + t.length()
	d.floor = d.noise
	return d
}

// anywhere tries every placing.
func (d *drive) anywhere() {
	d.guess()
	for _, leftward := range d.headings() {
		d.along(beam.Range{From: math.Inf(-1), To: math.Inf(1)}, leftward)
	}
}

// leastNear returns a line's value at x, or the lesser side of a jump that is within round-off of x.
func (d *drive) leastNear(line *contour, x float64) float64 {
	return min(line.At(x-standClear*d.extent), line.At(x+standClear*d.extent))
}

// touching tries the placings that have an axle on a stretch.
func (d *drive) touching(stretch beam.Range) {
	for _, leftward := range d.headings() {
		for _, fronts := range d.frontsOn(stretch, leftward) {
			d.along(fronts, leftward)
		}
	}
}

// avoiding tries the placings that have no axle on a stretch.
func (d *drive) avoiding(stretch beam.Range) {
	for _, leftward := range d.headings() {
		from := math.Inf(-1)
		for _, fronts := range d.frontsOn(stretch, leftward) {
			d.along(beam.Range{From: from, To: fronts.From}, leftward)
			from = fronts.To
		}
		d.along(beam.Range{From: from, To: math.Inf(1)}, leftward)
	}
}

// along tries the front axle all along a range, in runs over which no axle leaves its piece.
func (d *drive) along(fronts beam.Range, leftward bool) {
	hair := samePlace * d.extent
	for i := range d.axles {
		d.axles[i].shift = d.shift(d.axles[i].index, leftward)
	}
	useful := d.usefulFronts()
	from, to := max(fronts.From, useful.From), min(fronts.To, useful.To)
	for i := range d.axles {
		a := &d.axles[i]
		a.piece, _ = slices.BinarySearch(a.line.X, from+a.shift)
		a.piece--
	}
	for from+hair < to {
		next, ceiling := to, 0.0
		for i := range d.axles {
			a := &d.axles[i]
			for a.piece < len(a.line.P) {
				if leaves := a.line.X[a.piece+1] - a.shift; leaves > from+hair {
					next = min(next, leaves)
					break
				}
				a.piece++
			}
			if a.onLine() {
				ceiling += a.weight * a.line.tops[a.piece]
			}
		}
		if run := (beam.Range{From: from, To: next}); ceiling > d.floor && d.ceilingOn(run) > d.floor {
			d.climb(run, leftward)
		}
		from = next
	}
}

// usefulFronts returns where the front axle can be, for the harm to pass the floor.
func (d *drive) usefulFronts() beam.Range {
	weight := 0.0
	for _, a := range d.axles {
		weight += a.weight
	}
	fronts := beam.Range{From: math.Inf(1), To: math.Inf(-1)}
	reach := beam.Range{From: d.ends.From - d.beyond, To: d.ends.To + d.beyond}
	for i, a := range d.axles {
		if d.floor > 0 && (i == 0 || a.line != d.axles[i-1].line) {
			reach = a.line.above(d.floor / weight) // some axle must do more than its share
		}
		fronts = beam.Range{From: min(fronts.From, reach.From-a.shift), To: max(fronts.To, reach.To-a.shift)}
	}
	return fronts
}

// ceilingOn bounds the harm over a run by Taylor's theorem about its middle:
// a parabola, and the most that the rest can add.
func (d *drive) ceilingOn(run beam.Range) float64 {
	var harm, rate, bow, twist float64 // bow is half the second derivative
	for i := range d.axles {
		a := &d.axles[i]
		if !a.onLine() {
			continue
		}
		p, t := a.line.P[a.piece], a.local((run.From+run.To)/2)
		perLength := 1 / (a.line.X[a.piece+1] - a.line.X[a.piece])
		var value, slope, halfBend float64
		for n := len(p) - 1; n >= 0; n-- {
			halfBend = halfBend*t + slope
			slope = slope*t + value
			value = value*t + p[n]
		}
		harm += a.weight * value
		rate += a.weight * slope * perLength
		bow += a.weight * halfBend * perLength * perLength
		twist += a.weight * a.line.twists[a.piece]
	}
	half := (run.To - run.From) / 2
	peak := half // how far from the middle the parabola is highest
	if bow < 0 {
		peak = min(half, math.Abs(rate)/(-2*bow))
	}
	return harm + math.Abs(rate)*peak + bow*peak*peak + twist*half*half*half/6
}

// climb finds the most harm over a run: at one of its ends, or at a root of the derivative.
func (d *drive) climb(run beam.Range, leftward bool) {
	d.sum = d.sum[:0]
	for i := range d.axles {
		a := &d.axles[i]
		if !a.onLine() {
			continue
		}
		p := a.line.P[a.piece]
		d.part = slices.Grow(d.part[:0], len(p))[:len(p)]
		for n, coefficient := range p.PartInto(d.part, a.local(run.From), a.local(run.To)) {
			if n == len(d.sum) {
				d.sum = append(d.sum, 0)
			}
			d.sum[n] += a.weight * coefficient
		}
	}
	length := run.To - run.From
	margin := min(standClear*d.extent, length/2)
	d.slope = d.slope[:0]
	for n := 1; n < len(d.sum); n++ {
		d.slope = append(d.slope, float64(n)*d.sum[n])
	}
	d.turns = append(d.slope.Roots(append(d.turns[:0], 0)), 1)
	for _, t := range d.turns {
		if d.offer != nil && d.risesInward(t) {
			continue
		}
		if harm := d.sum.At(t); d.offer != nil || harm > d.noise && harm-d.harm > sameHarm*harm {
			front := max(run.From+margin, min(run.From+t*length, run.To-margin))
			d.keep(harm, Placing{Present: true, Front: front, Leftward: leftward})
		}
	}
}

// risesInward reports whether an end of the run in hand is clearly no peak.
func (d *drive) risesInward(t float64) bool {
	steep := clearGain * d.slope.Bound()
	return t == 0 && d.slope.At(t) > steep || t == 1 && d.slope.At(t) < -steep
}

func (d *drive) keep(harm float64, placing Placing) {
	if d.offer != nil {
		d.offer(harm, placing)
		return
	}
	d.harm, d.placing = harm, placing
	d.floor = max(d.floor, harm)
}

// onEnds tries each axle right on an end where the line jumps. With another axle on the
// other end, or on the section, such a placing does more than one a hair to either side.
func (d *drive) onEnds(cut cut) {
	marks := []float64{d.ends.From, d.ends.To, cut.x}
	for _, end := range marks[:2] {
		for _, a := range d.axles {
			if a.isEdge || end != cut.x && a.line.At(end) <= 0 {
				continue
			}
			for _, leftward := range d.headings() {
				p := Placing{Present: true, Front: end - d.shift(a.index, leftward), Leftward: leftward}
				p.marks, p.slack = marks, 2*samePlace*d.extent
				if harm := d.standing(p, cut); d.offer != nil || harm-d.harm > clearGain*harm+d.noise {
					d.keep(harm, p)
				}
			}
		}
	}
}

// standing returns the harm of one placing.
func (d *drive) standing(p Placing, cut cut) (harm float64) {
	for _, a := range d.axles {
		harm += d.harmOf(a, d.place(p, a.index), cut)
	}
	return harm
}

// harmOf returns that of one axle at x. It cannot stand on a slider, so there its lesser side counts.
func (d *drive) harmOf(a axle, x float64, cut cut) float64 {
	switch {
	case a.isEdge:
		return a.line.At(x)
	case x < d.From || x > d.To:
		return 0
	case x == cut.x && d.NoRelief:
		return max(0, d.Weights[a.index]*cut.harm)
	case x == cut.x:
		return d.Weights[a.index] * cut.harm
	case x == d.ends.From || x == d.ends.To:
		return a.weight * a.line.At(x)
	}
	return a.weight * d.leastNear(a.line, x)
}
