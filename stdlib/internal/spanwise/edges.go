package spanwise

import (
	"cmp"
	"context"
	"math"
	"slices"

	"beamlang/internal/base/parallel"
	"beamlang/internal/base/progress"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// This file adds up, at every place, the shares that lower a field there and those that raise it.

// Arrays of two are for what lowers and what raises.
const lowers, raises = 0, 1

// findEdges returns the least and the most that any choice of spans gives a field, over a finite range.
func (s *solution) findEdges(ctx context.Context, f beam.Field, over beam.Range) (edges [2]poly.Curve, err error) {
	if _, err := s.whole.Curve(f); err != nil {
		return edges, err
	}
	first, _ := slices.BinarySearch(s.places, over.From)
	last, _ := slices.BinarySearch(s.places, over.To)
	first, last = min(max(first-1, 0), len(s.felt)-1), min(max(last, 1), len(s.felt))
	parts := make([][2]poly.Curve, last-first)
	err = parallel.Each(ctx, len(parts), func(i int) (err error) {
		if parts[i], err = s.edgesOn(first+i, f); err != nil {
			return err
		}
		return progress.Report(ctx, float64(i)/float64(len(parts)))
	})
	if err != nil {
		return edges, err
	}
	for side := range edges {
		edge := &edges[side]
		// Beyond its window an endless beam is level.
		if start := parts[0][side]; over.From < start.X[0] {
			edge.Append(over.From, start.X[0], poly.Poly{start.P[0].At(0)})
		}
		for _, part := range parts {
			edge.Noise = max(edge.Noise, part[side].Noise)
			for i, p := range part[side].P {
				edge.Append(part[side].X[i], part[side].X[i+1], p)
			}
		}
		n := len(edge.P)
		edge.Append(edge.X[n], over.To, poly.Poly{edge.P[n-1].At(1)})
		*edge = edge.Clip(over.From, over.To)
	}
	return edges, nil
}

// crossing is where a share passes from one sum to the other, in a segment's own coordinate.
type crossing struct {
	t     float64
	piece poly.Poly
	into  int
	// leeway is how much sooner it may be taken to do so, with an error below its round-off.
	leeway float64
}

// leewayShare is the share of its noise by which a piece may be out, where it crosses early to keep company with others.
// All the spans on one side of a rigid support cross at the same places, but for round-off.
const leewayShare = 0.125

// edgesOn returns the two sums on one segment.
func (s *solution) edgesOn(segment int, f beam.Field) (edges [2]poly.Curve, err error) {
	var series ode.Series
	var sums [2]poly.Poly
	var crossings []crossing
	var roots []float64
	noise := 0.0
	for span := s.felt[segment][0]; span <= s.felt[segment][1]; span++ {
		h := &s.shares[span]
		if h.unbounded[f] != nil {
			return edges, h.unbounded[f]
		}
		noise += h.noise[f]
		p := s.piece(h, f, segment, &series)
		if p.Bound() <= leewayShare*h.noise[f] {
			continue
		}
		roots = append(p.Roots(roots[:0]), 1)
		side := sideOn(p, 0, roots[0])
		sums[side] = added(sums[side], 1, p)
		for i, t := range roots[:len(roots)-1] {
			if next := sideOn(p, t, roots[i+1]); next != side {
				steepest := float64(len(p)) * p.Swing()
				kept := slices.Clone(p)
				crossings = append(crossings, crossing{t, kept, next, leewayShare * h.noise[f] / steepest})
				side = next
			}
		}
	}
	edges = swept(beam.Range{From: s.places[segment], To: s.places[segment+1]}, sums, crossings)
	edges[lowers].Noise, edges[raises].Noise = noise, noise
	return edges, nil
}

// sideOn says whether a polynomial lowers or raises between two neighbouring roots.
// It looks at two places, in case the value touches zero at one.
func sideOn(p poly.Poly, from, to float64) int {
	const offCentre = 0.3
	if p.At((from+to)/2)+p.At(from+(to-from)*offCentre) < 0 {
		return lowers
	}
	return raises
}

// added returns sum + factor·p, in the storage of the sum.
func added(sum poly.Poly, factor float64, p poly.Poly) poly.Poly {
	for len(sum) < len(p) {
		sum = append(sum, 0)
	}
	for n, coefficient := range p {
		sum[n] += factor * coefficient
	}
	return sum
}

// swept follows two sums along a segment, from what they are at its start.
func swept(over beam.Range, sums [2]poly.Poly, crossings []crossing) (edges [2]poly.Curve) {
	slices.SortStableFunc(crossings, func(a, b crossing) int { return cmp.Compare(a.t, b.t) })
	start := 0.0
	endPiece := func(t, x float64) {
		for side, sum := range sums {
			edges[side].Append(over.From, x, slices.Clone(sum.Part(start, t)))
		}
		start = t
	}
	for _, c := range crossings {
		if c.t-start > c.leeway {
			endPiece(c.t, math.Min(over.To, over.From+c.t*(over.To-over.From)))
		}
		sums[c.into] = added(sums[c.into], 1, c.piece)
		sums[1-c.into] = added(sums[1-c.into], -1, c.piece)
	}
	endPiece(1, over.To)
	return edges
}
