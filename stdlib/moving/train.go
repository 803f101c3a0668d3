package moving

import (
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// This file places a train's axles, and puts together its worst effect from a search and its lane load.

// length is the distance between the axles that are furthest apart.
func (t *Train) length() float64 { return slices.Max(t.Offsets) - slices.Min(t.Offsets) }

var bothWays = []bool{false, true}

// headings lists the values that Leftward may have.
func (t *Train) headings() []bool {
	switch {
	case t.Direction > 0:
		return bothWays[:1]
	case t.Direction < 0:
		return bothWays[1:]
	}
	return bothWays
}

// shift returns how far an axle is to the right of the front one.
func (t *Train) shift(axle int, leftward bool) float64 {
	if leftward {
		return t.Offsets[axle]
	}
	return -t.Offsets[axle]
}

func (t *Train) place(p Placing, axle int) float64 {
	x := p.Front + t.shift(axle, p.Leftward)
	for _, mark := range p.marks {
		if math.Abs(x-mark) <= p.slack {
			return mark
		}
	}
	return x
}

// frontsOn returns the places of the front axle, from left to right, that put some axle on a stretch.
func (t *Train) frontsOn(stretch beam.Range, leftward bool) []beam.Range {
	shifts := make([]float64, len(t.Offsets))
	for i := range shifts {
		shifts[i] = t.shift(i, leftward)
	}
	slices.Sort(shifts)
	var fronts []beam.Range
	for _, shift := range slices.Backward(shifts) {
		if n := len(fronts); n > 0 && stretch.From-shift <= fronts[n-1].To {
			fronts[n-1].To = stretch.To - shift
		} else {
			fronts = append(fronts, beam.Range{From: stretch.From - shift, To: stretch.To - shift})
		}
	}
	return fronts
}

// isOn reports whether a placing has an axle on a stretch.
func (t *Train) isOn(stretch beam.Range, p Placing) bool {
	for axle := range t.Offsets {
		if x := t.place(p, axle); x >= stretch.From && x <= stretch.To {
			return true
		}
	}
	return false
}

// felt returns the harm of one of a train's axles, given that of a unit load.
func (t *Train) felt(line poly.Curve) poly.Curve {
	if t.NoRelief {
		return adverse(line)
	}
	return line
}

// cut is a section at which a line jumps, with the harm of a unit downward load on the section itself.
type cut struct{ x, harm float64 }

var noCut = cut{x: math.NaN()}

// cutOf knows that only the line of a shear jumps at its section.
// A load on the section is left of the section's right side.
func cutOf(line poly.Curve, section beam.Effect, sign float64) cut {
	left, right := line.Sides(section.X)
	switch {
	case section.Field != beam.Shear || section.Reaction:
		return noCut
	case section.Right:
		return cut{section.X, sign * left}
	}
	return cut{section.X, sign * right}
}

// worst returns the most harm that a train does to the lowest (for a sign of −1) or the highest (for 1)
// value of an effect, and where it then stands. It takes no notice of its Others.
func (t *Train) worst(line poly.Curve, section beam.Effect, sign float64) (harm float64, placing Placing) {
	reached, cut := line.Clip(t.From, t.To), cutOf(line, section, sign)
	harmOf := func(direction float64) poly.Curve { return reached.Scale(sign * direction) }
	var lane float64
	var covered []beam.Range
	if t.Lane != 0 {
		values, stretches := cover(reached, t.Lane)
		lane, covered = sign*values[sideOf(sign)], stretches[sideOf(sign)]
	}
	if t.isPlain() {
		d := t.newDrive(harmOf)
		d.anywhere()
		d.onEnds(cut)
		harm, placing = d.harm, d.placing
	} else {
		c := t.newConvoy(t.terrainOf(harmOf, nil))
		if t.keepsClear() { // it has all the lane only once the axles have left
			c.harm, lane = lane, 0
		}
		c.search(&cut)
		harm, placing = c.harm, c.worst.whole()
	}
	if t.NoRelief || t.Lane != 0 {
		standing := t.As(placing)
		placing.LeftOut = standing.relieving(placing, reached, cut, sign)
		placing.Covered = standing.clearOf(placing, covered)
	}
	return harm + lane, placing
}

// relieving lists the axles that are left out of a placing.
func (t *Train) relieving(p Placing, line poly.Curve, cut cut, sign float64) (axles []int) {
	if !t.NoRelief || !p.Present {
		return nil
	}
	for i, weight := range t.Weights {
		x := t.place(p, i)
		left, right := line.Sides(x)
		harm := min(sign*weight*left, sign*weight*right)
		if x == cut.x {
			harm = weight * cut.harm
		}
		if harm < 0 {
			axles = append(axles, i)
		}
	}
	return axles
}
