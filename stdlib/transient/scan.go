package transient

import (
	"context"
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// This file finds the extremes of the method of characteristics, by reading every step.

func (w *waves) places(float64) (int, []float64) {
	return 0, slices.Concat(w.families[shearWaves].faces, w.families[bendingWaves].faces)
}

// everyStep visits the start, the end of each step, and the end of the duration. The motion is straight between them.
// The steps are taken in legs, one from each checkpoint. Legs may run at once, and each has its number.
func (w *waves) everyStep(ctx context.Context, visit func(leg int, t float64, s *state)) error {
	var legs []replay
	count, interval := w.steps()+1, w.interval()
	for leg := 0; leg*interval < count; leg++ {
		first := leg * interval
		legs = append(legs, replay{
			waves: w,
			count: min(interval, count-first),
			time:  func(i int) float64 { return min(float64(first+i)*w.step, w.duration) },
			visit: func(t float64, s *state) { visit(leg, t, s) },
		})
	}
	return runAll(ctx, legs...)
}

// join takes the peaks of a later leg into those of the earlier ones. Of equal peaks the earliest stays.
func join(peaks *[2]Peak, later [2]Peak) {
	for k, sign := range signs {
		if sign*later[k].Value > sign*peaks[k].Value {
			peaks[k] = later[k]
		}
	}
}

// scanKey is the question that a scan answers.
type scanKey struct {
	probe beam.Effect
	over  beam.Range
}

// scan returns the extremes of a probe, or of its field over a range, from every step and every face.
func (w *waves) scan(ctx context.Context, p beam.Effect, over beam.Range) ([2]Peak, error) {
	if peaks, found := w.scanned[scanKey{p, over}]; found {
		return peaks, nil
	}
	probes := []beam.Effect{p}
	faces, rest := w.families[familyOf(p.Field)].faces, w.restOf(p.Field)
	var first int
	var atRest []float64 // on the faces from the first
	if over.To > over.From {
		// The ends of the range and the corners of the state at rest may lie between faces.
		probes = []beam.Effect{{Field: p.Field, X: over.From, Right: true}, {Field: p.Field, X: over.To}}
		for _, x := range restCorners(rest) {
			_, onFace := slices.BinarySearch(faces, x)
			if !onFace && x > over.From && x < over.To {
				probes = append(probes, beam.Effect{Field: p.Field, X: x})
				probes = append(probes, beam.Effect{Field: p.Field, X: x, Right: true})
			}
		}
		for first < len(faces) && faces[first] <= over.From {
			first++
		}
		for i := first; i < len(faces) && faces[i] < over.To; i++ {
			rightOfJoint := faces[i] == faces[i-1]
			atRest = append(atRest, side(rest, faces[i], rightOfJoint))
		}
	}
	legs := slices.Repeat([][2]Peak{noPeaks()}, checkpointCount)
	err := w.everyStep(ctx, func(leg int, t float64, s *state) {
		peaks, at := &legs[leg], w.frame(s, t)
		for _, p := range probes {
			widen(peaks, p.X, t, w.read(p, t, at))
		}
		rows, weights := w.blend(s, t, p.Field)
		a, b, c := rows[0][first:], rows[1][first:], rows[2][first:]
		low, high := peaks[lowest].Value, peaks[highest].Value
		for i, v := range atRest {
			v += weights[0]*a[i] + weights[1]*b[i] + weights[2]*c[i]
			if (v < low || v > high) && t >= w.earliest(faces[first+i])*(1-roundOff) {
				widen(peaks, faces[first+i], t, v)
				low, high = peaks[lowest].Value, peaks[highest].Value
			}
		}
	})
	peaks := noPeaks()
	if err != nil {
		return peaks, err
	}
	for _, leg := range legs {
		join(&peaks, leg)
	}
	w.scanned[scanKey{p, over}] = peaks
	return peaks, nil
}

// restCorners lists the breaks of a curve, and its two extremes.
func restCorners(c poly.Curve) []float64 {
	if len(c.P) == 0 {
		return nil
	}
	low, high := c.Extremes()
	return append(slices.Clone(c.X), low.X, high.X)
}

func (w *waves) extremes(ctx context.Context, m *Motion, p beam.Effect, over beam.Range) ([2]Peak, error) {
	peaks, err := w.scan(ctx, p, over)
	if err != nil {
		return peaks, err
	}
	// Where the two resolutions differ grossly all over, their extremes have nothing to add.
	const gross = 0.1
	size, theirs := m.Peaks[p.Field], peaks
	if m.Errors[p.Field] < gross {
		theirs, err = w.other.scan(ctx, p, over)
	}
	for i := range peaks {
		// The two may agree by chance, so the error is no less than the field's own.
		difference := math.Abs(peaks[i].Value - theirs[i].Value)
		doubt := Doubt{Size: max(w.errorFrom(difference, size), m.Errors[p.Field]*size)}
		doubt.Front = !isDisplacement(p.Field) && w.jumps() // two fronts that pass make a spike of any thinness
		peaks[i].Doubt = doubt.Or(w.unseenDoubt(p.Field, size))
	}
	return peaks, err
}

func (w *waves) strips(ctx context.Context, m *Motion, p beam.Effect) ([][2]Peak, error) {
	var legs [checkpointCount][][2]Peak
	err := w.everyStep(ctx, func(leg int, t float64, s *state) {
		if legs[leg] == nil {
			legs[leg] = noStrips()
		}
		widen(&legs[leg][w.stripAt(t)], p.X, t, w.read(p, t, w.frame(s, t)))
	})
	strips := noStrips()
	for _, leg := range legs {
		for i, peaks := range leg {
			join(&strips[i], peaks)
		}
	}
	size := m.Peaks[p.Field]
	// The doubt is the same in every strip, and Trace takes the largest.
	strips[0][lowest].Doubt = Doubt{Size: m.Errors[p.Field] * size}.Or(w.unseenDoubt(p.Field, size))
	return strips, err
}
