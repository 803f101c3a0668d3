package eval

import (
	"errors"
	"math"
	"slices"
	"strings"

	"beamlang/internal/bit"
	"beamlang/internal/limits"
	"beamlang/internal/numtext"
	"beamlang/internal/suggest"
	"beamlang/internal/units"
	"beamlang/lang/ast"
	"beamlang/lang/result"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/formula"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
	"beamlang/stdlib/transient"
)

// This file runs `simulate`, and answers questions about the motion.

// overTime reads a value that may be an expression of t. In it, `step` is 1.
func (s *Session) overTime(x ast.Expr, sl slot) *formula.Expr {
	t := s.measured(0, units.Time).following(formula.X())
	outer := s.frame
	s.frame = []binding{{name: "step", value: plain(1)}}
	defer func() { s.frame = outer }()
	return new(s.fit(x, s.numeric(x, s.withVariable(x, binding{"t", t, true})), sl).formula())
}

var duration = slot{what: "a time", dim: units.Time}

func (s *Session) simulation(n *ast.Simulate) transient.Options {
	o := transient.Options{Duration: s.positive(n.Duration, duration), Method: transient.Modal}
	given := s.options(n.Args, "`simulate`", "method", "segments", "modes", "damping")
	if s.draft.timoshenko && given["modes"] == nil && given["damping"] == nil {
		o.Method = transient.Characteristics
	}
	if x := given["method"]; x != nil {
		names := []string{"characteristics", "modal", "exact"}
		i := slices.Index(names, strings.ToLower(s.text(x)))
		if i < 0 {
			s.fail(x, "`"+s.text(x)+"` is not a method of `simulate`", suggest.Hint(s.text(x), names, "write "+suggest.List(names)))
		}
		o.Method = transient.Method(i)
	}
	for _, option := range [...]struct {
		name string
		of   transient.Method
	}{{"segments", transient.Characteristics}, {"modes", transient.Modal}, {"damping", transient.Modal}} {
		if x := given[option.name]; x != nil && option.of != o.Method {
			s.fail(x, "`"+option.name+"` belongs to the method `"+option.of.String()+"`, but this is `"+o.Method.String()+"`", "add `method = "+option.of.String()+"`, or leave it out")
		}
	}
	if x := given["segments"]; x != nil {
		o.Segments = s.count(x, "the number of segments", 2, limits.WaveCells)
	}
	if x := given["modes"]; x != nil {
		o.Modes = s.count(x, "the number of modes", 1, limits.Modes)
	}
	if x := given["damping"]; x != nil {
		if o.Damping = s.quantity(x, slot{what: "a damping ratio"}); o.Damping < 0 || o.Damping >= 1 {
			s.fail(x, "a damping ratio is from 0 up to, but not including, 1", "for five per cent, write `5%` or `0.05`")
		}
	}
	return o
}

func (s *Session) timeText(t float64) string { return s.valueText(s.measured(t, units.Time)) }

func (s *Session) simulate(n *ast.Simulate) {
	d, b := &s.draft, s.inertial(n)
	o := s.simulation(n)
	b.Loads = beam.Loads{}
	var drives []transient.Drive
	check := func(at site, history formula.Expr) {
		var bad *formula.Error
		if _, err := history.Expand(0, o.Duration); errors.As(err, &bad) {
			at.fail("the history "+bad.Reason+" at t = "+s.timeText(bad.At), "")
		}
	}
	for i := range d.loads {
		l, to := &d.loads[i], &b.Loads
		if l.history != nil {
			k := slices.IndexFunc(drives, func(drive transient.Drive) bool { return drive.History == *l.history })
			if k < 0 {
				check(l.site, *l.history)
				k, drives = len(drives), append(drives, transient.Drive{History: *l.history})
			}
			to = &drives[k].Loads
		}
		s.applyLoad(l, d.model.layout, to)
	}
	for _, f := range d.fixtures {
		if f.velocity != nil {
			check(f.site, *f.velocity)
			drives = append(drives, transient.Drive{History: *f.velocity, Moves: true, Place: d.resolve(f.at)})
		}
	}
	if len(drives) > limits.Drives {
		s.fail(n, "the beam has more different histories than the limit", "")
	}
	s.step(n, 20_000)
	motion, err := transient.Simulate(s.ctx, &b, drives, o)
	s.must(s.site(n), err)
	s.steps += 500*motion.Modes + int(float64(motion.Segments)*o.Duration/max(motion.Step, 1e-300)/500)
	d.motions = slices.DeleteFunc(slices.Clone(d.motions), func(m *transient.Motion) bool { return m.Method == o.Method })
	d.motions = append(d.motions, motion)
	s.reportMotion(n, motion)
}

