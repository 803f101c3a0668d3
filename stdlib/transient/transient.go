// Package transient follows a beam in motion, by three methods that share only
// their input: characteristics, modal superposition, and the closed forms of
// Leonard and Budiansky (NACA TN 2874).
//
// A Motion keeps no record of its time steps. Each question runs the method
// again, from the nearest of a fixed number of checkpoints.
package transient

import (
	"context"
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/formula"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
)

// Method is a way to find the motion.
type Method uint8

// The methods.
const (
	Characteristics Method = iota
	Modal
	Exact
)

func (m Method) String() string { return [...]string{"characteristics", "modal", "exact"}[m] }

// Drive sets a beam moving from t = 0 on: loads times a function of time, or a
// support at Place whose upward velocity is that function.
type Drive struct {
	History formula.Expr
	Loads   beam.Loads
	Moves   bool
	Place   float64
}

// Options says what to simulate. Left at zero, Segments and Modes are raised until the motion has converged.
type Options struct {
	Duration        float64
	Method          Method
	Segments, Modes int
	Damping         float64 // the modal damping ratio
}

// Motion is a simulated beam.
type Motion struct {
	Options // with the resolution that was used
	// Step is the time step of the method of characteristics.
	Step float64
	// Errors estimates, for each field up to the velocity, the error away from wave fronts as a share of the field's peak.
	Errors [beam.Velocity + 1]float64
	// Peaks is roughly the largest size of each field's motion.
	Peaks [beam.Velocity + 1]float64
	// Converged is false if the work allowed ran out before the errors were small.
	Converged bool

	*setup
	engine engine
}

// setup is the input that the methods share.
type setup struct {
	beam     *beam.Beam
	duration float64
	drives   []drive
	rest     [4]poly.Curve // under the loads that have no history
}

type drive struct {
	Drive
	factor poly.Curve // on the loads; or the support's displacement
}

// frame gives the motion, beyond the state at rest, on one side of a place at one time.
type frame func(f beam.Field, x float64, right bool) float64

// engine is a method at some resolution.
type engine interface {
	// sweep visits count rising times.
	sweep(ctx context.Context, count int, time func(i int) float64, visit func(t float64, at frame)) error
	// samples is how many evenly spaced times follow a field's motion.
	samples(f beam.Field) int
}

var fields = [...]beam.Field{beam.Deflection, beam.Slope, beam.Moment, beam.Shear, beam.Velocity}

// Simulate finds the motion of a beam that is at rest under its own Loads until the drives begin.
func Simulate(ctx context.Context, b *beam.Beam, drives []Drive, o Options) (*Motion, error) {
	s, err := newSetup(ctx, b, drives, o.Duration)
	if err != nil {
		return nil, err
	}
	m := &Motion{Options: o, setup: s}
	switch o.Method {
	case Modal:
		err = m.byModes(ctx)
	case Exact:
		m.engine, err = newClosedForm(s)
		for _, f := range fields {
			m.Errors[f], m.Converged = 1e-10, true
		}
	default:
		err = m.byCharacteristics(ctx)
	}
	if err != nil {
		return nil, err
	}
	return m, nil
}

func newSetup(ctx context.Context, b *beam.Beam, drives []Drive, duration float64) (*setup, error) {
	_, gap := b.Rigidity.Gap(beam.Range{From: b.Start, To: b.End})
	switch {
	case len(drives) == 0:
		return nil, beam.Errorf("nothing sets the beam in motion").Try("add `with history = step` to a load, or `with velocity = ...` to a support")
	case math.IsInf(b.End-b.Start, 0):
		return nil, beam.Errorf("only a finite beam can be simulated").Try("use one so long that no wave returns in time")
	case !b.Linear():
		return nil, beam.Errorf("a beam that can lift off cannot be simulated").Try("use an ordinary foundation, or a pin in place of a contact")
	case gap || b.Relative:
		return nil, beam.Errorf("a simulation needs both E and I, all along the beam")
	}
	s := &setup{beam: b, duration: duration}
	for _, d := range drives {
		factor, err := beam.Profile{{Range: beam.Range{To: duration}, Value: d.History}}.Curve("the history", beam.Range{To: duration})
		if err != nil {
			return nil, err
		}
		if d.Moves {
			factor = factor.Integral()
		}
		s.drives = append(s.drives, drive{d, factor})
	}
	l := b.Loads
	if len(l.Forces)+len(l.Couples)+len(l.Distributed)+len(l.Curvature)+len(l.Axial) == 0 &&
		!slices.ContainsFunc(b.Supports, func(s beam.Support) bool { return s.Settlement != 0 || s.Rotation != 0 }) {
		return s, nil
	}
	var err error
	s.rest, err = staticCurves(ctx, b)
	return s, err
}

func staticCurves(ctx context.Context, b *beam.Beam) (curves [4]poly.Curve, err error) {
	solved, err := statics.Solve(ctx, b)
	for f := 0; f < len(curves) && err == nil; f++ {
		curves[f], err = solved.Curve(beam.Field(f))
	}
	return curves, err
}

func side(c poly.Curve, x float64, right bool) float64 {
	left, value := c.Sides(x)
	if !right {
		return left
	}
	return value
}

// fingerprint samples every field on a grid of places and times that favours no wave.
func (s *setup) fingerprint(ctx context.Context, e engine) (values [beam.Velocity + 1][]float64, err error) {
	const times, places, golden = 40, 9, 0.6180339887498949
	offset, stations := 0.0, s.Stations()
	err = e.sweep(ctx, times, func(i int) float64 {
		return s.duration * (float64(i) + 0.3 + 0.7*math.Mod(float64(i)*golden, 1)) / times
	}, func(_ float64, at frame) {
		offset = math.Mod(offset+golden, 1)
		for _, f := range fields {
			for k := range places {
				values[f] = append(values[f], at(f, s.beam.End*(float64(k)+offset)/places, true))
			}
			for _, x := range stations[:min(len(stations), 12)] {
				values[f] = append(values[f], at(f, x, x < s.beam.End))
			}
		}
	})
	return values, err
}

// compare sets the errors from two fingerprints. The largest twentieth of the
// differences is left out, as lying on wave fronts. ratio is how much of a difference is the finer one's error.
func (m *Motion) compare(coarse, fine [beam.Velocity + 1][]float64, ratio float64) {
	for _, f := range fields {
		peak, differences := 0.0, []float64{0}
		for i, v := range fine[f] {
			if peak = max(peak, math.Abs(v)); v != 0 {
				differences = append(differences, math.Abs(v-coarse[f][i]))
			}
		}
		slices.Sort(differences)
		if m.Errors[f], m.Peaks[f] = 0, peak; peak > 0 {
			m.Errors[f] = ratio * differences[len(differences)*19/20] / peak
		}
	}
}

// Stations lists the ends, and the places where something stands or a drive acts.
func (s *setup) Stations() []float64 {
	places := []float64{0, s.beam.End}
	for _, d := range s.drives {
		for _, p := range slices.Concat(d.Loads.Forces, d.Loads.Couples) {
			places = append(places, p.At)
		}
	}
	for _, support := range s.beam.Supports {
		places = append(places, support.At)
	}
	for _, r := range s.beam.Releases {
		places = append(places, r.At)
	}
	for _, p := range s.beam.PointMasses {
		places = append(places, p.At)
	}
	slices.Sort(places)
	return slices.Compact(places)
}
