package ode

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"beamlang/internal/base/seeded"
	"beamlang/stdlib/beam"
)

func unitBeam(supports ...beam.Support) *beam.Beam {
	return &beam.Beam{End: 1, Rigidity: beam.Uniform(0, 1, 1), Mass: beam.Uniform(0, 1, 1), Supports: supports}
}

func countBelow(t rapid.TB, b *beam.Beam, tuning Tuning) int {
	t.Helper()
	below, _ := meshOf(t, b, tuning).Count(new(Series), tuning)
	return below
}

func TestTheCountStepsAtEachEigenvalue(t *testing.T) {
	pinned := unitBeam(beam.Support{}, beam.Support{At: 1})
	cantilever := unitBeam(beam.Support{Kind: beam.Fixed})
	cantilever.Loads.Axial = beam.Uniform(0, 1, -1)
	twins := unitBeam(beam.Support{}, beam.Support{At: 0.5}, beam.Support{At: 1})
	twins.Releases = []beam.Release{{At: 0.5}}
	for n := 1; n <= 30; n++ {
		wave := float64(n) * math.Pi
		sway := wave - math.Pi/2
		for share, passed := range map[float64]int{1 - 1e-9: n - 1, 1 + 1e-9: n} {
			if got := countBelow(t, pinned, Tuning{Omega2: share * math.Pow(wave, 4)}); got != passed {
				t.Errorf("%d frequencies of a simple span, want %d", got, passed)
			}
			if got := countBelow(t, twins, Tuning{Omega2: share * math.Pow(2*wave, 4)}); got != 2*passed {
				t.Errorf("%d frequencies of twin spans, want %d", got, 2*passed)
			}
			if got := countBelow(t, cantilever, Tuning{Axial: share * sway * sway}); got != passed {
				t.Errorf("%d buckling loads of a cantilever, want %d", got, passed)
			}
		}
	}
}

// dynamicStiffness returns K − ω²·M for a beam with EI = 1 and nodes a unit apart, whose only mass is at the nodes.
// Hermite's element is exact for it.
func dynamicStiffness(nodes []Node, omega2 float64) *mat.SymDense {
	const held = -1
	count := 0
	number := func(isHeld bool) int {
		if isHeld {
			return held
		}
		count++
		return count - 1
	}
	left, right := make([][motionCount]int, len(nodes)), make([][motionCount]int, len(nodes))
	for i, n := range nodes {
		for d := range motionCount {
			left[i][d] = number(n.Held[d])
			right[i][d] = left[i][d]
			if n.Released[d] {
				right[i][d] = number(false)
			}
		}
	}
	k := mat.NewSymDense(count+1, nil)
	k.SetSym(count, count, 1) // so that there is a matrix
	add := func(i, j int, v float64) {
		if i != held && i <= j {
			k.SetSym(i, j, k.At(i, j)+v)
		}
	}
	element := Matrix{{12, 6, -12, 6}, {6, 4, -6, 2}, {-12, -6, 12, -6}, {6, 2, -6, 4}}
	for i, n := range nodes {
		add(left[i][lift], left[i][lift], n.Spring[lift]-n.Mass*omega2)
		add(left[i][turn], left[i][turn], n.Spring[turn]+n.Joint)
		add(right[i][turn], right[i][turn], n.Joint)
		add(left[i][turn], right[i][turn], -n.Joint)
		if i == 0 {
			continue
		}
		unknowns := []int{right[i-1][lift], right[i-1][turn], left[i][lift], left[i][turn]}
		for r, row := range unknowns {
			for c, column := range unknowns {
				add(row, column, element[r][c])
			}
		}
	}
	return k
}

func TestTheCountAgainstADenseStiffnessMatrix(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		p := drawSkeleton(t)
		if p.Freedom().Motions > 0 {
			t.Skip("a mechanism")
		}
		size := func() float64 { return math.Exp(float64(rapid.IntRange(-6, 9).Draw(t, "size")) / 3) }
		for i := range p.Nodes {
			n := &p.Nodes[i]
			for d := range motionCount {
				if n.Spring[d] > 0 {
					n.Spring[d] = size()
				}
			}
			if !n.Released[lift] {
				n.Mass = size()
			}
			if n.Released[turn] && rapid.Bool().Draw(t, "semi-rigid") {
				n.Joint = size()
			}
		}
		p.Terms[Flexure].Append(0, p.To, []float64{1})
		mesh, err := p.Mesh(Static)
		if err != nil {
			t.Fatal(err)
		}
		for omega2 := 0.01; omega2 < 1000; omega2 *= 1.9 {
			var spectrum mat.EigenSym
			stiffness := dynamicStiffness(p.Nodes, omega2)
			if !spectrum.Factorize(stiffness, false) { //nolint:misspell // gonum's name
				t.Fatal("no eigenvalues")
			}
			want := 0
			for _, v := range spectrum.Values(nil) {
				if v < 0 {
					want++
				}
			}
			if got, _ := mesh.Count(new(Series), Tuning{Omega2: omega2}); got != want {
				t.Fatalf("%d eigenvalues below %v, want %d", got, omega2, want)
			}
		}
	})
}

func TestTheDeterminantIsTheSameOnAnyMesh(t *testing.T) {
	b := unitBeam(beam.Support{Kind: beam.Fixed, At: 0.1}, beam.Support{At: 0.6}, beam.Support{At: 1})
	b.Rigidity = append(beam.Uniform(0, 0.3, 7), beam.Uniform(0.3, 1, 1)...)
	b.Releases = []beam.Release{{At: 0.4}}
	tuning := Tuning{Omega2: 3000}
	_, want := meshOf(t, b, tuning).Count(new(Series), tuning)
	for _, omega2 := range []float64{1e5, 1e9} {
		_, got := meshOf(t, b, Tuning{Omega2: omega2}).Count(new(Series), tuning)
		wantNear(t, "the logarithm of the determinant", got, want, 1e-10)
	}
}
