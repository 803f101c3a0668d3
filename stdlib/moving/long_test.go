package moving_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/formula"
	"beamlang/stdlib/moving"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
)

// This file tests beams so long that a load is solved only as far as it is felt.

// longBeam has some tens of uneven spans, with springs, clamps and hinges among them. It starts
// with an overhang, which may taper to nothing, or it is endless on a foundation.
func longBeam(random *rand.Rand) *beam.Beam {
	b := &beam.Beam{End: 1}
	for i := range 40 + random.IntN(30) {
		s := beam.Support{At: b.End}
		switch random.IntN(25) {
		case 0:
			s.Kind = beam.Fixed
		case 1, 2, 3:
			s.Kind, s.K = beam.Spring, 20+200*random.Float64()
		case 4:
			if i > 2 && len(b.Releases) == 0 {
				b.Releases = []beam.Release{{At: b.End - 0.3, Slider: random.IntN(2) == 0}}
			}
		}
		b.Supports = append(b.Supports, s)
		b.End += 1 + 0.25*float64(random.IntN(9))
	}
	b.Rigidity = beam.Uniform(0, b.End, 10)
	switch random.IntN(4) {
	case 0:
		tip := beam.Profile{{Range: beam.Range{To: 1}, Value: formula.X().Pow(1.5).Scale(10)}}
		b.Rigidity = slices.Concat(tip, beam.Uniform(1, b.End, 10))
	case 1:
		b.Start, b.End = math.Inf(-1), math.Inf(1)
		b.Rigidity, b.Foundation = beam.Uniform(b.Start, b.End, 10), beam.Uniform(b.Start, b.End, 8)
	}
	return b
}

