// Package poly holds the one form that every result takes: a piecewise
// polynomial. Values, extremes, zeros and integrals all come from it without
// sampling.
//
// Each piece is written in its own coordinate t, from 0 to 1, so that a short
// piece far along a beam keeps all its digits.
package poly

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Poly is a polynomial in t, constant term first. Nil is zero.
type Poly []float64

// At evaluates p.
func (p Poly) At(t float64) float64 {
	v := 0.0
	for i := len(p) - 1; i >= 0; i-- {
		v = v*t + p[i]
	}
	return v
}

// Bound is an upper bound of |p| for t from 0 to 1.
func (p Poly) Bound() float64 {
	sum := 0.0
	for _, c := range p {
		sum += math.Abs(c)
	}
	return sum
}

// Swing is an upper bound of |p(t) − p(0)| for t from 0 to 1.
func (p Poly) Swing() float64 {
	if len(p) == 0 {
		return 0
	}
	return p[1:].Bound()
}

// Derivative returns dp/dt.
func (p Poly) Derivative() Poly { return p.derive(make(Poly, 0, len(p))) }

func (p Poly) derive(into Poly) Poly {
	for i := 1; i < len(p); i++ {
		into = append(into, float64(i)*p[i])
	}
	return into
}

// Moment returns the integral of tⁿ·p from 0 to 1.
func (p Poly) Moment(n int) float64 {
	sum := 0.0
	for i, c := range p {
		sum += c / float64(i+n+1)
	}
	return sum
}

// Plus returns p + factor·q.
func (p Poly) Plus(factor float64, q Poly) Poly {
	sum := make(Poly, max(len(p), len(q)))
	copy(sum, p)
	floats.AddScaled(sum[:len(q)], factor, q)
	return sum
}

// Times returns p·q.
func (p Poly) Times(q Poly) Poly {
	if len(p) == 0 || len(q) == 0 {
		return nil
	}
	product := make(Poly, len(p)+len(q)-1)
	for i, a := range p {
		floats.AddScaled(product[i:i+len(q)], a, q)
	}
	return product
}

// Part returns p between t = a and t = b, in a new coordinate from 0 to 1.
// The result may share p's storage.
func (p Poly) Part(a, b float64) Poly {
	if len(p) < 2 || a == 0 && b == 1 {
		return p
	}
	return p.PartInto(make(Poly, len(p)), a, b).Trim()
}

// PartInto is Part, written into storage that is long enough.
func (p Poly) PartInto(storage Poly, a, b float64) Poly {
	q := storage[:copy(storage, p)]
	if a != 0 { // shift the origin to a, by repeated synthetic division
		for i := range q {
			carry := q[len(q)-1]
			for j := len(q) - 2; j >= i; j-- {
				carry = q[j] + a*carry
				q[j] = carry
			}
		}
	}
	power := 1.0
	for i := range q {
		q[i] *= power
		power *= b - a
	}
	return q
}

// negligibleTerm is the share of a polynomial's size below which a term cannot change any digit of a value.
const negligibleTerm = 1e-18

// Trim drops the last terms where they are below round-off.
func (p Poly) Trim() Poly {
	negligible := negligibleTerm * p.Bound()
	for len(p) > 0 && math.Abs(p[len(p)-1]) <= negligible {
		p = p[:len(p)-1]
	}
	return p
}

// Fit returns the polynomial of some degree that equals f at the Chebyshev
// points between 0 and 1. The ends themselves are not among them, so f may jump there.
func Fit(degree int, f func(t float64) float64) Poly {
	n := degree + 1
	points, differences := make([]float64, n), make([]float64, n)
	for i := range n {
		points[i] = (1 - math.Cos(math.Pi*(float64(i)+0.5)/float64(n))) / 2
		differences[i] = f(points[i])
	}
	// Newton's divided differences, in place.
	for k := 1; k < n; k++ {
		for i := n - 1; i >= k; i-- {
			differences[i] = (differences[i] - differences[i-1]) / (points[i] - points[i-k])
		}
	}
	// Multiply out Newton's form, from the inside.
	for k := n - 2; k >= 0; k-- {
		for i := k; i < n-1; i++ {
			differences[i] -= points[k] * differences[i+1]
		}
	}
	return differences
}
