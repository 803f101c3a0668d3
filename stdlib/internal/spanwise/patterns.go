package spanwise

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// This file lets the patterns that differ only by a factor, as those of several combinations do, share one solution.

// Solver solves patterns of load on one beam, which cannot lift off and whose supports do not move.
type Solver struct {
	// Spans lie end to end, and meet at supports. A load on a support goes with the span to its right.
	Spans []beam.Range

	solved []*solution
	kept   atomic.Int64
}

// Shares is the response to each span's loads. Its Values may be asked for concurrently.
type Shares struct {
	solution *solution
	factor   float64
}

// Solve takes the beam with the pattern on all its spans.
func (solver *Solver) Solve(ctx context.Context, b *beam.Beam) (Shares, error) {
	problem, err := ode.Describe(ode.WithSomeRigidity(b), ode.Decays, ode.Static)
	if err != nil {
		return Shares{}, err
	}
	loads := fingerprintOf(problem)
	for _, earlier := range solver.solved {
		if factor, ok := loads.multipleOf(earlier.loads); ok {
			return Shares{earlier, factor}, nil
		}
	}
	found, err := solver.solve(ctx, b, problem)
	if err != nil {
		return Shares{}, err
	}
	found.loads = loads
	solver.solved = append(solver.solved, found)
	return Shares{found, 1}, nil
}

// Window is the range beyond which an endless beam is level.
func (s Shares) Window() beam.Range { return s.solution.whole.Window }

// Values visits, from left to right, each span whose loads give an effect a value above round-off.
func (s Shares) Values(effect beam.Effect, visit func(span int, value float64)) error {
	return s.solution.values(effect, func(span int, value float64) { visit(span, s.factor*value) })
}

type edgeKey struct {
	field beam.Field
	over  beam.Range
}

// Edges returns the least and the most that any choice of spans gives a field, over a finite range.
func (s Shares) Edges(ctx context.Context, f beam.Field, over beam.Range) (edges [2]poly.Curve, err error) {
	edges, known := s.solution.edges[edgeKey{f, over}]
	if !known {
		if edges, err = s.solution.findEdges(ctx, f, over); err != nil {
			return edges, err
		}
		s.solution.edges[edgeKey{f, over}] = edges
	}
	if s.factor < 0 {
		edges[lowers], edges[raises] = edges[raises], edges[lowers]
	}
	return [2]poly.Curve{edges[lowers].Scale(s.factor), edges[raises].Scale(s.factor)}, nil
}

// fingerprint is all the numbers of a problem's loads.
type fingerprint struct {
	// form is those that a factor leaves alone: the places, the numbers of terms, and the axial force.
	form    []float64
	amounts []float64
}

func fingerprintOf(p *ode.Problem) (f fingerprint) {
	for _, node := range p.Nodes {
		f.form, f.amounts = append(f.form, node.X), append(f.amounts, node.Applied[:]...)
	}
	for _, term := range [...]ode.Term{ode.Axial, ode.Load, ode.Curvature, ode.Couple} {
		c := p.Terms[term]
		f.form = append(f.form, float64(len(c.P)))
		f.form = append(f.form, c.X...)
		for _, piece := range c.P {
			f.form = append(f.form, float64(len(piece)))
			if term == ode.Axial {
				f.form = append(f.form, piece...)
			} else {
				f.amounts = append(f.amounts, piece...)
			}
		}
	}
	return f
}

// multipleOf returns the factor, if there is one but zero, that turns some other loads into these.
func (f fingerprint) multipleOf(other fingerprint) (factor float64, ok bool) {
	const roundOff = 4e-15 // of the few products that each amount has been through
	first := slices.IndexFunc(other.amounts, func(amount float64) bool { return amount != 0 })
	if first < 0 || !slices.Equal(f.form, other.form) || len(f.amounts) != len(other.amounts) {
		return 0, false
	}
	factor = f.amounts[first] / other.amounts[first]
	// Loads that differ by more than this in size are solved apart, so that an overflow is met and refused.
	const widestFactor = 1e9
	isModerate := math.Abs(factor) < widestFactor && math.Abs(factor) > 1/widestFactor
	return factor, isModerate && slices.EqualFunc(f.amounts, other.amounts, func(own, theirs float64) bool {
		return math.Abs(own-factor*theirs) <= roundOff*math.Abs(own)
	})
}
