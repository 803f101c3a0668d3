package green

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/bernstein"
	"beamlang/stdlib/poly"
)

// Ceiling bounds the influence lines of all the sections on a strip. With t
// running from 0 to 1 along the strip, the line at t is nowhere above the
// polynomial in t whose Bernstein control values are these lines.
//
// The worst effect of a load is convex in its influence line, and does not fall
// when the line rises. So whatever the load, its worst effect at t is at most the
// polynomial whose control values are its worst effects on these lines.
type Ceiling []poly.Curve

// controls returns the mixtures of a ceiling of sign·G on a strip: one or two if
// the shapes are constant or straight, and otherwise those of the cubic that
// has the shapes' values and slopes at both ends.
func (s *Segment) controls(strip beam.Range, sign float64) []control {
	var cubic [4]control
	terms := 0
	for j, shape := range s.shapes {
		p := shape.Part(s.local(strip.From), s.local(strip.To))
		terms = max(terms, len(p))
		start, end, slope := p.At(0), p.At(1), p.Derivative()
		for k, share := range [4]float64{start, start + slope.At(0)/3, end - slope.At(1)/3, end} {
			cubic[k].mix[j] = sign * share
		}
		// The cubic misses tⁿ by at most t²(1 − t)²·(n − 3)(n − 2)/2, and
		// t²(1 − t)² is at most a twelfth of the weight of the two inner controls.
		for n := 4; n < len(p); n++ {
			cubic[1].margin[j] += math.Abs(p[n]) * float64((n-3)*(n-2)) / 2 / 12
		}
	}
	cubic[2].margin = cubic[1].margin
	switch terms {
	case 0, 1:
		return []control{cubic[0]}
	case 2:
		return []control{cubic[0], cubic[3]}
	}
	return cubic[:]
}

// Standing returns a ceiling of sign·G for loads that stand still, off the strip, while the section crosses it.
func (s *Segment) Standing(strip beam.Range, sign float64) Ceiling {
	var ceiling Ceiling
	for _, c := range s.controls(strip, sign) {
		ceiling = append(ceiling, s.mixture(c, strip.From, strip.To))
	}
	return ceiling
}

// Beside bounds sign·G for a load on the strip itself: left of the section, and right of it. Neither bound is negative.
func (s *Segment) Beside(strip beam.Range, sign float64) (left, right float64) {
	controls := s.controls(strip, sign)
	bound := func(b *branch) float64 {
		k, onPlace := slices.BinarySearch(b.places, s.From)
		if top := b.top(k, controls, strip); onPlace && top > s.noise {
			return top
		}
		return 0
	}
	return bound(&s.left), bound(&s.right)
}

// top bounds some mixtures where a range overlaps piece k. It is zero if there is no such piece.
func (b *branch) top(k int, controls []control, over beam.Range) float64 {
	if k < 0 || k >= len(b.pieces) {
		return 0
	}
	top, r := math.Inf(-1), make(room, len(controls)*b.pieces[k].terms())
	for _, c := range controls {
		top = max(top, bernstein.Top(b.part(&r, k, c, max(over.From, b.places[k]), min(over.To, b.places[k+1]))))
	}
	return top
}

// Rolling returns a ceiling of sign·G for loads that travel with the section as it
// crosses the strip, against where they start. No load then passes the section.
// It is close, but for a load that passes a jump or a kink of the lines on its way.
func (s *Segment) Rolling(strip beam.Range, sign float64) Ceiling {
	runs := 2 * (s.pieces() + 1) // at most
	r := roll{
		Segment: s, travel: strip.To - strip.From, sign: sign, controls: s.controls(strip, sign),
		ceiling: Ceiling{s.emptyLine(runs), s.emptyLine(runs), s.emptyLine(runs)},
	}
	r.room = s.roomFor(runs * len(r.ceiling))
	r.add(&s.left, math.Inf(-1), strip.From)
	r.add(&s.right, strip.From, math.Inf(1))
	return r.ceiling
}

// roll is a rolling ceiling being made.
type roll struct {
	*Segment
	travel, sign float64
	controls     []control
	ceiling      Ceiling
	room         room
}

