package eval

import (
	"math"

	"beamlang/lang/ast"
	"beamlang/lang/result"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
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
			s.item = item.X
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
	if item.Report != "reactions" && item.Report != "equation" {
		s.numbers(item)
	}
	switch item.Report {
	case "equation":
		s.onlyClauses(item, item.Clauses, "`equation`", "under")
		s.equation(item, s.solveUnder(item, item.Under))
	case "reactions":
		s.onlyClauses(item, item.Clauses, "`reactions`", "under")
		if out := s.under(item, item.Under); out.envelope != nil {
			s.envelopeReactions(item, out)
		} else {
			s.reactions(item, out.solution)
		}
	case "summary":
		s.onlyClauses(item, item.Clauses, "`summary`", "under")
		s.summary(item, s.solveUnder(item, item.Under))
	case "modes":
		s.onlyClauses(item, item.Clauses, "`modes`", "under")
		s.printModes(item)
	case "section":
		s.onlyClauses(item, item.Clauses, "`section`", "at")
		s.sections(item)
	case "zeros":
		s.onlyClauses(item, item.Clauses, "`zeros`", "from", "under")
		s.zeros(item, s.diagram(item, s.solveUnder(item, item.Under), s.field(item.Field), s.zerosRange(item)).Curve)
	default:
		s.fail(item, "there is no such report", "")
	}
}

// zerosRange leaves out the far tails of an endless beam, whose zeros never end.
func (s *Session) zerosRange(item *ast.Item) beam.Range {
	if over := s.askedRange(item.Range); !math.IsInf(over.To-over.From, 0) {
		return over
	}
	visible := statics.Visible(&s.draft.model.Beam)
	return beam.Range{From: max(visible.From, s.askedRange(item.Range).From), To: visible.To}
}

func (s *Session) zeros(item *ast.Item, c poly.Curve) {
	out := &result.Zeros{Origin: s.origin(), Label: s.text(item)}
	s.step(item, len(c.P))
	if d := &s.draft; item.Range == nil && math.IsInf(d.end, 0) {
		out.Label += " near the loads"
	}
	for _, z := range c.Zeros() {
		out.Zeros = append(out.Zeros, result.Zero{From: s.placeOf(z.From), To: s.placeOf(z.To), Jump: z.Jump})
	}
	s.emit(out)
}
