package transient

import (
	"context"
	"math"
	"math/cmplx"
	"slices"
	"sort"

	"beamlang/internal/bit"
	"beamlang/internal/limits"
	"beamlang/internal/progress"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/eigen"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
)

// modal is the motion as its static part plus a dynamic correction:
//
//	u(x, t) = Σ f(t)·static(x) + Σ φ(x)·(q(t) − Σ Γ·f(t))
//
// where Γ is a mode's share of a drive's static shape. The static part is
// exact, so the modes have only to describe what inertia adds.
type modal struct {
	*setup
	damping float64
	statics []eigen.Mode // of each drive
	modes   []oscillator
}

// oscillator is one mode. With z' = rate·z + forcing, its coordinate is q = Im z / Im rate: Duhamel's integral.
type oscillator struct {
	shape   *eigen.Mode
	rate    complex128
	shares  []float64  // Γ for each drive
	forcing poly.Curve // over time
	starts  []complex128
}

// advance returns z at a share t of a piece of some length, from z at its start. It is exact for the polynomial forcing.
func advance(z, rate complex128, forcing poly.Poly, length, t float64) complex128 {
	growth := rate * complex(length, 0)
	if cmplx.Abs(growth) > float64(len(forcing)) {
		// Fast against the forcing: a polynomial follows it, and the rest is free vibration.
		var coefficient, start, end complex128
		for k := len(forcing) - 1; k >= 0; k-- {
			coefficient = (complex(float64(k+1), 0)*coefficient - complex(length*forcing[k], 0)) / growth
			start, end = coefficient, end*complex(t, 0)+coefficient
		}
		return end + (z-start)*cmplx.Exp(growth*complex(t, 0))
	}
	steps := math.Ceil(max(1, cmplx.Abs(growth)*t/2))
	for i := range int(steps) {
		part, step := forcing.Part(t*float64(i)/steps, t*float64(i+1)/steps), complex(length*t/steps, 0)
		for k, term := 0, z; k < len(part) || k < 60 && cmplx.Abs(term) > 1e-18*cmplx.Abs(z); k++ {
			if term *= rate; k < len(part) {
				term += complex(part[k], 0)
			}
			term *= step / complex(float64(k+1), 0)
			z += term
		}
	}
	return z
}

// at returns the mode's coordinate and its velocity.
func (o *oscillator) at(t float64) (q, velocity float64) {
	c := o.forcing
	i := max(0, min(sort.SearchFloat64s(c.X, t)-1, len(c.P)-1))
	length := c.X[i+1] - c.X[i]
	z := advance(o.starts[i], o.rate, c.P[i], length, (t-c.X[i])/length)
	return imag(z) / imag(o.rate), imag(z*o.rate) / imag(o.rate)
}

func (m *modal) addMode(ctx context.Context, spectrum *eigen.Spectrum) error {
	n := len(m.modes) + 1
	shape, err := spectrum.Mode(ctx, n)
	if err != nil {
		return err
	}
	cycles, _ := spectrum.Value(ctx, n) // found with the mode
	omega := 2 * math.Pi * cycles
	o := oscillator{shape: shape, rate: complex(-m.damping*omega, omega*math.Sqrt(1-m.damping*m.damping))}
	mass := spectrum.Inertia(shape, shape)
	for i, d := range m.drives {
		share := spectrum.Inertia(shape, &m.statics[i]) / mass
		o.shares, o.forcing = append(o.shares, share), o.forcing.Plus(share*omega*omega, d.factor)
		if d.Moves { // damping acts on the motion relative to the supports
			o.forcing = o.forcing.Plus(2*m.damping*omega*share, d.factor.Derivative())
		}
	}
	var z complex128
	for i, p := range o.forcing.P {
		o.starts = append(o.starts, z)
		z = advance(z, o.rate, p, o.forcing.X[i+1]-o.forcing.X[i], 1)
	}
	m.modes = append(m.modes, o)
	return nil
}

// pointMasses counts the masses that can move, which is how many modes a beam without mass of its own has.
func pointMasses(b *beam.Beam) int {
	var places []float64
	for _, p := range b.PointMasses {
		held := slices.ContainsFunc(b.Supports, func(s beam.Support) bool { return s.At == p.At && s.Kind <= beam.Fixed })
		if !held && !slices.Contains(places, p.At) {
			places = append(places, p.At)
		}
	}
	return len(places)
}

