package moving

import (
	"math"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// This file settles the loads for one section.

// Arrays of two are for the lowest and the highest value.
const (
	lowest = iota
	highest
)

var signs = [2]float64{lowest: -1, highest: 1}

// sideOf returns the extreme that a value adds to.
func sideOf(v float64) int {
	if v > 0 {
		return highest
	}
	return lowest
}

// touches is the gap, as a share of a piece, across which two stretches of a lane are one.
const touches = 1e-12

// cover returns the stretches on which a uniform load makes a line lower and higher, and by how much.
func cover(line poly.Curve, weight float64) (values [2]float64, covered [2][]beam.Range) {
	var roots []float64
	for i, p := range line.P {
		start, length := 0.0, line.X[i+1]-line.X[i]
		roots = append(p.Roots(roots[:0]), 1)
		for _, end := range roots {
			from, to := line.X[i]+start*length, line.X[i+1]-(1-end)*length
			mean := p.Part(start, end).Moment(0)
			start = end
			if math.Abs(mean) <= line.Noise {
				continue
			}
			side := sideOf(mean * weight)
			if covered[side] == nil { // on many spans, each side has about every other piece
				covered[side] = make([]beam.Range, 0, (len(line.P)-i)/2+1)
			}
			values[side] += mean * weight * (to - from)
			if n := len(covered[side]); n > 0 && from-covered[side][n-1].To <= touches*length {
				covered[side][n-1].To = to
			} else {
				covered[side] = append(covered[side], beam.Range{From: from, To: to})
			}
		}
	}
	return values, covered
}

// settle returns the extremes of an effect, given its influence line if the part has lanes or trains.
func (p *part) settle(effect beam.Effect, line poly.Curve) (out [2]Extreme, err error) {
	fixed, err := p.base.Value(effect)
	if err != nil {
		return out, err
	}
	for side := range out {
		out[side] = Extreme{effect, fixed, Arrangement{Combination: p.Combination, Spans: p.chosen}}
	}
	for _, shares := range p.each {
		var spans [2][]int
		err := shares.Values(effect, func(span int, v float64) {
			side := sideOf(v)
			out[side].Value += v
			spans[side] = append(spans[side], span)
		})
		if err != nil {
			return out, err
		}
		for side := range out {
			out[side].Spans = append(out[side].Spans, spans[side])
		}
	}
	for _, lane := range p.Lanes {
		values, covered := cover(line.Clip(lane.From, lane.To), lane.Weight)
		for side := range out {
			out[side].Value += values[side]
			out[side].Covered = append(out[side].Covered, covered[side])
		}
	}
	for i := range p.Trains {
		for side, sign := range signs {
			harm, placing := p.worstRule(&p.Trains[i], line, effect, sign)
			out[side].Value += sign * harm
			out[side].Placed = append(out[side].Placed, placing)
		}
	}
	return out, nil
}

// tie is the relative difference within which two extremes are equal.
const tie = 1e-11

// keep replaces the best so far by a clearly worse extreme.
func keep(best *Extreme, side int, x Extreme) {
	if best.Combination == nil || signs[side]*(x.Value-best.Value) > tie*math.Abs(x.Value) {
		*best = x
	}
}

// Worse keeps the lower of two lowest extremes, and the higher of two highest; on a tie, the one it has.
func Worse(best *[2]Extreme, found [2]Extreme) {
	keep(&best[lowest], lowest, found[lowest])
	keep(&best[highest], highest, found[highest])
}

// At returns the lowest and the highest value of one effect, whose field is one of the first four.
func (e *Envelope) At(effect beam.Effect, measure Measure) (best [2]Extreme, err error) {
	for _, p := range e.parts {
		line, err := p.lineOf(effect)
		if err != nil {
			return best, err
		}
		found, err := p.measured(effect, line, measure)
		if err != nil {
			return best, err
		}
		Worse(&best, found)
	}
	return best, nil
}

// lineOf returns the influence line of an effect, if the part has lanes or trains.
func (p *part) lineOf(effect beam.Effect) (line poly.Curve, err error) {
	if p.lines == nil {
		return line, nil
	}
	if !effect.Reaction || effect.Field != beam.Shear && effect.Field != beam.Moment {
		return p.lines.Line(effect)
	}
	// The supports are asked for one after another, so they share one factored system.
	if _, err := p.base.Value(effect); err != nil {
		return line, err
	}
	supports, err := p.supportLines()
	if err != nil {
		return line, err
	}
	return supports.ReactionLine(effect.Field, effect.X), nil
}

// hairOf is a distance that is nothing on a range, yet more than its round-off.
func hairOf(r beam.Range) float64 { return 1e-12 * max(r.To-r.From, -r.From, r.To) }
