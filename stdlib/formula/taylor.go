package formula

import (
	"math"

	"beamlang/stdlib/poly"
)

// terms is the length of a Taylor series.
const terms = 26

// converged reports whether the series p has died away and ends on the value it should.
func converged(p poly.Poly, end, sensitivity float64) bool {
	size := p.Bound()
	return finite(size) && p[terms-3:].Bound() <= 1e-15*size+1e-300 &&
		math.Abs(p.At(1)-end) <= 1e-13*size*(1+sensitivity)+1e-300
}

// chain returns term k of a function whose derivative is outer·a'.
func chain(a, outer poly.Poly, k int) float64 {
	sum := 0.0
	for j := 1; j <= k && j < len(a); j++ {
		sum += float64(j) * a[j] * outer[k-j]
	}
	return sum / float64(k)
}

// raise returns the series of aⁿ, from a·p' = n·a'·p.
func raise(a poly.Poly, n float64) poly.Poly {
	p := make(poly.Poly, terms)
	p[0] = math.Pow(a[0], n)
	for k := 1; k < terms; k++ {
		for j := 1; j <= k && j < len(a); j++ {
			p[k] += (n*float64(j) - float64(k-j)) * a[j] * p[k-j]
		}
		p[k] /= float64(k) * a[0]
	}
	return p
}

// vanishes fails where a, which must not be zero, is.
func (ex *expansion) vanishes(a poly.Poly) bool {
	switch roots := a.Roots(nil); {
	case a.At(0) == 0:
		ex.fail(0, notFinite)
	case len(roots) > 0:
		ex.fail(roots[0], notFinite)
	}
	return ex.stopped()
}

func (ex *expansion) power(n *node, a poly.Poly) poly.Poly {
	exponent := n.b.value
	if exponent < 0 && ex.vanishes(a) {
		return nil
	}
	if exponent > 0 {
		// A root has no Taylor series where its base is zero. The pieces shrink
		// towards that place until what is left of the area under it is round-off.
		if ex.peak == nil {
			ex.peak = map[*node]float64{}
		}
		size := a.Bound()
		ex.peak[n] = max(ex.peak[n], size)
		if size == 0 || math.Pow(size/ex.peak[n], exponent)*(ex.to-ex.from) <= 1e-16*ex.span {
			return poly.Poly{math.Pow(max(a.At(0.5), 0), exponent)}
		}
	}
	if exponent != math.Trunc(exponent) && a.At(0.5) < 0 && ex.to-ex.from > ex.grain {
		return ex.fail(0.5, "takes the root of a negative number")
	}
	p := raise(a, exponent)
	switch {
	case converged(p, math.Pow(a.At(1), exponent), math.Abs(exponent)) || ex.halve():
		return p
	case exponent < 0:
		return ex.fail(1, notFinite)
	}
	return poly.Poly{math.Pow(max(a.At(0.5), 0), exponent)}
}

func (ex *expansion) apply(fn Func, a poly.Poly) poly.Poly {
	start, swing := a.At(0), a.Swing()
	switch {
	case fn == Ln && start < 0:
		return ex.fail(0, "takes the logarithm of a negative number")
	case fn == Ln && ex.vanishes(a):
		return nil
	case swing == 0, fn == Exp && start+swing < -700, fn == Tanh && math.Abs(start)-swing > 20:
		return poly.Poly{pointwise[fn](start)}
	case fn != Ln && swing > 4 && ex.halve():
		// A series taken far from a narrow peak would not show it.
		return nil
	}
	p, slope := make(poly.Poly, terms), make(poly.Poly, terms) // fn(a) and fn'(a)
	p[0] = pointwise[fn](start)
	sign, sensitivity := 1.0, math.Abs(start)
	if fn == Sin || fn == Cos || fn == Tanh {
		sign = -1
	}
	switch fn {
	case Sin:
		slope[0] = math.Cos(start)
	case Cos:
		slope[0] = -math.Sin(start)
	case Sinh:
		slope[0] = math.Cosh(start)
	case Cosh:
		slope[0] = math.Sinh(start)
	case Tan, Tanh:
		slope[0] = 1 + sign*p[0]*p[0]
	case Exp:
		slope = p
	case Ln:
		slope, sensitivity = raise(a, -1), math.Abs(start)/swing
	}
	for k := 1; k < terms; k++ {
		p[k] = chain(a, slope, k)
		switch fn {
		case Sin, Cos, Sinh, Cosh:
			slope[k] = sign * chain(a, p, k)
		case Tan, Tanh:
			slope[k] = 2 * sign * chain(p, p, k)
		case Exp, Ln:
		}
	}
	if fn == Sin || fn == Cos {
		sensitivity /= min(1, p.Bound())
	}
	switch {
	case !finite(p[0]):
		return ex.fail(0, notFinite)
	case converged(p, pointwise[fn](a.At(1)), sensitivity) || ex.halve():
		return p
	case fn == Tanh:
		return p[:1]
	}
	return ex.fail(1, notFinite)
}