func must[T any](t *testing.T) func(T, error) T {
	return func(v T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

// Each span is solved alone on the whole beam, and those that do harm are added up.
func TestLongPatternsAgainstWholeSolves(t *testing.T) {
	for seed := range uint64(24) {
		random := rand.New(rand.NewPCG(seed, 21))
		b := longBeam(random)
		last := b.Supports[len(b.Supports)-1].At
		loads := beam.Loads{
			Distributed:        beam.Uniform(b.Start, b.End, -1),
			DistributedCouples: beam.Uniform(3, 20, 0.2),
			Curvature:          beam.Uniform(15, 40, 0.02),
			Couples:            []beam.Point{{At: 7.1, Value: 1}, {At: b.Supports[9].At, Value: -1}},
			Forces: []beam.Point{
				{At: 0, Value: -1}, {At: 11.1, Value: 3}, {At: b.Supports[20].At, Value: -2}, {At: last + 1, Value: -1},
			},
		}
		c := &moving.Combination{Patterns: []moving.Pattern{{Loads: loads}}}
		e := must[*moving.Envelope](t)(moving.New(t.Context(), b, []*moving.Combination{c}))
		var alone []*statics.Solution
		for span := range moving.Spans(b) {
			one := moving.Extreme{Arrangement: moving.Arrangement{Combination: c, Spans: [][]int{{span}}}}
			alone = append(alone, must[*statics.Solution](t)(statics.Solve(t.Context(), statics.Alone(b, e.Loads(one)))))
		}
		check := func(effect beam.Effect, edges *[2]poly.Curve) {
			var want [2]float64
			for _, solved := range alone {
				v := must[float64](t)(solved.Value(effect))
				want = [2]float64{want[0] + min(v, 0), want[1] + max(v, 0)}
			}
			for side, got := range must[[2]moving.Extreme](t)(e.At(effect, nil)) {
				if math.Abs(got.Value-want[side]) > 1e-10 {
					t.Fatalf("beam %d, %+v: got %v, want %v", seed, effect, got.Value, want[side])
				}
				if edges != nil && math.Abs(sideOf(edges[side], effect)-want[side]) > 1e-10 {
					t.Fatalf("beam %d, %+v: the edge is %v, not %v", seed, effect, sideOf(edges[side], effect), want[side])
				}
			}
		}
		over := beam.Range{From: max(b.Start, -200), To: min(b.End, last+200)}
		for f := beam.Deflection; f <= beam.Pressure; f++ {
			edges := must[[2]poly.Curve](t)(e.Edges(t.Context(), f, over, nil, nil))
			places := []float64{over.From, over.To, 7.1, 11.1, b.Supports[9].At, b.Supports[20].At}
			for range 60 {
				places = append(places, random.Float64()*(last+1))
			}
			// An edge has a kink wherever a span's effect changes sign.
			for _, zero := range must[poly.Curve](t)(alone[12].Over(f, beam.Range{From: 15, To: 35})).Zeros() {
				places = append(places, zero.From-1e-6, zero.From+1e-6)
			}
			for _, x := range places {
				check(beam.Effect{Field: f, X: x}, &edges)
				check(beam.Effect{Field: f, X: x, Right: true}, &edges)
			}
		}
		for _, s := range b.Supports {
			check(beam.Effect{Field: beam.Shear, X: s.At, Reaction: true}, nil)
			check(beam.Effect{Field: beam.Moment, X: s.At, Reaction: true}, nil)
		}
	}
}

// longTraffic is a truck with a lane, or a pair of axles whose gap may be as long as the beam.
func longTraffic(b *beam.Beam, seed uint64) *moving.Combination {
	all := beam.Range{From: b.Start, To: b.End}
	train := moving.Train{Range: all, Weights: []float64{1, 4, 3}, Offsets: []float64{0, 1.4, 2.1}}
	if seed%3 == 0 {
		train = moving.Train{Range: all, Weights: []float64{2, 2}, Offsets: []float64{0, 1}, Slack: []float64{200}}
	}
	return &moving.Combination{Trains: []moving.Train{train}, Lanes: []moving.Lane{{Range: all, Weight: 0.5}}}
}

// No section passes the extremes, by an influence line that is solved for it on the whole beam.
func TestLongSearchesAgainstEverySection(t *testing.T) {
	for seed := range uint64(8) {
		b := longBeam(rand.New(rand.NewPCG(seed, 22)))
		field, over := beam.Field(seed%4), beam.Range{From: 0.5, To: b.Supports[len(b.Supports)-1].At}
		e := must[*moving.Envelope](t)(moving.New(t.Context(), b, []*moving.Combination{longTraffic(b, seed)}))
		best := must[[2]moving.Extreme](t)(e.Extremes(t.Context(), field, over, nil))
		slack := 1e-9 * max(-best[0].Value, best[1].Value)
		at := func(x float64) [2]moving.Extreme {
			return must[[2]moving.Extreme](t)(e.At(beam.Effect{Field: field, X: x}, nil))
		}
		var sampled [2]moving.Extreme
		for x := over.From; x <= over.To; x += 0.25 {
			moving.Worse(&sampled, at(x))
		}
		for side, sign := range []float64{-1, 1} {
			named := must[*statics.Solution](t)(statics.Solve(t.Context(), statics.Alone(b, e.Loads(best[side]))))
			miss := math.Inf(1)
			for _, aside := range []float64{0, -1e-10, 1e-10} { // an axle may stand a hair from the section
				v := must[float64](t)(named.Value(beam.Effect{Field: field, X: best[side].X + aside, Right: best[side].Right}))
				miss = min(miss, math.Abs(v-best[side].Value))
			}
			if miss > slack {
				t.Errorf("beam %d: the loads that are named miss %v by %v", seed, best[side].Value, miss)
			}
			harm := func(x float64) float64 { return sign * at(x)[side].Value }
			worstX, worst := sampled[side].X, sign*sampled[side].Value
			worst = max(worst, climb(harm, max(over.From, worstX-0.25), min(over.To, worstX+0.25)))
			if worst > sign*best[side].Value+slack {
				t.Errorf("beam %d: near %v the envelope reaches %v, past %v", seed, worstX, sign*worst, best[side].Value)
			}
		}
	}
}

// A reaction is what the loads that are named give it, and its lane covers what the whole beam's line says.
func TestLongReactionsAgainstWholeLines(t *testing.T) {
	for seed := range uint64(8) {
		b := longBeam(rand.New(rand.NewPCG(seed, 23)))
		c := &moving.Combination{Lanes: longTraffic(b, seed).Lanes}
		e := must[*moving.Envelope](t)(moving.New(t.Context(), b, []*moving.Combination{c}))
		lines := must[*statics.Influences](t)(statics.NewInfluences(t.Context(), b))
		for _, s := range b.Supports {
			for _, f := range []beam.Field{beam.Shear, beam.Moment} {
				effect := beam.Effect{Field: f, X: s.At, Reaction: true}
				line := must[poly.Curve](t)(lines.Line(effect))
				raising, _ := line.Upper(poly.Curve{}).Moments(0)
				got := must[[2]moving.Extreme](t)(e.At(effect, nil))[1].Value
				if want := raising * c.Lanes[0].Weight; math.Abs(got-want) > 1e-10 {
					t.Fatalf("beam %d, %+v: got %v, want %v", seed, effect, got, want)
				}
			}
		}
	}
}

func TestRoughCeilingsHold(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 24))
		b := longBeam(random)
		// Each has loads on the far ends: a lane, a train with a lane, and trains whose axles are or may be far apart.
		all := beam.Range{From: b.Start, To: b.End}
		c := []*moving.Combination{
			{Lanes: []moving.Lane{{Range: all, Weight: 1}}},
			{Trains: []moving.Train{{Range: all, Weights: []float64{1e-6}, Offsets: []float64{0}, Lane: 1}}},
			{Trains: []moving.Train{{Range: all, Weights: []float64{1, 1, 1}, Offsets: []float64{0, 19, 40}}}},
			longTraffic(b, 0),
			{Trains: []moving.Train{{
				Range: all, Weights: []float64{1, 2}, Offsets: []float64{0, 25}, Slack: []float64{3},
				Lane: 1, Clear: &[2]float64{0.5, 1}, NoRelief: true,
			}}},
		}[seed%5]
		e := must[*moving.Envelope](t)(moving.New(t.Context(), b, []*moving.Combination{c}))
		for range 12 {
			at, width := 1+40*random.Float64(), math.Pow(10, -6*random.Float64())
			excess := must[float64](t)(e.OverRoughCeiling(t.Context(), beam.Field(seed%4), beam.Range{From: 1, To: 41}, at, width))
			if excess > 1e-11 {
				t.Errorf("beam %d: near %v the envelope passes its rough ceiling by %v", seed, at, excess)
			}
		}
	}
}

