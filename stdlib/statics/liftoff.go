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
// points converge quadratically. A point moves by only about a decay length in
// a step, so on a long beam the foundation is softened first and stiffened by
// stages. Where a step would leave the beam loose, or the steps go round in a
// circle, the lifted parts are given a weak hold that is taken away by stages.

// grip is where a beam touches.
type grip struct {
	open     []bool       // for each node: a contact that has let go
	touching []beam.Range // of the tensionless foundation
}

func unilateral(p *ode.Problem) bool {
	return len(p.Tensionless.P) > 0 || slices.ContainsFunc(p.Nodes, func(n ode.Node) bool { return n.Contact })
}

// mask is 1 where the beam touches the foundation.
func (g grip) mask() (c poly.Curve) {
	for _, r := range g.touching {
		c.Append(r.From, r.To, poly.Poly{1})
	}
	return c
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
		q.Terms[ode.Foundation] = p.Terms[ode.Foundation].Plus(share, p.Tensionless).Plus(1-share, p.Tensionless.Times(g.mask()))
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
	touching := func(sign func(v float64) bool) []beam.Range {
		// A beam that tips rests on less and less; in the end that is no rest at all.
		return slices.DeleteFunc(where(y, p.Tensionless, sign), func(r beam.Range) bool { return r.To-r.From < 1e-7*state.mesh.Unit })
	}
	out := grip{open: slices.Clone(g.open), touching: touching(func(v float64) bool { return v < 0 })}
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
		out.touching = touching(func(v float64) bool { return v <= 0 })
	}
	return out
}

// agrees reports whether, wherever two grips differ, the deflection and the force of the foundation are round-off.
func (g grip) agrees(h grip, p *ode.Problem, state *linear) bool {
	y := state.curves[beam.Deflection]
	disputed := y.Times(g.mask().Plus(-1, h.mask()))
	force, _ := disputed.Upper(disputed.Scale(-1)).Times(p.Tensionless).Moments(0)
	scale := state.sizes[beam.Shear] + state.sizes[beam.Moment]/state.mesh.Unit + p.Terms[ode.Load].Bound()*state.mesh.Unit
	return slices.Equal(g.open, h.open) && force <= 1e-9*scale+1e-100 &&
		disputed.Bound() <= max(1e-12*y.Times(g.mask()).Bound(), 4*y.Noise)
}

var errUnsettled = beam.Errorf("the search for where the beam lifts off did not converge").
	Try("the beam may be on the point of tipping; add its weight or a support")

// settle iterates from a grip until it stops changing.
func (g grip) settle(ctx context.Context, p *ode.Problem, share float64, most int) (grip, *linear, error) {
	for i := range most {
		if err := ctx.Err(); err != nil {
			return g, nil, err
		}
		q := g.apply(p, share)
		if f := q.Freedom(); f.Motions > 0 {
			return g, nil, liftsAway(f.Moving)
		}
		state, err := solveLinear(q)
		if err != nil {
			return g, nil, err
		}
		// A part that has lifted far must not drown the small deflections of the part that bears.
		if y := &state.curves[beam.Deflection]; len(g.touching) > 0 {
			if bearing := y.Times(g.mask().Times(p.Tensionless)).Bound() / p.Tensionless.Bound(); bearing > 0 {
				y.Noise = min(y.Noise, 1e-11*bearing)
			}
		}
		next := g.next(p, state, i >= 30)
		if g.agrees(next, p, state) {
			return g, state, nil
		}
		g = next
	}
	return g, nil, errUnsettled
}

// approach returns a grip near the answer, from softer foundations whose decay lengths halve each time.
func (g grip) approach(ctx context.Context, p *ode.Problem) grip {
	rate := math.Sqrt(math.Sqrt(p.Tensionless.Bound() * p.Terms[ode.Flexure].Bound()))
	for halvings := math.Floor(math.Log2(rate * (p.To - p.From) / 4)); halvings > 0; halvings-- {
		softer := *p
		softer.Tensionless = p.Tensionless.Scale(math.Pow(16, -halvings))
		if next, _, err := g.settle(ctx, &softer, 0, 12); err == nil || errors.Is(err, errUnsettled) {
			g = next
		}
	}
	return g
}

func solveUnilateral(ctx context.Context, p *ode.Problem) (*linear, error) {
	g := grip{open: make([]bool, len(p.Nodes)), touching: []beam.Range{p.Range}}
	if err := g.apply(p, 0).Freedom().Mechanism(); err != nil {
		return nil, err
	}
	if _, state, err := g.settle(ctx, p, 0, 12); err == nil {
		return state, nil
	}
	if len(p.Terms[ode.Axial].P) == 0 { // on a softer foundation the beam might buckle
		g = g.approach(ctx, p)
	}
	most := 100 + min(4*len(p.Nodes), 2000)
	var loose error
	open := make([]bool, len(p.Nodes))
	for i := range open {
		open[i] = p.Nodes[i].Contact
	}
	for share, before := 1e-2, math.Inf(1); ; share /= 100 {
		_, state, err := g.settle(ctx, p, 0, most)
		if share < 1e-13 && errors.Is(err, errUnsettled) && loose != nil {
			return nil, loose
		}
		var refusal *beam.Error
		if !errors.As(err, &refusal) || share < 1e-13 {
			return state, err
		}
		switch g, state, err = g.settle(ctx, p, share, most); {
		case errors.Is(err, errUnsettled):
		case err != nil:
			return nil, err
		default:
			// What rises in step as its hold weakens has nothing else to hold it.
			y := state.curves[beam.Deflection]
			if loose = nil; y.Bound() > 50*before {
				loose = liftsAway(grip{open: open}.apply(p, 0).Freedom().Moving)
			}
			before = y.Bound()
		}
	}
}

func liftsAway(r beam.Range) error {
	return beam.Errorf("there is no equilibrium that is stable: the stretch from %s to %s lifts off or can tip, and nothing holds it down", r.From, r.To).
		Try("add the beam's weight, or a support that can pull")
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
