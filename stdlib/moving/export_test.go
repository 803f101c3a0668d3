package moving

import (
	"context"
	"math"
	"slices"

	"beamlang/stdlib/beam"
)

// OverCeiling returns the most by which a train of the first combination passes its ceiling,
// as a share of its size. The strip is near a place, and some share of that place's segment.
func (e *Envelope) OverCeiling(ctx context.Context, f beam.Field, over beam.Range, at, share float64) (float64, error) {
	t, err := e.tracer(ctx, e.parts[0], f, over, nil)
	if err != nil {
		return 0, err
	}
	i, _ := slices.BinarySearch(t.influence.Places, at)
	segment := t.influence.Segment(max(i-1, 0))
	width := share * (segment.To - segment.From)
	from := max(segment.From, min(at, segment.To-width))
	strip, excess := beam.Range{From: from, To: min(segment.To, from+width)}, 0.0
	for k := 0; k < len(t.Trains) && width > hairOf(over); k++ {
		for _, sign := range signs {
			ceiling := t.rulesCeiling(&t.Trains[k], segment, strip, sign)
			for _, along := range []float64{0.001, 0.2, 0.5, 0.7, 0.999} {
				effect := beam.Effect{Field: f, X: from + along*width, Right: true}
				harm, _ := t.worstRule(&t.Trains[k], t.influence.Line(effect.X, true), effect, sign)
				excess = max(excess, (harm-ceiling.At(effect.X))/(1+math.Abs(harm)))
			}
		}
	}
	return excess, nil
}

// OverRoughCeiling returns the most by which the first combination passes the ceiling that leaves out the far ends
// of its influence function. The strip starts near a place, and is some share of that place's segment.
func (e *Envelope) OverRoughCeiling(ctx context.Context, f beam.Field, over beam.Range, at, share float64) (float64, error) {
	t, err := e.tracer(ctx, e.parts[0], f, over, nil)
	if err != nil {
		return 0, err
	}
	i, _ := slices.BinarySearch(t.influence.Places, at)
	segment := t.influence.Segment(max(i-1, 0))
	strip := beam.Range{From: at, To: at + share*(segment.To-at)}
	found, err := e.At(beam.Effect{Field: f, X: (strip.From + strip.To) / 2}, nil)
	excess := math.Inf(-1)
	for side, sign := range signs {
		s := &searcher{tracer: t}
		rough, _, _ := s.roughBound(side, segment.Near(farShare), strip)
		excess = max(excess, sign*(found[side].Value-rough.peak.Value))
	}
	return excess, err
}
