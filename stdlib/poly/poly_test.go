package poly_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"beamlang/internal/base/seeded"
	"beamlang/stdlib/poly"
)

// drawPoly draws up to seven terms, in eighths so that ties and exact zeros are common.
func drawPoly(t *rapid.T) poly.Poly {
	p := make(poly.Poly, rapid.IntRange(0, 7).Draw(t, "terms"))
	for i := range p {
		p[i] = float64(rapid.IntRange(-40, 40).Draw(t, "eighths")) / 8
	}
	return p
}

// valueOf evaluates p term by term.
func valueOf(p poly.Poly, t float64) (sum float64) {
	for k, c := range p {
		sum += c * math.Pow(t, float64(k))
	}
	return sum
}

func withRoots(roots ...float64) poly.Poly {
	p := poly.Poly{1}
	for _, root := range roots {
		p = p.Times(poly.Poly{-root, 1})
	}
	return p
}

func within(tolerance float64) func(a, b float64) bool {
	return func(a, b float64) bool { return math.Abs(a-b) <= tolerance }
}

func TestArithmeticAgreesWithValues(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		p, q := drawPoly(t), drawPoly(t)
		at := rapid.Float64Range(0, 1).Draw(t, "at")
		from, to := rapid.Float64Range(0, 1).Draw(t, "from"), rapid.Float64Range(0, 1).Draw(t, "to")
		check := func(name string, got, want float64) {
			if !within(1e-11)(got, want) {
				t.Fatalf("%s is %v, want %v", name, got, want)
			}
		}
		check("the value", p.At(at), valueOf(p, at))
		check("the sum", p.Plus(-3, q).At(at), valueOf(p, at)-3*valueOf(q, at))
		check("the product", p.Times(q).At(at), valueOf(p, at)*valueOf(q, at))
		check("the part", p.Part(from, to).At(at), valueOf(p, from+at*(to-from)))
		check("the integral of the derivative", p.Derivative().Moment(0), valueOf(p, 1)-valueOf(p, 0))
		check("the integral by parts", p.Derivative().Moment(1), valueOf(p, 1)-p.Moment(0))
		if math.Abs(p.At(at)) > p.Bound() || math.Abs(p.At(at)-p.At(0)) > p.Swing()+1e-14 {
			t.Fatalf("%v passes the bound %v or the swing %v", p.At(at), p.Bound(), p.Swing())
		}
	})
}

func TestRootsAreThoseItWasMadeFrom(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		var all, inside []float64
		for _, n := range rapid.SliceOfNDistinct(rapid.IntRange(-5, 25), 1, 6, rapid.ID).Draw(t, "twentieths") {
			all = append(all, float64(n)/20)
			if n > 0 && n < 20 {
				inside = append(inside, float64(n)/20)
			}
		}
		slices.Sort(inside)
		scale := rapid.SampledFrom([]float64{1, -1e-30, 1e30}).Draw(t, "scale")
		p := withRoots(all...).Times(poly.Poly{scale, 0, scale}) // 1 + t² adds no real root
		if got := p.Roots(nil); !slices.EqualFunc(got, inside, within(1e-8)) {
			t.Fatalf("got %v, want %v", got, inside)
		}
	})
}

func TestAwkwardRoots(t *testing.T) {
	for name, c := range map[string]struct {
		p    poly.Poly
		want []float64
	}{
		"zero":                   {nil, nil},
		"a touch":                {withRoots(0.5, 0.5), nil},
		"a triple root":          {withRoots(0.5, 0.5, 0.5), []float64{0.5}},
		"double roots at ends":   {withRoots(0.3, 1, 1, 0, 0), []float64{0.3}},
		"round-off at the start": {poly.Poly{-1e-17, 0, 1}, nil},
		"round-off at the end":   {poly.Poly{1 - 2e-16, -2, 1}, nil},
		"a close pair":           {withRoots(0.25, 0.25001), []float64{0.25, 0.25001}},
		"close to an end":        {withRoots(1e-9, 2), []float64{1e-9}},
	} {
		if got := c.p.Roots(nil); !slices.EqualFunc(got, c.want, within(1e-11)) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestRootsKeepWhatTheyAreAppendedTo(t *testing.T) {
	got := withRoots(0.25, 0.75).Roots([]float64{7})
	if !slices.EqualFunc(got, []float64{7, 0.25, 0.75}, within(1e-15)) {
		t.Errorf("got %v", got)
	}
}

func TestFitGivesAPolynomialBack(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		p := append(drawPoly(t), 1)
		got := poly.Fit(len(p)-1, func(at float64) float64 { return valueOf(p, at) })
		if !slices.EqualFunc(got, p, within(1e-8)) {
			t.Fatalf("got %v, want %v", got, p)
		}
	})
}

// At Chebyshev's points on a unit range, the error of degree n is at most max|f⁽ⁿ⁺¹⁾|/(2²ⁿ⁺¹·(n + 1)!).
func TestFitMeetsChebyshevsBound(t *testing.T) {
	const degree = 6
	p := poly.Fit(degree, func(at float64) float64 {
		if at <= 0 || at >= 1 {
			t.Errorf("it asked for the value at %v", at)
		}
		return math.Exp(at)
	})
	bound := math.E / math.Ldexp(math.Gamma(degree+2), 2*degree+1)
	for i := range 101 {
		at := float64(i) / 100
		if !within(bound)(p.At(at), math.Exp(at)) {
			t.Errorf("at %v it is %v, want %v within %v", at, p.At(at), math.Exp(at), bound)
		}
	}
}

// The series of e^(at)·sin(bt + c) is as long as those of a beam on a foundation, and has up to three roots.
func TestRootsOfLongSeries(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		a, b := rapid.Float64Range(-2, 2).Draw(t, "a"), rapid.Float64Range(0.5, 7).Draw(t, "b")
		c := 0.01 + 0.0617*float64(rapid.IntRange(0, 50).Draw(t, "c"))
		var p poly.Poly
		term := complex(math.Cos(c), math.Sin(c))
		for n := 1.0; n < 50; n++ {
			p = append(p, imag(term))
			term *= complex(a/n, b/n)
		}
		var want []float64
		for k := 1.0; (k*math.Pi-c)/b < 1; k++ {
			want = append(want, (k*math.Pi-c)/b)
		}
		got := p.Roots(nil)
		if !slices.EqualFunc(got, want, func(x, y float64) bool { return math.Abs(x-y) < 1e-11 }) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
