package moving

import (
	"context"
	"math"

	"beamlang/stdlib/beam"
)

// Extremes returns the lowest and the highest value of a field over a range, to 1e-9 of the larger.
// The field is one of the first four; a Measure makes the others from them.
func (e *Envelope) Extremes(
	ctx context.Context, f beam.Field, over beam.Range, measure Measure,
) (best [2]Extreme, err error) {
	for _, p := range e.parts {
		t, err := e.tracer(ctx, p, f, p.finite(over), measure)
		if err != nil {
			return best, err
		}
		find := t.roots
		if t.influence != nil {
			find = t.search
		}
		found, err := find()
		if err != nil {
			return best, err
		}
		Worse(&best, found)
	}
	return best, nil
}

// finite cuts an endless range where the envelope has become level:
// a train's length beyond the reach of all that is on the beam.
func (p *part) finite(over beam.Range) beam.Range {
	window := p.base.Window
	// The window reaches this far beyond the last thing that is placed on the beam.
	margin := window.To - p.base.Core.To
	for _, shares := range p.each {
		own := shares.Window()
		window = beam.Range{From: min(window.From, own.From), To: max(window.To, own.To)}
	}
	for _, x := range append(p.loadEnds(), over.From, over.To) {
		if !math.IsInf(x, 0) {
			window = beam.Range{From: min(window.From, x-margin), To: max(window.To, x+margin)}
		}
	}
	longest := 0.0
	for _, rule := range p.rules() {
		longest = max(longest, rule.longest(2*margin))
	}
	return beam.Range{From: max(over.From, window.From-longest), To: min(over.To, window.To+longest)}
}

// roots returns the extremes of a part without lanes and trains.
func (t *tracer) roots() (best [2]Extreme, err error) {
	edges, err := t.measure.ofBand(t.fixed, t.axial)
	if err != nil {
		return best, err
	}
	for side, edge := range edges {
		peak, right := peakOf(edge, side)
		// At a tip a measure has no value of its own, so the arrangement is that of a section beside it.
		const besideTip = 16
		x := peak.X
		for _, tip := range t.envelope.tips {
			if t.measure != nil && math.Abs(x-tip.X) < math.Abs(tip.At(besideTip)-tip.X) {
				x = tip.At(besideTip)
			}
		}
		found, err := t.at(x, right)
		if err != nil {
			return best, err
		}
		best[side] = found[side]
		best[side].X, best[side].Value = peak.X, peak.Value
	}
	return best, nil
}
