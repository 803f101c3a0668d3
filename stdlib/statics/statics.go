// Package statics solves a beam at rest: its reactions, and its deflection,
// slope, moment and shear as piecewise polynomials that are exact to round-off.
// Time and memory are linear in the number of supports and loads.
package statics

import (
	"cmp"
	"context"
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// Reaction is what a support exerts on the beam.
type Reaction struct {
	beam.Support
	Force, Couple float64
	// Open marks a contact that the beam does not touch.
	Open bool
	// Horizontal is the force along the beam, positive to the right.
	Horizontal float64
}

// Continuous is the number of redundants of a beam on a foundation.
const Continuous = ode.Endless

// The indices of a node's two motions, and of a problem's two tails.
const (
	lift, turn        = 0, 1
	leftEnd, rightEnd = 0, 1
)

const (
	// bucklingMargin is how near the buckling load a beam counts as buckled, since no digit would be right.
	bucklingMargin = 1e-11
	// visibleDecays is how many decay lengths are drawn: beyond them less than 1/400 is left.
	visibleDecays = 6
)

// isMotion reports whether a field says how the beam moves, and so depends on the size of EI.
func isMotion(f beam.Field) bool { return f == beam.Deflection || f == beam.Slope }

// isForce reports whether a field is one that a support can make jump.
func isForce(f beam.Field) bool { return f == beam.Moment || f == beam.Shear }

// inState reports whether a field is a part of the state of a section.
func inState(f beam.Field) bool { return isMotion(f) || isForce(f) }

// endless reports whether a problem goes on beyond its range.
func endless(p *ode.Problem) bool { return p.Tails[leftEnd] != nil || p.Tails[rightEnd] != nil }

// Solution is a solved beam.
type Solution struct {
	// Reactions run from left to right.
	Reactions []Reaction
	// Balance is the check of overall equilibrium.
	Balance Balance
	// PerEI says that the beam had no rigidity, so deflections and slopes are
	// still to be divided by EI.
	PerEI bool
	// Redundants is the degree of static indeterminacy, or Continuous.
	Redundants int
	// Lifted lists where the beam has left a tensionless foundation.
	Lifted []beam.Range
	// Window is the range of the curves. Beyond it an endless beam is a straight line.
	Window beam.Range
	// Core is the range that holds everything placed on the beam: all of a finite one.
	Core beam.Range
	// Doubt is the estimated error, relative to the largest value of each field.
	Doubt float64

	beam    *beam.Beam
	problem *ode.Problem // with the contacts as they were found
	curves  [beam.Pressure + 1]poly.Curve
	// unknown says why the deflection, and why the slope, cannot be had, if they cannot.
	unknown [beam.Slope + 1]error
}

// Solve solves a beam. Its errors are of type *beam.Error, or the context's.
func Solve(ctx context.Context, b *beam.Beam) (*Solution, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	known, lacking := withRigidity(b)
	if err := needsRigidity(b, lacking); err != nil {
		return nil, err
	}
	s := &Solution{beam: b}
	state, err := s.equilibrium(ctx, known)
	if err != nil {
		return nil, err
	}
	s.unknown = state.unbounded
	if lacking != nil {
		if err := s.doWithout(b, lacking); err != nil {
			return nil, err
		}
	}
	if len(b.Loads.Axial) > 0 {
		buckled, _ := state.mesh.Count(new(ode.Series), ode.Tuning{Axial: 1 + bucklingMargin})
		if buckled > 0 {
			return nil, beam.Errorf("the beam buckles: its axial load is at or past the first buckling load").Collapsing().
				Try("`print buckling_factor(1)` gives the share of it that the beam can carry; add `under NAME` for a combination")
		}
	}
	s.Window, s.Core = state.problem.Range, state.problem.Range
	if math.IsInf(b.End-b.Start, 0) {
		s.Core = ode.Core(b)
	}
	s.problem = state.problem
	copy(s.curves[:], state.curves[:])
	s.curves[beam.Pressure] = state.pressure()
	s.collect(b, state)
	s.collectHorizontal(b.Loads.Horizontal.Reactions)
	if err := s.verify(state); err != nil {
		return nil, err
	}
	return s, nil
}

// equilibrium solves the beam, finding first where it lifts off if it can.
func (s *Solution) equilibrium(ctx context.Context, b *beam.Beam) (*linear, error) {
	// An endless beam may lift off far beyond its loads, so its window is widened until the tails agree.
	const widening, widest = 4, 256 * ode.Decays
	for reach := float64(ode.Decays); reach <= widest; reach *= widening {
		p, err := ode.Describe(b, reach, ode.Static)
		if err != nil {
			return nil, err
		}
		freedom := p.Freedom()
		s.Redundants = freedom.Redundants
		if !unilateral(p) {
			if err := freedom.Mechanism(); err != nil {
				return nil, err
			}
			return solveLinear(p)
		}
		state, err := solveUnilateral(ctx, p)
		if err != nil {
			return nil, err
		}
		if len(p.Tensionless.P) > 0 {
			s.Redundants = Continuous
		}
		if tailsAgree(state) {
			s.Lifted = where(state.curves[beam.Deflection], p.Tensionless, func(v float64) bool { return v > 0 })
			return state, nil
		}
	}
	return nil, errUnsettled
}

// linear is the solution of one linear problem.
type linear struct {
	*ode.Response
	problem *ode.Problem
	mesh    *ode.Mesh
	curves  [4]poly.Curve
	sizes   ode.State // a bound on each field
	// cancelled is the size that a distributed couple alone would give each.
	cancelled ode.State
	// unbounded is the error for a deflection or a slope that is infinite at a tip.
	unbounded [beam.Slope + 1]error
}

func solveLinear(problem *ode.Problem) (*linear, error) {
	mesh, err := problem.Mesh(ode.Static)
	if err != nil {
		return nil, err
	}
	system := mesh.Factor(ode.Static)
	l := &linear{Response: system.Solve(), problem: problem, mesh: mesh}
	l.curves = system.Curves(l.Starts, true)
	for f := range l.curves {
		l.sizes[f] = l.curves[f].Bound()
	}
	l.cancelled = mesh.CoupleSizes(ode.Source{To: len(mesh.Nodes)})
	for f, noise := range mesh.RoundOff(l.Response, l.sizes, l.cancelled) {
		l.curves[f].Noise = noise
	}
	l.reachTips()
	return l, nil
}

// collect reads the reactions from the jumps at the supports.
func (s *Solution) collect(b *beam.Beam, state *linear) {
	supports := sortedSupports(b)
	s.Reactions = make([]Reaction, 0, len(supports))
	clean := func(v, noise float64) float64 {
		if math.Abs(v) <= 2*noise { // a reaction is the difference of two sides
			return 0
		}
		return v
	}
	for i, node := range state.mesh.Nodes {
		if k := len(s.Reactions); k < len(supports) && supports[k].At == node.X {
			left, right := state.Sides(i)
			s.Reactions = append(s.Reactions, Reaction{
				Support: supports[k],
				Open:    node.Contact && !node.Restrains(lift),
				Force:   clean(node.Reaction(lift, left, right), state.curves[beam.Shear].Noise),
				Couple:  clean(node.Reaction(turn, left, right), state.curves[beam.Moment].Noise),
			})
		}
	}
}

// collectHorizontal adds up the shares that each support takes of the horizontal loads.
func (s *Solution) collectHorizontal(shares []beam.Point) {
	if len(shares) == 0 {
		return
	}
	sums := map[float64]tally{}
	for _, share := range shares {
		sum := sums[share.At]
		sum.add(share.Value, 0)
		sums[share.At] = sum
	}
	for i := range s.Reactions {
		sum := sums[s.Reactions[i].At]
		s.Reactions[i].Horizontal = sum.clean().Force
	}
}

// pressure returns the foundation's upward push, −k·y.
func (l *linear) pressure() poly.Curve {
	y := l.curves[beam.Deflection]
	if len(l.problem.Terms[ode.Foundation].P) == 0 {
		return poly.Curve{X: []float64{l.problem.From, l.problem.To}, P: make([]poly.Poly, 1)}
	}
	c := poly.Curve{X: y.X, P: make([]poly.Poly, len(y.P)), Noise: y.Noise * l.problem.Terms[ode.Foundation].Bound()}
	for i, seg := range l.mesh.Segments {
		c.P[i] = poly.Poly(nil).Plus(-1, seg.Terms[ode.Foundation]).Times(y.P[i]).Trim()
	}
	if len(l.problem.Tensionless.P) > 0 {
		c.Noise = max(c.Noise, liftOffNoise*c.Bound())
	}
	return c
}

// Curve returns a field along the beam: over the Window, if the beam is endless.
func (s *Solution) Curve(field beam.Field) (poly.Curve, error) {
	switch {
	case !inState(field) && field != beam.Pressure:
		return poly.Curve{}, beam.Errorf("a static solution does not hold the " + field.String())
	case isMotion(field) && s.unknown[field] != nil:
		return poly.Curve{}, s.unknown[field]
	}
	return s.curves[field], nil
}

// Visible returns the range worth drawing: all of a finite beam, and of an
// endless one a few decay lengths beyond what is placed on it.
func Visible(b *beam.Beam) beam.Range {
	if !math.IsInf(b.End-b.Start, 0) {
		return beam.Range{From: b.Start, To: b.End}
	}
	if p, err := ode.Describe(b, visibleDecays, ode.Tuning{}); err == nil {
		return p.Range
	}
	core := ode.Core(b)
	margin := max((core.To-core.From)/2, 1)
	return beam.Range{From: max(b.Start, core.From-margin), To: core.To + margin}
}

// Value returns one effect, whose field is any that Curve gives.
func (s *Solution) Value(e beam.Effect) (float64, error) {
	if e.Reaction {
		byPlace := func(r Reaction, x float64) int { return cmp.Compare(r.At, x) }
		i, found := slices.BinarySearchFunc(s.Reactions, e.X, byPlace)
		if !found {
			return 0, beam.Errorf("there is no support at %s", e.X)
		}
		if e.Field == beam.Moment {
			return s.Reactions[i].Couple, nil
		}
		return s.Reactions[i].Force, nil
	}
	c, err := s.Curve(e.Field)
	if !(e.X >= s.beam.Start && e.X <= s.beam.End) {
		return 0, beam.Errorf("%s is off the beam", e.X)
	}
	edge := max(s.Window.From, min(e.X, s.Window.To))
	v, right := c.Sides(edge)
	if e.Right {
		v = right
	}
	if rise := s.riseBeyond(e.Field, edge); rise != 0 {
		v += (e.X - edge) * rise
	}
	return v, err
}
