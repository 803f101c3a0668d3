// Package statics solves a beam at rest: its reactions, and its deflection,
// slope, moment and shear as piecewise polynomials that are exact to round-off.
// Time and memory are linear in the number of supports and loads.
package statics

import (
	"context"
	"math"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// Reaction is what a support exerts on the beam.
type Reaction struct {
	beam.Support
	Force, Couple float64
}

// Solution is a solved beam.
type Solution struct {
	// Reactions run from left to right.
	Reactions []Reaction
	// Balance is the check of overall equilibrium.
	Balance Balance
	// PerEI says that the beam had no rigidity, so deflections and slopes are
	// still to be divided by EI.
	PerEI bool
	// Redundants is the degree of static indeterminacy.
	Redundants int
	// Doubt is the estimated error, relative to the largest value of each field.
	Doubt float64

	curves [beam.Pressure + 1]poly.Curve
	// unknown says why deflections and slopes cannot be had, if they cannot.
	unknown error
}

// Solve solves a beam. Its errors are of type *beam.Error, or the context's.
func Solve(ctx context.Context, b *beam.Beam) (*Solution, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s := &Solution{}
	known, lacking := withRigidity(b)
	problem, err := ode.Describe(known)
	if err != nil {
		return nil, err
	}
	freedom := problem.Freedom()
	if err := freedom.Mechanism(); err != nil {
		return nil, err
	}
	s.Redundants = freedom.Redundants
	if lacking != nil {
		if err := s.doWithout(b, lacking); err != nil {
			return nil, err
		}
	}
	state, err := solveLinear(problem)
	if err != nil {
		return nil, err
	}
	copy(s.curves[:], state.curves[:])
	s.collect(b, state)
	if err := s.verify(state); err != nil {
		return nil, err
	}
	return s, nil
}

// linear is the solution of one linear problem.
type linear struct {
	*ode.Response
	problem *ode.Problem
	mesh    *ode.Mesh
	curves  [4]poly.Curve
	sizes   ode.State // a bound on each field
}

func solveLinear(problem *ode.Problem) (*linear, error) {
	mesh, err := problem.Mesh(ode.Static)
	if err != nil {
		return nil, err
	}
	system := mesh.Factor(ode.Static)
	l := &linear{Response: system.Solve(), problem: problem, mesh: mesh}
	l.curves = system.Curves(l.Starts, true)
	// Positions are rounded too, and more so the further they are from the origin.
	grain := 1e-14 + 4e-16*max(-problem.From, problem.To)/mesh.Unit
	for f := range l.curves {
		l.sizes[f] = l.curves[f].Bound()
		l.curves[f].Noise = max(16*l.Noise[f], grain*l.sizes[f])
	}
	return l, nil
}

// collect reads the reactions from the jumps at the supports.
func (s *Solution) collect(b *beam.Beam, state *linear) {
	supports := sortedSupports(b)
	s.Reactions = make([]Reaction, 0, len(supports))
	clean := func(v, noise float64) float64 {
		if math.Abs(v) <= 2*noise {
			return 0
		}
		return v
	}
	for i, node := range state.mesh.Nodes {
		if k := len(s.Reactions); k < len(supports) && supports[k].At == node.X {
			left, right := state.Sides(i)
			s.Reactions = append(s.Reactions, Reaction{
				Support: supports[k],
				Force:   clean(node.Reaction(0, left, right), state.curves[beam.Shear].Noise),
				Couple:  clean(node.Reaction(1, left, right), state.curves[beam.Moment].Noise),
			})
		}
	}
}

// Curve returns a field along the beam.
func (s *Solution) Curve(field beam.Field) (poly.Curve, error) {
	switch {
	case field > beam.Pressure:
		return poly.Curve{}, beam.Errorf("a static solution does not hold the " + field.String())
	case field <= beam.Slope && s.unknown != nil:
		return poly.Curve{}, s.unknown
	}
	return s.curves[field], nil
}
