package moving

import (
	"math"
	"slices"

	"beamlang/internal/bit"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// This file settles the loads for one section. Arrays of two are for the lowest and the highest value.

var signs = [2]float64{-1, 1}

// worst returns where a train makes an influence line lowest and highest, and those values.
func (t *Train) worst(whole poly.Curve, section beam.Effect) (values [2]float64, placings [2]Placing) {
	line := whole.Clip(t.From, t.To)
	if len(line.P) == 0 {
		return values, placings
	}
	for _, leftward := range [2]bool{false, true} {
		effect := t.effect(line, leftward)
		low, high := effect.Extremes()
		for side, p := range [2]poly.Point{low, high} {
			if signs[side]*(p.Value-values[side]) <= 1e-12*math.Abs(p.Value) {
				continue
			}
			// Where the effect jumps, an axle is on the section or an end; stand a hair to the side that counts.
			if before, after := effect.Sides(p.X); before != after || p.X == effect.X[0] || p.X == effect.X[len(effect.P)] {
				ahead := p.X == effect.X[0] || p.X != effect.X[len(effect.P)] && signs[side]*(after-before) > 0
				p.X += signs[bit.Of(ahead)] * 1e-13 * (effect.X[len(effect.P)] - effect.X[0])
			}
			values[side], placings[side] = p.Value, Placing{Present: true, Front: p.X, Leftward: leftward}
		}
	}
	for _, p := range t.onEnds(line, section.X) {
		value := t.standing(whole, section, p)
		if side := bit.Of(value > 0); signs[side]*(value-values[side]) > 1e-9*math.Abs(value)+t.Weights[0]*line.Noise {
			values[side], placings[side] = value, p
		}
	}
	return values, placings
}

// onEnds returns the placings with an axle right on an end where the line jumps. With another
// axle on the other end, or on the section, such a placing does more than one a hair to either side.
func (t *Train) onEnds(line poly.Curve, section float64) (placings []Placing) {
	from, to := line.X[0], line.X[len(line.P)]
	marks, slack := []float64{from, to, section}, 2e-14*(max(-from, to)+t.Offsets[len(t.Offsets)-1])
	for _, end := range [2]float64{from, to} {
		if line.At(end) == 0 && end != section {
			continue
		}
		for _, offset := range t.Offsets {
			placings = append(placings,
				Placing{Present: true, Front: end + offset, marks: marks, slack: slack},
				Placing{Present: true, Front: end - offset, Leftward: true, marks: marks, slack: slack})
		}
	}
	return placings
}

// standing returns a train's effect in one place.
func (t *Train) standing(line poly.Curve, section beam.Effect, p Placing) (sum float64) {
	for axle, weight := range t.Weights {
		if x := t.place(p, axle); x >= t.From && x <= t.To {
			left, right := line.Sides(x)
			sum += weight * [2]float64{right, left}[bit.Of(section.Right)]
		}
	}
	return sum
}

// effect returns the train's effect against the place of its front axle.
func (t *Train) effect(line poly.Curve, leftward bool) poly.Curve {
	direction := signs[bit.Of(leftward)]
	cuts := make([]float64, 0, len(line.X)*len(t.Offsets))
	total, degree := 0.0, 0
	for axle, offset := range t.Offsets {
		for _, x := range line.X {
			cuts = append(cuts, x-direction*offset)
		}
		total += math.Abs(t.Weights[axle])
	}
	for _, p := range line.P {
		degree = max(degree, len(p))
	}
	slices.Sort(cuts)
	hair := 1e-14 * (cuts[len(cuts)-1] - cuts[0])
	cuts = slices.CompactFunc(cuts, func(a, b float64) bool { return math.Abs(a-b) <= hair })
	out := poly.Curve{X: cuts, P: make([]poly.Poly, len(cuts)-1), Noise: 4 * total * line.Noise}
	store, pieces := make([]float64, degree*len(cuts)), make([]int, len(t.Offsets))
	shifted := store[degree*len(out.P):]
	for i := range out.P {
		out.P[i] = store[i*degree : (i+1)*degree]
		for axle, offset := range t.Offsets {
			from, to := cuts[i]+direction*offset, cuts[i+1]+direction*offset
			for pieces[axle] < len(line.X) && line.X[pieces[axle]] <= (from+to)/2 {
				pieces[axle]++
			}
			if k := pieces[axle] - 1; k >= 0 && k < len(line.P) {
				length := line.X[k+1] - line.X[k]
				for n, c := range line.P[k].PartInto(shifted, (from-line.X[k])/length, (to-line.X[k])/length) {
					out.P[i][n] += t.Weights[axle] * c
				}
			}
		}
	}
	return out
}

// worst returns the stretches on which a lane makes an influence line lower and higher, and by how much.
func (l *Lane) worst(line poly.Curve) (values [2]float64, covered [2][]beam.Range) {
	line = line.Clip(l.From, l.To)
	var roots []float64
	for i, p := range line.P {
		t0, length := 0.0, line.X[i+1]-line.X[i]
		roots = append(p.Roots(roots[:0]), 1)
		for _, t1 := range roots {
			from, to := line.X[i]+t0*length, line.X[i+1]-(1-t1)*length
			mean := p.Part(t0, t1).Moment(0)
			if t0 = t1; math.Abs(mean) <= line.Noise {
				continue
			}
			side := bit.Of(mean*l.Weight > 0)
			values[side] += mean * l.Weight * (to - from)
			if n := len(covered[side]); n > 0 && from-covered[side][n-1].To <= 1e-12*length {
				covered[side][n-1].To = to
			} else {
				covered[side] = append(covered[side], beam.Range{From: from, To: to})
			}
		}
	}
	return values, covered
}

func (p *part) at(effect beam.Effect) (out [2]Extreme, err error) {
	fixed, err := p.base.Value(effect)
	if err != nil {
		return out, err
	}
	for side := range out {
		out[side] = Extreme{effect, fixed, Arrangement{Combination: p.Combination, Spans: p.chosen}}
	}
	for _, solutions := range p.each {
		var spans [2][]int
		for span, solved := range solutions {
			v, err := solved.Value(effect)
			if err != nil {
				return out, err
			}
			if side := bit.Of(v > 0); v != 0 {
				out[side].Value, spans[side] = out[side].Value+v, append(spans[side], span)
			}
		}
		out[0].Spans, out[1].Spans = append(out[0].Spans, spans[0]), append(out[1].Spans, spans[1])
	}
	if p.lines == nil {
		return out, nil
	}
	line, err := p.lines.Line(effect)
	for i := 0; i < len(p.Lanes) && err == nil; i++ {
		values, covered := p.Lanes[i].worst(line)
		for side := range out {
			out[side].Value, out[side].Covered = out[side].Value+values[side], append(out[side].Covered, covered[side])
		}
	}
	for i := 0; i < len(p.Trains) && err == nil; i++ {
		values, placings := p.Trains[i].worst(line, effect)
		for side := range out {
			out[side].Value, out[side].Placed = out[side].Value+values[side], append(out[side].Placed, placings[side])
		}
	}
	return out, err
}

// keep replaces the best so far by a clearly worse extreme.
func keep(best *Extreme, side int, x Extreme) {
	if best.Combination == nil || signs[side]*(x.Value-best.Value) > 1e-11*math.Abs(x.Value) {
		*best = x
	}
}

// At returns the lowest and the highest value of one effect, whose field is one of the first four.
func (e *Envelope) At(effect beam.Effect, measure Measure) (best [2]Extreme, err error) {
	window := e.Base().Window
	for _, p := range e.parts {
		found, err := p.measured(effect, measure, hairOf(window))
		if err != nil {
			return best, err
		}
		Worse(&best, found)
	}
	return best, nil
}

// Worse keeps the lower of two lowest extremes, and the higher of two highest; on a tie, the one it has.
func Worse(best *[2]Extreme, found [2]Extreme) {
	keep(&best[0], 0, found[0])
	keep(&best[1], 1, found[1])
}

// hairOf is a distance that is nothing on a range, yet more than its round-off.
func hairOf(r beam.Range) float64 { return 1e-12 * max(r.To-r.From, -r.From, r.To) }
