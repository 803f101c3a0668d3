package moving

import (
	"math"
	"sync"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// Measure turns a field into what is wanted, such as a moment into a stress, given the axial force. Nil leaves it as it is.
//
// At each place it must only rise or only fall as the field goes from zero to either side.
// Where a combination can give the field both signs, it is taken to give zero too.
type Measure func(field poly.Curve, axial beam.Profile) (poly.Curve, error)

// inTurn returns the measure for several goroutines, which then call it one at a time.
func (m Measure) inTurn() Measure {
	if m == nil {
		return nil
	}
	var mutex sync.Mutex
	return func(field poly.Curve, axial beam.Profile) (poly.Curve, error) {
		mutex.Lock()
		defer mutex.Unlock()
		return m(field, axial)
	}
}

func lower(a, b poly.Curve) poly.Curve { return a.Scale(-1).Upper(b.Scale(-1)).Scale(-1) }

// ofBand returns the edges of what a measure makes of a field that lies between two edges.
func (m Measure) ofBand(band [2]poly.Curve, axial beam.Profile) (out [2]poly.Curve, err error) {
	if m == nil {
		return band, nil
	}
	nearestZero := lower(band[lowest].Upper(poly.Curve{}), band[highest])
	for i, field := range [3]poly.Curve{band[lowest], band[highest], nearestZero} {
		c, err := m(field, axial)
		if err != nil {
			return out, err
		}
		if i == 0 {
			out = [2]poly.Curve{c, c}
		} else {
			out = [2]poly.Curve{lower(out[lowest], c), out[highest].Upper(c)}
		}
	}
	return out, nil
}

// At returns what the measure makes of one value of its field, on one side of a section.
// The window is the stretch of the beam that is of interest; at its ends, the side inside it counts.
func (m Measure) At(effect beam.Effect, value float64, window beam.Range, axial beam.Profile) (float64, error) {
	width := max(hairOf(window), hairOf(beam.Range{From: effect.X, To: effect.X}))
	beside := []float64{effect.X - width, effect.X}
	if effect.X == window.From || effect.Right && effect.X != window.To {
		beside = []float64{effect.X, effect.X + width}
	}
	if effect.X >= window.From && effect.X <= window.To {
		beside[0], beside[1] = max(beside[0], window.From), min(beside[1], window.To)
	}
	c, err := m(poly.Curve{X: beside, P: []poly.Poly{{value}}}, axial)
	return c.At(effect.X), err
}

// measured returns the lowest and highest of what a measure makes of an effect.
// One that comes where the field is zero has the arrangement of the field's extreme nearer to zero.
func (p *part) measured(effect beam.Effect, line poly.Curve, m Measure) (out [2]Extreme, err error) {
	field, err := p.settle(effect, line)
	if m == nil || err != nil {
		return field, err
	}
	candidates := []Extreme{field[lowest], field[highest]}
	if field[lowest].Value < 0 && field[highest].Value > 0 {
		zero := field[highest]
		if math.Abs(field[lowest].Value) < zero.Value {
			zero = field[lowest]
		}
		zero.Value = 0
		candidates = append(candidates, zero)
	}
	for i, x := range candidates {
		if x.Value, err = m.At(effect, x.Value, p.base.Window, p.axial); err != nil {
			return out, err
		}
		if i == 0 || x.Value < out[lowest].Value {
			out[lowest] = x
		}
		if i == 0 || x.Value >= out[highest].Value {
			out[highest] = x
		}
	}
	return out, nil
}
