package bernstein_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"beamlang/internal/base/seeded"
	"beamlang/stdlib/internal/bernstein"
	"beamlang/stdlib/poly"
)

func TestBothWaysAgainstTheDefinition(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		control := rapid.SliceOfN(rapid.Float64Range(-5, 5), 1, 9).Draw(t, "control")
		at := rapid.Float64Range(0, 1).Draw(t, "at")
		n := len(control) - 1
		want := 0.0
		for k, c := range control {
			want += c * float64(combin.Binomial(n, k)) * math.Pow(at, float64(k)) * math.Pow(1-at, float64(n-k))
		}
		p := poly.Poly(bernstein.Poly(control))
		if math.Abs(p.At(at)-want) > 1e-10 {
			t.Fatalf("the value is %v, want %v", p.At(at), want)
		}
		if top := bernstein.Top(p); math.Abs(top-slices.Max(control)) > 1e-10 {
			t.Fatalf("the top is %v, want %v", top, slices.Max(control))
		}
	})
}

func TestTopIsAboveEveryValue(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		terms := rapid.IntRange(0, 40).Draw(t, "terms")
		p := poly.Poly(rapid.SliceOfN(rapid.Float64Range(-5, 5), terms, terms).Draw(t, "p"))
		before := slices.Clone(p)
		top := bernstein.Top(p)
		if !slices.Equal(p, before) {
			t.Fatal("the polynomial was changed")
		}
		for i := range 201 {
			if v := p.At(float64(i) / 200); v > top+1e-12 {
				t.Fatalf("%v is above the top, %v", v, top)
			}
		}
	})
}
