package ask

import (
	"slices"
	"strconv"

	"beamlang/internal/base/limits"
	"beamlang/internal/base/progress"
	"beamlang/internal/base/units"
	"beamlang/lang/ast"
	"beamlang/lang/internal/analysis"
	"beamlang/lang/internal/builtin"
	"beamlang/lang/internal/operand"
	"beamlang/lang/internal/present"
	"beamlang/lang/internal/value"
	"beamlang/lang/result"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/eigen"
	"beamlang/stdlib/moving"
)

// This file answers questions about stability and natural modes.

// modes finds one kind of eigenvalue, under a name or under none.
type modes struct {
	*solver
	kind  analysis.Eigen
	n     ast.Node
	under *ast.Name
}

// beamFunctions holds the functions that ask something of the beam.
var beamFunctions = map[string]func(s *solver, n *ast.Call) value.Value{
	"frequency": ofMode(func(s *solver, n *ast.Call, index int) value.Value {
		return modes{s, analysis.Vibration, n, s.orDesigned(n.Under)}.value(index)
	}),
	"buckling_factor": ofMode(func(s *solver, n *ast.Call, index int) value.Value {
		return modes{s, analysis.Buckling, n, s.orDesigned(n.Under)}.value(index)
	}),
	"lateral_buckling_factor": ofMode(lateralFactor),
	"utilisation":             func(s *solver, n *ast.Call) value.Value { return utilisation(s, s.Site(n), s.Words(n.Args[0])) },
	"members":                 members,
	"slices":                  slicesOf,
	"critical_moment":         criticalMoment,
}

// Function returns one of the functions that ask something of the beam, if there is one of some name.
func (a *Asker) Function(name string) (builtin.Function, bool) {
	f, ok := beamFunctions[name]
	function := builtin.OfOne(func(_ *operand.Reader, n *ast.Call) value.Value { return f(&a.solver, n) })
	switch name {
	case "members":
		function.Least = 0
	case "critical_moment":
		function.Most = 2
	}
	return function, ok
}

// ofMode returns a function that takes the number of a mode.
func ofMode(find func(s *solver, n *ast.Call, index int) value.Value) func(*solver, *ast.Call) value.Value {
	return func(s *solver, n *ast.Call) value.Value {
		index := modeNumber(s, n.Args[0])
		s.rehearse(n, ast.Clauses{Under: n.Under})
		return find(s, n, index)
	}
}

func modeNumber(s *solver, x ast.Expr) int {
	return s.Count(x, "the number of a mode", 1, limits.Modes)
}

func (m modes) spectrum() *eigen.Spectrum {
	m.needNumbers(m.n)
	declared, name := m.model(m.n), ""
	if m.under != nil {
		name = m.under.Text
	}
	if known := m.analysis.FoundSpectrum(m.kind, name); known != nil {
		return known
	}
	b := declared.Beam
	if m.kind == analysis.Vibration {
		b = inertial(m.solver, m.n)
	}
	if m.under != nil {
		b.Loads = m.fixedLoads()
	}
	spectrum, err := m.analysis.NewSpectrum(m.kind, name, &b)
	m.must(m.n, err)
	if m.kind == analysis.Buckling {
		first, err := spectrum.Value(m.Context, 1)
		m.must(m.n, err)
		m.monitor(m.n).warnOfWeakAxis(b.Loads.AxialForce(), first)
	} else {
		m.monitor(m.n).warnOfFirstOrderMotion(b)
	}
	return spectrum
}

// fixedLoads returns the loads after `under`. Only the axial ones matter, so the others may move.
func (m modes) fixedLoads() beam.Loads {
	sums := m.loading(m.under).Sums
	if len(sums) > 1 {
		m.Fail(m.n, "`"+m.under.Text+"` is an envelope, so this has no single answer", "ask under each of its combinations")
	}
	c, err := m.analysis.Model.Combination(sums[0])
	m.must(m.n, err)
	if slices.ContainsFunc(c.Patterns, func(p moving.Pattern) bool { return len(p.Axial) > 0 }) {
		failForArrangements(m.Site(m.n), m.under.Text)
	}
	return c.Fixed
}

// value returns a frequency or a buckling factor, from 1.
func (m modes) value(index int) value.Value {
	spectrum := m.spectrum()
	number, err := m.analysis.Eigenvalue(m.monitor(m.n), spectrum, index)
	m.must(m.n, err)
	v := value.Plain(number)
	if m.kind == analysis.Vibration {
		v = m.Style().Measured(number, units.Frequency).InCycles()
	}
	if m.leavesCases(m.under) && len(m.analysis.Model.Loads.AxialForce()) > 0 {
		return v.AsUnfactored()
	}
	return v
}

// table lists the first few frequencies and their periods.
func (m modes) table(count int) *result.Table {
	out := &result.Table{Origin: m.Origin(), Label: m.Text(m.n), Digits: m.Style().Digits}
	for index := 1; index <= count; index++ {
		m.must(m.n, progress.Report(m.Context, float64(index-1)/float64(count)))
		v, st := m.value(index), m.Style()
		frequency, period := st.Quantity(v), st.UnitOf(st.Measured(1, units.Time))
		out.Columns = []result.Column{{Name: "mode"}, {Name: "frequency", Unit: frequency.Unit}, {Name: "period", Unit: period.Name}}
		out.Rows = append(out.Rows, []float64{float64(index), frequency.Value, 1 / frequency.Value})
		out.Notes = append(out.Notes, "")
	}
	return out
}

func (v viewer) modeChart() *present.Chart {
	n, index := v.n, modeNumber(v.solver, v.n.Mode)
	if n.Subjects[0].Text == "lateral buckling mode" {
		return v.lateralChart(index)
	}
	kind, name := analysis.Vibration, n.Subjects[0].Text+" "+strconv.Itoa(index)+", "
	if n.Subjects[0].Text != "mode" {
		kind, name = analysis.Buckling, name+"factor "
	}
	finder := modes{v.solver, kind, n, n.Under}
	eigenvalue := finder.value(index)
	name += v.Style().Text(eigenvalue)
	mode, err := finder.spectrum().Mode(v.Context, index)
	v.must(n, err)
	shape := mode[beam.Deflection]
	if shape.Bound() == 0 {
		name, shape = name+": rotation, without deflection", mode[beam.Slope]
	}
	over := v.AskedRange(n.Range)
	chart := v.newChart(present.Axis{Over: over})
	chart.Scene = present.Unloaded(v.analysis.Model)
	curves := []analysis.Curve{{Curve: shape.Clip(over.From, over.To)}}
	chart.Panels = []present.Panel{{Name: name, Unit: units.One, Diagram: analysis.Diagram{Curves: curves}}}
	return chart
}
