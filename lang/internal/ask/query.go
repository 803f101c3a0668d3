package ask

import (
	"beamlang/internal/words/vocab"
	"beamlang/lang/ast"
	"beamlang/lang/internal/analysis"
	"beamlang/lang/internal/present"
	"beamlang/lang/internal/run"
	"beamlang/lang/internal/value"
	"beamlang/lang/result"
)

// querier answers one query.
type querier struct {
	*solver
	q *ast.Query
}

var (
	wants = map[ast.Extreme]analysis.Want{
		ast.NoExtreme: analysis.Largest, ast.Max: analysis.Largest,
		ast.MaxPositive: analysis.Highest, ast.MaxNegative: analysis.Lowest,
	}
	sides = map[string]analysis.Side{"": analysis.BothSides, "left": analysis.LeftSide, "right": analysis.RightSide}
)

// found is the value of a query, with the question and the reading that it came from.
type found struct {
	value.Value
	question analysis.Question
	reading  analysis.Extreme
}

// query answers the query, and starts the answer's lineage.
func (r querier) query() value.Value {
	q := r.q
	defer r.Hold()()
	if r.Variable != nil { // the positions in a query are ordinary expressions, even inside a formula
		defer r.SetVariable(nil)()
	}
	if q.Field.Text == vocab.StrainEnergy {
		return r.strainEnergy()
	}
	if q.Coexisting != nil {
		return r.coexisting()
	}
	r.checkClauses()
	r.rehearse(q, q.Clauses)
	var out found
	switch {
	case q.Influence:
		out = r.influence()
	case q.When != nil || q.OverTime:
		out = r.motion()
	default:
		out = r.atRest()
		r.history.asked(r.loadingOf(q.Under), out.question.Field)
	}
	v := out.Value
	switch {
	case q.Position || v.IsSymbolic():
		return v
	case out.question.Field.Size:
		v = v.AsSize()
	case q.Extreme == ast.Max:
		v = v.AsResult(out.reading.Low.Value, out.reading.High.Value)
	default:
		v = v.AsResult(0, 0)
	}
	if !q.Influence && q.When == nil && !q.OverTime && r.leavesCases(q.Under) {
		return v.AsUnfactored()
	}
	return v
}

func (r querier) strainEnergy() value.Value {
	q := r.q
	if q.Extreme != ast.NoExtreme || q.Influence {
		r.Fail(q, "the strain energy is one value, for the whole beam",
			"write `strain energy`, or `strain energy under NAME`")
	}
	onlyClauses(r.Site(q), q.Clauses, "the strain energy", "under")
	r.rehearse(q, q.Clauses)
	loaded := r.single(q, q.Under)
	axialRigidity := r.analysis.Model.Layout.AxialRigidity()
	var energy analysis.Reading
	var err error
	if r.analysis.Model.InSymbols() {
		energy, err = r.worked(q, loaded).EnergyInSymbols()
	} else {
		energy.Value, err = loaded.StrainEnergy(axialRigidity)
	}
	r.must(q, err)
	if len(axialRigidity) == 0 && len(loaded.Beam.Loads.SectionForce()) > 0 {
		r.monitor(q).warnOnce(noStretching, r.Site(q),
			"the strain energy leaves out that of the axial force, since EA is not known",
			"to include it, give `material E = ...` and `section A = ...`")
	}
	r.Step(r.Site(q), len(loaded.Reactions)+len(r.analysis.Model.Declared))
	v := present.Value(present.Zero(r.Style(), analysis.StrainEnergy, analysis.Nature{PerEI: loaded.PerEI}), energy)
	if v.IsSymbolic() {
		return v
	}
	v = v.AsSize()
	if r.leavesCases(q.Under) {
		return v.AsUnfactored()
	}
	return v
}

