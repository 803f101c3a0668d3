package ode

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"beamlang/internal/base/seeded"
	"beamlang/stdlib/beam"
)

// awkwardBeam has a stretch of ordinary spans, over which a load fades, and then perhaps
// one over which it grows again: a chain of levers, or spans that are ever longer and softer.
func awkwardBeam(random *rand.Rand) *beam.Beam {
	b := &beam.Beam{}
	add := func(length, rigidity float64, s beam.Support) {
		b.Rigidity = append(b.Rigidity, beam.Uniform(b.End, b.End+length, rigidity)...)
		b.End += length
		s.At = b.End
		b.Supports = append(b.Supports, s)
	}
	levers := func(arm float64) {
		for range 14 {
			b.Releases = append(b.Releases, beam.Release{At: b.End + arm})
			add(1, 1, beam.Support{})
		}
	}
	b.Supports = []beam.Support{{}}
	add(1, 1, beam.Support{})
	if random.IntN(3) == 0 {
		levers(0.2)
	}
	for range 40 + random.IntN(60) {
		var s beam.Support
		if random.IntN(6) == 0 {
			s = beam.Support{Kind: beam.Spring, K: math.Pow(10, 3*random.Float64())}
		}
		add(0.5+random.Float64(), math.Pow(10, random.Float64()), s)
	}
	switch random.IntN(4) {
	case 0:
		levers(0.9)
	case 1:
		for i := range 6 {
			add(math.Pow(4, float64(i)), math.Pow(0.1, float64(i)), beam.Support{})
		}
	case 2:
		b.Foundation = beam.Uniform(b.End/3, b.End, 50)
	}
	return b
}

func staticMesh(t rapid.TB, b *beam.Beam) *Mesh {
	problem, err := Describe(b, Decays, Static)
	if err != nil {
		t.Fatal(err)
	}
	mesh, err := problem.Mesh(Static)
	if err != nil {
		t.Fatal(err)
	}
	return mesh
}

func TestSolveNearAgainstAWholeSolve(t *testing.T) {
	shortened := 0
	seeded.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		b := awkwardBeam(random)
		from := random.Float64() * (b.End - 1)
		b.Loads.Distributed = beam.Uniform(from, from+0.7, -1)
		mesh := staticMesh(t, b)
		source := Source{From: len(mesh.Segments)}
		for i, seg := range mesh.Segments {
			if len(seg.Terms[Load]) > 0 {
				source = Source{From: min(source.From, i), To: i + 1}
			}
		}
		system := mesh.Factor(Static)
		whole, near := system.Solve(), system.SolveNear(source)
		if len(near.Starts) < len(whole.Starts) {
			shortened++
		}
		var sizes State
		for i := range whole.Starts {
			for f := range sizes {
				sizes[f] = max(sizes[f], math.Abs(whole.Starts[i][f]), math.Abs(whole.Ends[i][f]))
			}
		}
		for i := range mesh.Nodes {
			left, right := whole.Sides(i)
			nearLeft, nearRight := near.Sides(i)
			for f, size := range sizes {
				miss := max(math.Abs(left[f]-nearLeft[f]), math.Abs(right[f]-nearRight[f]))
				if miss > 1e-13*size+noiseMargin*whole.Noise[f] {
					t.Fatalf("field %d at node %d is out by %v of %v", f, i, miss, size)
				}
			}
		}
	})
	if shortened < 20 {
		t.Errorf("only %d responses were cut short", shortened)
	}
}

// A load 40 spans away has faded to 1e-23, and each lever then multiplies it by 9.
func TestSolveNearFollowsAResponseThatGrowsAgain(t *testing.T) {
	const spans, levers = 40, 24
	b := &beam.Beam{End: spans + levers, Rigidity: beam.Uniform(0, spans+levers, 1)}
	b.Loads.Distributed = beam.Uniform(0, 1, -1)
	for i := range spans + levers + 1 {
		b.Supports = append(b.Supports, beam.Support{At: float64(i)})
		if i >= spans && i < spans+levers {
			b.Releases = append(b.Releases, beam.Release{At: float64(i) + 0.9})
		}
	}
	mesh := staticMesh(t, b)
	response := mesh.Factor(Static).SolveNear(Source{To: 1})
	_, atFirstLever := response.Sides(spans)
	atEnd, _ := response.Sides(len(mesh.Segments))
	if want := atFirstLever[atSlope] * math.Pow(9, levers); want == 0 || math.Abs(atEnd[atSlope]/want-1) > 1e-9 {
		t.Errorf("the last lever turns by %v, not %v", atEnd[atSlope], want)
	}
}
