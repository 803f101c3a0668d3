package ask

import (
	"slices"
	"strconv"
	"strings"

	"beamlang/internal/base/limits"
	"beamlang/internal/base/numtext"
	"beamlang/internal/base/suggest"
	"beamlang/internal/base/units"
	"beamlang/lang/ast"
	"beamlang/lang/internal/analysis"
	"beamlang/lang/internal/declare"
	"beamlang/lang/internal/present"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/transient"
)

// simulator runs `simulate`, and finds the motion that a question is about.
type simulator struct{ *solver }

var (
	timeSlot      = declare.Slot{What: "a time", Dim: units.Time}
	motionMethods = []transient.Method{transient.Characteristics, transient.Modal, transient.Exact}
)

// inertial returns the beam with its masses.
func inertial(s *solver, n ast.Node) beam.Beam {
	s.needNumbers(n)
	s.model(n)
	if s.analysis.OnlyPointMasses() {
		s.Warn(s.Site(n), "the beam's own mass is not given, so only its point masses count",
			"give `section mass = ...`; 0 is allowed")
	}
	b, err := s.analysis.Inertial()
	s.must(n, err)
	return b
}

func (s simulator) simulate(n *ast.Simulate) {
	defer s.Hold()()
	b := inertial(s.solver, n)
	options := s.options(n)
	if s.rehearsing {
		return
	}
	motion, err := s.analysis.Simulate(s.monitor(n), b, options)
	s.must(n, err)
	s.monitor(n).warnOfFirstOrderMotion(b)
	s.Steps += motion.Steps() // which stops the run only at its next step, so that this work is not lost
	s.motions = slices.DeleteFunc(slices.Clone(s.motions), func(m *analysis.Motion) bool { return m.Method == motion.Method })
	s.motions = append(s.motions, motion)
	s.Emit(present.Simulation(s.page(n), motion))
	if !motion.Converged && motion.Method == transient.Characteristics {
		s.Warn(s.Site(n), "the simulation ran out of time steps before it met its goal for the error",
			"unasked, it keeps within "+strconv.Itoa(limits.WaveCells)+" cells and "+numtext.Format(limits.WaveWork/4, 3)+
				" cells times time steps; a slender beam or a long time is better served by `with method = modal`")
	}
}

func (s simulator) options(n *ast.Simulate) transient.Options {
	o := transient.Options{Duration: s.Positive(n.Duration, timeSlot), Method: transient.Modal}
	given := s.Options(n.Args, "`simulate`", "method", "segments", "modes", "damping")
	switch {
	case given["method"] != nil:
		o.Method = s.method(given["method"])
	case s.analysis.Model.Timoshenko && given["modes"] == nil && given["damping"] == nil:
		o.Method = transient.Characteristics
	}
	option := func(name string, of transient.Method) ast.Expr {
		x := given[name]
		if x != nil && of != o.Method {
			s.Fail(x, "`"+name+"` belongs to the method `"+of.String()+"`, but this is `"+o.Method.String()+"`",
				"add `method = "+of.String()+"`, or leave it out")
		}
		return x
	}
	if x := option("segments", transient.Characteristics); x != nil {
		o.Segments = s.Count(x, "the number of segments", 2, limits.WaveCells)
	}
	if x := option("modes", transient.Modal); x != nil {
		o.Modes = s.Count(x, "the number of modes", 1, limits.Modes)
	}
	if x := option("damping", transient.Modal); x != nil {
		o.Damping = s.Quantity(x, declare.Slot{What: "a damping ratio"})
		if o.Damping < 0 || o.Damping >= 1 {
			s.Fail(x, "a damping ratio is from 0 up to, but not including, 1", "for five per cent, write `5%` or `0.05`")
		}
	}
	return o
}

func (s simulator) method(x ast.Expr) transient.Method {
	var names []string
	for _, method := range motionMethods {
		if strings.EqualFold(s.Text(x), method.String()) {
			return method
		}
		names = append(names, method.String())
	}
	s.Fail(x, "`"+s.Text(x)+"` is not a method of `simulate`", suggest.Hint(s.Text(x), names, "write "+suggest.List(names)))
	return 0
}

// latest returns the latest simulation, or the latest by some method.
func (s simulator) latest(n ast.Node, by *ast.Call) *analysis.Motion {
	for _, m := range slices.Backward(s.motions) {
		if s.isCurrent() && (by == nil || by.Func.Text == m.Method.String() && len(by.Args) == 0) {
			return m
		}
	}
	if by != nil {
		s.Fail(by, "this beam has not been simulated by `"+by.Func.Text+"`",
			"the methods of `simulate` are characteristics, modal and exact")
	}
	s.Fail(n, "this asks about motion, but the beam as it now stands has not been simulated",
		"write `simulate 0.1 s` after its last declaration")
	return nil
}

// answer returns a motion at the time that some clauses give, or over all time.
func (s simulator) answer(n ast.Node, c ast.Clauses, m *analysis.Motion) analysis.Answer {
	const roundOff = 1e-14
	if c.OverTime {
		return m.OverTime(s.monitor(n))
	}
	t := s.Quantity(c.When, timeSlot)
	if t < 0 || t > m.Duration*(1+roundOff) {
		st := s.Style()
		s.Fail(c.When, "this time is outside the simulation, whose duration runs from 0 to "+
			st.Text(st.Measured(m.Duration, units.Time)), "simulate for longer")
	}
	return m.AtTime(s.monitor(n), min(t, m.Duration))
}
