package moving

import (
	"context"
	"math"
	"slices"

	"beamlang/internal/bit"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
)

// This file follows an envelope along the beam.

// Measure turns a field into what is wanted, such as a moment into a stress, given the axial force. Nil leaves it as it is.
type Measure func(field poly.Curve, axial beam.Profile) (poly.Curve, error)

// fixedEdges returns the lower and upper edge under the fixed and patterned loads, which are piecewise polynomials.
func (p *part) fixedEdges(f beam.Field) (*[2]poly.Curve, error) {
	if p.edges[f] != nil {
		return p.edges[f], nil
	}
	base, err := p.base.Curve(f)
	all, helping := []poly.Curve{base}, []poly.Curve{}
	for _, solved := range slices.Concat(p.each...) {
		if err != nil {
			break
		}
		var c poly.Curve
		c, err = solved.Curve(f)
		all, helping = append(all, c), append(helping, c.Upper(poly.Curve{}))
	}
	if err != nil {
		return nil, err
	}
	rise := poly.Sum(helping)
	p.edges[f] = &[2]poly.Curve{poly.Sum(all).Plus(-1, rise), base.Plus(1, rise)}
	return p.edges[f], nil
}

// measured returns the lowest and highest of what a measure makes of the two extremes at a section.
func (p *part) measured(effect beam.Effect, measure Measure, width float64) (out [2]Extreme, err error) {
	if out, err = p.at(effect); measure == nil {
		return out, err
	}
	from := effect.X - width*float64(bit.Of(!effect.Right))
	for side := 0; side < 2 && err == nil; side++ {
		var c poly.Curve
		c, err = measure(poly.Curve{X: []float64{from, from + width}, P: []poly.Poly{{out[side].Value}}}, p.Fixed.Axial)
		out[side].Value = c.At(from + width/2)
	}
	if out[0].Value > out[1].Value {
		out[0], out[1] = out[1], out[0]
	}
	return out, err
}

// stretches returns the places between which a part's envelope has no jump and no peaked kink.
func (e *Envelope) stretches(p *part, over beam.Range) []float64 {
	cuts := []float64{over.From, over.To}
	for _, s := range e.beam.Supports {
		cuts = append(cuts, s.At)
	}
	for _, r := range e.beam.Releases {
		cuts = append(cuts, r.At)
	}
	loads := p.Fixed
	for _, pattern := range p.Patterns {
		loads = beam.Loads{
			Forces: slices.Concat(loads.Forces, pattern.Forces), Couples: slices.Concat(loads.Couples, pattern.Couples),
			Distributed: slices.Concat(loads.Distributed, pattern.Distributed),
		}
	}
	for _, point := range slices.Concat(loads.Forces, loads.Couples) {
		cuts = append(cuts, point.At)
	}
	for _, s := range slices.Concat(loads.Distributed, p.Fixed.Axial, e.beam.Rigidity, e.beam.Foundation) {
		cuts = append(cuts, s.From, s.To)
	}
	for _, t := range p.Trains {
		cuts = append(cuts, t.From, t.To)
	}
	if shear, _ := p.base.Curve(beam.Shear); len(e.beam.Foundation) > 0 { // a piece is at most two decay lengths
		cuts = append(cuts, shear.X...)
	}
	cuts = slices.DeleteFunc(cuts, func(x float64) bool { return x < over.From || x > over.To })
	slices.Sort(cuts)
	return slices.Compact(cuts)
}

// searcher looks for the extremes of one part with moving loads.
type searcher struct {
	ctx     context.Context
	part    *part
	field   beam.Field
	measure Measure
	width   float64
	best    [2]Extreme
	err     error
}

// sample is the envelope at one place, signed so that both sides are sought as maxima.
type sample struct {
	x      float64
	height [2]float64
}

func (s *searcher) look(x float64, right bool) sample {
	if s.err == nil {
		s.err = s.ctx.Err()
	}
	if s.err != nil {
		return sample{x: x}
	}
	var found [2]Extreme
	found, s.err = s.part.measured(beam.Effect{Field: s.field, X: x, Right: right}, s.measure, s.width)
	for side, here := range found {
		// Any gain counts on the same peak; of two peaks that tie, the left one does.
		gain, apart := signs[side]*(here.Value-s.best[side].Value), (x-s.best[side].X)/(1e9*s.width)
		if gain > 0 && math.Abs(apart) < 1 || gain > -1e-11*math.Abs(here.Value) && apart < -1 {
			s.best[side] = here
		} else {
			keep(&s.best[side], side, here)
		}
	}
	return sample{x, [2]float64{-found[0].Value, found[1].Value}}
}

// samplesEach is how many intervals a stretch is first cut into.
const samplesEach = 10

