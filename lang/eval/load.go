package eval

import (
	"math"

	"beamlang/internal/units"
	"beamlang/lang/ast"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/formula"
	"beamlang/stdlib/section"
)

// load is a declared load. A point load's place is from.
type load struct {
	site
	extent
	kind  string
	value formula.Expr
	// second is the far intensity of a linear load, or the eccentricity of an axial one.
	second float64
	word   string // the direction word of a formula, whose sign is checked once its range is known
}

func (l *load) occupant() occupant {
	switch c, _ := l.value.Constant(); {
	case c == 0:
	case l.kind == "point":
		return hasForce
	case l.kind == "moment":
		return hasCouple
	}
	return 0
}

var (
	lineLoad  = slot{what: "a distributed load", dim: units.LineLoad, words: vertical, load: true}
	loadSlots = map[string]slot{
		"point":       {what: "a point load", dim: units.Force, words: vertical, load: true},
		"moment":      {what: "a couple", dim: units.Moment, words: turning, load: true},
		"udl":         lineLoad,
		"linear":      lineLoad,
		"distributed": lineLoad,
		"axial":       {what: "an axial load", dim: units.Force, words: stretching, load: true},
		"thermal":     {what: "a thermal load", dim: units.Temperature, example: [2]string{"K", "degF"}},
		"curvature":   {what: "a curvature", dim: units.Curvature},
	}
)

func (s *Session) load(n *ast.Load) {
	l, sl := load{site: s.site(n), kind: n.Kind}, loadSlots[n.Kind]
	var allowed []string
	if n.Kind == "axial" {
		allowed = append(allowed, "eccentricity")
	}
	given := s.options(n.Args, "`load "+n.Kind+"`", allowed...)
	if n.At != nil {
		l.value = formula.Const(s.quantity(n.Value, sl))
		s.places(n.At, func(at site, p place) {
			l.from = p
			s.occupy(at, p, l.occupant())
			s.draft.loads = append(s.draft.loads, l)
		})
		return
	}
	switch n.Kind {
	case "selfweight":
	case "linear":
		first, second := s.constant(n.Value), s.constant(n.End)
		if word, ok := n.End.(*ast.Directed); ok && first.word == "" {
			first = s.directed(n.Value, first, word.Word)
		}
		l.value, l.second = s.fit(n.Value, first, sl).formula(), s.fit(n.End, second, sl).num.Hi
	default:
		v := s.varying(n.Value, sl, n.Kind == "distributed")
		if l.value = v.formula(); v.varies() {
			l.site = s.site(n.Value)
			if word, ok := n.Value.(*ast.Directed); ok {
				l.word = word.Word
			}
		}
	}
	if x := given["eccentricity"]; x != nil {
		if _, constant := l.value.Constant(); !constant {
			s.fail(x, "an axial load that varies with x cannot have an eccentricity", "give it in constant steps")
		}
		l.second = s.quantity(x, slot{what: "an eccentricity", dim: units.Length, words: vertical, example: [2]string{"mm", "in"}})
	}
	if l.extent = s.extent(n.Range); l.settled() {
		s.checkLoad(&l)
	}
	s.draft.loads = append(s.draft.loads, l)
}

// checkLoad refuses a load that is not finite, or that has two signs, on its range.
func (s *Session) checkLoad(l *load) {
	over := s.draft.span(l.extent)
	_, constant := l.value.Constant()
	if math.IsInf(over.To-over.From, 0) && (!constant || l.kind == "linear") {
		l.fail("a load that varies needs a finite range on an endless beam", "add `from A to B`")
	}
	if constant {
		return
	}
	c, err := beam.Profile{{Range: over, Value: l.value}}.Curve("this load", over)
	s.must(l.site, err)
	s.steps += len(c.P) * 10
	if l.word != "" {
		if l.word == familyOf(l.word)[0] {
			c = c.Scale(-1)
		}
		if low, high := c.Extremes(); low.Value < 0 && high.Value <= -1e-9*low.Value {
			s.twoSigns(l.site, l.word)
		}
	}
}

// applyLoad adds a declared load to the loads of a model.
func (s *Session) applyLoad(l *load, layout section.Layout, to *beam.Loads) {
	over := s.draft.span(l.extent)
	constant, _ := l.value.Constant()
	switch l.kind {
	case "point":
		to.Forces = append(to.Forces, beam.Point{At: over.From, Value: constant})
		return
	case "moment":
		to.Couples = append(to.Couples, beam.Point{At: over.From, Value: constant})
		return
	}
	if over.From >= over.To {
		l.fail("this load starts at the end of the beam, so it has no length", "start with a `beam` statement")
	}
	if !s.draft.sized {
		s.checkLoad(l)
	}
	need := func(p section.Property, effect string) beam.Profile {
		profile, err := layout.Need(p, over, effect)
		s.must(l.site, err)
		return profile
	}
	stretch := beam.Stretch{Range: over, Value: l.value}
	switch l.kind {
	case "linear":
		stretch.Value = formula.Line(over.From, constant, over.To, l.second)
		to.Distributed = append(to.Distributed, stretch)
	case "selfweight":
		if s.consistent() {
			l.fail("self-weight needs gravity, which has no value in a beam without units", "give the weight as `load udl`")
		}
		for _, m := range need(section.Mass, "self-weight") {
			to.Distributed = append(to.Distributed, beam.Stretch{Range: m.Range, Value: m.Value.Scale(-units.Gravity)})
		}
	case "axial":
		to.Axial = append(to.Axial, stretch)
		for _, end := range [...]beam.Point{{At: over.From, Value: -constant * l.second}, {At: over.To, Value: constant * l.second}} {
			if end.Value != 0 && math.IsInf(end.At, 0) {
				l.fail("an eccentric axial load needs both its ends on the beam", "add `from A to B`")
			} else if end.Value != 0 {
				to.Couples = append(to.Couples, end)
			}
		}
	case "thermal":
		need(section.Alpha, "a thermal load")
		need(section.Depth, "a thermal load")
		for _, z := range layout.Within(over) {
			alpha, _ := z.Value(section.Alpha)
			depth, _ := z.Value(section.Depth)
			part := beam.Range{From: max(z.From, over.From), To: min(z.To, over.To)}
			to.Curvature = append(to.Curvature, beam.Stretch{Range: part, Value: l.value.Mul(alpha).Div(depth)})
		}
	case "curvature":
		to.Curvature = append(to.Curvature, stretch)
	default:
		to.Distributed = append(to.Distributed, stretch)
	}
}
