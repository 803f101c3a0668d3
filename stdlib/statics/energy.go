package statics

import (
	"math"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// StrainEnergy returns the energy that is stored in bending, shear and stretching, in the foundation and in the springs:
//
//	U = ½∫(M²/EI + (V + N·y')²/GAs + N²/EA + k·y²) dx + ½Σ F²/k
//
// Given no EA, the beam does not stretch. If the solution is PerEI, so is the energy.
func (s *Solution) StrainEnergy(axialRigidity beam.Profile) (float64, error) {
	stretching, err := s.stretching(axialRigidity)
	if err != nil {
		return 0, err
	}
	inProportion := s.PerEI && len(stretching.P) == 0
	if _, lacking := withRigidity(s.beam); lacking != nil && !inProportion {
		return 0, lacking("the strain energy of this beam")
	}
	for _, tail := range s.problem.Tails {
		if tail != nil && (tail.Terms[ode.Load] != 0 || tail.Terms[ode.Curvature] != 0) {
			return 0, endlessEnergy()
		}
	}
	terms := &s.problem.Terms
	y, moment := s.cleaned(beam.Deflection), s.cleaned(beam.Moment)
	shear := s.cleaned(beam.Shear).Plus(1, terms[ode.Axial].Times(y.Derivative()))
	twice, err := s.integral(poly.Sum([]poly.Curve{
		moment.Times(terms[ode.Flexure]).Times(moment),
		shear.Times(terms[ode.Shearing]).Times(shear),
		y.Times(terms[ode.Foundation]).Times(y),
		stretching,
	}))
	for _, r := range s.Reactions {
		twice += twiceStored(r.Force, r.K) + twiceStored(r.Couple, r.Kr)
	}
	for _, hinge := range s.beam.Releases {
		twice += twiceStored(moment.At(hinge.At), hinge.Kr)
	}
	if err == nil && (math.IsInf(twice, 0) || math.IsNaN(twice)) {
		err = beam.Errorf("the strain energy is too large to hold").Try("check the sizes and units of the loads")
	}
	return twice / 2, err
}

func endlessEnergy() error {
	return beam.Errorf("the strain energy is infinite, since a load runs all along the endless beam").
		Try("give the load a finite range")
}

// stretching returns N²/EA, or no curve if there is no axial force or no EA.
func (s *Solution) stretching(rigidity beam.Profile) (poly.Curve, error) {
	axial := s.beam.Loads.SectionForce()
	if len(axial) == 0 || len(rigidity) == 0 {
		return poly.Curve{}, nil
	}
	over := axial[0].Range
	for _, stretch := range axial {
		over = beam.Range{From: min(over.From, stretch.From), To: max(over.To, stretch.To)}
	}
	if math.IsInf(over.To-over.From, 0) {
		return poly.Curve{}, endlessEnergy()
	}
	if gap, partial := rigidity.Gap(over); partial {
		return poly.Curve{}, beam.Errorf("the strain energy needs EA, which is not given from %s to %s", gap.From, gap.To).
			Try("give `material E = ...` and `section A = ...` there too")
	}
	force, err := axial.Curve("the axial force", over)
	if err != nil {
		return force, err
	}
	compliance, err := rigidity.Inverse().Curve("1/EA", over)
	return force.Times(compliance).Times(force), err
}

// cleaned returns a field, or no curve if it is all round-off.
func (s *Solution) cleaned(f beam.Field) poly.Curve {
	c := s.curves[f]
	if low, high := c.Extremes(); low.Value == 0 && high.Value == 0 {
		return poly.Curve{}
	}
	c.Noise = 0
	return c
}

// twiceStored returns twice the energy in a spring, where a stiffness of zero stands for no spring.
func twiceStored(force, stiffness float64) float64 {
	if stiffness == 0 {
		return 0
	}
	return force * force / stiffness
}

// integral returns the area under a density of energy. Towards a tip where the section vanishes, it is a limit.
func (s *Solution) integral(density poly.Curve) (float64, error) {
	if len(density.P) == 0 {
		return 0, nil
	}
	running := density.Integral()
	start := 0.0
	end, _ := density.Moments(0)
	noise := ode.SumNoise * end
	for _, tip := range s.problem.Tips {
		limit, finite := tip.Limit(running, ode.SolvedHalvings, noise)
		switch {
		case !finite:
			return 0, beam.Errorf("the strain energy is infinite, or nearly so, at %s, where the section vanishes", tip.X).
				Try("leave the section some size at its tip")
		case tip.Reach > 0:
			start = limit
		default:
			end = limit
		}
	}
	return end - start, nil
}