func percent(share float64) string { return numtext.Format(100*share, 2) + "%" }

func (s *Session) reportMotion(n ast.Node, m *transient.Motion) {
	sh := s.sheet("simulation", "Simulation")
	sh.add("method", text(m.Method.String()))
	sh.add("duration", s.measured(m.Duration, units.Time))
	switch m.Method {
	case transient.Characteristics:
		sh.add("segments", plain(float64(m.Segments)))
		sh.add("time step", s.measured(m.Step, units.Time))
	case transient.Modal:
		sh.add("modes", plain(float64(m.Modes)))
		sh.add("damping", plain(100*m.Damping).in(units.Must("%")))
	case transient.Exact:
		sh.add("resolution", text("closed forms; their integrals by Gauss's rule"))
	}
	var errs []string
	for _, f := range [...]beam.Field{beam.Deflection, beam.Moment, beam.Shear, beam.Velocity} {
		errs = append(errs, f.String()+" "+percent(m.Errors[f]))
	}
	sh.add("estimated error", text(strings.Join(errs, ", ")+" (of the peak, away from wave fronts)"))
	s.emit(sh.Report)
	if !m.Converged && m.Method == transient.Characteristics {
		s.warn(s.site(n), "the simulation ran out of time steps before its error was below 0.1%", "a slender beam or a long time is better served by `with method = modal`")
	}
}

// motion returns the latest simulation, or the latest by some method.
func (s *Session) motion(n ast.Node, by *ast.Call) *transient.Motion {
	for _, m := range slices.Backward(s.draft.motions) {
		if by == nil || by.Func.Text == m.Method.String() && len(by.Args) == 0 {
			return m
		}
	}
	if by != nil {
		s.fail(by, "this beam has not been simulated by `"+by.Func.Text+"`", "the methods of `simulate` are characteristics, modal and exact")
	}
	s.fail(n, "this asks about motion, but the beam as it now stands has not been simulated", "write `simulate 0.1 s` after its last declaration")
	return nil
}

func first(methods []*ast.Call) *ast.Call {
	if len(methods) == 0 {
		return nil
	}
	return methods[0]
}

// instant reads a time within a simulation.
func (s *Session) instant(x ast.Expr, m *transient.Motion) float64 {
	t := s.quantity(x, duration)
	if t < 0 || t > m.Duration*(1+1e-14) {
		s.fail(x, "this time is outside the simulation, whose duration runs from 0 to "+s.timeText(m.Duration), "simulate for longer")
	}
	return min(t, m.Duration)
}

// moving checks that a simulation gives a field, and warns if it gives it badly.
func (s *Session) moving(n ast.Node, m *transient.Motion, f beam.Field) value {
	if f == beam.Pressure || f == beam.Stress {
		s.fail(n, "a simulation gives the deflection, slope, moment, shear, velocity and reactions", "the stress is the moment over S, and the pressure is -k times the deflection")
	}
	if m.Errors[f] > 0.05 {
		s.warn(s.site(n), "the "+f.String()+" of this simulation may be out by "+percent(m.Errors[f])+" of its peak",
			"give it more resolution, or a history that rises in a finite time")
	}
	s.step(n, 2000)
	return s.fieldValue(f, false)
}

func (s *Session) probe(q *ast.Query) (p beam.Effect) {
	p.Field, p.Reaction = s.queried(q)
	switch {
	case q.At == nil && p.Reaction:
		s.fail(q, "a reaction in motion needs its place", "add `at ...`")
	case p.Reaction:
		var supports []statics.Reaction
		for _, support := range s.draft.model.Supports {
			supports = append(supports, statics.Reaction{Support: support})
		}
		slices.SortFunc(supports, func(a, b statics.Reaction) int { return int(math.Copysign(1, a.At-b.At)) })
		p.X = supports[s.supportAt(q, supports)].At
	case q.At != nil:
		p.X, p.Right = s.asked(q.At), q.Side == "right"
	}
	return p
}

func (s *Session) motionQuery(q *ast.Query) value {
	s.onlyClauses(q, q.Clauses, "a query about motion", "at", "from", "by", [2]string{"when", "over time"}[bit.Of(q.When == nil)])
	m := s.motion(q, first(q.By))
	p := s.probe(q)
	like := s.moving(q, m, p.Field)
	if p.Reaction {
		like = s.reactionValue(p.Field == beam.Moment)
	}
	switch {
	case q.OverTime:
		return s.peak(q, m, p, like)
	case q.At == nil:
		c, err := m.Along(s.ctx, p.Field, s.askedRange(q.Range), s.instant(q.When, m), nil)
		s.must(s.site(q), err)
		return s.extreme(q, like, pickExtreme(q.Extreme)(c.Extremes()))
	}
	other := p
	p.Right, other.Right = false, true
	values, err := m.Values(s.ctx, []beam.Effect{p, other}, []float64{s.instant(q.When, m)})
	s.must(s.site(q), err)
	like.scale = m.Peaks[p.Field]
	sides := poly.Curve{X: []float64{-1, 0, 1}, P: []poly.Poly{values[0], values[1]}, Noise: 1e-10 * like.scale}
	left, right := sides.Sides(0)
	return s.placed(q, sided(q, like, left, right), p.X)
}

