package poly

import (
	"math"
	"slices"
	"sort"
)

// Curve is a piecewise polynomial of x, which may jump where pieces meet.
// Outside its pieces it is zero. The zero Curve is zero everywhere.
type Curve struct {
	X []float64 // the ends of the pieces, rising; one more than P
	P []Poly    // piece i runs from X[i] at t = 0 to X[i+1] at t = 1
	// Noise is the size below which a value is round-off and reads as zero.
	Noise float64
}

// Append adds a piece from the curve's end, or from `from` if it has none yet, to `to`.
// A gap before `from` is filled with zero.
func (c *Curve) Append(from, to float64, p Poly) {
	switch {
	case len(c.X) == 0:
		c.X = append(c.X, from)
	case from > c.X[len(c.X)-1]:
		c.X = append(c.X, from)
		c.P = append(c.P, nil)
	}
	if to > c.X[len(c.X)-1] {
		c.X = append(c.X, to)
		c.P = append(c.P, p)
	}
}

// gapNoise is how far apart two values may be by round-off alone: the Noise of each, with as much again to spare.
func (c Curve) gapNoise() float64 { return 4 * c.Noise }

// clean returns v, or zero if it is round-off.
func (c Curve) clean(v float64) float64 {
	if math.Abs(v) <= c.Noise {
		return 0
	}
	return v
}

// local returns the t of piece i at x.
func (c Curve) local(i int, x float64) float64 { return (x - c.X[i]) / (c.X[i+1] - c.X[i]) }

// place returns the x of piece i at t. At the piece's end it is exactly the break.
func (c Curve) place(i int, t float64) float64 {
	if t == 1 {
		return c.X[i+1]
	}
	return c.X[i] + t*(c.X[i+1]-c.X[i])
}

// Sides returns the values just left and just right of x. At an end of the
// curve both are the value inside it.
func (c Curve) Sides(x float64) (left, right float64) {
	n := len(c.P)
	if n == 0 || x < c.X[0] || x > c.X[n] {
		return 0, 0
	}
	i, onBreak := slices.BinarySearch(c.X, x)
	if i == 0 {
		v := c.clean(c.P[0].At(0))
		return v, v
	}
	left = c.clean(c.P[i-1].At(c.local(i-1, x)))
	if !onBreak || i == n {
		return left, left
	}
	right = c.clean(c.P[i].At(0))
	if math.Abs(right-left) <= c.gapNoise() {
		return right, right
	}
	return left, right
}

// At returns the value at x: at a jump, the side that is larger in size.
func (c Curve) At(x float64) float64 {
	left, right := c.Sides(x)
	if math.Abs(right) > math.Abs(left)+c.gapNoise() {
		return right
	}
	return left
}

// Between returns the polynomial from a to b, which must lie in one piece or outside all.
func (c Curve) Between(a, b float64) Poly {
	i := c.find(a)
	return c.part(i, a, b)
}

// find returns the piece that holds the stretch just right of x: -1 before the first.
func (c Curve) find(x float64) int {
	return sort.Search(len(c.X), func(i int) bool { return c.X[i] > x }) - 1
}

// part returns piece i from x = a to x = b; zero if there is no such piece.
func (c Curve) part(i int, a, b float64) Poly {
	if i < 0 || i >= len(c.P) {
		return nil
	}
	if len(c.P[i]) < 2 {
		return c.P[i]
	}
	return c.P[i].Part(c.local(i, a), c.local(i, b))
}

// Clip returns the part of the curve from a to b.
func (c Curve) Clip(a, b float64) Curve {
	n := len(c.P)
	if n == 0 || a <= c.X[0] && b >= c.X[n] {
		return c
	}
	out := Curve{Noise: c.Noise}
	for i := max(c.find(a), 0); i < n && c.X[i] < b; i++ {
		from, to := max(a, c.X[i]), min(b, c.X[i+1])
		out.Append(from, to, c.part(i, from, to))
	}
	return out
}

// Moments returns the area under the curve and its first moment about x = about.
func (c Curve) Moments(about float64) (area, moment float64) {
	for i, p := range c.P {
		h := c.X[i+1] - c.X[i]
		a := h * p.Moment(0)
		area += a
		moment += a*(c.X[i]-about) + h*h*p.Moment(1)
	}
	return area, moment
}

