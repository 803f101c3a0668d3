package transient

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"beamlang/internal/base/seeded"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/formula"
)

// drawWaves returns a coarse grid on an awkward beam. Either family may be the faster, by much or by little.
func drawWaves(t *rapid.T, test *testing.T) *waves {
	b, _, drives := drawAwkward(t, 1)
	shear := func() float64 { return math.Exp(between(t, math.Log(1e-2), math.Log(30), "shear")) }
	b.Rotary = beam.Uniform(0, 1, 1)
	b.ShearRigidity = append(beam.Uniform(0, 0.4, shear()),
		beam.Profile{{Range: beam.Range{From: 0.4, To: 1}, Value: formula.Line(0.4, shear(), 1, shear())}}...)
	s, err := newSetup(test.Context(), b, drives, 1)
	if err != nil {
		t.Fatal(err)
	}
	m, err := newMedium(s)
	if err != nil {
		t.Fatal(err)
	}
	fewest := m.transit(bendingWaves) / slices.Min(m.crossings())
	if fewest > 200 {
		t.Skip("two joints are very close")
	}
	w, err := m.waves(fewest * between(t, 1, 3, "segments"))
	if err != nil {
		t.Fatal(err)
	}
	return w
}

// stirred returns a state in which every cell has some force and velocity.
func stirred(w *waves) *state {
	s := w.checkpoints[0].clone()
	for which, f := range w.families {
		for i, pull := range f.pull {
			if pull > 0 {
				s.parts[which].force[i], s.parts[which].velocity[i] = math.Sin(float64(i*i+which)), math.Cos(float64(i*i))
			}
		}
	}
	return s
}

func TestTheCouplingIsTheTrapezoidalRule(test *testing.T) {
	seeded.Check(test, func(t *rapid.T) {
		w := drawWaves(t, test)
		shear, bending, s := w.families[shearWaves], w.families[bendingWaves], stirred(w)
		force, velocity := s.parts[shearWaves].force, s.parts[bendingWaves].velocity
		wasF, wasU := slices.Clone(force), slices.Clone(velocity)
		w.coupling.turn(force, velocity, w.newScratch().coupling)
		wantF, wantU := slices.Clone(wasF), slices.Clone(wasU)
		for i := range len(shear.faces) - 1 {
			for j := range len(bending.faces) - 1 {
				a := min(shear.faces[i+1], bending.faces[j+1]) - max(shear.faces[i], bending.faces[j])
				if a > leastOverlap*(shear.faces[i+1]-shear.faces[i]) {
					wantF[i] -= shear.push[i] * a * (wasU[j] + velocity[j]) / 2
					wantU[j] += bending.pull[j] * a * (wasF[i] + force[i]) / 2
				}
			}
		}
		got, want := slices.Concat(force, velocity), slices.Concat(wantF, wantU)
		for k := range got {
			if !(math.Abs(got[k]-want[k]) < 1e-13) {
				t.Fatalf("value %d is %v, want %v", k, got[k], want[k])
			}
		}
	})
}

func TestEvenRunsMoveAsAnyCellsDo(test *testing.T) {
	seeded.Check(test, func(t *rapid.T) {
		w := drawWaves(t, test)
		quick, plain := stirred(w), stirred(w)
		const steps = 5
		for range steps {
			w.advance(quick, w.newScratch())
		}
		for _, f := range w.families {
			f.even, f.uneven = nil, []cellRange{{0, len(f.faces)}}
		}
		for range steps {
			w.advance(plain, w.newScratch())
		}
		all := func(p part) []float64 {
			now := slot(steps - 1)
			return slices.Concat(p.force, p.velocity, p.faceForce[now], p.faceVelocity[now], p.moved[now])
		}
		for which := range familyCount {
			got, want := all(quick.parts[which]), all(plain.parts[which])
			size := max(slices.Max(want), -slices.Min(want))
			for k := range got {
				if !(math.Abs(got[k]-want[k]) < 1e-12*size) {
					t.Fatalf("value %d of family %d is %v, want %v", k, which, got[k], want[k])
				}
			}
		}
	})
}

// The first mode is where an error in M′ = V shows, as a phase that drifts.
func TestASlenderBeamKeepsItsPhase(t *testing.T) {
	const duration = 100 // about three periods
	s := sineSpan{mass: 2300, rotary: 1, shear: 430, pulses: []pulse{{size: 1, at: 0.5, length: 1e5, square: true}}}
	m := simulate(t, s.beam(), s.drives(), Options{Duration: duration, Segments: 96})
	for _, time := range evenly(beam.Range{From: 0.7 * duration, To: duration}, 8) {
		got, want := valueAt(t, m, beam.Deflection, 0.5, time), s.value(beam.Deflection, 0.5, time)
		if !(math.Abs(got-want) < 2*Goal*m.Peaks[beam.Deflection]) {
			t.Errorf("the deflection at %v is %v, want %v", time, got, want)
		}
	}
}
