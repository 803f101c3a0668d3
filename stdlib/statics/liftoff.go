package statics

import (
	"context"
	"errors"
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// This file solves beams whose foundation or supports only push.
//
// Given where the beam touches, the problem is linear. Its solution says where
// the beam should touch, with the lift-off points as exact roots of the
// deflection. Repeating this is Newton's method on a convex energy, so the
// points converge quadratically. Where a step would leave the beam loose, or
// the steps go round in a circle, the lifted parts are first given a weak hold
// that is then taken away by stages.

// grip is where a beam touches.
type grip struct {
	open     []bool       // for each node: a contact that has let go
	touching []beam.Range // of the tensionless foundation
}

func unilateral(p *ode.Problem) bool {
	return len(p.Tensionless.P) > 0 || slices.ContainsFunc(p.Nodes, func(n ode.Node) bool { return n.Contact })
}

// apply returns the linear problem in which what has lifted keeps a share of its stiffness.
func (g grip) apply(p *ode.Problem, share float64) *ode.Problem {
	q := p.With()
	for i, open := range g.open {
		if open {
			span := (p.To - p.From) / float64(len(p.Nodes))
			q.Nodes[i].Held[0], q.Nodes[i].Spring[0] = false, share/(span*span*span*p.Terms[ode.Flexure].Bound())
		}
	}
	if len(p.Tensionless.P) > 0 {
		var mask poly.Curve
		for _, r := range g.touching {
			mask.Append(r.From, r.To, poly.Poly{1 - share})
		}
		q.Terms[ode.Foundation] = p.Terms[ode.Foundation].Plus(share, p.Tensionless).Plus(1, p.Tensionless.Times(mask))
	}
	return q
}

// where returns the stretches, within those where `in` is not zero, on which a curve has a sign that is wanted.
func where(c, in poly.Curve, wanted func(v float64) bool) (ranges []beam.Range) {
	cuts := slices.Clone(in.X)
	for _, z := range c.Zeros() {
		cuts = append(cuts, z.From, z.To)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	for i := 1; i < len(cuts); i++ {
		from, to := cuts[i-1], cuts[i]
		switch n := len(ranges); {
		case in.Between(from, to).Bound() == 0 || !wanted(c.At((from+to)/2)):
		case n > 0 && ranges[n-1].To == from:
			ranges[n-1].To = to
		default:
			ranges = append(ranges, beam.Range{From: from, To: to})
		}
	}
	return ranges
}

// next returns where a solution says that the beam should touch. If cautious,
// it changes only the first contact that is wrong, which cannot go round in a circle (Murty's rule).
func (g grip) next(p *ode.Problem, state *linear, cautious bool) grip {
	y := state.curves[beam.Deflection]
	out := grip{open: slices.Clone(g.open), touching: where(y, p.Tensionless, func(v float64) bool { return v < 0 })}
	for i, node := range state.mesh.Nodes {
		if !node.Contact {
			continue
		}
		k := ode.NodeAt(p.Nodes, node.X)
		left, right := state.Sides(i)
		pulls := node.Reaction(0, left, right) < -2*state.curves[beam.Shear].Noise
		if sinks := y.At(node.X) < node.Imposed[0]-2*y.Noise; g.open[k] && sinks || !g.open[k] && pulls {
			if out.open[k] = !g.open[k]; cautious {
				break
			}
		}
	}
	// A part that has not moved at all may rest on the foundation, if it needs to.
	if len(p.Tensionless.P) > 0 && out.apply(p, 0).Freedom().Motions > 0 {
		out.touching = where(y, p.Tensionless, func(v float64) bool { return v <= 0 })
	}
	return out
}

func (g grip) near(h grip, tolerance float64) bool {
	return slices.Equal(g.open, h.open) && slices.EqualFunc(g.touching, h.touching, func(a, b beam.Range) bool {
		return math.Abs(a.From-b.From) <= tolerance && math.Abs(a.To-b.To) <= tolerance
	})
}

var errUnsettled = beam.Errorf("the search for where the beam lifts off did not converge").
	Try("the beam may be on the point of tipping; add its weight or a support")

// settle iterates from a grip until it stops changing.
func (g grip) settle(ctx context.Context, p *ode.Problem, share float64, most int) (grip, *linear, error) {
	still := false
	for i := range most {
		if err := ctx.Err(); err != nil {
			return g, nil, err
		}
		q := g.apply(p, share)
		if f := q.Freedom(); f.Motions > 0 {
			return g, nil, beam.Errorf("there is no equilibrium: the stretch from %s to %s lifts off or tips, and nothing holds it down", f.Moving.From, f.Moving.To).
				Try("add the beam's weight, or a support that can pull")
		}
		state, err := solveLinear(q)
		if err != nil {
			return g, nil, err
		}
		next := g.next(p, state, i >= 30)
		// One more step after the points have all but stopped brings them to round-off.
		if next.near(g, 1e-8*state.mesh.Unit) && (still || next.near(g, 0)) {
			return g, state, nil
		}
		g, still = next, next.near(g, 1e-8*state.mesh.Unit)
	}
	return g, nil, errUnsettled
}

func solveUnilateral(ctx context.Context, p *ode.Problem) (*linear, error) {
	g := grip{open: make([]bool, len(p.Nodes)), touching: []beam.Range{p.Range}}
	if err := g.apply(p, 0).Freedom().Mechanism(); err != nil {
		return nil, err
	}
	most := 100 + min(4*len(p.Nodes), 2000)
	for share := 1e-1; ; share /= 10 {
		_, state, err := g.settle(ctx, p, 0, most)
		var refusal *beam.Error
		if !errors.As(err, &refusal) || share < 1e-12 {
			return state, err
		}
		if g, _, err = g.settle(ctx, p, share, most); err != nil && !errors.Is(err, errUnsettled) {
			return nil, err
		}
	}
}

// tailsAgree reports whether a solution leaves the tails of an endless beam as
// they were taken to be: lifted and rising, or at rest long before the cut.
func tailsAgree(state *linear) bool {
	p, y, slope := state.problem, state.curves[beam.Deflection], state.curves[beam.Slope]
	for side, tail := range p.Tails {
		x, outward := [2]float64{p.From, p.To}[side], [2]float64{-1, 1}[side]
		switch {
		case tail == nil:
		case tail.Lifted && (y.At(x) < 0 || outward*slope.At(x) < 0):
			return false
		case !tail.Lifted && math.Abs(y.At(x)-tail.Terms[ode.Load]/tail.Terms[ode.Foundation])+math.Abs(slope.At(x))*state.mesh.Unit > 4*y.Noise:
			return false
		}
	}
	return true
}
