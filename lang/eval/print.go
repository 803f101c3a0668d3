package eval

import (
	"strconv"

	"beamlang/internal/units"
	"beamlang/lang/ast"
	"beamlang/lang/result"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

func (s *Session) print(n *ast.Print) {
	var values []result.Value
	flush := func() {
		s.emit(&result.Print{Origin: s.origin(), Values: values})
		values = nil
	}
	for i := range n.Items {
		item := &n.Items[i]
		s.step(item, 4)
		if item.Report == "" {
			shown := s.show(s.label(item.X), s.eval(item.X))
			_, shown.Quoted = item.X.(*ast.String)
			values = append(values, shown)
			continue
		}
		if len(values) > 0 {
			flush()
		}
		s.report(item)
	}
	if len(values) > 0 || len(n.Items) == 0 {
		flush()
	}
}

// label is what was asked, without the unit that it was asked in.
func (s *Session) label(x ast.Expr) string {
	if conversion, ok := x.(*ast.Convert); ok {
		x = conversion.X
	}
	return s.text(x)
}

func (s *Session) report(item *ast.Item) {
	if _, defined := s.names[s.text(item)]; defined {
		name := s.text(item)
		s.fail(item, "`"+name+"` could be the report, or the name that this script defines", "write `("+name+")` for the name, or rename it to have the report")
	}
	switch item.Report {
	case "reactions":
		s.onlyClauses(item, item.Clauses, "`reactions`")
		s.reactions(item, s.solve(item))
	case "summary":
		s.onlyClauses(item, item.Clauses, "`summary`")
		s.summary(item, s.solve(item))
	case "zeros":
		s.onlyClauses(item, item.Clauses, "`zeros`", "from")
		s.zeros(item, s.diagram(item, s.solve(item), s.field(item.Field), s.askedRange(item.Range)).Curve)
	default:
		s.fail(item, "there is no such report", "")
	}
}

func (s *Session) reactions(n ast.Node, solved *solution) {
	out := &result.Reactions{Origin: s.origin(), Rows: make([]result.Reaction, 0, len(solved.Reactions))}
	s.step(n, len(solved.Reactions))
	shown := func(couple bool, v float64) *result.Value {
		value := s.show("", s.reactionValue(couple).with(v))
		return &value
	}
	for _, r := range solved.Reactions {
		row := result.Reaction{Support: r.Kind.String(), At: s.placeOf(r.At)}
		if r.HoldsDeflection() {
			row.Force = shown(false, r.Force)
		}
		if r.HoldsSlope() {
			row.Couple = shown(true, r.Couple)
		}
		out.Rows = append(out.Rows, row)
	}
	balance := solved.Balance
	out.Load = shown(false, balance.Loads.Force).Quantity
	out.Force, out.Moment = shown(false, balance.Residual.Force).Quantity, shown(true, balance.Residual.Moment).Quantity
	s.emit(out)
}

func (s *Session) zeros(item *ast.Item, c poly.Curve) {
	out := &result.Zeros{Origin: s.origin(), Label: s.text(item)}
	s.step(item, len(c.P))
	for _, z := range c.Zeros() {
		out.Zeros = append(out.Zeros, result.Zero{From: s.placeOf(z.From), To: s.placeOf(z.To), Jump: z.Jump})
	}
	s.emit(out)
}

func (s *Session) summary(n ast.Node, solved *solution) {
	m := s.draft.model
	out := &result.Report{Origin: s.origin(), Kind: "summary", Heading: "Summary"}
	if s.draft.title != "" {
		out.Heading += ": " + s.draft.title
	}
	add := func(label string, v value) { out.Values = append(out.Values, s.show(label, v)) }
	add("length", s.positionValue(m.End))
	determinacy := "statically determinate"
	if solved.Redundants > 0 {
		determinacy = "statically indeterminate to degree " + strconv.Itoa(solved.Redundants)
	}
	add("supports", text(strconv.Itoa(len(m.Supports))+", "+determinacy))
	if ei, uniform := m.Rigidity.Constant(m.whole()); uniform && len(m.Rigidity) > 0 {
		add("EI", s.measured(ei, units.Rigidity))
	}
	add("total load", s.reactionValue(false).with(solved.Balance.Loads.Force))
	for _, f := range [...]beam.Field{beam.Shear, beam.Moment, beam.Slope, beam.Deflection} {
		if _, err := solved.Curve(f); err != nil {
			continue
		}
		d := s.diagram(n, solved, f, m.whole())
		s.step(n, len(d.P)/4)
		low, high := d.Extremes()
		extreme := func(label string, e ast.Extreme) {
			add(label+f.String(), s.extreme(&ast.Query{Extreme: e}, d.like, pickExtreme(e)(low, high)))
		}
		if (f == beam.Moment || f == beam.Deflection) && low.Value < 0 && high.Value > 0 {
			extreme("max positive ", ast.MaxPositive)
			extreme("max negative ", ast.MaxNegative)
		} else {
			extreme("max ", ast.Max)
		}
	}
	s.emit(out)
}
