package poly

import "math"

// Roots appends, in rising order, the places strictly between t = 0 and t = 1
// at which p changes sign.
//
// The roots of the derivative split the interval into monotone stretches, each
// with at most one root. Roots at the two ends are divided out first: a double
// root there would otherwise show as a false one about 1e-8 inside.
func (p Poly) Roots(into []float64) []float64 {
	if len(p) < 2 || math.Abs(p[0]) > p.Swing() {
		return into
	}
	var store [2][8]float64
	q := append(Poly(store[0][:0]), p.Trim()...)
	noise := 2e-14 * q.Bound()
	for len(q) > 1 && math.Abs(q[0]) <= noise {
		q = q[1:]
	}
	for len(q) > 1 && math.Abs(q.At(1)) <= noise*float64(len(p)-len(q)+1) {
		for i := len(q) - 2; i >= 0; i-- {
			q[i] += q[i+1]
		}
		q = q[1:]
	}
	return q.crossings(into, store[1][:0])
}

func (p Poly) crossings(into, scratch []float64) []float64 {
	if len(p) < 2 || math.Abs(p[0]) > p.Swing() {
		return into
	}
	if len(p) == 2 {
		if t := -p[0] / p[1]; t > 0 && t < 1 {
			into = append(into, t)
		}
		return into
	}
	base := len(into)
	slope := p.derive(scratch)
	into = append(slope.crossings(into, slope[len(slope):]), 1)
	found, from, before := base, 0.0, p[0]
	for _, to := range into[base:] {
		after := p.At(to)
		if after == 0 {
			continue
		}
		if before != 0 && (before < 0) != (after < 0) {
			into[found] = p.solve(from, to, before, after)
			found++
		}
		from, before = to, after
	}
	return into[:found]
}

// solve finds the root between lo and hi, where p has the given values of
// opposite sign, by Newton's method kept inside the bracket.
func (p Poly) solve(lo, hi, atLo, atHi float64) float64 {
	t := lo + (hi-lo)*atLo/(atLo-atHi)
	for range 100 {
		value, slope := 0.0, 0.0
		for i := len(p) - 1; i >= 0; i-- {
			slope = slope*t + value
			value = value*t + p[i]
		}
		if value == 0 {
			break
		}
		if (value < 0) == (atLo < 0) {
			lo = t
		} else {
			hi = t
		}
		next := t - value/slope
		if math.Abs(next-t) <= 1e-15*t {
			return max(lo, min(next, hi))
		}
		if !(next > lo && next < hi) {
			next = (lo + hi) / 2
		}
		if t = next; hi-lo <= 2e-16 {
			break
		}
	}
	return t
}

// turns appends the places strictly between 0 and 1 at which p turns.
func (p Poly) turns(into []float64) []float64 {
	var store [8]float64
	return p.derive(store[:0]).Roots(into)
}
