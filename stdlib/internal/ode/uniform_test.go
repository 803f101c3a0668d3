package ode

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"beamlang/internal/base/seeded"
)

func TestAUniformTransferAgainstTheFullSeries(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		size := func() float64 { return math.Exp(float64(rapid.IntRange(-30, 30).Draw(t, "size")) / 3) }
		terms := Terms{Flexure: {size()}}
		for _, term := range []Term{Shearing, Axial, Foundation, Mass, Rotary} {
			if rapid.Bool().Draw(t, "given") {
				terms[term] = []float64{size()}
			}
		}
		tuning := Tuning{Omega2: size(), Axial: rapid.SampledFrom([]float64{1, -1, 0.3}).Draw(t, "axial")}
		divisor := 1 + tuning.Axial*terms[Axial].At(0)*terms[Shearing].At(0)
		if divisor < 0.01 {
			t.Skip("it buckles in shear")
		}
		share := rapid.SampledFrom([]float64{1, 0.4, 1e-7}).Draw(t, "share of the reach")
		seg := Segment{share * min(100, reach/terms.rate(tuning, 1/min(1, divisor))), &terms}
		var got Matrix
		got.uniformTransfer(seg, tuning)
		want := new(Series).Transfer(seg, tuning)
		// With signs such that nothing cancels, the equations give the size of the terms in each entry.
		tilt := 1 / min(1, divisor)
		adding := Terms{
			Flexure:  {tilt * terms[Flexure].At(0)},
			Shearing: {-tilt * terms[Shearing].At(0)},
			Mass:     {tilt * (terms[Foundation].At(0) + tuning.Omega2*terms[Mass].At(0))},
			Rotary:   {-tilt*terms[Axial].At(0) - tuning.Omega2*terms[Rotary].At(0)},
		}
		sizes := new(Series).Transfer(Segment{seg.Length, &adding}, Tuning{Omega2: 1})
		for i := range got {
			for j := range got[i] {
				wantNear(t, "an entry", got[i][j], want[i][j], 4e-15*tilt*sizes[i][j])
			}
		}
	})
}
