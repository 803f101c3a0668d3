package green

import (
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// This file holds the four lines on one side of a section, and mixes them.

// branch is the four lines on the segments that lie between some places. Beyond them it is zero.
type branch struct {
	places []float64
	pieces []piece
	// rough says, for each place, whether a line has a jump or a kink there.
	rough []bool
}

type piece struct {
	lines [4]poly.Poly
	// bend is set when Segment.bend is first asked for it.
	bend    interval
	hasBend bool
}

// terms returns the length of the longest line, and at least 1.
func (p *piece) terms() int {
	return max(1, len(p.lines[0]), len(p.lines[1]), len(p.lines[2]), len(p.lines[3]))
}

// room hands out short polynomials from a block, which is much cheaper than to allocate each.
type room []float64

// take returns some terms, which are zero.
func (r *room) take(terms int) poly.Poly {
	const polysPerBlock = 16
	if len(*r) < terms {
		*r = make(room, polysPerBlock*terms)
	}
	taken := (*r)[:terms:terms]
	*r = (*r)[terms:]
	return poly.Poly(taken)
}

// smooth is the share of a line's size below which a jump, or a kink over a segment's length, is round-off.
const smooth = 1e-12

func (b *branch) findRough(sizes ode.State, length float64) {
	// edge returns line j and its slope at one end of piece k.
	edge := func(k, j int, t float64) (value, slope float64) {
		if k < 0 || k == len(b.pieces) {
			return 0, 0
		}
		for _, coefficient := range slices.Backward(b.pieces[k].lines[j]) {
			slope = slope*t + value
			value = value*t + coefficient
		}
		return value, slope / (b.places[k+1] - b.places[k])
	}
	b.rough = make([]bool, len(b.places))
	for k := range b.rough {
		for j, size := range sizes {
			before, slopeBefore := edge(k-1, j, 1)
			after, slopeAfter := edge(k, j, 0)
			if math.Abs(after-before)+math.Abs(slopeAfter-slopeBefore)*length > smooth*size {
				b.rough[k] = true
			}
		}
	}
}

func (b branch) within(r beam.Range) branch {
	first, _ := slices.BinarySearch(b.places, r.From)
	last, onPlace := slices.BinarySearch(b.places, r.To)
	if !onPlace {
		last--
	}
	if first >= last {
		return branch{}
	}
	out := branch{places: b.places[first : last+1], pieces: b.pieces[first:last], rough: slices.Clone(b.rough[first : last+1])}
	if first > 0 {
		out.rough[0] = true
	}
	if last < len(b.pieces) {
		out.rough[last-first] = true
	}
	return out
}

// control is one mixture of the four lines, raised by the most that a margin on each share could add.
type control struct{ mix, margin ode.State }

// part returns a mixture between two places on piece k, or zero if there is no such piece.
func (b *branch) part(r *room, k int, c control, from, to float64) poly.Poly {
	if k < 0 || k >= len(b.pieces) {
		return nil
	}
	sum := r.take(b.pieces[k].terms())
	for j, line := range &b.pieces[k].lines {
		for n, coefficient := range line {
			sum[n] += c.mix[j] * coefficient
		}
		if c.margin[j] != 0 {
			sum[0] += c.margin[j] * line.Bound()
		}
	}
	start, length := b.places[k], b.places[k+1]-b.places[k]
	if from == start && to == b.places[k+1] {
		return sum
	}
	return sum.PartInto(sum, (from-start)/length, (to-start)/length).Trim()
}

// appendTo adds a mixture between two places to the end of a curve.
func (b *branch) appendTo(curve *poly.Curve, r *room, c control, from, to float64) {
	for k := range b.pieces {
		start, end := max(from, b.places[k]), min(to, b.places[k+1])
		if start < end {
			curve.Append(start, end, b.part(r, k, c, start, end))
		}
	}
}
