package statics

import (
	"context"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// Influences gives the influence lines of one beam.
//
// By Müller-Breslau's principle, the line of an effect is the deflected shape
// under a unit of the jump that does work with it. So each line is one solve, and exact.
type Influences struct {
	// Unloaded is the beam solved under its axial force alone.
	Unloaded *Solution
}

// Unloaded returns a beam with its axial force, but with no other load and no support that moves.
func Unloaded(b *beam.Beam) *beam.Beam {
	out := *b
	out.Loads, out.Supports = beam.Loads{Axial: b.Loads.Axial}, slices.Clone(b.Supports)
	for i := range out.Supports {
		out.Supports[i].Settlement, out.Supports[i].Rotation = 0, 0
	}
	return &out
}

// NewInfluences checks that a beam has influence lines.
func NewInfluences(ctx context.Context, b *beam.Beam) (*Influences, error) {
	if !b.Linear() {
		return nil, beam.Errorf("a beam that can lift off has no influence lines, since the effects of its loads do not add").
			Try("place the loads yourself, in a loop")
	}
	solved, err := Solve(ctx, Unloaded(b))
	return &Influences{solved}, err
}

// Line returns an effect for a unit downward load at each place. The field is one of the first four.
func (in *Influences) Line(e beam.Effect) (poly.Curve, error) {
	if _, err := in.Unloaded.Curve(e.Field); err != nil {
		return poly.Curve{}, err
	}
	p := in.Unloaded.problem.With()
	if p.Tails != [2]*ode.Tail{} {
		centred := *in.Unloaded.beam
		centred.Loads.Forces = []beam.Point{{At: e.X}}
		var err error
		if p, err = ode.Describe(&centred, decays, ode.Static); err != nil {
			return poly.Curve{}, err
		}
	}
	if hair := 1e-12 * (p.To - p.From); e.Field == beam.Shear && !e.Reaction {
		e.X = max(p.From+hair, min(e.X, p.To-hair)) // so that a load on the very end is on the far side
	}
	i := ode.NodeAt(p.Nodes, e.X)
	if p.Nodes[i].X != e.X {
		p.Nodes = slices.Insert(p.Nodes, i, ode.Node{X: e.X})
	}
	sign := float64(2*(int(e.Field)%2) - 1)
	if e.Reaction {
		p.Nodes[i].Imposed[beam.Shear-e.Field] = sign
	} else {
		p.Nodes[i].Cut = &ode.Cut{Right: i == 0 || e.Right && e.X < p.To}
		p.Nodes[i].Cut.Jump[beam.Shear-e.Field] = sign
	}
	state, err := solveLinear(p)
	if err != nil {
		return poly.Curve{}, err
	}
	return state.curves[beam.Deflection], nil
}
