package green_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"beamlang/internal/base/seeded"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/formula"
	"beamlang/stdlib/internal/bernstein"
	"beamlang/stdlib/internal/green"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
)

// The function is the field under a unit load, as a solve with that load gives it, and it stays under both ceilings.
func TestCeilingsHold(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		pick := func(values ...float64) float64 { return rapid.SampledFrom(values).Draw(t, "value") }
		share := func() float64 { return (float64(rapid.IntRange(0, 99).Draw(t, "share")) + 0.371) / 100 }
		b := &beam.Beam{
			End: 10, Rigidity: beam.Profile{{Range: beam.Range{To: 10}, Value: formula.Line(0, 1, 10, pick(1, 5))}},
			Supports:   []beam.Support{{Kind: beam.Fixed, At: 1}, {At: 6}, {Kind: beam.Spring, At: 9, K: 2}},
			Releases:   []beam.Release{{At: 4, Slider: pick(0, 1) == 1}},
			Foundation: beam.Uniform(2, 10, pick(0, 1, 30)), Loads: beam.Loads{Axial: beam.Uniform(0, 7, pick(0, 1))},
		}
		if pick(0, 1) == 1 {
			b.ShearRigidity = beam.Uniform(0, 10, 5)
		}
		field, sign := beam.Field(pick(0, 1, 2, 3)), pick(-1, 1)
		g, err := green.New(b, field, nil)
		if err != nil {
			t.Fatal(err)
		}
		segment := g.Segment(rapid.IntRange(0, len(g.Places)-2).Draw(t, "segment"))
		width := (segment.To - segment.From) * pick(1, 0.5, 0.1, 0.001)
		strip := beam.Range{From: segment.From + share()*(segment.To-segment.From-width)}
		strip.To = min(strip.From+width, segment.To)
		standing, rolling := segment.Standing(strip, sign), segment.Rolling(strip, sign)
		for range 30 {
			along := share()
			x := strip.From + along*width
			load := pick(10*share(), x+width*(2*share()-1), pick(0, 1, 4, 6, 10)+width*(2*share()-1))
			if load <= 0 || load >= 10 {
				continue
			}
			loaded := *b
			loaded.Loads.Forces = []beam.Point{{At: load, Value: -1}}
			solved, err := statics.Solve(t.Context(), &loaded)
			if err != nil {
				t.Fatal(err)
			}
			want, _ := solved.Value(beam.Effect{Field: field, X: x})
			if got := g.Line(x, false).At(load); math.Abs(got-want) > 1e-10 {
				t.Fatalf("G(%v, %v) is %v, not %v", x, load, got, want)
			}
			ceilings := map[float64]green.Ceiling{load - along*width: rolling}
			if left, right := segment.Beside(strip, sign); load < strip.From || load > strip.To {
				ceilings[load] = standing
			} else if load < x && sign*want > left+1e-10 || load > x && sign*want > right+1e-10 {
				t.Fatalf("G(%v, %v) is %v, above %v on the left or %v on the right", x, load, sign*want, left, right)
			}
			for start, ceiling := range ceilings {
				var controls []float64
				for _, line := range ceiling {
					controls = append(controls, line.At(start))
				}
				if top := poly.Poly(bernstein.Poly(controls)).At(along); sign*want > top+1e-10 {
					t.Fatalf("G(%v, %v) is %v, above the ceiling %v from %v", x, load, sign*want, top, start)
				}
			}
		}
	})
}
