// Package moving finds the envelopes of loads that have many arrangements:
// patterned spans, lane loads and trains of axles.
//
// At any one section each is settled exactly and on its own: a span is loaded
// if it makes things worse, a lane lies where the influence line has the right
// sign, and a train stands at a root of the derivative of its effect. So n spans
// take n local solutions and not 2ⁿ, and a vehicle has no step.
//
// Along the beam, the envelope of patterned loads is a piecewise polynomial.
// With lanes or trains its extremes are found by branch and bound: a strip of the
// beam is set aside only when a proven ceiling shows that it holds nothing worse.
package moving

import (
	"context"
	_ "embed" // the vehicles
	"slices"
	"sync"

	"beamlang/internal/base/limits"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/green"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/internal/spanwise"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
)

// Library is the standard vehicles, as a beamlang script.
//
//go:embed vehicles.beam
var Library string

// Train is axles that cross a range, and perhaps a lane load that goes with them.
type Train struct {
	Name string
	beam.Range
	Weights []float64 // downward
	Offsets []float64 // of each axle behind the first
	// Slack is nil, or says by how much the gap behind each axle but the last may grow. That may be infinite.
	Slack []float64
	// Lane is a load per length, downward, on whichever parts of the range make things worse.
	Lane float64
	// Clear is nil if the lane runs under the axles. Otherwise it is how far the lane stops
	// ahead of the first axle and behind the last. One of the two may be infinite.
	Clear *[2]float64
	// NoRelief leaves out each axle that would lessen the effect.
	NoRelief bool
	// Direction is 1 for a train that only heads right, −1 for one that only heads left, and 0 for both.
	Direction int
	// Piers makes it count only for the forces on inner supports, and for the hogging
	// that it causes where a uniform load on the whole beam would cause hogging too.
	Piers bool
	// Others take its place wherever they are worse, with its Name, Range and Direction. Rule tells them apart.
	Others []Train
	Rule   string
}

// Lane is a uniform load on whichever parts of a range make things worse.
type Lane struct {
	Name string
	beam.Range
	Weight float64 // downward, per length
}

// Pattern is loads that are on or off span by span.
type Pattern struct {
	Name string
	beam.Loads
}

// Combination is loads that act together.
type Combination struct {
	Name     string
	Fixed    beam.Loads
	Patterns []Pattern
	Lanes    []Lane
	Trains   []Train
}

// Placing is where a train stands. Its axles are absent where they could only help.
type Placing struct {
	Present  bool
	Front    float64
	Leftward bool
	// LeftOut lists the axles that would relieve, from 0, and Covered is where the train's own lane lies.
	LeftOut []int
	Covered []beam.Range

	rule    int       // 0 for the train itself, and from 1 for its Others
	offsets []float64 // nil if no gap has grown
	marks   []float64 // an axle within slack of one of these is on it
	slack   float64
}

// Arrangement is one way in which a combination's loads can stand.
type Arrangement struct {
	*Combination
	Spans   [][]int // the loaded spans of each pattern, from 0
	Covered [][]beam.Range
	Placed  []Placing
}

// Extreme is a value and what brings it about.
type Extreme struct {
	beam.Effect
	Value float64
	Arrangement
}

// Envelope is the worst of some combinations on one beam.
type Envelope struct {
	beam     *beam.Beam
	spans    []beam.Range
	parts    []*part
	tips     []ode.Tip // where the stiffness vanishes
	patterns *spanwise.Solver
}

// part is a combination, or one arrangement of it, whose loads add.
type part struct {
	*Combination
	base *statics.Solution
	// chosen is the pattern, if it had to be solved whole; otherwise each holds each span's effect.
	chosen [][]int
	each   []spanwise.Shares
	lines  *statics.Influences
	// supportLines gives the lines of the reactions.
	supportLines func() (*green.Function, error)
	// axial is the whole axial force, which a Measure takes.
	axial beam.Profile
	// unloaded is the beam under the combination's axial force alone.
	unloaded *beam.Beam
	piers    piers
	edges    map[edgeKey][2]poly.Curve // of the fixed and patterned loads
}