func TestTheNumberOfCoresChangesNothing(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	b := &beam.Beam{End: 160, Rigidity: beam.Uniform(0, 160, 10)}
	for x := 0.0; x <= b.End; x += 2 { // equal spans, so that many peaks tie
		b.Supports = append(b.Supports, beam.Support{At: x})
	}
	c := longTraffic(b, 1)
	c.Patterns = []moving.Pattern{{Loads: beam.Loads{Distributed: beam.Uniform(0, b.End, -1)}}}
	type answers struct {
		peaks [2]moving.Extreme
		edges [2]poly.Curve
	}
	with := func(cores int) answers {
		runtime.GOMAXPROCS(cores)
		e := must[*moving.Envelope](t)(moving.New(t.Context(), b, []*moving.Combination{c}))
		over := beam.Range{From: 20, To: 140}
		return answers{
			must[[2]moving.Extreme](t)(e.Extremes(t.Context(), beam.Moment, over, nil)),
			must[[2]poly.Curve](t)(e.Edges(t.Context(), beam.Shear, over, nil, []float64{33.3, 77})),
		}
	}
	alone := with(1)
	for _, cores := range []int{2, 7} {
		if !reflect.DeepEqual(with(cores), alone) {
			t.Errorf("the answers differ on %d cores", cores)
		}
	}
}

// Patterns that are multiples of one another share a solution. An envelope of their combinations must still be
// the worst of the envelopes that each has alone, beside a pattern that is nearly a multiple and another axial force.
func TestSharedPatternsAgainstEachAlone(t *testing.T) {
	b := longBeam(rand.New(rand.NewPCG(3, 25)))
	with := func(udl, point, axial float64) *moving.Combination {
		loads := beam.Loads{Distributed: beam.Uniform(1, 50, udl), Forces: []beam.Point{{At: 11.1, Value: point}}}
		c := &moving.Combination{Patterns: []moving.Pattern{{Loads: loads}}}
		c.Fixed.Axial = beam.Uniform(1, 50, axial)
		return c
	}
	first, over := with(-0.1, -0.3, 1), beam.Range{From: 5, To: 20}
	for i, c := range []*moving.Combination{with(-1, -3, 1), with(1, 3, 1), with(-1, -3.000001, 1), with(-1, -3, 2)} {
		answers := func(all ...*moving.Combination) ([2]moving.Extreme, [2]poly.Curve) {
			e := must[*moving.Envelope](t)(moving.New(t.Context(), b, all))
			return must[[2]moving.Extreme](t)(e.At(beam.Effect{Field: beam.Moment, X: 11.1}, nil)),
				must[[2]poly.Curve](t)(e.Edges(t.Context(), beam.Moment, over, nil, nil))
		}
		gotAt, gotEdges := answers(first, c)
		wantAt, _ := answers(c)
		weakAt, _ := answers(first)
		moving.Worse(&wantAt, weakAt)
		for side, want := range wantAt {
			if got := gotAt[side].Value; math.Abs(got-want.Value) > 1e-12 || math.Abs(gotEdges[side].At(11.1)-got) > 1e-12 {
				t.Errorf("pattern %d: got %v, and %v on the edge; want %v", i, got, gotEdges[side].At(11.1), want.Value)
			}
		}
	}
}
