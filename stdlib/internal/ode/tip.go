package ode

import (
	"cmp"
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/formula"
	"beamlang/stdlib/poly"
)

// This file deals with a property that comes to nothing, as the depth of a wedge does.
//
// That is allowed only at a free end. Near such a tip every quantity goes as a power of
// the distance from it. So the beam is followed to within a tiny distance of the tip, and
// the value at the tip is the limit of the values at distances that halve.

// Tip is an end of a beam at which a property vanishes.
type Tip struct {
	X float64
	// Reach is the distance from the tip to the beam's other end; it is negative at the right end.
	Reach float64
}

// SolvedHalvings is how often the beam's length is halved to give the distance from a tip at which the solver stops.
const SolvedHalvings = 32

// At returns the place whose distance from the tip is the beam's length, halved so many times.
func (t Tip) At(halvings int) float64 { return t.X + math.Ldexp(t.Reach, -halvings) }

// vanishesAt reports whether a quantity falls as a power of the distance, as x is approached
// from the side of reach. Its value at x itself says less, since there a root magnifies round-off.
func vanishesAt(e formula.Expr, x, reach float64) bool {
	if _, constant := e.Constant(); constant {
		return false
	}
	const (
		// near and far are halvings of the reach: so close to x that nothing but a power still changes.
		near, far = 40, 35
		// clearFall is the ratio of the two values below which they have fallen. Any power above 1/32 does so.
		clearFall = 0.9
	)
	valueAt := func(halvings int) float64 {
		one, other := Tip{x, reach}.At(halvings), Tip{x, reach}.At(halvings-1)
		c, err := e.Expand(min(one, other), max(one, other))
		if err != nil {
			return math.NaN()
		}
		return c.At(one)
	}
	closest := valueAt(near)
	return closest >= 0 && closest < clearFall*valueAt(far)
}

// Tips returns the ends of a beam at which a profile vanishes.
func Tips(p beam.Profile, whole beam.Range) (tips []Tip) {
	if len(p) == 0 {
		return nil
	}
	first, last := p[0], p[len(p)-1]
	// An endless beam has no length, so the stretch at its end stands in for it.
	reach := func(atEnd beam.Stretch) float64 {
		if math.IsInf(whole.To-whole.From, 0) {
			return atEnd.To - atEnd.From
		}
		return whole.To - whole.From
	}
	if first.From == whole.From && vanishesAt(first.Value, whole.From, reach(first)) {
		tips = append(tips, Tip{whole.From, reach(first)})
	}
	if last.To == whole.To && vanishesAt(last.Value, whole.To, -reach(last)) {
		tips = append(tips, Tip{whole.To, -reach(last)})
	}
	return tips
}

// graded returns a profile cut into ever shorter stretches toward each tip, so that each keeps its own digits.
func graded(p beam.Profile, tips []Tip, halvings int) beam.Profile {
	if len(tips) == 0 {
		return p
	}
	const stride = 4 // halvings to a stretch, over which a value loses only a few digits
	var cuts []float64
	for _, tip := range tips {
		for n := halvings; n > 0; n -= stride {
			cuts = append(cuts, tip.At(n))
		}
	}
	slices.Sort(cuts)
	var out beam.Profile
	for _, s := range p {
		for _, cut := range cuts {
			if cut > s.From && cut < s.To {
				out = append(out, beam.Stretch{Range: beam.Range{From: s.From, To: cut}, Value: s.Value})
				s.From = cut
			}
		}
		out = append(out, s)
	}
	return out
}

// ShortOf returns a graded copy of a profile, which stops some halvings short of each tip.
func ShortOf(p beam.Profile, tips []Tip, halvings int) beam.Profile {
	atTip := func(s beam.Stretch) bool {
		for _, tip := range tips {
			furthest := max(math.Abs(s.From-tip.X), math.Abs(s.To-tip.X))
			if furthest <= math.Abs(tip.At(halvings)-tip.X) {
				return true
			}
		}
		return false
	}
	return slices.DeleteFunc(slices.Clone(graded(p, tips, halvings)), atTip)
}

// slowest is the largest ratio of successive steps from which a limit is found; at 1 there is none.
const slowest = 0.87

