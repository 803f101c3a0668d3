package moving_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"beamlang/internal/bit"
	"beamlang/internal/seeded"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/formula"
	"beamlang/stdlib/moving"
	"beamlang/stdlib/statics"
)

var whole = beam.Range{To: 20}

func randomCase(t *rapid.T) (*beam.Beam, *moving.Combination) {
	size := func() float64 { return float64(rapid.IntRange(2, 40).Draw(t, "size")) / 8 }
	maybe := func() bool { return rapid.Bool().Draw(t, "maybe") }
	b := &beam.Beam{End: 20, Rigidity: beam.Uniform(0, 20, 100), Supports: []beam.Support{
		{Kind: beam.SupportKind(rapid.IntRange(1, 2).Draw(t, "kind")), At: size() - 0.25}, {At: 7 + size(), Settlement: -0.01}, {At: 15 + size()},
	}}
	if maybe() {
		b.Releases = []beam.Release{{At: 13}}
	}
	if maybe() {
		b.Rigidity[0].Value = formula.Line(0, 100, 20, 100*size())
	}
	if maybe() {
		b.Foundation = beam.Uniform(4, 14, size())
	}
	c := &moving.Combination{
		Fixed:    beam.Loads{Distributed: beam.Uniform(0, 20, -size()), Axial: beam.Uniform(0, 20, size())},
		Patterns: []moving.Pattern{{Loads: beam.Loads{Distributed: beam.Uniform(1, 19, -size()), Forces: []beam.Point{{At: 6, Value: -size()}}}}},
	}
	if maybe() {
		first := size()
		c.Trains = []moving.Train{{Range: whole, Weights: []float64{3 * size(), 9 * size(), 9 * size()}, Offsets: []float64{0, first, first + size()}}}
	}
	if maybe() {
		c.Lanes = []moving.Lane{{Range: whole, Weight: size()}}
	}
	return b, c
}

func solve(t *rapid.T, b beam.Beam, loads beam.Loads) *statics.Solution {
	b.Loads = loads
	s, err := statics.Solve(t.Context(), &b)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// No arrangement exceeds an envelope, and the one that it names reaches it.
func TestEnvelopesAgainstBruteForce(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		b, c := randomCase(t)
		e, err := moving.New(t.Context(), b, []*moving.Combination{c})
		if err != nil {
			t.Fatal(err)
		}
		f := beam.Field(rapid.IntRange(0, 3).Draw(t, "field"))
		best, err := e.Extremes(t.Context(), f, whole, nil)
		if err != nil {
			t.Fatal(err)
		}
		reaction := beam.Effect{Field: beam.Shear, X: b.Supports[1].At, Reaction: true}
		reactions, err := e.At(reaction, nil)
		if err != nil {
			t.Fatal(err)
		}
		slack := 1e-9 * max(-best[0].Value, best[1].Value)
		within := func(a moving.Arrangement) (low, high, force float64) {
			s := solve(t, *b, e.Loads(moving.Extreme{Arrangement: a}))
			curve, _ := s.Curve(f)
			lowest, highest := curve.Extremes()
			force, _ = s.Value(reaction)
			if lowest.Value < best[0].Value-slack || highest.Value > best[1].Value+slack || force < reactions[0].Value-1e-7 || force > reactions[1].Value+1e-7 {
				t.Fatalf("%+v gives %v, %v and %v, outside %+v", a, lowest, highest, force, best)
			}
			return lowest.Value, highest.Value, force
		}
		for side, named := range best {
			if low, high, _ := within(named.Arrangement); math.Abs([2]float64{low, high}[side]-named.Value) > slack {
				t.Fatalf("%+v is not reached: %v, %v", named, low, high)
			}
			if _, _, force := within(reactions[side].Arrangement); math.Abs(force-reactions[side].Value) > 1e-7 {
				t.Fatalf("%+v is not reached: %v", reactions[side], force)
			}
			// Keep the rest at its worst, and try every pattern and many places of the train.
			for bits := range 16 {
				a := named.Arrangement
				a.Spans = [][]int{nil}
				for span := range 4 - bit.Of(b.Supports[0].At == 0) - bit.Of(b.Supports[2].At == 20) {
					if bits>>span&1 == 1 {
						a.Spans[0] = append(a.Spans[0], span)
					}
				}
				within(a)
			}
			for front := -10.0; front < 30 && c.Trains != nil; front += 0.61 {
				a := named.Arrangement
				a.Placed = []moving.Placing{{Present: true, Front: front, Leftward: int(front*7)%2 == 0}}
				within(a)
			}
		}
	})
}

func BenchmarkTruckOnThreeSpans(b *testing.B) {
	bridge := &beam.Beam{End: 70, Supports: []beam.Support{{At: 0}, {At: 20}, {At: 50}, {At: 70}}}
	truck := moving.Train{Range: beam.Range{To: 70}, Weights: []float64{35, 145, 145}, Offsets: []float64{0, 4.3, 8.6}}
	for b.Loop() {
		e, err := moving.New(b.Context(), bridge, []*moving.Combination{{Trains: []moving.Train{truck}}})
		if err == nil {
			_, err = e.Extremes(b.Context(), beam.Moment, truck.Range, nil)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
