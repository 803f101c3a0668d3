// Package eigen finds a beam's natural frequencies and buckling loads, with their modes.
//
// An eigenvalue is first isolated by counting how many lie below a trial value,
// so that none is missed and a repeated one is found twice. It is then refined
// as a root of a determinant. Both come from the static solver's own series,
// so there is no mesh to converge: the thirtieth is as exact as the first.
package eigen

import (
	"context"
	"math"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// Spectrum is the eigenvalues of one beam, found as they are asked for.
type Spectrum struct {
	problem  *ode.Problem
	buckling bool
	rigid    int // rigid-body modes, which are not numbered
	// The search runs over p: the circular frequency, or the root of the buckling factor.
	guess, ceiling float64
	trials         []trial // in rising order
	found          map[int]float64
	modes          map[int]*Mode
	series         ode.Series
}

// The test that a beam stands under its axial load.
const (
	// bucklingMargin is how near the buckling load a beam counts as buckled, since no digit would be right.
	bucklingMargin = 1e-11
	// belowRigid is how far below zero ω² is taken, in squares of the guess, to leave rigid modes out of the count.
	belowRigid = 1e-10
)

func newSpectrum(b *beam.Beam, buckling bool) (*Spectrum, error) {
	if !b.Linear() {
		return nil, beam.Errorf("a beam that can lift off has no modes").
			Try("use an ordinary foundation, or a pin in place of a contact")
	}
	if _, gap := b.Rigidity.Gap(beam.Range{From: b.Start, To: b.End}); gap || b.Relative {
		return nil, beam.Errorf("this needs both E and I, all along the beam").
			Try("give `material E = ...` and `section I = ...`, or `section EI = ...`")
	}
	unloaded := *b
	unloaded.Loads = beam.Loads{Axial: b.Loads.Axial}
	if buckling {
		unloaded.Loads.Axial = b.Loads.AxialForce()
	}
	p, err := ode.Describe(&unloaded, 1, ode.Tuning{})
	if err != nil {
		return nil, err
	}
	return &Spectrum{
		problem:  p,
		buckling: buckling,
		ceiling:  math.Inf(1),
		found:    map[int]float64{},
		modes:    map[int]*Mode{},
	}, nil
}

// Vibration returns the natural frequencies of a beam under its axial load.
func Vibration(b *beam.Beam) (*Spectrum, error) {
	s, err := newSpectrum(b, false)
	if err != nil {
		return nil, err
	}
	p := s.problem
	mass, _ := p.Terms[ode.Mass].Moments(0)
	for _, n := range p.Nodes {
		mass += n.Mass
	}
	if !(mass > 0) {
		return nil, beam.Errorf("the beam has no mass").Try("give `section mass = ...`, or a density and an area")
	}
	mesh, err := p.Mesh(ode.Static)
	if err != nil {
		return nil, err
	}
	// ω is about √(EI/m)/L².
	s.guess = math.E / (mesh.Unit * mesh.Unit * math.Sqrt(typicalFlexure(p)*mass/(p.To-p.From)))
	s.rigid = p.RigidModes()
	if s.rigid > 0 && p.Terms[ode.Mass].Bound() == 0 {
		return nil, p.Freedom().Mechanism()
	}
	if len(b.Loads.Axial) > 0 {
		rest := ode.Tuning{Axial: 1 + bucklingMargin}
		if s.rigid > 0 {
			rest.Omega2 = -belowRigid * s.guess * s.guess
		}
		if below, _ := mesh.Count(&s.series, rest); below > 0 {
			return nil, beam.Errorf("the beam buckles under its axial load, so it has no natural frequencies").Collapsing().
				Try("`print buckling_factor(1)` gives the share of the load that it can carry")
		}
	}
	s.trials = []trial{{below: s.rigid}}
	return s, nil
}

// Buckling returns the factors on a beam's axial and horizontal loads at which it buckles.
func Buckling(b *beam.Beam) (*Spectrum, error) {
	s, err := newSpectrum(b, true)
	if err != nil {
		return nil, err
	}
	p := s.problem
	strongest, _ := p.Terms[ode.Axial].Extremes()
	if strongest.Value >= 0 {
		return nil, beam.Errorf("the beam has no compression, so it does not buckle").
			Try("add `load axial 1 kN compression`; the factor then gives the buckling load in kN")
	}
	if err := p.Freedom().Mechanism(); err != nil {
		return nil, err
	}
	// No factor is above the one at which the compression reaches GAs.
	sheared, _ := p.Terms[ode.Axial].Times(p.Terms[ode.Shearing]).Extremes()
	if sheared.Value < 0 {
		s.ceiling = math.Sqrt(-1 / sheared.Value)
	}
	// The factor is about EI/(N·L²).
	s.guess = min(s.ceiling/2, math.E/(p.To-p.From)/math.Sqrt(-strongest.Value*typicalFlexure(p)))
	s.trials = []trial{{}}
	return s, nil
}

// typicalFlexure is a 1/EI to guess the first eigenvalue from.
// At a tip where EI vanishes, the largest would be no guide.
func typicalFlexure(p *ode.Problem) float64 {
	if len(p.Tips) > 0 {
		return p.Terms[ode.Flexure].At((p.From + p.To) / 2)
	}
	return p.Terms[ode.Flexure].Bound()
}

func (s *Spectrum) tuning(p float64) ode.Tuning {
	if s.buckling {
		return ode.Tuning{Axial: p * p}
	}
	return ode.Tuning{Axial: 1, Omega2: p * p}
}

// Value returns the nth frequency, in cycles per time, or the nth buckling factor. The first is 1.
func (s *Spectrum) Value(ctx context.Context, n int) (float64, error) {
	p, err := s.find(ctx, n)
	if s.buckling {
		return p * p, err
	}
	return p / (2 * math.Pi), err
}

// Mode is the shape that goes with an eigenvalue: its deflection, slope, moment
// and shear. Its largest deflection is 1; or its largest slope, if it does not deflect.
type Mode [4]poly.Curve

// Inertia returns ∫(m·y₁·y₂ + ρI·ψ₁·ψ₂) dx, with the point masses. Different modes give zero.
func (s *Spectrum) Inertia(a, b *Mode) float64 {
	p := s.problem
	if s.buckling {
		sum, _ := a[beam.Slope].Times(b[beam.Slope]).Moments(0)
		return sum
	}
	sum := 0.0
	for f, term := range [...]ode.Term{beam.Deflection: ode.Mass, beam.Slope: ode.Rotary} {
		if len(p.Terms[term].P) > 0 {
			part, _ := a[f].Times(b[f]).Times(p.Terms[term]).Moments(0)
			sum += part
		}
	}
	for _, n := range p.Nodes {
		if n.Mass > 0 {
			sum += n.Mass * a[beam.Deflection].At(n.X) * b[beam.Deflection].At(n.X)
		}
	}
	return sum
}

const (
	// detuning is the share by which a mode is driven off its eigenvalue, so that the equations are not quite singular.
	detuning = 2e-13
	// twinGap is the share within which two eigenvalues are so close that round-off mixes their modes.
	twinGap = 1e-6
	// noDeflection is the share of slope times length below which a mode's deflection is round-off.
	noDeflection = 1e-9
	// modeNoise is the share of a mode that may belong to its neighbours: the detuning over a small gap to them.
	modeNoise = 1e-10
)

// Mode returns the nth mode. Those of a repeated eigenvalue are orthogonal.
func (s *Spectrum) Mode(ctx context.Context, n int) (*Mode, error) {
	if mode, ok := s.modes[n]; ok {
		return mode, nil
	}
	if s.problem.Tails != [2]*ode.Tail{} {
		return nil, beam.Errorf("the modes of an endless beam are not drawn").Try("use a long finite beam")
	}
	p, err := s.find(ctx, n)
	if err != nil {
		return nil, err
	}
	mesh, err := s.mesh(ctx, p)
	if err != nil {
		return nil, err
	}
	// So near resonance, the response to any disturbance is the mode.
	system := mesh.Factor(s.tuning(p * (1 + detuning)))
	mode := Mode(system.Curves(system.Disturb(uint64(n)), false))
	if err := s.separate(ctx, &mode, n, p); err != nil {
		return nil, err
	}
	mode.normalise(mesh.Unit)
	s.modes[n] = &mode
	return &mode, nil
}

// separate takes out of mode n, whose eigenvalue is at p, its share of each earlier mode of the same eigenvalue.
func (s *Spectrum) separate(ctx context.Context, mode *Mode, n int, p float64) error {
	for k := n - 1; k >= 1; k-- {
		twin, err := s.find(ctx, k)
		if err == nil && twin < p*(1-twinGap) {
			break
		}
		other, err := s.Mode(ctx, k)
		if err != nil {
			return err
		}
		share := s.Inertia(mode, other) / s.Inertia(other, other)
		for f := range mode {
			mode[f] = mode[f].Plus(-share, other[f])
		}
	}
	return nil
}

// normalise scales a mode, whose state changes over some length, to a peak of 1.
func (m *Mode) normalise(length float64) {
	peak := poly.Larger(m[beam.Deflection].Extremes()).Value
	turn := poly.Larger(m[beam.Slope].Extremes()).Value
	if math.Abs(peak) < noDeflection*math.Abs(turn)*length {
		peak = turn
		m[beam.Deflection] = m[beam.Deflection].Scale(0)
	}
	for f := range m {
		m[f] = m[f].Scale(1 / peak)
		m[f].Noise = modeNoise * m[f].Bound()
	}
}
