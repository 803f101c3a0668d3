package moving

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/bernstein"
	"beamlang/stdlib/internal/green"
	"beamlang/stdlib/poly"
)

// This file bounds the harm, sign times the field, that a lane or a train can do anywhere on a strip.
//
// Both of green's ceilings give a bound. Where the one that is used is close, it is
// above the envelope by no more than a multiple of the square of the strip's width.

// overStrip returns the curve that has some control values.
func overStrip(strip beam.Range, controls []float64) poly.Curve {
	return poly.Curve{X: []float64{strip.From, strip.To}, P: []poly.Poly{bernstein.Poly(controls)}}
}

func (l *Lane) ceiling(segment *green.Segment, strip beam.Range, sign float64) poly.Curve {
	segment = segment.LoadedOn(l.Range)
	under := func(ceiling green.Ceiling) poly.Curve {
		controls := make([]float64, len(ceiling))
		for k, line := range ceiling {
			values, _ := cover(line, math.Abs(l.Weight))
			controls[k] = values[highest]
		}
		return overStrip(strip, controls)
	}
	sign = math.Copysign(1, sign*l.Weight)
	// As the section crosses the strip, the lane there passes from its right to its left.
	left, right := segment.Beside(strip, sign)
	onStrip := overStrip(strip, []float64{right, left}).Scale(math.Abs(l.Weight) * (strip.To - strip.From))
	return lower(under(segment.Standing(strip, sign)).Plus(1, onStrip), under(segment.Rolling(strip, sign)))
}

// drives returns a drive on each line of a ceiling, which is made for each direction that the axles act in.
func (t *Train) drives(ceilingFor func(direction float64) green.Ceiling) []*drive {
	ceilings := map[float64]green.Ceiling{}
	count := 1
	for _, weight := range t.Weights {
		if direction := math.Copysign(1, weight); ceilings[direction] == nil {
			ceilings[direction] = ceilingFor(direction)
			count = len(ceilings[direction])
		}
	}
	drives := make([]*drive, count)
	for k := range drives {
		drives[k] = t.newDrive(func(direction float64) poly.Curve { return ceilings[direction][k] })
	}
	return drives
}

// ceiling bounds a train with its lane, but without its Others.
func (t *Train) ceiling(segment *green.Segment, strip beam.Range, sign float64) poly.Curve {
	axles := t.plainCeiling
	if !t.isPlain() {
		axles = t.convoyCeiling
	}
	ceiling := axles(segment.LoadedOn(t.Range), strip, sign)
	if t.Lane == 0 {
		return ceiling
	}
	lane := (&Lane{Range: t.Range, Weight: t.Lane}).ceiling(segment, strip, sign)
	if t.keepsClear() {
		return ceiling.Upper(lane)
	}
	return ceiling.Plus(1, lane)
}

// rollsOnto returns where a rolling load starts, if it is ever on a strip.
func rollsOnto(strip beam.Range) beam.Range {
	return beam.Range{From: strip.From - (strip.To - strip.From), To: strip.To}
}

// plainCeiling takes the placings with an axle on the strip as rolling, since the line has a kink or
// a jump at the section. The others may be taken as rolling or as standing, whichever is closer.
func (t *Train) plainCeiling(segment *green.Segment, strip beam.Range, sign float64) poly.Curve {
	var near, all, far []float64
	// The lines of a ceiling are much alike, so each search starts from the worst placing on the one before.
	var worstNear, worstFar Placing
	for _, d := range t.drives(func(direction float64) green.Ceiling { return segment.Rolling(strip, sign*direction) }) {
		d.guessOn(strip)
		d.raiseFloor(worstNear)
		d.touching(rollsOnto(strip))
		near, worstNear = append(near, d.most()), d.placing
		d.guess()
		d.raiseFloor(worstFar)
		d.avoiding(rollsOnto(strip))
		all, worstFar = append(all, d.most()), d.placing
	}
	if slices.Equal(near, all) {
		return overStrip(strip, all)
	}
	for _, d := range t.drives(func(direction float64) green.Ceiling { return segment.Standing(strip, sign*direction) }) {
		d.floor = max(d.floor, slices.Min(near))
		if !t.isOn(strip, worstFar) {
			d.raiseFloor(worstFar)
		}
		d.avoiding(strip)
		d.onEnds(noCut)
		far, worstFar = append(far, max(d.harm, d.floor)), d.placing
	}
	return lower(overStrip(strip, all), overStrip(strip, near).Upper(overStrip(strip, far)))
}

// farCeiling bounds what all of a combination's lanes and trains can do on the far ends of an influence function.
func (c *Combination) farCeiling(near green.Near) (harm float64) {
	for _, lane := range c.Lanes {
		harm += math.Abs(lane.Weight) * near.FarArea
	}
	for _, train := range c.Trains {
		worst := 0.0
		for _, rule := range train.rules() {
			worst = max(worst, floats.Norm(rule.Weights, 1)*near.FarTop+math.Abs(rule.Lane)*near.FarArea)
		}
		harm += worst
	}
	return harm
}