// add appends the loads that start between two places, in runs that start on one piece and end on one piece.
func (r *roll) add(b *branch, from, to float64) {
	if len(b.pieces) == 0 {
		return
	}
	from, to = max(from, b.places[0]-r.travel), min(to, b.places[len(b.pieces)])
	first, last := -1, -1 // the pieces that a load starts and ends on
	for from < to {
		for b.places[first+1] <= from {
			first++
		}
		for last < len(b.pieces) && b.places[last+1]-r.travel <= from {
			last++
		}
		next := min(to, b.places[first+1])
		if last < len(b.pieces) {
			next = min(next, b.places[last+1]-r.travel)
		}
		starts := beam.Range{From: from, To: next}
		if slices.Contains(b.rough[first+1:last+1], true) {
			r.addRough(b, starts, first, last)
		} else {
			r.addSmooth(b, starts, first, last)
		}
		from = next
	}
}

// addSmooth uses that a function rises above its chord by at most t(1 − t)/2 times its greatest downward curvature.
func (r *roll) addSmooth(b *branch, starts beam.Range, first, last int) {
	atStart := b.part(&r.room, first, r.controls[0], starts.From, starts.To)
	atEnd := b.part(&r.room, last, r.controls[len(r.controls)-1], starts.From+r.travel, starts.To+r.travel)
	downward := 0.0
	for k := max(first, 0); k <= last && k < len(b.pieces); k++ {
		bend := r.bend(b, k)
		downward = max(downward, -r.sign*bend.middle+bend.radius)
	}
	middle := r.room.take(max(1, len(atStart), len(atEnd)))
	middle[0] = downward * r.travel * r.travel / 4
	for _, end := range [2]poly.Poly{atStart, atEnd} {
		for n, coefficient := range end {
			middle[n] += coefficient / 2
		}
	}
	for i, p := range [3]poly.Poly{atStart, middle, atEnd} {
		r.ceiling[i].Append(starts.From, starts.To, p)
	}
}

// addRough takes the highest value anywhere on the loads' way.
func (r *roll) addRough(b *branch, starts beam.Range, first, last int) {
	top := math.Inf(-1)
	for k := first; k <= last; k++ {
		top = max(top, b.top(k, r.controls, beam.Range{From: starts.From, To: starts.To + r.travel}))
	}
	for i := range r.ceiling {
		r.ceiling[i].Append(starts.From, starts.To, poly.Poly{top})
	}
}

// interval is the numbers within radius of middle.
type interval struct{ middle, radius float64 }

// bend bounds (∂/∂x + ∂/∂ξ)²G for a section anywhere on the segment and a load anywhere on piece k.
// It adds the terms before it bounds them, so it is zero where the beam is the same all along.
func (s *Segment) bend(b *branch, k int) interval {
	here := &b.pieces[k]
	if here.hasBend {
		return here.bend
	}
	// The sum has a row for each power of x, and a column for each power of ξ.
	rows, columns := 1, here.terms()
	for _, shape := range s.shapes {
		rows = max(rows, len(shape))
	}
	r := make(room, rows*columns+len(s.shapes)*len(centred{})*(rows+columns))
	sum := r.take(rows * columns)
	for j := range s.shapes {
		shape := centredOf(&r, s.shapes[j], s.To-s.From)
		line := centredOf(&r, here.lines[j], b.places[k+1]-b.places[k])
		for order, count := range [3]float64{1, 2, 1} {
			for n, coefficient := range shape[order] {
				floats.AddScaled(sum[n*columns:][:len(line[2-order])], count*coefficient, line[2-order])
			}
		}
	}
	here.bend, here.hasBend = interval{middle: sum[0], radius: sum.Swing()}, true
	return here.bend
}

// centred is a piece and its first two derivatives, in a coordinate that runs from −1 to 1.
type centred [3]poly.Poly

func centredOf(r *room, p poly.Poly, length float64) (derivatives centred) {
	derivatives[0] = p.PartInto(r.take(len(p)), 0.5, 1).Trim()
	for order := 1; order < len(derivatives); order++ {
		before := derivatives[order-1]
		derivatives[order] = r.take(max(0, len(before)-1))
		for n := range derivatives[order] {
			derivatives[order][n] = 2 / length * float64(n+1) * before[n+1]
		}
	}
	return derivatives
}