// climb halves every interval that could still hold something higher than the best so far.
//
// An envelope is the largest of smooth functions, so its kinks point down and
// only its curvature can hide a peak between two samples. That is bounded here
// by four times the most that the stretch has shown.
func (s *searcher) climb(side int, samples []sample) {
	bend := 0.0
	notice := func(a, b, c sample) {
		half := (c.x - a.x) / 2
		bend = max(bend, (2*b.height[side]-a.height[side]-c.height[side])/(half*half))
	}
	var open [][2]sample
	for i := 1; i < len(samples); i++ {
		if open = append(open, [2]sample{samples[i-1], samples[i]}); i > 1 {
			notice(samples[i-2], samples[i-1], samples[i])
		}
	}
	for round := 0; len(open) > 0 && s.err == nil; round++ {
		var next [][2]sample
		for _, pair := range open {
			a, b, best := pair[0], pair[1], signs[side]*s.best[side].Value
			// The highest that a parabola of that curvature through both can reach.
			bulge, rise := 2*bend*(b.x-a.x)*(b.x-a.x), math.Abs(b.height[side]-a.height[side])
			if rise >= bulge || max(a.height[side], b.height[side])+(bulge-rise)*(bulge-rise)/(4*bulge) <= best+1e-12*math.Abs(best) || round > 30 || len(next) > 200 {
				continue
			}
			middle := s.look((a.x+b.x)/2, true)
			if round < 4 {
				notice(a, middle, b)
			}
			next = append(next, [2]sample{a, middle}, [2]sample{middle, b})
		}
		open = next
	}
}

func (e *Envelope) search(ctx context.Context, p *part, f beam.Field, over beam.Range, measure Measure) ([2]Extreme, error) {
	s := &searcher{ctx: ctx, part: p, field: f, measure: measure, width: hairOf(over)}
	cuts := e.stretches(p, over)
	all := make([][]sample, len(cuts)-1)
	for i := range all {
		for k := range samplesEach + 1 {
			x := cuts[i] + (cuts[i+1]-cuts[i])*float64(k)/samplesEach
			all[i] = append(all[i], s.look([2]float64{x, cuts[i+1]}[k/samplesEach], k < samplesEach))
		}
	}
	for _, samples := range all {
		s.climb(0, samples)
		s.climb(1, samples)
	}
	return s.best, s.err
}

// Extremes returns the lowest and the highest value of a field over a finite range.
func (e *Envelope) Extremes(ctx context.Context, f beam.Field, over beam.Range, measure Measure) (best [2]Extreme, err error) {
	for _, p := range e.parts {
		var found [2]Extreme
		if p.lines != nil {
			found, err = e.search(ctx, p, f, over, measure)
		} else {
			found, err = e.roots(p, f, over, measure)
		}
		if err != nil {
			return best, err
		}
		Worse(&best, found)
	}
	return best, nil
}

// edges returns a part's two edges: exactly without moving loads, and otherwise straight between exact values at close places.
func (e *Envelope) edges(ctx context.Context, p *part, f beam.Field, over beam.Range, measure Measure, places []float64) (out [2]poly.Curve, err error) {
	if p.lines == nil {
		fixed, err := p.fixedEdges(f)
		for side := 0; side < 2 && err == nil; side++ {
			if out[side] = fixed[side].Clip(over.From, over.To); measure != nil {
				out[side], err = measure(out[side], p.Fixed.Axial)
			}
		}
		if measure != nil {
			out = [2]poly.Curve{lower(out[0], out[1]), out[0].Upper(out[1])}
		}
		return out, err
	}
	s := &searcher{ctx: ctx, part: p, field: f, measure: measure, width: hairOf(over)}
	cuts := e.stretches(p, over)
	places = slices.Compact(slices.Sorted(slices.Values(slices.Concat(places, cuts))))
	from := s.look(over.From, true)
	for _, x := range places[1:] {
		to := s.look(x, false)
		for side, sign := range signs {
			out[side].Append(from.x, x, poly.Poly{sign * from.height[side], sign * (to.height[side] - from.height[side])})
			out[side].Noise = max(out[side].Noise, 1e-10*math.Abs(to.height[side]))
		}
		if _, jumps := slices.BinarySearch(cuts, x); jumps && x < over.To {
			to = s.look(x, true)
		}
		from = to
	}
	return out, s.err
}

func lower(a, b poly.Curve) poly.Curve { return a.Scale(-1).Upper(b.Scale(-1)).Scale(-1) }

// roots returns the extremes of a part without moving loads.
func (e *Envelope) roots(p *part, f beam.Field, over beam.Range, measure Measure) (best [2]Extreme, err error) {
	edges, err := e.edges(context.Background(), p, f, over, measure, nil)
	for side := 0; side < 2 && err == nil; side++ {
		low, high := edges[side].Extremes()
		peak := [2]poly.Point{low, high}[side]
		left, right := edges[side].Sides(peak.X)
		effect := beam.Effect{Field: f, X: peak.X, Right: peak.X == over.From || peak.X < over.To && signs[side]*(right-left) > 0}
		var found [2]Extreme
		found, err = p.measured(effect, measure, hairOf(over))
		best[side] = found[side]
		best[side].Value = peak.Value
	}
	return best, err
}

// Edges returns the lower and the upper edge of a field over a finite range. They are exact at least at the given places.
func (e *Envelope) Edges(ctx context.Context, f beam.Field, over beam.Range, measure Measure, places []float64) (out [2]poly.Curve, err error) {
	for i, p := range e.parts {
		edges, err := e.edges(ctx, p, f, over, measure, places)
		if err != nil {
			return out, err
		}
		if i > 0 {
			edges = [2]poly.Curve{lower(out[0], edges[0]), out[1].Upper(edges[1])}
		}
		out = edges
	}
	return out, nil
}

// Base returns the first combination solved under its fixed loads, which tells the supports and whether EI is known.
func (e *Envelope) Base() *statics.Solution { return e.parts[0].base }
