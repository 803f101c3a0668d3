package transient

import (
	"context"
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// across returns a probe from the values on the two sides of its place: one of them, or for a reaction their jump.
func (s *setup) across(p beam.Effect, value func(right bool) float64) float64 {
	if !p.Reaction {
		right := p.X == 0 || p.Right && p.X != s.beam.End // at an end, the side inside the beam
		return value(right)
	}
	jump := 0.0
	if p.X < s.beam.End {
		jump += value(true)
	}
	if p.X > 0 {
		jump -= value(false)
	}
	return jump
}

// applied returns the part of the jump at a reaction that is due to loads.
func applied(p beam.Effect, l beam.Loads) (sum float64) {
	if !p.Reaction {
		return 0
	}
	loads := l.Forces
	if p.Field == beam.Moment {
		loads = l.Couples
	}
	for _, load := range loads {
		if load.At == p.X {
			sum += load.Value
		}
	}
	return sum
}

// restOf returns a field under the loads that have no history.
func (s *setup) restOf(f beam.Field) poly.Curve {
	if f == beam.Velocity {
		return poly.Curve{}
	}
	return s.rest[f]
}

// atRest returns a probe under the loads that have no history.
func (s *setup) atRest(p beam.Effect) float64 {
	rest := s.restOf(p.Field)
	return s.across(p, func(right bool) float64 { return side(rest, p.X, right) }) - applied(p, s.beam.Loads)
}

// read returns a probe at a time: the motion, and the state at rest.
func (s *setup) read(p beam.Effect, t float64, at frame) float64 {
	v := s.across(p, func(right bool) float64 { return at(p.Field, p.X, right) }) + s.atRest(p)
	if p.Reaction {
		for _, d := range s.drives {
			v -= applied(p, d.Loads) * side(d.factor, t, true)
		}
	}
	return v
}

// recorder returns a visit that appends each probe's value to its row.
func (s *setup) recorder(probes []beam.Effect, rows [][]float64) func(float64, frame) {
	return func(t float64, at frame) {
		for i, p := range probes {
			rows[i] = append(rows[i], s.read(p, t, at))
		}
	}
}

func (s *setup) values(ctx context.Context, e engine, probes []beam.Effect, times []float64) ([][]float64, error) {
	values := make([][]float64, len(probes))
	err := e.sweep(ctx, len(times), func(i int) float64 { return times[i] }, s.recorder(probes, values))
	return values, err
}

// Values returns each probe's value at each of some rising times.
func (m *Motion) Values(ctx context.Context, probes []beam.Effect, times []float64) ([][]float64, error) {
	if err := m.check(probes, times); err != nil {
		return nil, err
	}
	return m.values(ctx, m.engine, probes, times)
}

// Doubt returns the largest doubt in the values that Values gives.
func (m *Motion) Doubt(ctx context.Context, probes []beam.Effect, times []float64) (Doubt, error) {
	if err := m.check(probes, times); err != nil {
		return Doubt{}, err
	}
	return m.engine.doubt(ctx, m, probes, times)
}

func polyline(points []poly.Point) (c poly.Curve) {
	for i := 1; i < len(points); i++ {
		from, to := points[i-1], points[i]
		c.Append(from.X, to.X, poly.Poly{from.Value, to.Value - from.Value})
	}
	c.Noise = roundOff * c.Bound()
	return c
}

// evenly returns the ends of count equal parts of a range.
func evenly(over beam.Range, count int) []float64 {
	places := []float64{over.From}
	for i := count - 1; i >= 0; i-- {
		places = append(places, over.To-(over.To-over.From)*float64(i)/float64(count))
	}
	return places
}

// probesOver returns probes of a field at those of some places that lie in a range, and at both sides of its stations.
func (s *setup) probesOver(f beam.Field, over beam.Range, places []float64) (probes []beam.Effect) {
	stations := slices.Concat(s.Stations(), s.restOf(f).X)
	slices.Sort(stations)
	places = slices.Concat(stations, places)
	slices.Sort(places)
	for _, x := range slices.Compact(places) {
		if x < over.From || x > over.To {
			continue
		}
		_, station := slices.BinarySearch(stations, x)
		leftInRange := x > over.From || over.From == over.To
		if station && leftInRange {
			probes = append(probes, beam.Effect{Field: f, X: x})
		}
		probes = append(probes, beam.Effect{Field: f, X: x, Right: true})
	}
	return probes
}

// Along returns a field along the beam at one time. It is exact at the given places, and straight between close ones.
func (m *Motion) Along(
	ctx context.Context, f beam.Field, over beam.Range, t float64, places []float64,
) (poly.Curve, error) {
	const (
		fewest = 1000 // steps along the range: more than a drawing shows
		closer = 200  // parts of each step beside an extreme, to settle its digits
	)
	if err := m.checkRange(f, over, t); err != nil {
		return poly.Curve{}, err
	}
	if slices.ContainsFunc(places, math.IsNaN) {
		return poly.Curve{}, beam.Errorf("a place is not a number")
	}
	count, own := m.engine.places(t)
	count = max(count, fewest)
	places = slices.Concat(places, own, evenly(over, count))
	trace := func() (poly.Curve, error) {
		probes := m.probesOver(f, over, places)
		values, err := m.Values(ctx, probes, []float64{t})
		if err != nil {
			return poly.Curve{}, err
		}
		points := make([]poly.Point, len(probes))
		for i, p := range probes {
			points[i] = poly.Point{X: p.X, Value: values[i][0]}
		}
		return polyline(points), nil
	}
	c, err := trace()
	if err != nil || len(c.P) == 0 {
		return c, err
	}
	// The extremes may lie between two places.
	low, high := c.Extremes()
	gap := (over.To - over.From) / float64(count)
	for _, x := range [2]float64{low.X, high.X} {
		places = append(places, evenly(beam.Range{From: x - gap, To: x}, closer)...)
		places = append(places, evenly(beam.Range{From: x, To: x + gap}, closer)...)
	}
	return trace()
}

// stripCount is how many equal strips of time a history is drawn in.
const stripCount = 1000

func (s *setup) stripStart(i int) float64 { return s.duration * (float64(i) / stripCount) }

func (s *setup) stripAt(t float64) int { return min(int(t/s.duration*stripCount), stripCount-1) }

// History returns a probe over the whole duration, for drawing:
// the lowest and highest value in each of a thousand strips.
func (m *Motion) History(ctx context.Context, p beam.Effect) (poly.Curve, error) {
	c, _, err := m.Trace(ctx, p)
	return c, err
}

// Trace is History, with the largest doubt in the height of any strip.
func (m *Motion) Trace(ctx context.Context, p beam.Effect) (c poly.Curve, doubt Doubt, err error) {
	if err := m.check([]beam.Effect{p}, nil); err != nil {
		return c, doubt, err
	}
	strips, err := m.engine.strips(ctx, m, p)
	if err != nil {
		return c, doubt, err
	}
	ends, err := m.Values(ctx, []beam.Effect{p}, []float64{0, m.duration})
	if err != nil {
		return c, doubt, err
	}
	first, last := ends[0][0], ends[0][1]
	points := []poly.Point{{Value: first}}
	for _, strip := range strips {
		earlier, later := strip[lowest], strip[highest]
		if later.Time < earlier.Time {
			earlier, later = later, earlier
		}
		for _, peak := range [...]Peak{earlier, later} {
			if !math.IsInf(peak.Value, 0) {
				points = append(points, poly.Point{X: peak.Time, Value: peak.Value})
				doubt = doubt.Or(peak.Doubt)
			}
		}
	}
	points = append(points, poly.Point{X: m.duration, Value: last})
	return polyline(points), doubt, nil
}

// Peak is an extreme over time.
type Peak struct {
	poly.Point
	Time float64
	// Doubt is how far the true extreme may be from this one, wherever and whenever it falls.
	Doubt Doubt
}

// The places in a pair of peaks.
const lowest, highest = 0, 1

// signs turn the lowest and the highest of a pair of peaks into highest values.
var signs = [2]float64{lowest: -1, highest: 1}

// noPeaks is a pair that any value beats.
func noPeaks() [2]Peak {
	return [2]Peak{
		lowest:  {Point: poly.Point{Value: math.Inf(1)}},
		highest: {Point: poly.Point{Value: math.Inf(-1)}},
	}
}

// spread returns how far the highest of a pair of peaks is above the lowest.
func spread(peaks [2]Peak) float64 { return peaks[highest].Value - peaks[lowest].Value }

// widen takes a value into a lowest and a highest.
func widen(peaks *[2]Peak, x, t, v float64) {
	if v < peaks[lowest].Value {
		peaks[lowest] = Peak{Point: poly.Point{X: x, Value: v}, Time: t}
	}
	if v > peaks[highest].Value {
		peaks[highest] = Peak{Point: poly.Point{X: x, Value: v}, Time: t}
	}
}

func noStrips() [][2]Peak { return slices.Repeat([][2]Peak{noPeaks()}, stripCount) }

// Extremes returns the lowest and highest value over the whole duration: of a
// probe if the range is empty, and otherwise of its field over the range.
func (m *Motion) Extremes(ctx context.Context, p beam.Effect, over beam.Range) (peaks [2]Peak, err error) {
	if over.To <= over.From {
		err = m.check([]beam.Effect{p}, nil)
	} else {
		err = m.checkRange(p.Field, over, 0)
		p = beam.Effect{Field: p.Field, X: over.From}
	}
	if err != nil {
		return peaks, err
	}
	return m.engine.extremes(ctx, m, p, over)
}
