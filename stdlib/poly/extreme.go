package poly

import "math"

// Point is a value and the place where it occurs.
type Point struct{ X, Value float64 }

// Extremes returns the lowest and the highest point, found from the roots of
// the derivative. Of points that tie, it returns the leftmost.
func (c Curve) Extremes() (lowest, highest Point) {
	if len(c.P) == 0 {
		return Point{}, Point{}
	}
	tie := c.tie()
	first := Point{c.X[0], c.P[0].At(0)}
	best := [2]Point{first, first}
	signs := [2]float64{-1, 1}
	turns := make([]float64, 0, 16)
	for i, p := range c.P {
		start, swing := p.At(0), p.Swing()
		if start-swing > best[0].Value+tie && start+swing < best[1].Value-tie {
			continue
		}
		turns = append(p.turns(append(turns[:0], 0)), 1)
		for k, t := range turns {
			here := Point{c.place(i, t), p.At(t)}
			for side, sign := range signs {
				gain := sign * (here.Value - best[side].Value)
				// A peak just past a break is within a tie of it, yet the curve still climbs to it.
				climbing := k == 1 && best[side].X == c.X[i] && len(p) > 1 && sign*p[1] > tie && gain > -tie
				if gain > tie || climbing {
					best[side] = here
				}
			}
		}
	}
	return Point{best[0].X, c.clean(best[0].Value)}, Point{best[1].X, c.clean(best[1].Value)}
}

// tie is the difference below which two values count as equal.
func (c Curve) tie() float64 {
	size := 0.0
	for _, p := range c.P {
		size = max(size, math.Abs(p.At(0)), math.Abs(p.At(0.5)), math.Abs(p.At(1)))
	}
	return max(4*c.Noise, 2e-11*size)
}

// Larger returns the point that is larger in size, and the leftmost on a tie.
func Larger(a, b Point) Point {
	if b.X < a.X {
		a, b = b, a
	}
	if math.Abs(b.Value) > math.Abs(a.Value)*(1+1e-10) {
		return b
	}
	return a
}

// Zero is a point, or a stretch, where a curve is zero.
type Zero struct {
	From, To float64
	Jump     bool // the curve leaps across zero here
}

// Zeros returns, from left to right, where the curve crosses, touches or lies on zero.
func (c Curve) Zeros() []Zero {
	var zeros []Zero
	add := func(z Zero) {
		if n := len(zeros); n > 0 && zeros[n-1].To >= z.From {
			zeros[n-1].To = max(zeros[n-1].To, z.To)
			return
		}
		zeros = append(zeros, z)
	}
	var turns []float64
	previous := 0.0
	for i, p := range c.P {
		t0, v0 := 0.0, c.clean(p.At(0))
		if v0 == 0 || v0*previous < 0 {
			add(Zero{c.X[i], c.X[i], v0 != 0})
		}
		turns = append(p.turns(turns[:0]), 1)
		for _, t1 := range turns {
			v1 := c.clean(p.At(t1))
			switch x := c.place(i, t1); {
			case v1 == 0 && v0 == 0:
				add(Zero{From: c.place(i, t0), To: x})
			case v1 == 0 && p.At(t1)*v0 < 0 && math.Abs(v0) < 1e3*c.Noise: // in a tail that is dying away
				x = c.place(i, p.solve(t0, t1, v0, p.At(t1)))
				add(Zero{From: x, To: c.place(i, t1)})
			case v1 == 0:
				add(Zero{From: x, To: x})
			case v0 != 0 && (v0 < 0) != (v1 < 0):
				x = c.place(i, p.solve(t0, t1, v0, v1))
				add(Zero{From: x, To: x})
			}
			t0, v0 = t1, v1
		}
		previous = v0
	}
	return zeros
}

// Trace returns points to draw the curve through: about count evenly spaced
// ones, every turning point, and both sides of every break.
func (c Curve) Trace(count int) []Point {
	if len(c.P) == 0 {
		return nil
	}
	step := (c.X[len(c.P)] - c.X[0]) / float64(count)
	var points []Point
	var turns []float64
	for i, p := range c.P {
		points = append(points, Point{c.X[i], c.clean(p.At(0))})
		turns = append(p.turns(turns[:0]), 1)
		t0 := 0.0
		for _, t1 := range turns {
			n := 1
			if len(p) > 2 {
				n = max(1, int(math.Ceil((t1-t0)*(c.X[i+1]-c.X[i])/step)))
			}
			for k := n - 1; k >= 0; k-- {
				t := t1 - (t1-t0)*float64(k)/float64(n)
				points = append(points, Point{c.place(i, t), c.clean(p.At(t))})
			}
			t0 = t1
		}
	}
	return points
}