// Spans returns the stretches that a pattern loads or leaves, from left to right.
func Spans(b *beam.Beam) (spans []beam.Range) {
	ends := []float64{b.Start, b.End}
	for _, s := range b.Supports {
		if s.HoldsDeflection() {
			ends = append(ends, s.At)
		}
	}
	slices.Sort(ends)
	ends = slices.Compact(ends)
	for i := 1; i < len(ends); i++ {
		spans = append(spans, beam.Range{From: ends[i-1], To: ends[i]})
	}
	return spans
}

// onSpan returns the loads on one span. One on a support goes with the span to its right.
func (e *Envelope) onSpan(l beam.Loads, span int) beam.Loads {
	over := e.spans[span]
	points := func(all []beam.Point) []beam.Point {
		return slices.DeleteFunc(slices.Clone(all), func(p beam.Point) bool { return p.At < over.From || p.At >= over.To && over.To < e.beam.End })
	}
	profile := func(all beam.Profile) (kept beam.Profile) {
		for _, s := range all {
			if s.From, s.To = max(s.From, over.From), min(s.To, over.To); s.From < s.To {
				kept = append(kept, s)
			}
		}
		return kept
	}
	return beam.Loads{
		Forces: points(l.Forces), Couples: points(l.Couples),
		Distributed: profile(l.Distributed), DistributedCouples: profile(l.DistributedCouples),
		Curvature: profile(l.Curvature),
	}
}

// mostWhole is how many patterned spans are tried in every arrangement where loads do not add.
const mostWhole = 10

// New solves what the envelope of some combinations needs. The beam's own loads are ignored.
func New(ctx context.Context, b *beam.Beam, combinations []*Combination) (*Envelope, error) {
	if len(combinations) == 0 || slices.Contains(combinations, nil) {
		return nil, beam.Errorf("an envelope needs one or more combinations")
	}
	e := &Envelope{beam: b, spans: Spans(b), tips: ode.Tips(b.Rigidity, beam.Range{From: b.Start, To: b.End})}
	e.patterns = &spanwise.Solver{Spans: e.spans}
	for _, c := range combinations {
		for _, t := range c.Trains {
			for _, rule := range t.rules() {
				if err := rule.check(); err != nil {
					return nil, err
				}
			}
		}
		switch {
		case slices.ContainsFunc(c.Patterns, func(p Pattern) bool { return len(p.Axial) > 0 }):
			return nil, beam.Errorf("an axial load cannot be patterned span by span").Try("put it in a case of its own")
		case slices.ContainsFunc(c.Patterns, func(p Pattern) bool { return p.Horizontal.Any() }):
			return nil, beam.Errorf("a horizontal load cannot be patterned span by span").Try("put it in a case of its own")
		case len(c.Patterns)+len(c.Lanes)+len(c.Trains) > 0 && len(e.spans) > limits.EnvelopeSpans:
			return nil, beam.Errorf("the beam has more spans than " + limits.Text(limits.EnvelopeSpans) + " for patterned, lane and moving loads")
		case !b.Linear() && len(c.Trains)+len(c.Lanes) > 0:
			return nil, beam.Errorf("a moving or lane load needs superposition, which fails on a beam that can lift off").Try("place the loads yourself, in a loop")
		case !b.Linear() && len(c.Patterns)*len(e.spans) > mostWhole:
			return nil, beam.Errorf("on a beam that can lift off each pattern is solved whole, and these are more than " + limits.Text(1<<mostWhole))
		}
		add := e.addLinear
		if !b.Linear() {
			add = e.addWhole
		}
		if err := add(ctx, c); err != nil {
			return nil, err
		}
	}
	return e, nil
}

func (e *Envelope) solve(ctx context.Context, b *beam.Beam, loads beam.Loads) (*statics.Solution, error) {
	loaded := *b
	loaded.Loads = loads
	return statics.Solve(ctx, &loaded)
}

