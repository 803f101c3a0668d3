package eigen

import (
	"context"
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"beamlang/internal/base/progress"
	"beamlang/internal/base/seeded"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/formula"
)

// byHalving finds the p of the nth eigenvalue from the count alone, with a new mesh for every trial.
func byHalving(t rapid.TB, s *Spectrum, n int, near float64) float64 {
	low, high := near/2, near*1.01
	for high-low > closedBracket*high {
		middle := (low + high) / 2
		mesh, err := s.problem.Mesh(s.tuning(middle))
		if err != nil {
			t.Fatal(err)
		}
		if s.count(mesh, middle).below < n+s.rigid {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

func checkAgainstHalving(ctx context.Context, t rapid.TB, s *Spectrum, n int) {
	got, err := s.find(ctx, n)
	if err != nil {
		t.Fatal(err)
	}
	if want := byHalving(t, s, n, got); !(math.Abs(got/want-1) < 1e-12) {
		t.Fatalf("eigenvalue %d is at %v, want %v", n, got, want)
	}
}

func TestRefiningAgreesWithHalving(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		size := func() float64 { return math.Exp(float64(rapid.IntRange(-20, 20).Draw(t, "size")) / 7) }
		kind := beam.SupportKind(rapid.IntRange(0, 3).Draw(t, "kind"))
		taper := beam.Profile{{Range: beam.Range{From: 6, To: 10}, Value: formula.Line(6, size(), 10, size())}}
		spring := beam.Support{Kind: beam.Spring, At: 9, K: size()}
		b := &beam.Beam{
			End:         10,
			Rigidity:    append(beam.Uniform(0, 6, size()), taper...),
			Mass:        append(beam.Uniform(0, 2, size()), beam.Uniform(2, 10, size())...),
			Supports:    []beam.Support{{Kind: beam.Fixed, At: 1}, {Kind: kind, At: 5}, spring},
			Releases:    []beam.Release{{At: 7, Kr: size()}},
			PointMasses: []beam.Point{{At: 4, Value: size()}},
			Foundation:  beam.Uniform(2, 6, size()),
		}
		find := Vibration
		if rapid.Bool().Draw(t, "buckling") {
			find, b.Loads.Axial = Buckling, beam.Uniform(0, 8, -size())
		} else if rapid.Bool().Draw(t, "Timoshenko") {
			b.ShearRigidity, b.Rotary = beam.Uniform(0, 10, 10*size()), beam.Uniform(0, 10, size()/100)
		}
		s, err := find(b)
		if err != nil {
			t.Fatal(err)
		}
		for _, n := range rapid.SliceOfN(rapid.IntRange(1, 15), 3, 3).Draw(t, "modes") {
			checkAgainstHalving(t.Context(), t, s, n)
		}
	})
}

// hingedSpans returns simple spans in a row: some of length 1, and a last one of another length.
func hingedSpans(count int, last float64) *beam.Beam {
	end := float64(count) + last
	b := &beam.Beam{End: end, Rigidity: beam.Uniform(0, end, 1), Mass: beam.Uniform(0, end, 1)}
	b.Supports = []beam.Support{{At: 0}}
	for i := 1; i <= count; i++ {
		b.Supports = append(b.Supports, beam.Support{At: float64(i)})
		b.Releases = append(b.Releases, beam.Release{At: float64(i)})
	}
	b.Supports = append(b.Supports, beam.Support{At: end})
	return b
}

// Towards a root that is repeated some hundreds of times, the determinant falls by hundreds of orders.
func TestAnEigenvalueBesideACluster(t *testing.T) {
	const twins = 400
	for last := 0.8; last < 1.25; last += 0.0071 {
		s, err := Vibration(hingedSpans(twins, last))
		if err != nil {
			t.Fatal(err)
		}
		n := 1
		if last < 1 {
			n += twins
		}
		got, err := s.Value(t.Context(), n)
		if want := math.Pi / 2 / (last * last); err != nil || !(math.Abs(got/want-1) < 1e-12) {
			t.Errorf("with a last span of %v, frequency %d is %v (%v), want %v", last, n, got, err, want)
		}
	}
}

// halfWay is a context that is cancelled once some work reports that it is half done.
type halfWay struct {
	context.Context //nolint:containedctx // it is a context
	meter           *progress.Meter
}

func (c halfWay) Err() error {
	if c.meter.Take() >= 50 {
		return context.Canceled
	}
	return nil
}

func TestALongSearchReportsProgressAndStops(t *testing.T) {
	for _, last := range []float64{1, 1.5} { // by halving, and by refining
		s, err := Vibration(hingedSpans(largeMesh, last))
		if err != nil {
			t.Fatal(err)
		}
		meter := new(progress.Meter)
		if _, err := s.Value(halfWay{meter.With(t.Context()), meter}, 1); !errors.Is(err, context.Canceled) {
			t.Errorf("the search was not stopped: %v", err)
		}
		got, err := s.Value(t.Context(), 1)
		if want := math.Pi / 2 / (last * last); err != nil || !(math.Abs(got/want-1) < 1e-12) {
			t.Errorf("when asked again, the frequency is %v (%v), want %v", got, err, want)
		}
	}
}