// Limit returns the value that a curve tends to at the tip, by Aitken's process on its
// values at the last three halvings. It returns false if the curve grows without bound.
// A step below noise is round-off.
func (t Tip) Limit(c poly.Curve, halvings int, noise float64) (float64, bool) {
	c.Noise = 0
	first, middle, last := c.At(t.At(halvings-2)), c.At(t.At(halvings-1)), c.At(t.At(halvings))
	before, step := middle-first, last-middle
	if math.Abs(step) <= noise {
		return last + step, true
	}
	ratio := step / before
	return last + step*ratio/(1-ratio), math.Abs(ratio) <= slowest
}

// Reached returns the piece at the tip, of a solved deflection or slope that runs up to it, carried on to its limit.
// The piece gains a straight line, which is zero at its other end.
func (t Tip) Reached(c poly.Curve, f beam.Field) (index int, piece poly.Poly, err error) {
	limit, finite := t.Limit(c, SolvedHalvings, c.Noise)
	if !finite {
		return 0, nil, beam.Errorf("the "+f.String()+" is infinite, or nearly so, at %s, where the section vanishes", t.X).
			Try("leave the section some size at its tip")
	}
	if t.Reach < 0 {
		last := len(c.P) - 1
		return last, c.P[last].Plus(limit-c.P[last].At(1), poly.Poly{0, 1}), nil
	}
	return 0, c.P[0].Plus(limit-c.P[0].At(0), poly.Poly{1, -1}), nil
}

// Bridge returns the straight line from a value some halvings short of the tip, to a value at the tip.
func (t Tip) Bridge(halvings int, short, atTip float64) poly.Curve {
	if t.Reach > 0 {
		return poly.Curve{X: []float64{t.X, t.At(halvings)}, P: []poly.Poly{{atTip, short - atTip}}}
	}
	return poly.Curve{X: []float64{t.At(halvings), t.X}, P: []poly.Poly{{short, atTip - short}}}
}

// Positive checks that a stretch stays above zero, and otherwise names the first place where it does not.
// It may come to zero at an end of the whole beam; whether that end is free is for the solver to say.
func Positive(name string, s beam.Stretch, whole beam.Range) error {
	if v, ok := s.Value.Constant(); ok && v > 0 && !math.IsInf(v, 0) {
		return nil
	}
	tips := Tips(beam.Profile{s}, whole)
	for _, part := range ShortOf(beam.Profile{s}, tips, SolvedHalvings) {
		c, err := beam.Profile{part}.Curve(name, whole)
		if err != nil {
			return err
		}
		if x, found := firstZero(part, c); found {
			return beam.Errorf(name+" must stay positive, but it reaches zero or less at %s", x).
				Try("check the expression and its range; a section may vanish only at a free end")
		}
	}
	return nil
}

// firstZero returns where a stretch, which has been expanded as a curve, first comes to zero or less.
func firstZero(s beam.Stretch, c poly.Curve) (float64, bool) {
	if len(c.P) == 0 {
		return 0, false
	}
	low, high := c.Extremes()
	if low.Value <= 0 {
		if zeros := c.Zeros(); len(zeros) > 0 && c.At(c.X[0]) >= 0 {
			return zeros[0].From, true
		}
		return low.X, true
	}
	// A root has no series where it is zero, so the curve stays a little above zero there, on very short pieces.
	const (
		// suspect is the share of the highest value above which the lowest hides no zero.
		suspect = 0.1
		// veryShort is the share of the stretch below which a piece has been halved towards something.
		veryShort = 1e-5
		// tipHalvings of the reach give a length that only the graded stretch nearest a tip is below.
		tipHalvings = SolvedHalvings - 6
	)
	length := s.To - s.From
	reach := max(length, math.Abs(s.From), math.Abs(s.To))
	besideTip := length < math.Ldexp(reach, -tipHalvings)
	if low.Value > suspect*high.Value || besideTip {
		return 0, false
	}
	places := []float64{s.From, low.X, s.To}
	for i := range c.P {
		if c.X[i+1]-c.X[i] < veryShort*length {
			places = append(places, c.X[i], c.X[i+1])
		}
	}
	lowestThenRightmost := func(a, b float64) int {
		return cmp.Or(cmp.Compare(c.At(a), c.At(b)), cmp.Compare(b, a))
	}
	slices.SortFunc(places, lowestThenRightmost)
	for _, x := range slices.Compact(places) {
		if x > s.From && vanishesAt(s.Value, x, -reach) {
			return x, true
		}
		if x < s.To && vanishesAt(s.Value, x, reach) {
			return x, true
		}
	}
	return 0, false
}
