package ask

import (
	"math"

	"beamlang/internal/base/numtext"
	"beamlang/lang/internal/analysis"
	"beamlang/lang/internal/model"
	"beamlang/lang/internal/present"
	"beamlang/lang/internal/run"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// This file warns of what has a meaning but is probably a slip. Each warning comes once for a beam.

// slip is a kind of warning.
type slip uint8

const (
	pullingSoil slip = iota
	largeMotion
	upwardLoads
	weakAxis
	staleModulus
	firstOrder
	strayTendon
	noStretching
	kindsOfSlip
)

// slips is the warnings that have been given for one beam.
type slips struct {
	beam  int
	given [kindsOfSlip]bool
}

func (m *monitor) given(kind slip) bool {
	return m.solver.warned.beam == m.solver.Beam && m.solver.warned.given[kind]
}

func (m *monitor) warnOnce(kind slip, at run.Site, text, hint string) {
	s := m.solver
	if m.given(kind) {
		return
	}
	if s.warned.beam != s.Beam {
		s.warned = slips{beam: s.Beam}
	}
	s.warned.given[kind] = true
	s.Warn(at, text, hint)
}

func (m *monitor) warnOfSlips(loaded *analysis.Loaded) {
	b := m.solver.analysis.Model
	if b.InSymbols() {
		m.warnOfUpwardLoads(b)
		return
	}
	if stray := m.solver.analysis.StrayTendon(); stray != nil {
		m.warnOnce(strayTendon, stray.Site, "this tendon leaves the depth of the section",
			"the eccentricity is measured up from the centroid; an external tendon is taken to follow the beam all along")
	}
	if loaded.HasHorizontal() && !m.given(firstOrder) {
		change, err := loaded.SecondOrder(m)
		m.solver.Must(m.at, err)
		m.warnOfFirstOrder(change, "the deflection or the moment")
	}
	if loaded.Many() {
		for _, c := range loaded.Combinations {
			m.warnOfWeakAxis(c.Fixed.AxialForce(), 1)
		}
		// A search under a vehicle would cost as much as the question. The arrangement that answers that is judged.
		if m.watchesPull() && !loaded.Travels() {
			m.warnOfAnyPull(loaded)
		}
		return
	}
	m.warnOfUpwardLoads(b)
	m.warnOfWeakAxis(loaded.Beam.Loads.AxialForce(), 1)
	m.warnOfResponse(loaded.Solution)
}

// warnOfResponse judges the beam under one arrangement of loads.
func (m *monitor) warnOfResponse(solved *analysis.Solution) {
	b := m.solver.analysis.Model
	if m.watchesPull() {
		m.warnOfPull(solved)
	}
	if !b.Consistent && !solved.PerEI { // without units, EI = 1 is a convention
		m.warnOfLargeMotion(solved)
	}
}

func (m *monitor) warnOfUpwardLoads(b *model.Beam) {
	var first *model.Load
	for i := range b.Declared {
		switch l := &b.Declared[i]; {
		case !l.Traits().Transverse:
		case !l.Unsigned:
			return
		case first == nil:
			first = l
		}
	}
	if first != nil {
		m.warnOnce(upwardLoads, first.Site, "every load on this beam points upward",
			"forces are positive up: add `down` or a minus sign, or write `up` if that is meant")
	}
}

// warnOfWeakAxis warns if the beam buckles about its weak axis below some factor on its axial loads.
func (m *monitor) warnOfWeakAxis(axial beam.Profile, below float64) {
	const clearlySooner, digits = 1 - 1e-6, 3
	if m.given(weakAxis) {
		return
	}
	factor, known, err := m.solver.analysis.WeakAxisFactor(m, axial)
	m.solver.Must(m.at, err)
	if !known || factor >= clearlySooner*below {
		return
	}
	opening := "unless it is braced sideways"
	switch b := m.solver.analysis.Model; {
	case len(b.Decks) > 0:
		opening = "if `brace top` is left out, since it holds only one flange"
	case len(b.Braces) > 0:
		opening = "even with its braces"
	}
	m.warnOnce(weakAxis, m.at, opening+", this column buckles first about its weak axis, at "+
		numtext.Format(factor, digits)+" times its axial load",
		"results are for bending in one plane; for the other, declare the beam with its Iy as `I`, and its braces as supports")
}

// mostLeftOut is the share of a result that a second-order effect may be, and still be left out in silence.
const mostLeftOut = 0.05

// warnOfFirstOrder warns if the second-order effect of the horizontal loads would change something by a large share.
func (m *monitor) warnOfFirstOrder(change float64, what string) {
	if change <= mostLeftOut {
		return
	}
	effect := "it would change " + what + " by " + present.Percent(change)
	if math.IsInf(change, 0) {
		effect = "with it the beam would buckle, or have no solution"
	}
	m.warnOnce(firstOrder, m.at, "the second-order effect of the horizontal loads is left out, but "+effect,
		"to include it, give their axial force as `load axial` in their place")
}

// warnOfFirstOrderMotion is warnOfFirstOrder for a beam that has its masses, and is to vibrate.
func (m *monitor) warnOfFirstOrderMotion(b beam.Beam) {
	change, err := m.solver.analysis.SecondOrderInMotion(m, b)
	m.solver.Must(m.at, err)
	m.warnOfFirstOrder(change, "the lowest frequency")
}

// watchesPull reports whether the beam has a foundation that must not pull, and has not been warned of yet.
func (m *monitor) watchesPull() bool {
	b := m.solver.analysis.Model
	return len(b.Foundation) > 0 && !m.given(pullingSoil) && len(b.OneSided()) > 0
}

func (m *monitor) warnOfPull(solved *analysis.Solution) {
	pressure, err := solved.Curve(beam.Pressure)
	m.solver.Must(m.at, err)
	_, high := pressure.Extremes()
	m.warnOfLowest(high.Value, func(bed beam.Range) poly.Point {
		low, _ := pressure.Clip(bed.From, bed.To).Extremes()
		return low
	})
}

// warnOfAnyPull is warnOfPull for all the arrangements of an envelope.
func (m *monitor) warnOfAnyPull(loaded *analysis.Loaded) {
	pressure := func(over beam.Range) analysis.Extreme {
		found, err := loaded.Answer(m).Extreme(analysis.Question{Field: analysis.Pressure, Over: over})
		m.solver.Must(m.at, err)
		return found
	}
	highest := pressure(m.solver.analysis.Model.Whole()).High.Value
	m.warnOfLowest(highest, func(bed beam.Range) poly.Point { return pressure(bed).Low })
}

// warnOfLowest takes the highest pressure on the beam, and what finds the lowest on a foundation.
func (m *monitor) warnOfLowest(highest float64, lowestOn func(bed beam.Range) poly.Point) {
	const roundOff = 1e-9
	var low poly.Point
	for _, bed := range m.solver.analysis.Model.OneSided() {
		if own := lowestOn(bed); own.Value < low.Value*(1+roundOff) {
			low = own
		}
	}
	if low.Value < -roundOff*highest {
		st := m.solver.Style()
		pull := st.Text(present.Number(st, analysis.Pressure, -low.Value))
		m.warnOnce(pullingSoil, m.at, "the foundation pulls the beam down, by up to "+pull+" at "+st.ShortPlace(low.X),
			"soil cannot pull: add the beam's weight, or write `foundation tensionless`; on a pile, `foundation twosided`")
	}
}

// steepest is the slope, in radians, at which small-deflection theory has the curvature 1.5% wrong.
const steepest = 0.1

func (m *monitor) warnOfLargeMotion(solved *analysis.Solution) {
	deflection, err := solved.Curve(beam.Deflection)
	if err != nil {
		return
	}
	slope, _ := solved.Curve(beam.Slope) // it is empty if it is infinite at a tip
	span, from := 0.0, solved.Window.From
	for _, r := range solved.Reactions {
		span, from = max(span, r.At-from), r.At
	}
	span = max(span, solved.Window.To-from)
	m.warnOfPeak(analysis.Deflection, deflection, span/10, "more than a tenth of the span")
	m.warnOfPeak(analysis.Slope, slope, steepest, "beyond small-deflection theory")
}

func (m *monitor) warnOfPeak(f *analysis.Field, c poly.Curve, most float64, beyond string) {
	if c.Bound() <= most {
		return
	}
	if peak := math.Abs(poly.Larger(c.Extremes()).Value); peak > most {
		st := m.solver.Style()
		m.warnOnce(largeMotion, m.at, "the "+f.Name+" reaches "+st.Text(present.Number(st, f, peak))+", which is "+beyond,
			"check the units of E, I and the loads; results this large cannot be trusted")
	}
}
