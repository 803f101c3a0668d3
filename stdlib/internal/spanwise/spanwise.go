// Package spanwise solves a beam for the loads on each of its spans alone.
//
// The equations are factored once, and each span's response is kept only as far as it is above round-off.
// On rigid supports that is some thirty spans each way, so time and memory are linear in the spans.
package spanwise

import (
	"context"
	"math"
	"slices"

	"beamlang/internal/base/limits"
	"beamlang/internal/base/parallel"
	"beamlang/internal/base/progress"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
)

// solution is the response to each span's loads.
type solution struct {
	// whole is the response to all of them.
	whole *statics.Solution
	loads fingerprint

	tips   []ode.Tip
	system *ode.System
	places []float64 // of the nodes
	shares []share
	// felt holds, for each segment, the first and the last span whose share reaches it.
	felt [][2]int
	// edges are those that have been found.
	edges map[edgeKey][2]poly.Curve
}

// share is the response to one span's loads.
type share struct {
	source ode.Source
	// starts are the states at the starts of the segments, from segment first on.
	starts []ode.State
	first  int
	noise  [beam.Pressure + 1]float64
	// atTips holds the pieces that are carried on to where the stiffness vanishes,
	// and unbounded the error for a deflection or a slope that is infinite there.
	atTips    map[pieceKey]poly.Poly
	unbounded [beam.Pressure + 1]error
}

type pieceKey struct {
	segment int
	field   beam.Field
}

// solve takes a loaded beam and its problem. The pieces that it keeps count towards the solver's limit.
func (solver *Solver) solve(ctx context.Context, b *beam.Beam, problem *ode.Problem) (*solution, error) {
	spans := solver.Spans
	whole, err := statics.Solve(ctx, b)
	if err != nil {
		return nil, err
	}
	mesh, err := problem.Mesh(ode.Static)
	if err != nil {
		return nil, err
	}
	s := &solution{
		whole: whole, tips: problem.Tips, system: mesh.Factor(ode.Static), places: mesh.Places(),
		shares: make([]share, len(spans)), edges: map[edgeKey][2]poly.Curve{},
	}
	bed := problem.Terms[ode.Foundation].Bound()
	err = parallel.Each(ctx, len(spans), func(i int) error {
		s.shares[i] = s.shareOf(s.sourceOf(spans[i]), bed)
		if solver.kept.Add(int64(len(s.shares[i].starts))) > limits.PatternPieces {
			return errFeltTooFar()
		}
		return progress.Report(ctx, float64(i)/float64(len(spans)))
	})
	if err != nil {
		return nil, err
	}
	s.findFelt()
	return s, nil
}

func errFeltTooFar() error {
	return beam.Errorf("each span's load is felt so far along this beam that the patterns need more pieces than " +
		limits.Text(limits.PatternPieces)).Try("model fewer spans, or load them without `patterned`")
}

func (s *solution) sourceOf(span beam.Range) (source ode.Source) {
	source.From, _ = slices.BinarySearch(s.places, span.From)
	source.To, _ = slices.BinarySearch(s.places, span.To)
	if source.To == len(s.places)-1 {
		source.To++ // the right end has no span to its right
	}
	return source
}

// shareOf finds one share, given a bound on the foundation's k.
func (s *solution) shareOf(source ode.Source, bed float64) share {
	response := s.system.SolveNear(source)
	out := share{source: source, starts: response.Starts, first: response.First}
	var series ode.Series
	var sizes ode.State
	for i, start := range out.starts {
		series.Expand(s.system.Segments[out.first+i], ode.Static, start, source.Holds(out.first+i))
		for f := range sizes {
			sizes[f] = max(sizes[f], series.Poly(f).Bound())
		}
	}
	noise := s.system.RoundOff(response, sizes, s.system.CoupleSizes(source))
	copy(out.noise[:], noise[:])
	out.noise[beam.Pressure] = bed * noise[beam.Deflection]
	for _, tip := range s.tips {
		s.reach(&out, tip, &series)
	}
	return out
}

