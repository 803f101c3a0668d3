// Package bernstein converts polynomials on 0 ≤ t ≤ 1 to and from Bernstein's form,
//
//	p(t) = Σ control[k]·C(n, k)·tᵏ·(1 − t)ⁿ⁻ᵏ.
//
// The weights are never negative and add up to 1, so p lies between its least and its greatest control value.
package bernstein

import (
	"math"
	"slices"
)

// usualTerms is how many control values are kept on the stack; a longer polynomial is allocated.
const usualTerms = 32

// Top returns an upper bound of p: the greatest of its control values.
func Top(p []float64) float64 {
	if len(p) == 0 {
		return 0
	}
	var storage [usualTerms]float64
	return slices.Max(toControls(append(storage[:0], p...)))
}

// SignChanges counts those of p's control values. By Descartes' rule, p has that many roots between 0 and 1,
// or fewer by an even number. The count is not sure if a control value is within some noise of zero.
func SignChanges(p []float64, noise float64) (count int, sure bool) {
	var storage [usualTerms]float64
	control := toControls(append(storage[:0], p...))
	for k, c := range control {
		if !(math.Abs(c) > noise) {
			return 0, false
		}
		if k > 0 && (c < 0) != (control[k-1] < 0) {
			count++
		}
	}
	return count, true
}

// toControls turns a polynomial into its control values, in place: Σ p[j]·C(k, j)/C(n, j) over j ≤ k.
func toControls(control []float64) []float64 {
	degree := len(control) - 1
	binomial := 1.0
	for k := range control {
		control[k] /= binomial
		binomial = binomial * float64(degree-k) / float64(k+1)
	}
	for row := 1; row <= degree; row++ {
		for k := degree; k >= row; k-- {
			control[k] += control[k-1]
		}
	}
	return control
}

// Poly returns the polynomial that has some control values. Its term k is C(n, k) times their kth difference.
func Poly(control []float64) []float64 {
	p := slices.Clone(control)
	degree := len(p) - 1
	for row := 1; row <= degree; row++ {
		for k := degree; k >= row; k-- {
			p[k] -= p[k-1]
		}
	}
	binomial := 1.0
	for k := range p {
		p[k] *= binomial
		binomial = binomial * float64(degree-k) / float64(k+1)
	}
	return p
}
