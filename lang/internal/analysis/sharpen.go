package analysis

import (
	"errors"
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/moving"
	"beamlang/stdlib/poly"
)

// This file finds what cannot be read off the edges of an envelope that are straight between exact places.

const (
	// MostCrossings is more points of contraflexure on one curve than a plot has room for.
	MostCrossings = 40
	// mostSearched is how many spans get a search of their own. Of more, only the wide ones do.
	mostSearched = 16
)

// sharpen gives two edges the peak of each span, by the search that a query makes, and a moment's crossings of zero.
func (a envelopeAnswer) sharpen(q Question, upper, lower *Curve) (err error) {
	formula := a.analysis.formulaOf(a.monitor, q.Field)
	for _, span := range q.Spans {
		if len(q.Spans) > mostSearched && (span.To-span.From)*mostSearched < q.Over.To-q.Over.From {
			continue
		}
		const spanSteps = 200
		a.monitor.Spend(spanSteps + len(a.Reactions))
		found, err := a.envelope.Extremes(a.monitor.Context(), q.Field.Source, span, formula)
		if _, refused := errors.AsType[*beam.Error](err); refused {
			continue // a peak that cannot be proven goes without a label
		}
		if err != nil {
			return err
		}
		lower.Peaks = append(lower.Peaks, poly.Point{X: found[0].X, Value: found[0].Value})
		upper.Peaks = append(upper.Peaks, poly.Point{X: found[1].X, Value: found[1].Value})
	}
	if q.Field != Moment {
		return nil
	}
	if lower.Crossings, err = a.crossings(lower.Curve, 0); err != nil {
		return err
	}
	upper.Crossings, err = a.crossings(upper.Curve, 1)
	return err
}

// Crossings returns where a curve passes through zero, other than by a jump or along a stretch.
func Crossings(c poly.Curve) (places []float64) {
	// A root beside a break is a stretch of round-off, no longer than this share of the curve.
	const pointShare = 1e-9
	zeros := c.Zeros()
	for i, z := range zeros {
		before, after := c.X[0], c.X[len(c.P)]
		isPoint := z.To-z.From <= pointShare*(after-before)
		if i > 0 {
			before = zeros[i-1].To
		}
		if i+1 < len(zeros) {
			after = zeros[i+1].From
		}
		left, right := c.Sides(z.From)
		if isPoint && left == right && c.At((before+z.From)/2)*c.At((z.To+after)/2) < 0 {
			places = append(places, z.From)
		}
	}
	return places
}

// crossings moves each crossing of a drawn edge of the moment, 0 for the lower and 1 for the upper, onto the true one.
func (a envelopeAnswer) crossings(edge poly.Curve, side int) (places []float64, err error) {
	rough := Crossings(edge)
	if len(rough) > MostCrossings {
		return nil, nil
	}
	moment := func(x float64, right bool) float64 {
		if err != nil {
			return 0
		}
		a.monitor.Spend(len(a.Reactions))
		var found [2]moving.Extreme
		found, err = a.envelope.At(beam.Effect{Field: beam.Moment, X: x, Right: right}, nil)
		return found[side].Value
	}
	// Where two combinations cross, the edge has a break that is not exact, so the next one may be needed.
	const furthestBreak = 3
	for _, x := range rough {
		i, _ := slices.BinarySearch(edge.X, x)
		for reach := range furthestBreak {
			over := beam.Range{From: edge.X[max(i-1-reach, 0)], To: edge.X[min(i+reach, len(edge.P))]}
			if root, found := rootOf(moment, over, edge.Noise); found {
				places = append(places, root)
				break
			}
		}
	}
	return places, err
}

// rootOf finds where a function, whose values up to some noise count as zero, changes sign within a range.
// It uses false position, halving the value at an end that is kept twice. A jump across zero is no root.
func rootOf(f func(x float64, right bool) float64, over beam.Range, noise float64) (root float64, found bool) {
	const mostSteps = 60
	a, b := over.From, over.To
	atA, atB := f(a, true), f(b, false)
	if math.Abs(atB) <= noise {
		return b, true
	}
	if atA*atB > 0 {
		return a, math.Abs(atA) <= noise
	}
	for range mostSteps {
		x := b - atB*(b-a)/(atB-atA)
		here := f(x, x < over.To)
		if math.Abs(here) <= noise {
			return x, true
		}
		if here*atB < 0 {
			a, atA = b, atB
		} else {
			atA /= 2
		}
		b, atB = x, here
	}
	return 0, false
}