// Derivative returns dc/dx, without the jumps.
func (c Curve) Derivative() Curve {
	out := Curve{X: c.X, P: make([]Poly, len(c.P))}
	for i, p := range c.P {
		out.P[i] = Poly(nil).Plus(1/(c.X[i+1]-c.X[i]), p.Derivative())
	}
	return out
}

// Integral returns the area under the curve from its start to each x.
func (c Curve) Integral() Curve {
	out := Curve{X: c.X, P: make([]Poly, len(c.P))}
	area := 0.0
	for i, p := range c.P {
		out.P[i] = append(make(Poly, 0, len(p)+1), area)
		for k, coefficient := range p {
			out.P[i] = append(out.P[i], coefficient*(c.X[i+1]-c.X[i])/float64(k+1))
		}
		area = out.P[i].At(1)
	}
	return out
}

// Bound is an upper bound of the curve's size.
func (c Curve) Bound() float64 {
	bound := 0.0
	for _, p := range c.P {
		bound = max(bound, p.Bound())
	}
	return bound
}

// Scale returns factor·c.
func (c Curve) Scale(factor float64) Curve {
	out := Curve{X: c.X, P: make([]Poly, len(c.P)), Noise: c.Noise * math.Abs(factor)}
	terms := 0
	for _, p := range c.P {
		terms += len(p)
	}
	store := make(Poly, terms) // one allocation for all the pieces
	for i, p := range c.P {
		out.P[i], store = store[:len(p):len(p)], store[len(p):]
		for n, coefficient := range p {
			out.P[i][n] += factor * coefficient
		}
	}
	return out
}

// overlay calls visit for each stretch on which both curves are one polynomial.
func overlay(a, b Curve, visit func(from, to float64, p, q Poly)) {
	i, j := 0, 0 // the next break of each
	next := func(c Curve, k int) float64 {
		if k < len(c.X) {
			return c.X[k]
		}
		return math.Inf(1)
	}
	from := min(next(a, 0), next(b, 0))
	for {
		if next(a, i) == from {
			i++
		}
		if next(b, j) == from {
			j++
		}
		to := min(next(a, i), next(b, j))
		if !(to > from) || math.IsInf(to, 1) {
			return
		}
		visit(from, to, a.part(i-1, from, to), b.part(j-1, from, to))
		from = to
	}
}

// Plus returns c + factor·d.
func (c Curve) Plus(factor float64, d Curve) Curve {
	out := Curve{Noise: c.Noise + math.Abs(factor)*d.Noise}
	overlay(c, d, func(from, to float64, p, q Poly) {
		if len(q) > 0 {
			p = p.Plus(factor, q)
		}
		out.Append(from, to, p)
	})
	return out
}

// Times returns c·d.
func (c Curve) Times(d Curve) Curve {
	var out Curve
	overlay(c, d, func(from, to float64, p, q Poly) { out.Append(from, to, p.Times(q).Trim()) })
	out.Noise = c.Noise*d.Bound() + d.Noise*c.Bound()
	return out
}

// offCentre is a second share of a stretch at which to read a sign, in case the value touches zero at the middle.
const offCentre = 0.3

// Upper returns the larger of c and d at every x.
func (c Curve) Upper(d Curve) Curve {
	out := Curve{Noise: max(c.Noise, d.Noise)}
	var cuts []float64
	overlay(c, d, func(from, to float64, p, q Poly) {
		lead := p.Plus(-1, q)
		cuts = lead.Roots(cuts[:0])
		cuts = append(cuts, 1)
		t0 := 0.0
		for _, t1 := range cuts {
			winner := p
			if lead.At((t0+t1)/2)+lead.At(t0+(t1-t0)*offCentre) < 0 {
				winner = q
			}
			end := to
			if t1 < 1 {
				end = min(to, from+t1*(to-from))
			}
			out.Append(from, end, winner.Part(t0, t1))
			t0 = t1
		}
	})
	return out
}

// Sum adds curves in pairs, so that n overlapping curves cost n·log n and a
// large one leaves no round-off outside its own range.
func Sum(curves []Curve) Curve {
	switch len(curves) {
	case 0:
		return Curve{}
	case 1:
		return curves[0]
	default:
		half := len(curves) / 2
		return Sum(curves[:half]).Plus(1, Sum(curves[half:]))
	}
}
