package moving

import (
	"context"
	"maps"
	"math"
	"slices"

	"beamlang/internal/base/parallel"
	"beamlang/internal/base/progress"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// edgeNoise is the share of an edge's size within which its two sides at a place are one value.
const edgeNoise = 1e-10

// Edges returns the lower and the upper edge of a field over a finite range. They are exact at
// the given places and on both sides of every jump. Under lanes or trains they are straight between.
func (e *Envelope) Edges(ctx context.Context, f beam.Field, over beam.Range, measure Measure, places []float64) (out [2]poly.Curve, err error) {
	tracers := make([]*tracer, len(e.parts))
	for i, p := range e.parts {
		if tracers[i], err = e.tracer(ctx, p, f, over, measure); err != nil {
			return out, err
		}
	}
	// Where one part jumps, another may govern on one side, and so must be exact there too.
	var jumps, partings []float64
	moves := slices.ContainsFunc(tracers, func(t *tracer) bool { return t.influence != nil })
	for _, t := range tracers {
		if !moves {
			break // every edge is exact all along
		}
		own, err := t.jumps()
		if err != nil {
			return out, err
		}
		jumps, partings = append(jumps, own...), append(partings, t.partings()...)
	}
	stops := stopsOn(over, places, jumps, partings, hairOf(e.Base().Window))
	for i, t := range tracers {
		edges, err := t.edges(stops)
		if err != nil {
			return out, err
		}
		if i > 0 {
			edges = [2]poly.Curve{lower(out[lowest], edges[lowest]), out[highest].Upper(edges[highest])}
		}
		out = edges
	}
	return out, nil
}

// stop is a place at which the edges are exact.
type stop struct {
	x       float64
	mayJump bool
	// aside is how far to either side to look, past the round-off in a parting's place.
	aside float64
}

// stopsOn puts the places on a range in order. A parting within a hair of another stop is at that stop.
func stopsOn(over beam.Range, places, jumps, partings []float64, hair float64) []stop {
	byPlace := map[float64]stop{over.From: {x: over.From}, over.To: {x: over.To}}
	for _, x := range places {
		byPlace[x] = stop{x: x}
	}
	for _, x := range jumps {
		byPlace[x] = stop{x: x, mayJump: true}
	}
	exact := slices.Sorted(maps.Keys(byPlace))
	slices.Sort(partings)
	previous := math.Inf(-1)
	for _, x := range partings {
		if i, _ := slices.BinarySearch(exact, x-hair/2); i < len(exact) && exact[i] <= x+hair/2 {
			x = exact[i]
		} else if x-previous <= hair/2 {
			continue
		}
		byPlace[x], previous = stop{x: x, mayJump: true, aside: hair}, x
	}
	var stops []stop
	for _, x := range slices.Sorted(maps.Keys(byPlace)) {
		if x >= over.From && x <= over.To {
			stops = append(stops, byPlace[x])
		}
	}
	return stops
}

// jumps lists the places where something on the beam may make a part's edges jump, or give them a peak.
func (t *tracer) jumps() ([]float64, error) {
	jumps := t.stations()
	if t.measure != nil {
		// The measure of a constant breaks wherever the measure itself does.
		constant := poly.Curve{X: []float64{t.over.From, t.over.To}, P: []poly.Poly{{1}}}
		c, err := t.measure(constant, t.axial)
		if err != nil {
			return nil, err
		}
		jumps = append(jumps, c.X...)
	}
	for _, c := range t.fixed {
		for _, x := range c.X {
			if left, right := c.Sides(x); left != right {
				jumps = append(jumps, x)
			}
		}
	}
	return jumps, nil
}

// stations lists the supports, the releases, the point loads, and the ends of the lanes and trains.
func (t *tracer) stations() []float64 {
	stations := t.loadEnds()
	for _, s := range t.envelope.beam.Supports {
		stations = append(stations, s.At)
	}
	for _, r := range t.envelope.beam.Releases {
		stations = append(stations, r.At)
	}
	forces := t.Fixed.Forces
	for _, pattern := range t.Patterns {
		forces = slices.Concat(forces, pattern.Forces)
	}
	for _, force := range forces {
		stations = append(stations, force.At)
	}
	return stations
}

// partings lists the sections that one axle passes just as another leaves its range or crosses a slider.
// The envelope of shear may jump there, although nothing stands there. That of the moment may where a rule ends.
func (t *tracer) partings() []float64 {
	if t.field != beam.Shear {
		return t.piers.bounds(t.field)
	}
	b := t.envelope.beam
	var trains []Train
	for _, rule := range t.rules() {
		trains = append(trains, rule.stiffened()...)
	}
	var partings []float64
	for _, train := range trains {
		drops := slices.DeleteFunc([]float64{train.From, train.To}, func(x float64) bool {
			return slices.ContainsFunc(b.Supports, func(s beam.Support) bool { return s.At == x && s.Kind <= beam.Fixed })
		})
		for _, r := range b.Releases {
			if r.Slider {
				drops = append(drops, r.At)
			}
		}
		for _, drop := range drops {
			for _, one := range train.Offsets {
				for _, other := range train.Offsets {
					if x := drop + (one - other); x > t.over.From && x < t.over.To {
						partings = append(partings, x)
					}
				}
			}
		}
	}
	return partings
}

// edges returns a part's two edges.
func (t *tracer) edges(stops []stop) (out [2]poly.Curve, err error) {
	if t.influence == nil {
		return t.measure.ofBand(t.fixed, t.axial)
	}
	// The values on the two sides of each stop. The first has only its right side, and the last only its left.
	before, after := make([][2]float64, len(stops)), make([][2]float64, len(stops))
	err = parallel.Each(t.ctx, len(stops), func(i int) (err error) {
		s := stops[i]
		if i > 0 {
			if before[i], err = t.valuesAt(max(s.x-s.aside, t.over.From), false); err != nil {
				return err
			}
		}
		after[i] = before[i]
		if i == 0 || s.mayJump && i < len(stops)-1 {
			if after[i], err = t.valuesAt(min(s.x+s.aside, t.over.To), true); err != nil {
				return err
			}
		}
		return progress.Report(t.ctx, float64(i)/float64(len(stops)))
	})
	if err != nil {
		return out, err
	}
	for i := 1; i < len(stops); i++ {
		for side := range out {
			from, to := after[i-1][side], before[i][side]
			out[side].Append(stops[i-1].x, stops[i].x, poly.Poly{from, to - from})
			out[side].Noise = max(out[side].Noise, edgeNoise*math.Abs(to))
		}
	}
	return out, nil
}

func (t *tracer) valuesAt(x float64, right bool) ([2]float64, error) {
	found, err := t.at(x, right)
	return [2]float64{found[lowest].Value, found[highest].Value}, err
}