// reach carries a share's deflection and slope on to a tip, if it is felt there.
func (s *solution) reach(h *share, tip ode.Tip, series *ode.Series) {
	last := h.first + len(h.starts)
	if tip.X != s.places[h.first] && tip.X != s.places[last] {
		return
	}
	if h.atTips == nil {
		h.atTips = map[pieceKey]poly.Poly{}
	}
	for _, f := range [2]beam.Field{beam.Deflection, beam.Slope} {
		i, piece, err := tip.Reached(s.curve(h, f, h.first, last, series), f)
		if err != nil {
			h.unbounded[f] = err
			continue
		}
		h.atTips[pieceKey{h.first + i, f}] = piece
	}
}

func (s *solution) findFelt() {
	s.felt = make([][2]int, len(s.system.Segments))
	for k := range s.felt {
		s.felt[k] = [2]int{math.MaxInt, -1}
	}
	for span, h := range s.shares {
		for k := h.first; k < h.first+len(h.starts); k++ {
			s.felt[k] = [2]int{min(s.felt[k][0], span), span}
		}
	}
}

// piece returns a share's field along a segment. It is valid until the series is used again.
func (s *solution) piece(h *share, f beam.Field, segment int, series *ode.Series) poly.Poly {
	if segment < h.first || segment >= h.first+len(h.starts) {
		return nil
	}
	if f != beam.Pressure {
		return s.stateOn(h, f, segment, series)
	}
	bed := s.system.Segments[segment].Terms[ode.Foundation]
	// Times would move the series to the heap, for every field, if it were given a part of it.
	deflection := slices.Clone(s.stateOn(h, beam.Deflection, segment, series))
	return poly.Poly(nil).Plus(-1, bed).Times(deflection).Trim()
}

// stateOn is piece for one of the first four fields, on a segment that the share reaches.
func (s *solution) stateOn(h *share, f beam.Field, segment int, series *ode.Series) poly.Poly {
	if p, ok := h.atTips[pieceKey{segment, f}]; ok {
		return p
	}
	series.Expand(s.system.Segments[segment], ode.Static, h.starts[segment-h.first], h.source.Holds(segment))
	return series.Poly(int(f))
}

// curve returns a share's field from one node to another.
func (s *solution) curve(h *share, f beam.Field, first, last int, series *ode.Series) poly.Curve {
	c := poly.Curve{X: s.places[first : last+1], P: make([]poly.Poly, last-first), Noise: h.noise[f]}
	for i := range c.P {
		c.P[i] = slices.Clone(s.piece(h, f, first+i, series))
	}
	return c
}

// values visits, from left to right, each span whose loads give an effect a value above round-off.
func (s *solution) values(effect beam.Effect, visit func(span int, value float64)) error {
	if _, err := s.whole.Value(effect); err != nil {
		return err
	}
	// Beyond its window an endless beam is level.
	x := max(s.places[0], min(effect.X, s.places[len(s.felt)]))
	node, onNode := slices.BinarySearch(s.places, x)
	first, last := max(node-1, 0), node
	if onNode {
		last = min(node+1, len(s.felt))
	}
	var series ode.Series
	valueOf := func(h *share) float64 {
		if effect.Reaction {
			return s.reaction(h, effect.Field, node, &series)
		}
		left, right := s.curve(h, effect.Field, first, last, &series).Sides(x)
		if effect.Right {
			return right
		}
		return left
	}
	from, to := min(s.felt[first][0], s.felt[last-1][0]), max(s.felt[first][1], s.felt[last-1][1])
	for span := from; span <= to; span++ {
		h := &s.shares[span]
		if err := h.unbounded[effect.Field]; err != nil {
			return err
		}
		if value := valueOf(h); value != 0 {
			visit(span, value)
		}
	}
	return nil
}

// reaction returns a share's couple at a node if the field is the moment, and otherwise its force.
func (s *solution) reaction(h *share, f beam.Field, i int, series *ode.Series) float64 {
	const lift, turn = 0, 1
	motion := turn
	if f != beam.Moment {
		motion, f = lift, beam.Shear
	}
	var left, right ode.State
	left[f] = s.piece(h, f, i-1, series).At(1)
	if k := i - h.first; k >= 0 && k < len(h.starts) {
		right = h.starts[k]
	}
	node := *s.system.Nodes[i]
	if !h.source.Holds(i) {
		node.Applied = [2]float64{}
	}
	value := node.Reaction(motion, left, right)
	if math.Abs(value) <= 2*h.noise[f] { // it is the difference of two sides
		return 0
	}
	return value
}
