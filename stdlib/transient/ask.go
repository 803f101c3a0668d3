package transient

import (
	"context"
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

func (m *Motion) read(p beam.Effect, t float64, at frame) float64 {
	value := func(right bool) float64 {
		v := at(p.Field, p.X, right)
		if p.Field <= beam.Shear {
			v += side(m.rest[p.Field], p.X, right)
		}
		return v
	}
	if !p.Reaction {
		return value(p.X == 0 || p.Right && p.X != m.beam.End)
	}
	jump := 0.0
	if p.X < m.beam.End {
		jump += value(true)
	}
	if p.X > 0 {
		jump -= value(false)
	}
	applied := func(l beam.Loads, factor float64) {
		for _, load := range [2][]beam.Point{l.Couples, l.Forces}[p.Field-beam.Moment] {
			if load.At == p.X {
				jump -= factor * load.Value
			}
		}
	}
	applied(m.beam.Loads, 1)
	for _, d := range m.drives {
		applied(d.Loads, side(d.factor, t, true))
	}
	return jump
}

// Values returns each probe's value at each of some rising times.
func (m *Motion) Values(ctx context.Context, probes []beam.Effect, times []float64) ([][]float64, error) {
	values := make([][]float64, len(probes))
	err := m.engine.sweep(ctx, len(times), func(i int) float64 { return times[i] }, func(t float64, at frame) {
		for i, p := range probes {
			values[i] = append(values[i], m.read(p, t, at))
		}
	})
	return values, m.valid(err)
}

// valid adds to an error the closed forms' refusal of a time that they do not reach.
func (m *Motion) valid(err error) error {
	if c, ok := m.engine.(*closedForm); ok && err == nil && c.overrun {
		c.overrun = false
		return beam.Errorf("the closed form of the cantilever holds only until the wave returns from the free end").Try("ask nearer the root or earlier, or use another method")
	}
	return err
}

func polyline(points []poly.Point) (c poly.Curve) {
	for i := 1; i < len(points); i++ {
		c.Append(points[i-1].X, points[i].X, poly.Poly{points[i-1].Value, points[i].Value - points[i-1].Value})
	}
	c.Noise = 1e-12 * c.Bound()
	return c
}

// across returns probes of a field at both sides of every station, at some more places, and at count even steps over a range.
func (m *Motion) across(f beam.Field, over beam.Range, count int, more []float64) (probes []beam.Effect) {
	stations := m.Stations()
	places := slices.Concat(stations, more)
	if f <= beam.Shear {
		places = append(places, m.rest[f].X...)
	}
	for i := range count + 1 {
		places = append(places, over.To-(over.To-over.From)*float64(count-i)/float64(max(count, 1)))
	}
	slices.Sort(places)
	for _, x := range slices.Compact(places) {
		_, station := slices.BinarySearch(stations, x)
		if f <= beam.Shear && !station {
			_, station = slices.BinarySearch(m.rest[f].X, x)
		}
		if x >= over.From && x <= over.To {
			if station && (x > over.From || over.From == over.To) {
				probes = append(probes, beam.Effect{Field: f, X: x})
			}
			probes = append(probes, beam.Effect{Field: f, X: x, Right: true})
		}
	}
	return probes
}

// Along returns a field along the beam at one time. It is exact at the given places, and straight between close ones.
func (m *Motion) Along(ctx context.Context, f beam.Field, over beam.Range, t float64, places []float64) (poly.Curve, error) {
	probes := m.across(f, over, 1000, places)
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

// History returns a probe over the whole duration, for drawing: the lowest and highest value in each of a thousand strips.
func (m *Motion) History(ctx context.Context, p beam.Effect) (poly.Curve, error) {
	const strips = 1000
	each := (m.engine.samples(p.Field)-1)/strips + 1
	var points []poly.Point
	var low, high poly.Point
	seen := 0
	err := m.engine.sweep(ctx, strips*each+1, func(i int) float64 { return m.duration * float64(i) / float64(strips*each) }, func(t float64, at frame) {
		here := poly.Point{X: t, Value: m.read(p, t, at)}
		if seen%each == 0 || here.Value < low.Value {
			low = here
		}
		if seen%each == 0 || here.Value > high.Value {
			high = here
		}
		if seen++; seen%each == 0 || t == m.duration {
			if high.X < low.X {
				low, high = high, low
			}
			points = append(points, low, high)
		}
	})
	return polyline(points), m.valid(err)
}

// Peak is an extreme over time.
type Peak struct {
	poly.Point
	Time float64
}

// Extremes returns the lowest and highest value over the whole duration: of a
// probe if the range is empty, and otherwise of its field over the range.
func (m *Motion) Extremes(ctx context.Context, p beam.Effect, over beam.Range) (peaks [2]Peak, err error) {
	count, across, probes := m.engine.samples(p.Field), 0, []beam.Effect{p}
	if over.To > over.From {
		across = 32 * min(len(m.Stations()), 8)
		probes = m.across(p.Field, over, across, nil)
		count = min(count, max(400, 4_000_000/len(probes)/m.cost()))
	}
	peaks = [2]Peak{{poly.Point{Value: math.Inf(1)}, 0}, {poly.Point{Value: math.Inf(-1)}, 0}}
	search := func(probes []beam.Effect, from, to float64, count int) error {
		return m.engine.sweep(ctx, count+1, func(i int) float64 { return min(to, from+(to-from)*float64(i)/float64(count)) }, func(t float64, at frame) {
			for _, p := range probes {
				v := m.read(p, t, at)
				if v < peaks[0].Value {
					peaks[0] = Peak{poly.Point{X: p.X, Value: v}, t}
				}
				if v > peaks[1].Value {
					peaks[1] = Peak{poly.Point{X: p.X, Value: v}, t}
				}
			}
		})
	}
	err = search(probes, 0, m.duration, count)
	// Close in on each, in time and along the beam.
	for i := 0; i < 6 && err == nil; i++ {
		best, zoom := peaks[i%2], math.Pow(8, float64(-i/2))
		if reach := zoom * (over.To - over.From) / float64(across); across > 0 {
			probes = m.across(p.Field, beam.Range{From: max(over.From, best.X-reach), To: min(over.To, best.X+reach)}, 16, nil)
		}
		reach := zoom * m.duration / float64(count)
		err = search(probes, max(0, best.Time-reach), min(m.duration, best.Time+reach), 16)
	}
	return peaks, m.valid(err)
}

// cost is about how many times dearer one value is than by characteristics.
func (m *Motion) cost() int { return [...]int{1, 1 + m.Modes/40, 200}[m.Method] }
