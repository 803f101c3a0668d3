package transient

import (
	"context"
	"math"
	"slices"
	"sort"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// This file finds the extremes of a sum of modes by branch and bound.
//
// The motion is Σ shape(x)·amount(t). On a cell of places and times each factor
// lies within a known slack of a line, which bounds the sum. The cell with the
// highest bound is halved until none can hold a higher value than the best found.
// Whatever is still possible when the work runs out goes into the doubt.

// effort says how hard to search.
type effort struct {
	tolerance float64 // a cell that cannot beat the best by this much is left
	work      int     // in terms evaluated
	stage     stage
}

const (
	// searchWork is the terms that one search may evaluate: a fraction of a second.
	searchWork = 6_000_000
	// searchTolerance is a share of the field's peak, below the digits that are shown.
	searchTolerance = 1e-9
	// doubtShare is the share of the omitted modes' doubt that the search may add to it.
	doubtShare = 0.05
	// cellWork is the cost of a cell apart from its terms, counted in terms.
	cellWork = 16
	// turnsPerReport is how often progress is reported, and an interruption noticed.
	turnsPerReport = 256
)

// stretch is a range of places, or one probe, with the bounds of every shape on it.
// The last shape is the state at rest.
type stretch struct {
	beam.Range
	shapes  []enclosure
	samples []sample
	halves  []*stretch // once it has been halved
}

// sample is the value of every shape at one place.
type sample struct {
	x       float64
	weights []float64
}

// cell is a stretch during part of one piece of the timeline.
type cell struct {
	*stretch
	piece      int
	start, end float64
	bound      float64 // of the sum of the modes
	doubt      float64
	wide       bool // its bound owes more to its length along the beam than to its length in time
}

func (c *cell) height() float64 { return c.bound + c.doubt }

// search looks for the extremes of one probe, or of one field over a range.
type search struct {
	*modal
	field    beam.Field
	rest     poly.Curve
	whole    *stretch
	corners  []float64 // where the field may jump or turn sharply
	exposure float64

	sign    float64
	spent   int
	best    Peak    // times the sign
	reach   float64 // the highest value with its doubt, at any point seen
	front   bool    // whether that point may be on a front
	amounts []float64
}

func (m *modal) probeSearch(p beam.Effect) *search {
	// A probe is linear in the sides of its place, so each shape has one weight in it.
	shapes := m.shapes[:len(m.drives)+m.count]
	weights := make([]float64, len(shapes), len(shapes)+1)
	for j, shape := range shapes {
		weights[j] = m.across(p, func(right bool) float64 { return side(shape[shapeOf(p.Field)], p.X, right) })
		if j < len(m.drives) {
			weights[j] -= applied(p, m.drives[j].Loads)
		}
	}
	weights = append(weights, m.atRest(p))
	whole := &stretch{Range: beam.Range{From: p.X, To: p.X}, samples: []sample{{p.X, weights}}}
	for _, w := range weights {
		whole.shapes = append(whole.shapes, enclosure{centre: w})
	}
	return &search{modal: m, field: p.Field, whole: whole, exposure: m.exposure(p)}
}

func (m *modal) rangeSearch(f beam.Field, over beam.Range, rest poly.Curve) *search {
	s := &search{modal: m, field: f, rest: rest, corners: slices.Concat(m.Stations(), rest.X), exposure: 1}
	slices.Sort(s.corners)
	s.whole = s.newStretch(over)
	return s
}

func (s *search) sampleAt(x float64, right bool) sample {
	weights := s.weightsAt(beam.Effect{Field: s.field, X: x, Right: right})
	return sample{x, append(weights, side(s.rest, x, right))}
}

func (s *search) newStretch(r beam.Range) *stretch {
	// Bounding a piece of a shape costs about as much as this many terms.
	const pieceWork = 4
	st := &stretch{Range: r, samples: []sample{s.sampleAt(r.From, true), s.sampleAt(r.To, false)}}
	for _, shape := range s.shapes[:len(s.drives)+s.count] {
		c := shape[shapeOf(s.field)]
		st.shapes = append(st.shapes, encloseCurve(c, r.From, r.To))
		within := int(float64(len(c.P)) * (r.To - r.From) / s.beam.End)
		s.spent += pieceWork * (within + 2) // and one more at each end
	}
	st.shapes = append(st.shapes, encloseCurve(s.rest, r.From, r.To))
	return st
}

// halve cuts a stretch at the middle one of its corners, or else at its middle.
func (s *search) halve(st *stretch) []*stretch {
	if st.halves == nil {
		cut := (st.From + st.To) / 2
		first := sort.Search(len(s.corners), func(i int) bool { return s.corners[i] > st.From })
		past := sort.SearchFloat64s(s.corners, st.To)
		if first < past {
			cut = s.corners[(first+past)/2]
		}
		left, right := beam.Range{From: st.From, To: cut}, beam.Range{From: cut, To: st.To}
		st.halves = []*stretch{s.newStretch(left), s.newStretch(right)}
	}
	return st.halves
}

// note keeps the best of some samples, with s.amounts as they are at a time.
func (s *search) note(samples []sample, piece int, t float64) {
	doubt := s.omitted.at(s.field, piece, t).times(s.exposure)
	for _, at := range samples {
		atRest := at.weights[len(s.amounts)]
		v := s.sign * (dot(s.amounts, at.weights) + atRest)
		if v > s.best.Value {
			s.best = Peak{Point: poly.Point{X: at.x, Value: v}, Time: t}
		}
		if v+doubt.Size > s.reach {
			s.reach, s.front = v+doubt.Size, doubt.Front
		}
	}
}

func (s *search) visit(samples []sample, piece int, t float64) {
	s.amounts = s.amountsAt(s.amounts[:0], s.field, piece, t)
	s.spent += len(s.amounts)
	s.note(samples, piece, t)
}

// newCell bounds a cell, and notes the values at its middle time.
func (s *search) newCell(st *stretch, piece int, start, end float64) *cell {
	terms := s.terms(s.field)
	length, middle := s.line.length(piece), (start+end)/2
	share := (middle - s.line.times[piece]) / length
	reach := (end - start) / 2 / length
	// With the place a and the time b from −1 to 1, the sum is near centre + along·a + onward·b + twist·a·b.
	rest := st.shapes[len(terms)]
	centre, along, onward, twist := rest.centre, rest.slope, 0.0, 0.0
	placeSlack, timeSlack := rest.slack, 0.0
	s.amounts = s.amounts[:0]
	for j := range terms {
		shape := st.shapes[j]
		amount, value := terms[j].enclose(piece, length, share, reach)
		s.amounts = append(s.amounts, value)
		centre += shape.centre * amount.centre
		along += shape.slope * amount.centre
		onward += shape.centre * amount.slope
		twist += shape.slope * amount.slope
		both := shape.slack * amount.slack / 2
		placeSlack += shape.slack*(math.Abs(amount.centre)+math.Abs(amount.slope)) + both
		timeSlack += amount.slack*(math.Abs(shape.centre)+math.Abs(shape.slope)) + both
	}
	s.spent += len(terms) + cellWork
	s.note(st.samples, piece, middle)
	// The bilinear part is highest at a corner.
	corner := max(s.sign*along+math.Abs(onward+twist), -s.sign*along+math.Abs(onward-twist))
	c := &cell{stretch: st, piece: piece, start: start, end: end}
	c.bound = s.sign*centre + corner + placeSlack + timeSlack
	c.doubt = s.exposure * s.omitted.at(s.field, piece, start).Size
	fading := c.doubt - s.exposure*s.omitted.at(s.field, piece, middle).Size
	c.wide = placeSlack > timeSlack+math.Abs(onward)+fading && st.To-st.From > roundOff*s.beam.End
	return c
}

// highest returns the highest value times a sign between two times.
func (s *search) highest(ctx context.Context, sign, start, end float64, e effort) (Peak, error) {
	s.sign = sign
	s.reach = math.Inf(-1)
	s.best = Peak{Point: poly.Point{Value: math.Inf(-1)}}
	var open queue[*cell]
	// Each piece starts with three visits.
	first := s.line.piece(start)
	pieces := s.line.piece(end) + 1 - first
	startWork := 3 * float64(pieces) * float64(s.count+cellWork)
	starting, halving := e.stage.split(startWork / (startWork + float64(e.work)))
	for i := first; i < s.line.pieces() && s.line.times[i] < end; i++ {
		if (i-first)%turnsPerReport == 0 {
			if err := starting.report(ctx, i-first, pieces); err != nil {
				return Peak{}, err
			}
		}
		from, to := max(start, s.line.times[i]), min(end, s.line.times[i+1])
		s.visit(s.whole.samples, i, from)
		open.push(s.newCell(s.whole, i, from, to))
		s.visit(s.whole.samples, i, to)
	}
	s.spent = 0
	possible := s.reach
	for turn := 1; len(open) > 0; turn++ {
		c := open.pop()
		tolerance := e.tolerance + doubtShare*(s.reach-s.best.Value)
		settled := c.bound <= s.best.Value+tolerance && c.height() <= s.reach+tolerance
		middle := (c.start + c.end) / 2
		divisible := c.wide || c.start < middle && middle < c.end
		switch {
		case settled || s.spent > e.work || !divisible:
			possible = max(possible, c.height())
		case c.wide:
			for _, half := range s.halve(c.stretch) {
				open.push(s.newCell(half, c.piece, c.start, c.end))
			}
		default:
			open.push(s.newCell(c.stretch, c.piece, c.start, middle))
			open.push(s.newCell(c.stretch, c.piece, middle, c.end))
		}
		if c.wide || turn%turnsPerReport == 0 { // a new stretch costs as much as many cells
			if err := halving.report(ctx, s.spent, e.work); err != nil {
				return Peak{}, err
			}
		}
	}
	s.best.Doubt = Doubt{Size: max(possible, s.reach) - s.best.Value, Front: s.front}
	peak := s.best
	peak.Value *= sign
	return peak, nil
}

// polish climbs from the last peak that was found to the top of its own hill, to settle its place and time.
func (s *search) polish() Peak {
	const (
		firstStep = 1.0 / 8         // of the beam, and of a radian of its first mode
		halvings  = 30              // of the step, to about 1e-10
		mostMoves = 200             // bounds a climb along a ridge
		noGain    = roundOff / 1000 // a share of the value: its last few digits
	)
	doubt := s.best.Doubt
	span := s.duration
	if s.count > 0 {
		span = min(span, 1/s.modes[0].omega)
	}
	step := firstStep
	for moves, halved := 0, 0; moves < mostMoves && halved < halvings; moves++ {
		from := s.best
		for _, way := range [2]float64{-step, step} {
			samples := s.whole.samples
			if s.whole.To > s.whole.From {
				x := max(s.whole.From, min(from.X+way*s.beam.End, s.whole.To))
				s.visit([]sample{s.sampleAt(x, x < s.whole.To)}, s.line.piece(from.Time), from.Time)
				samples = []sample{s.sampleAt(from.X, from.X < s.whole.To), s.sampleAt(from.X, from.X == s.whole.From)}
			}
			t := max(0, min(from.Time+way*span, s.duration))
			s.visit(samples, s.line.piece(t), t)
		}
		if s.best.Value-from.Value <= noGain*math.Abs(from.Value) {
			s.best = from
			step /= 2
			halved++
		}
	}
	peak := s.best
	peak.Value, peak.Doubt = s.sign*peak.Value, doubt
	return peak
}

func (m *modal) extremes(
	ctx context.Context, motion *Motion, p beam.Effect, over beam.Range,
) (peaks [2]Peak, err error) {
	s := m.probeSearch(p)
	if over.To > over.From {
		s = m.rangeSearch(p.Field, over, m.restOf(p.Field))
	}
	// The search need not see below the round-off of the state at rest.
	scale := motion.Peaks[p.Field] + roundOff/searchTolerance*m.restOf(p.Field).Bound()
	for i, sign := range signs {
		e := effort{searchTolerance * scale, searchWork, wholePass.part(i, len(signs))}
		if _, err := s.highest(ctx, sign, 0, m.duration, e); err != nil {
			return peaks, err
		}
		peaks[i] = s.polish()
	}
	return peaks, nil
}

// roughPeak returns the largest size of a field's motion, or somewhat less.
func (m *modal) roughPeak(ctx context.Context, f beam.Field, during stage) (size float64, err error) {
	const (
		cells     = 1200 // a small part of a full search
		tolerance = 0.02 // of the peak, which only scales the errors
	)
	s := m.rangeSearch(f, beam.Range{To: m.beam.End}, poly.Curve{})
	s.exposure = 0
	// A quick search may not get as far as halving the beam, so it starts with places all along it.
	const places = 12
	for i := range places {
		x := m.beam.End * math.Mod(0.5+float64(i)*golden, 1)
		s.whole.samples = append(s.whole.samples, s.sampleAt(x, true))
	}
	work := cells * (m.count + cellWork)
	for i, sign := range signs {
		peak, err := s.highest(ctx, sign, 0, m.duration, effort{tolerance * size, work, during.part(i, len(signs))})
		if err != nil {
			return 0, err
		}
		size = max(size, math.Abs(peak.Value))
	}
	return size, nil
}

func (m *modal) strips(ctx context.Context, motion *Motion, p beam.Effect) ([][2]Peak, error) {
	overall, err := m.extremes(ctx, motion, p, beam.Range{})
	if err != nil {
		return nil, err
	}
	s, strips := m.probeSearch(p), make([][2]Peak, stripCount)
	e := effort{
		tolerance: Goal * (spread(overall) + roundOff*motion.Peaks[p.Field]),
		work:      searchWork / stripCount,
	}
	for i := range strips {
		for k, sign := range signs {
			e.stage = wholePass.part(i, stripCount).part(k, len(signs))
			strips[i][k], err = s.highest(ctx, sign, m.stripStart(i), m.stripStart(i+1), e)
			if err != nil {
				return nil, err
			}
		}
	}
	for k, peak := range overall {
		strips[m.stripAt(peak.Time)][k] = peak
	}
	return strips, nil
}