func (m *Motion) byModes(ctx context.Context) error {
	e := &modal{setup: m.setup, damping: m.Damping}
	pieces := 0
	for _, d := range m.drives {
		b := *statics.Unloaded(m.beam)
		b.Loads.Add(1, d.Loads)
		for i := range b.Supports {
			if d.Moves && b.Supports[i].At == d.Place {
				b.Supports[i].Settlement = 1
			}
		}
		shape, err := staticCurves(ctx, &b)
		if err != nil {
			return err
		}
		e.statics, pieces = append(e.statics, shape), pieces+len(d.factor.P)
	}
	spectrum, err := eigen.Vibration(m.beam)
	if err != nil {
		return err
	}
	wanted, most := m.Modes, max(m.Modes, min(256, limits.Pieces/pieces))
	if most*pieces > 2*limits.Pieces {
		return beam.Errorf("so many modes with so long a history are past the limit").Try("use fewer modes or a shorter duration")
	}
	complete := !slices.ContainsFunc(m.beam.Mass, func(s beam.Stretch) bool { c, constant := s.Value.Constant(); return c != 0 || !constant })
	if complete {
		most = pointMasses(m.beam)
		complete = wanted == 0 || wanted >= most
	}
	for count := 16; !m.Converged && len(e.modes) < most; count *= 2 {
		if wanted > 0 || complete {
			count = max(wanted, most*bit.Of(complete))
		}
		for len(e.modes) < min(count, most) && err == nil {
			if err = progress.Report(ctx, float64(len(e.modes))/float64(count)); err == nil {
				err = e.addMode(ctx, spectrum)
			}
		}
		if err == nil && !complete {
			err = m.judgeModes(ctx, e)
		}
		if err != nil {
			return err
		}
		// Under a sudden load the shear converges too slowly to wait for; its error is stated.
		m.Converged = wanted > 0 || complete || max(m.Errors[beam.Deflection], m.Errors[beam.Moment]) < 1e-3
	}
	m.engine, m.Modes = e, len(e.modes)
	return nil
}

// judgeModes estimates the errors by what the upper half of the modes adds.
func (m *Motion) judgeModes(ctx context.Context, e *modal) error {
	half := *e
	half.modes = e.modes[:len(e.modes)/2]
	coarse, err := m.fingerprint(ctx, &half)
	if err != nil {
		return err
	}
	fine, err := m.fingerprint(ctx, e)
	if err == nil {
		m.compare(coarse, fine, 1)
	}
	return err
}

// samples follows the fastest mode that adds a noticeable share to a field.
func (m *modal) samples(f beam.Field) int {
	sizes, total := make([]float64, len(m.modes)), 0.0
	for i, o := range m.modes {
		for k, share := range o.shares {
			sizes[i] += math.Abs(share) * m.drives[k].factor.Bound() * o.shape[f%beam.Velocity].Bound()
		}
		if f == beam.Velocity {
			sizes[i] *= cmplx.Abs(o.rate)
		}
		total += sizes[i]
	}
	count := 2000.0
	for i, o := range m.modes {
		if sizes[i] > 2e-4*total {
			count = max(count, 4*cmplx.Abs(o.rate)*m.duration)
		}
	}
	for _, d := range m.drives {
		count = max(count, 20*float64(len(d.factor.P)))
	}
	return int(min(count, 2e7/float64(len(m.modes)+1)))
}

func (m *modal) sweep(ctx context.Context, count int, time func(int) float64, visit func(float64, frame)) error {
	type spot struct {
		f     beam.Field
		x     float64
		right bool
	}
	shapes := map[spot][]float64{}
	n := len(m.drives)
	rates := make([]poly.Curve, n)
	for k, d := range m.drives {
		rates[k] = d.factor.Derivative()
	}
	amounts := [2][]float64{make([]float64, n+len(m.modes)), make([]float64, n+len(m.modes))} // and their rates
	at := func(f beam.Field, x float64, right bool) (sum float64) {
		key := spot{f % beam.Velocity, x, right}
		values, ok := shapes[key]
		if !ok {
			for k := range m.statics {
				values = append(values, side(m.statics[k][key.f], x, right))
			}
			for _, o := range m.modes {
				values = append(values, side(o.shape[key.f], x, right))
			}
			shapes[key] = values
		}
		for i, amount := range amounts[f/beam.Velocity] {
			sum += amount * values[i]
		}
		return sum
	}
	for i := range count {
		if err := progress.Report(ctx, float64(i)/float64(count)); err != nil {
			return err
		}
		t := time(i)
		for k, d := range m.drives {
			amounts[0][k], amounts[1][k] = side(d.factor, t, true), side(rates[k], t, true)
		}
		for j := range m.modes {
			q, velocity := m.modes[j].at(t)
			for k, share := range m.modes[j].shares {
				q, velocity = q-share*amounts[0][k], velocity-share*amounts[1][k]
			}
			amounts[0][n+j], amounts[1][n+j] = q, velocity
		}
		visit(t, at)
	}
	return nil
}