func (r querier) checkClauses() {
	q, at := r.q, r.Site(r.q)
	switch {
	case q.Influence && q.Extreme == ast.NoExtreme:
		onlyClauses(at, q.Clauses, "an influence line", "at", "under", "for")
	case q.Influence:
		onlyClauses(at, q.Clauses, "an influence line", "at", "under", "from")
	case q.At != nil && q.Range != nil:
		r.Fail(q.Range, "a query takes a place or a range, not both", "")
	case q.When != nil:
		onlyClauses(at, q.Clauses, "a query about motion", "at", "from", "by", "when", "with")
	case q.OverTime:
		onlyClauses(at, q.Clauses, "a query about motion", "at", "from", "by", "over time", "with")
	default:
		onlyClauses(at, q.Clauses, "this query", "at", "from", "by", "under", "with")
	}
}

func (r querier) atRest() found {
	q, loaded := r.q, r.under(r.q, r.q.Under)
	if q.Field.Text == analysis.Secondary.Name && len(loaded.Combinations) == 1 && q.By == nil {
		return r.ask(loaded.SecondaryAnswer(r.monitor(q)))
	}
	if loaded.Many() && (q.Extreme == ast.NoExtreme || q.By != nil) {
		failForArrangements(r.Site(q), loaded.Name)
	}
	inSymbols := r.analysis.Model.InSymbols()
	switch {
	case q.By != nil && inSymbols:
		return r.ask(methodInSymbols(r.solver, q, q.By[0], loaded))
	case q.By != nil:
		return r.byMethod(classicalMethod(r.solver, q, q.By[0], loaded))
	case inSymbols:
		answer, err := r.worked(q, loaded).InSymbols()
		r.must(q, err)
		return r.ask(answer)
	}
	return r.ask(loaded.Answer(r.monitor(q)))
}

// byMethod answers by a classical method, and warns of a poor approximation.
func (r querier) byMethod(m *analysis.Method) found {
	const poorShare = 0.1
	out := r.ask(m)
	if !m.Approximate || r.q.Position {
		return out
	}
	trial, err := m.Try(out.question.Field, out.reading.Reading)
	r.must(r.q, err)
	if miss := max(trial.Own-trial.Main, trial.Main-trial.Own); miss > poorShare*out.reading.Scale {
		r.Warn(r.Site(r.q), "this approximation is "+present.Percent(miss/out.reading.Scale)+" of the largest "+
			trial.Field.String()+" away from the exact value", "`explain` with the same query shows both")
	}
	return out
}

func (r querier) motion() found {
	q := r.q
	var by *ast.Call
	if q.By != nil {
		by = q.By[0]
	}
	answer := simulator{r.solver}.answer(q, q.Clauses, simulator{r.solver}.latest(q, by))
	if q.OverTime && q.Extreme == ast.NoExtreme {
		r.Fail(q, "over time there are many values", "write `max "+r.Text(q)+"`, or `plot` or `table` before it")
	}
	return r.ask(answer)
}

func (r querier) influence() found {
	q := r.q
	line, question := influenceLine(r.solver, q)
	question.Want, question.Side = wants[q.Extreme], analysis.BothSides
	switch {
	case line.TwoSided():
		r.Fail(q, "the "+q.Field.Text+" jumps here, so it has two influence lines",
			"write `influence "+q.Field.Text+" left of ...` or `right of ...`")
	case q.Extreme != ast.NoExtreme:
		question.AtPlace, question.Over = false, r.AskedRange(q.Range)
		return r.extreme(line, question)
	case q.For == nil:
		r.Fail(q, "an influence value needs the place of the unit load",
			"add it, as in `"+r.Text(q)+" for 3 m`; or write `plot` before it")
	}
	question.X = r.Asked(q.For)
	return r.atPlace(line, question)
}