func (e *Envelope) addLinear(ctx context.Context, c *Combination) (err error) {
	p := &part{Combination: c, axial: c.Fixed.SectionForce(), each: make([]spanwise.Shares, len(c.Patterns))}
	if p.base, err = e.solve(ctx, e.beam, c.Fixed); err != nil {
		return err
	}
	still := *e.beam
	still.Loads = c.Fixed
	p.unloaded = statics.Unloaded(&still)
	for k, pattern := range c.Patterns {
		loaded := statics.Alone(p.unloaded, pattern.Loads)
		if p.each[k], err = e.patterns.Solve(ctx, loaded); err != nil {
			return err
		}
	}
	if len(c.Trains)+len(c.Lanes) > 0 {
		p.lines, err = statics.NewInfluences(ctx, p.unloaded)
		p.supportLines = sync.OnceValues(func() (*green.Function, error) { return green.New(p.unloaded, beam.Shear, nil) })
	}
	if err == nil && slices.ContainsFunc(c.rules(), func(rule Train) bool { return rule.Piers }) {
		p.piers, err = e.piersOf(ctx, p)
	}
	e.parts = append(e.parts, p)
	return err
}

func (e *Envelope) addWhole(ctx context.Context, c *Combination) (err error) {
	for bits := 0; bits < 1<<(len(c.Patterns)*len(e.spans)) && err == nil; bits++ {
		p := &part{Combination: c, axial: c.Fixed.SectionForce(), chosen: make([][]int, len(c.Patterns))}
		for i := range len(c.Patterns) * len(e.spans) {
			if k := i / len(e.spans); bits>>i&1 == 1 {
				p.chosen[k] = append(p.chosen[k], i%len(e.spans))
			}
		}
		p.base, err = e.solve(ctx, e.beam, e.Loads(Extreme{Arrangement: Arrangement{Combination: c, Spans: p.chosen}}))
		e.parts = append(e.parts, p)
	}
	return err
}

// Loads returns the loads of an extreme's arrangement.
func (e *Envelope) Loads(x Extreme) (loads beam.Loads) {
	loads.Add(1, x.Fixed)
	for k, spans := range x.Spans {
		for _, span := range spans {
			loads.Add(1, e.onSpan(x.Patterns[k].Loads, span))
		}
	}
	for k, covered := range x.Covered {
		for _, r := range covered {
			loads.Distributed = append(loads.Distributed, beam.Uniform(r.From, r.To, -x.Lanes[k].Weight)...)
		}
	}
	for k, placing := range x.Placed {
		train := x.Trains[k].As(placing)
		for axle := 0; placing.Present && axle < len(train.Weights); axle++ {
			at := train.place(placing, axle)
			if at >= train.From && at <= train.To && !slices.Contains(placing.LeftOut, axle) {
				loads.Forces = append(loads.Forces, beam.Point{At: e.offSlider(at, train.Range), Value: -train.Weights[axle]})
			}
		}
		for _, r := range placing.Covered {
			loads.Distributed = append(loads.Distributed, beam.Uniform(r.From, r.To, -train.Lane)...)
		}
	}
	return loads
}

// offSlider moves an axle at an end of its range a hair inward, if a slider is there.
func (e *Envelope) offSlider(x float64, within beam.Range) float64 {
	if !slices.ContainsFunc(e.beam.Releases, func(r beam.Release) bool { return r.Slider && r.At == x }) {
		return x
	}
	hair := hairOf(e.Base().Window)
	return max(within.From+hair, min(x, within.To-hair))
}

// Horizontal returns the least and the most horizontal reaction of a support, by its index among the Base's.
// It depends only on the combination, and so the arrangement leaves off all that may be left off.
func (e *Envelope) Horizontal(support int) (worst [2]Extreme) {
	for i, p := range e.parts {
		r := p.base.Reactions[support]
		found := Extreme{Effect: beam.Effect{X: r.At, Reaction: true}, Value: r.Horizontal}
		found.Combination = p.Combination
		if i == 0 || found.Value < worst[lowest].Value {
			worst[lowest] = found
		}
		if i == 0 || found.Value > worst[highest].Value {
			worst[highest] = found
		}
	}
	return worst
}

// Base returns the first combination solved under its fixed loads, which tells the supports and whether EI is known.
func (e *Envelope) Base() *statics.Solution { return e.parts[0].base }