func (s *Session) peak(q *ast.Query, m *transient.Motion, p beam.Effect, like value) value {
	if q.Extreme == ast.NoExtreme {
		s.fail(q, "over time there are many values", "write `max "+s.text(q)+"`, or `plot` or `table` before it")
	}
	var over beam.Range
	if q.At == nil {
		over = s.askedRange(q.Range)
	}
	peaks, err := m.Extremes(s.ctx, p, over)
	if _, jumps := slices.BinarySearch(m.Stations(), p.X); err == nil && q.At != nil && q.Side == "" && !p.Reaction && jumps && p.X > 0 && p.X < s.draft.end {
		var others [2]transient.Peak
		p.Right = true
		others, err = m.Extremes(s.ctx, p, over)
		for i, sign := range [2]float64{-1, 1} {
			if sign*others[i].Value > sign*peaks[i].Value {
				peaks[i] = others[i]
			}
		}
	}
	s.must(s.site(q), err)
	peak := peaks[bit.Of(pickExtreme(q.Extreme)(peaks[0].Point, peaks[1].Point) == peaks[1].Point)]
	v := s.extreme(q, like, peak.Point)
	if q.Position || absent(q.Extreme, peak.Value) {
		return v
	}
	when := s.quantityOf(s.measured(peak.Time, units.Time))
	return v.noting(func(answer *result.Value) { answer.When = &when })
}

// motionChart is a view of one or several simulations: along the beam at a time, or at a place over time.
func (s *Session) motionChart(n *ast.View) chart {
	var motions []*transient.Motion
	for _, by := range n.By {
		motions = append(motions, s.motion(n, by))
	}
	if motions == nil {
		motions = append(motions, s.motion(n, nil))
	}
	fields, sketch := s.fieldsOf(n)
	c := chart{axis: "x", unit: s.lengthUnit(), sketch: sketch && !n.OverTime}
	if n.OverTime {
		if s.onlyClauses(n, n.Clauses, "a "+n.Keyword+" over time", "at", "over time", "by"); n.At == nil {
			s.fail(n, "a "+n.Keyword+" over time needs a place", "write it as in `"+n.Keyword+" deflection at 3 m over time`")
		}
		c.axis, c.unit, c.over.To = "t", s.unitOf(s.measured(1, units.Time)), motions[0].Duration
		for _, m := range motions {
			if m.Duration > c.over.To == (n.Every == nil) { // a plot shows all there is, and a table what all have
				c.over.To = m.Duration
			}
		}
	} else {
		s.onlyClauses(n, n.Clauses, "a "+n.Keyword+" at one time", "when", "from", "by")
		c.over = s.askedRange(n.Range)
	}
	var rows []float64
	if n.Every != nil {
		rows = s.stations(n, c)
	}
	for _, f := range fields {
		p := panel{name: f.String()}
		for _, m := range motions {
			p.unit = s.unitOf(s.moving(n, m, f))
			p.curves = append(p.curves, namedCurve{m.Method.String()[:len(m.Method.String())*min(len(n.By), 1)], s.motionCurve(n, m, f, c.over, rows)})
		}
		if n.OverTime {
			p.name += " at " + s.placeText(s.asked(n.At))
		}
		c.panels = append(c.panels, p)
	}
	return c
}

// motionCurve returns one curve of a view, which is exact at a table's rows.
func (s *Session) motionCurve(n *ast.View, m *transient.Motion, f beam.Field, over beam.Range, rows []float64) (c poly.Curve) {
	var err error
	switch {
	case !n.OverTime:
		c, err = m.Along(s.ctx, f, over, s.instant(n.When, m), rows)
	case rows == nil:
		c, err = m.History(s.ctx, beam.Effect{Field: f, X: s.asked(n.At)})
	default:
		var values [][]float64
		values, err = m.Values(s.ctx, []beam.Effect{{Field: f, X: s.asked(n.At)}}, rows)
		for i := 1; i < len(rows) && err == nil; i++ {
			c.Append(rows[i-1], rows[i], poly.Poly{values[0][i-1], values[0][i] - values[0][i-1]})
		}
	}
	s.must(s.site(n), err)
	c.Noise = max(c.Noise, 1e-10*m.Peaks[f])
	return c
}
