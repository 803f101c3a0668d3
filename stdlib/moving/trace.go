package moving

import (
	"context"
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/green"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// tracer follows one field of one part over a finite range.
type tracer struct {
	*part
	ctx      context.Context
	envelope *Envelope
	field    beam.Field
	over     beam.Range
	measure  Measure
	// fixed is the two edges of the field under the fixed and patterned loads.
	fixed [2]poly.Curve
	// influence is nil if the part has no lane and no train.
	influence *green.Function
}

func (e *Envelope) tracer(ctx context.Context, p *part, f beam.Field, over beam.Range, measure Measure) (*tracer, error) {
	if !(over.From >= e.beam.Start && over.From < over.To && over.To <= e.beam.End) || math.IsInf(over.To-over.From, 0) {
		return nil, beam.Errorf("the range from %s to %s is not a finite part of the beam", over.From, over.To)
	}
	if f > beam.Pressure || f == beam.Pressure && p.lines != nil {
		return nil, beam.Errorf("an envelope follows the deflection, slope, moment or shear").
			Try("for another field, give the Measure that makes it from one of those")
	}
	fixed, err := p.fixedEdges(ctx, f, over)
	if err != nil {
		return nil, err
	}
	t := &tracer{part: p, ctx: ctx, envelope: e, field: f, over: over, measure: measure.inTurn(), fixed: fixed}
	if p.lines == nil {
		return t, nil
	}
	for _, tip := range e.tips {
		if measure != nil && (tip.X == over.From || tip.X == over.To) {
			return nil, beam.Errorf("under a lane or a train, this cannot be followed up to %s, where the section vanishes", tip.X).
				Try("ask over a range that stops a little short of the tip")
		}
	}
	cuts := slices.Concat(p.loadEnds(), p.piers.bounds(f), []float64{over.From, over.To})
	t.influence, err = green.New(p.unloaded, f, cuts)
	return t, err
}

// loadEnds lists the ends of the ranges of the lanes and trains.
func (p *part) loadEnds() []float64 {
	var ends []float64
	for _, lane := range p.Lanes {
		ends = append(ends, lane.From, lane.To)
	}
	for _, train := range p.Trains {
		ends = append(ends, train.From, train.To)
	}
	return ends
}

// at returns the extremes on one side of a section.
func (t *tracer) at(x float64, right bool) ([2]Extreme, error) {
	if err := t.ctx.Err(); err != nil {
		return [2]Extreme{}, err
	}
	effect := beam.Effect{Field: t.field, X: x, Right: right}
	var line poly.Curve
	switch {
	case t.influence == nil:
	case t.envelope.isTip(x): // only a line of its own is carried right on to a tip
		var err error
		if line, err = t.lines.Line(effect); err != nil {
			return [2]Extreme{}, err
		}
	default:
		line = t.influence.Line(x, right)
	}
	return t.measured(effect, line, t.measure)
}

func (e *Envelope) isTip(x float64) bool {
	return slices.ContainsFunc(e.tips, func(tip ode.Tip) bool { return tip.X == x })
}

type edgeKey struct {
	field beam.Field
	over  beam.Range
}

// fixedEdges returns the lower and upper edge under the fixed and patterned loads, which are piecewise polynomials.
func (p *part) fixedEdges(ctx context.Context, f beam.Field, over beam.Range) (edges [2]poly.Curve, err error) {
	if known, ok := p.edges[edgeKey{f, over}]; ok {
		return known, nil
	}
	base, err := p.base.Over(f, over)
	if err != nil {
		return edges, err
	}
	edges = [2]poly.Curve{base, base}
	for _, shares := range p.each {
		own, err := shares.Edges(ctx, f, over)
		if err != nil {
			return edges, err
		}
		for side := range edges {
			edges[side] = edges[side].Plus(1, own[side])
		}
	}
	if p.edges == nil {
		p.edges = map[edgeKey][2]poly.Curve{}
	}
	p.edges[edgeKey{f, over}] = edges
	return edges, nil
}

// peakOf returns the lowest or the highest point of a curve, and whether it is on the right side of its place.
func peakOf(c poly.Curve, side int) (peak poly.Point, right bool) {
	low, high := c.Extremes()
	peak = [2]poly.Point{low, high}[side]
	before, after := c.Sides(peak.X)
	return peak, peak.X == c.X[0] || signs[side]*(after-before) > 0
}