// ask puts the query to an answer, whichever way that was found.
func (r querier) ask(answer analysis.Answer) found {
	q := r.q
	r.must(q.Field, answer.Gives(r.field(q.Field)))
	question := readQuestion(r.solver, q)
	var out found
	if question.AtPlace && !answer.Nature().Many {
		out = r.atPlace(answer, question)
	} else {
		out = r.extreme(answer, question)
	}
	if question.AtPlace && !q.OverTime && out.reading.Exact == nil {
		out.Value = r.placed(answer, out)
	}
	if q.Extreme == ast.NoExtreme || q.Position {
		return out
	}
	cause, err := answer.Cause(question, out.reading.Reading)
	r.must(q, err)
	if cause != nil {
		out.Value = present.Caused(r.Style(), out.Value, cause)
	}
	if cause != nil && cause.Solved != nil {
		r.monitor(q).warnOfResponse(cause.Solved)
	}
	return out
}

func (r querier) extreme(answer analysis.Answer, question analysis.Question) found {
	reading, err := answer.Extreme(question)
	r.must(r.q, err)
	out, st := found{question: question, reading: reading}, r.Style()
	switch {
	case r.q.Position && question.Want.Absent(reading.Value):
		r.Fail(r.q, "the "+r.q.Field.Text+" never has that sign, so this extreme has no position", "")
	case r.q.Position:
		out.Value = present.PlaceOf(st, reading.Reading)
	default:
		out.Value = present.Peak(st, present.Zero(st, question.Field, answer.Nature()), question.Want, reading.Reading)
	}
	return out
}

// atPlace returns the value at a point that may have two sides.
func (r querier) atPlace(answer analysis.Answer, question analysis.Question) found {
	left, right, err := answer.Sides(question)
	r.must(r.q, err)
	left, right = question.Side.Of(left, right)
	zero := present.Zero(r.Style(), question.Field, answer.Nature())
	out := found{question: question, reading: analysis.Choose(question.Want, left, right)}
	switch {
	case left.Exact != nil:
		out.Value = r.jumpInSymbols(zero, left, right)
	case r.q.Extreme == ast.NoExtreme:
		out.Value = present.Jump(zero, left, right)
	default:
		out.Value = present.Value(zero, out.reading.Reading)
	}
	return out
}

// jumpInSymbols is present.Jump in symbols, where which side is larger may depend on
// their sizes. Printing then shows both, and any other use is refused.
func (r querier) jumpInSymbols(zero value.Value, left, right analysis.Reading) value.Value {
	q, at := r.q, r.Site(r.q)
	if q.Position || q.Extreme != ast.NoExtreme {
		r.Fail(q, "in symbols, `max` goes without `at`", "")
	}
	before, after := present.Value(zero, left), present.Value(zero, right)
	if left.Exact.Number.Equal(right.Exact.Number) {
		return before
	}
	larger := before
	undecided := run.Attempt(func() {
		if r.Calc.Rank(at, r.Calc.Magnitude(at, after), r.Calc.Magnitude(at, before)) > 0 {
			larger = after
		}
	})
	if undecided != nil && r.printing != q {
		r.Fail(q, "which side of this jump is larger depends on the sizes of the symbols",
			"ask for `"+q.Field.Text+" left of ...` or `right of ...`")
	}
	return larger.WithSides(before, after)
}

// placed returns a value that was asked for at a place. It notes that place, unless the query spells it out.
func (r querier) placed(answer analysis.Answer, out found) value.Value {
	if r.q.Position {
		r.Fail(r.q, "`position of` asks for a place, but this query gives one", "leave out `at`")
	}
	v := out.Value
	if answer.Nature().Many { // the place of this extreme is no news
		v = v.Remarking(func(remarks *result.Value) { remarks.At = nil })
	}
	if out.question.Want.Absent(v.Float()) {
		v = v.With(0)
	}
	if _, literal := r.q.At.(*ast.Number); literal {
		return v
	}
	return v.Remarking(func(remarks *result.Value) { remarks.Asked = new(r.Style().Place(out.question.X)) })
}
