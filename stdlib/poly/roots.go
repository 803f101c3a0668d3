package poly

import (
	"math"

	"beamlang/stdlib/internal/bernstein"
)

const (
	// endNoise is the share of a polynomial's size below which its value at an end is round-off, and so a root.
	endNoise = 2e-14
	// settledStep is the share of t below which a step of Newton's method moves only its last digits.
	settledStep = 1e-15
	// narrowestBracket is about the spacing of the numbers near t = 1.
	narrowestBracket = 2e-16
	// mostRootSteps is ample for halving alone to reach narrowestBracket.
	mostRootSteps = 100
	// usualTerms is how many terms are kept on the stack; a longer polynomial is allocated.
	usualTerms = 8
)

// Roots appends, in rising order, the places strictly between t = 0 and t = 1
// at which p changes sign.
//
// The roots of the derivative split the interval into monotone stretches, each
// with at most one root. Roots at the two ends are divided out first: a double
// root there would otherwise show as a false one about 1e-8 inside.
func (p Poly) Roots(into []float64) []float64 {
	if p.keepsSign() {
		return into
	}
	var storage, scratch [usualTerms]float64
	q := append(Poly(storage[:0]), p.Trim()...)
	noise := endNoise * q.Bound()
	for len(q) > 1 && math.Abs(q[0]) <= noise {
		q = q[1:] // divide by t
	}
	for len(q) > 1 {
		dropped := len(p) - len(q) // each division has added its round-off
		if !(math.Abs(q.At(1)) <= noise*float64(dropped+1)) {
			break
		}
		q = q.withoutRootAtOne()
	}
	return q.crossings(into, scratch[:0])
}

// keepsSign reports whether p is constant, or starts further from zero than it can move.
func (p Poly) keepsSign() bool { return len(p) < 2 || math.Abs(p[0]) > p.Swing() }

// withoutRootAtOne divides p by t − 1 in place, and drops the remainder.
func (p Poly) withoutRootAtOne() Poly {
	for i := len(p) - 2; i >= 0; i-- {
		p[i] += p[i+1]
	}
	return p[1:]
}

// opposite reports whether just one of two values is negative.
func opposite(a, b float64) bool { return (a < 0) != (b < 0) }

// crossings is Roots for a polynomial with no root at an end. Its derivatives go in the spare room of scratch.
func (p Poly) crossings(into, scratch []float64) []float64 {
	if p.keepsSign() {
		return into
	}
	if len(p) == 2 {
		if t := -p[0] / p[1]; t > 0 && t < 1 {
			into = append(into, t)
		}
		return into
	}
	if len(p) > usualTerms {
		// Most long series have no root or one, which shows without a descent through all their derivatives.
		switch changes, sure := bernstein.SignChanges(p, endNoise*p.Bound()); {
		case sure && changes == 0:
			return into
		case sure && changes == 1:
			return append(into, p.solve(0, 1, p[0], p.At(1)))
		}
	}
	// The ends of the monotone stretches are appended first. The roots, which are no more, then overwrite them.
	base := len(into)
	slope := p.derive(scratch)
	spare := slope[len(slope):]
	into = slope.crossings(into, spare)
	into = append(into, 1)
	found := base
	from, before := 0.0, p[0]
	for _, to := range into[base:] {
		after := p.At(to)
		if after == 0 {
			continue
		}
		if before != 0 && opposite(before, after) {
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
	for range mostRootSteps {
		value, slope := 0.0, 0.0
		for i := len(p) - 1; i >= 0; i-- {
			slope = slope*t + value
			value = value*t + p[i]
		}
		if value == 0 {
			break
		}
		if opposite(value, atLo) {
			hi = t
		} else {
			lo = t
		}
		next := t - value/slope
		if math.Abs(next-t) <= settledStep*t {
			return max(lo, min(next, hi))
		}
		if !(next > lo && next < hi) {
			next = (lo + hi) / 2
		}
		t = next
		if hi-lo <= narrowestBracket {
			break
		}
	}
	return t
}

// stretchEnds appends the ends of the stretches on which p is monotone: the places inside at which it turns, and 1.
func (p Poly) stretchEnds(into []float64) []float64 {
	var storage [usualTerms]float64
	return append(p.derive(storage[:0]).Roots(into), 1)
}
