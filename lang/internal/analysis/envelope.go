package analysis

import (
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/moving"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
)

// envelopeAnswer is the worst of many arrangements of loads.
type envelopeAnswer struct {
	*Loaded
	monitor Monitor
}

func (a envelopeAnswer) Nature() Nature { return Nature{Many: true, PerEI: a.PerEI} }

func (envelopeAnswer) Gives(*Field) error { return nil }

var errMany = beam.Errorf("this has many values at one place")

func (envelopeAnswer) Sides(Question) (left, right Reading, err error) { return left, right, errMany }

func (a envelopeAnswer) Extreme(q Question) (Extreme, error) {
	worst, err := a.worst(q)
	if err != nil {
		return Extreme{}, err
	}
	return chosenFrom(worst, q.Want), nil
}

// chosenFrom returns the extreme that is wanted, of the lowest and the highest.
func chosenFrom(worst [2]moving.Extreme, want Want) Extreme {
	low := poly.Point{X: worst[0].X, Value: worst[0].Value}
	high := poly.Point{X: worst[1].X, Value: worst[1].Value}
	out := extremeOf(want, Reading{Scale: max(math.Abs(low.Value), math.Abs(high.Value))}, low, high)
	out.arrangement = &worst[0]
	if out.Point == high {
		out.arrangement = &worst[1]
	}
	if math.Abs(out.Value) < tie*out.Scale {
		out.Value = 0
	}
	return out
}

// worst returns the lowest and the highest value that a question can have.
func (a envelopeAnswer) worst(q Question) (worst [2]moving.Extreme, err error) {
	// Asking the fixed loads first refuses a velocity, and names a missing property over its whole stretch.
	if q.Field == Velocity || q.Field.Formula != nil && !q.AtPlace {
		if _, err := a.field(a.monitor, q.Field); err != nil {
			return worst, err
		}
	}
	a.monitor.Spend(a.questionSteps(q))
	formula := a.analysis.formulaOf(a.monitor, q.Field)
	if !q.AtPlace && !q.Field.Reaction {
		return a.envelope.Extremes(a.monitor.Context(), q.Field.Source, q.Over, formula)
	}
	effects := a.effects(q)
	if len(effects) == 0 {
		return worst, errNoSupport
	}
	for _, effect := range effects {
		if q.Field == ReactionHorizontal {
			support := slices.IndexFunc(a.Reactions, func(r statics.Reaction) bool { return r.At == effect.X })
			moving.Worse(&worst, a.envelope.Horizontal(support))
			continue
		}
		found, err := a.envelope.At(effect, formula)
		if err != nil {
			return worst, err
		}
		moving.Worse(&worst, found)
	}
	return worst, nil
}

// effects lists the supports, or the sides of a place, that a question is about.
func (a envelopeAnswer) effects(q Question) (effects []beam.Effect) {
	field := q.Field.Source
	if q.Field.Reaction {
		for _, r := range a.Reactions {
			if q.AtPlace && r.At == q.X || !q.AtPlace && r.At >= q.Over.From && r.At <= q.Over.To {
				effects = append(effects, beam.Effect{Field: field, X: r.At, Reaction: true})
			}
		}
		return effects
	}
	// At an end, either side is the one inside the beam.
	if q.Side != RightSide {
		effects = append(effects, beam.Effect{Field: field, X: q.X, Right: q.X == a.Beam.Start})
	}
	if q.Side != LeftSide {
		effects = append(effects, beam.Effect{Field: field, X: q.X, Right: q.X < a.Beam.End})
	}
	return effects
}

// A part may lie on one side of the centroid. Its stress is then least at some moment other than zero,
// which a moving.Measure may not be.
var errLeastInPart = beam.Errorf("the least stress in one part is not found for an envelope with an axial load").
	Try("ask for its `top stress` and its `bottom stress`")

// drawnPlaces returns where an envelope under lanes or trains is found, to be drawn straight between.
func (a envelopeAnswer) drawnPlaces(over beam.Range) (places []float64) {
	const steps, stepsInSpan = 240, 12 // even ones in all, and the fewest between two supports
	divide := func(r beam.Range, count float64) {
		for i := 1.0; i < count; i++ {
			places = append(places, r.From+(r.To-r.From)*i/count)
		}
	}
	divide(over, steps)
	for _, span := range moving.Spans(a.Beam) {
		isNarrow := (span.To-span.From)/stepsInSpan < (over.To-over.From)/steps
		if isNarrow && span.To > over.From && span.From < over.To {
			divide(span, stepsInSpan)
		}
	}
	return places
}

// Diagram returns both edges, exact at a table's rows or else at the extremes.
func (a envelopeAnswer) Diagram(q Question) (Diagram, error) {
	if q.Field == Velocity {
		return Diagram{}, errVelocity
	}
	hasAxial := func(c *moving.Combination) bool { return len(c.Fixed.SectionForce()) > 0 }
	if q.Field.Highest != nil && q.Field.Fibre.Part > 0 && slices.ContainsFunc(a.Combinations, hasAxial) {
		return Diagram{}, errLeastInPart
	}
	ctx, formula, places := a.monitor.Context(), a.analysis.formulaOf(a.monitor, q.Field), q.Rows
	out := Diagram{Band: true, Sampled: a.Travels()}
	if places == nil {
		peaks, err := a.envelope.Extremes(ctx, q.Field.Source, q.Over, formula)
		if err != nil {
			return Diagram{}, err
		}
		out.Worst = chosenFrom(peaks, Largest).Reading
		places = []float64{peaks[0].X, peaks[1].X}
		if out.Sampled {
			places = append(places, a.drawnPlaces(q.Over)...)
		}
	}
	a.monitor.Spend(a.diagramSteps(len(places)))
	edges, err := a.envelope.Edges(ctx, q.Field.Source, q.Over, formula, places)
	out.Curves = []Curve{{Name: "max", Curve: edges[1]}, {Name: "min", Curve: edges[0]}}
	if err == nil && out.Sampled && q.Rows == nil {
		err = a.sharpen(q, &out.Curves[0], &out.Curves[1])
	}
	return out, err
}

func (a envelopeAnswer) Cause(q Question, r Reading) (*Cause, error) {
	cause := &Cause{Arrangement: r.arrangement.Arrangement}
	if q.Want.Absent(r.Value) {
		if len(cause.Trains) == 0 {
			return nil, nil
		}
		return cause, nil // what a vehicle leaves out may be why
	}
	b := *a.Beam
	b.Loads = a.envelope.Loads(*r.arrangement)
	solved, err := a.analysis.solve(a.monitor, &b)
	if err != nil {
		return nil, err
	}
	cause.Solved = solved
	return cause, solved.coexisting(a.monitor, q.Field, r.X, cause)
}
