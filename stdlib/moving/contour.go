package moving

import (
	"math"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/bernstein"
	"beamlang/stdlib/poly"
)

// This file prepares an influence line for a drive along it.

// contour is an influence line with bounds on each piece, by which most placings are ruled out unseen.
type contour struct {
	poly.Curve
	tops   []float64 // of the line
	twists []float64 // of the size of its third derivative
}

func contourOf(line poly.Curve) *contour {
	r := &contour{Curve: line, tops: make([]float64, len(line.P)), twists: make([]float64, len(line.P))}
	for i, p := range line.P {
		r.tops[i] = bernstein.Top(p)
		length := line.X[i+1] - line.X[i]
		for n := 3; n < len(p); n++ {
			r.twists[i] += float64(n*(n-1)*(n-2)) * math.Abs(p[n])
		}
		r.twists[i] /= length * length * length
	}
	return r
}

// above returns the stretch outside which the line is nowhere above a positive height. It may be empty.
func (c *contour) above(height float64) beam.Range {
	first, last := 0, len(c.tops)
	for first < last && c.tops[first] <= height {
		first++
	}
	for last > first && c.tops[last-1] <= height {
		last--
	}
	if first == last {
		return beam.Range{From: math.Inf(1), To: math.Inf(-1)}
	}
	return beam.Range{From: c.X[first], To: c.X[last]}
}

// adverse returns a line where it is positive, and zero elsewhere.
func adverse(line poly.Curve) poly.Curve {
	out := poly.Curve{Noise: line.Noise}
	var roots []float64
	for i, p := range line.P {
		start, length := 0.0, line.X[i+1]-line.X[i]
		roots = append(p.Roots(roots[:0]), 1)
		for _, end := range roots {
			part := p.Part(start, end)
			if part.Moment(0) <= line.Noise {
				part = nil
			}
			out.Append(line.X[i], line.X[i+1]-(1-end)*length, part)
			start = end
		}
	}
	return out
}
