package eval

import (
	"cmp"
	"math"
	"slices"

	"beamlang/internal/base/limits"
	"beamlang/internal/base/progress"
	"beamlang/lang/ast"
	"beamlang/lang/internal/run"
	"beamlang/lang/internal/search"
	"beamlang/lang/internal/value"
	"beamlang/lang/result"
)

// finder runs one `find`.
type finder struct {
	session *Session
	n       *ast.Find
	// trials counts those made so far, of about expected.
	trials, expected int
	// first is the first trial, and varied says that another's checks came out differently.
	first  *trial
	varied bool
	// hasty says that a trial stops at its first failure. untried is how many of a list need no trial.
	hasty   bool
	untried int
	// uncovered is the trials that a design code has refused.
	uncovered []*trial
	// warnings are given after the result.
	warnings []advice
}

type advice struct{ text, hint string }

func (f *finder) warn(text, hint string) { f.warnings = append(f.warnings, advice{text, hint}) }

// fewestToCompare is how many trials must come out alike to show that a block ignores its value.
const fewestToCompare = 3

// runnersUp is how many are shown after the best of a list.
const runnersUp = 3

func (s *Session) find(n *ast.Find) {
	e := s.evaluator
	if e.asker.Rehearsing() {
		e.scope.set(n.Name.Text, definition{unsolved: true})
		s.block(n.Body)
		return
	}
	f := &finder{session: s, n: n}
	var ranked []*trial // the best first
	switch {
	case n.Goal == "lightest":
		ranked = f.lightest()
	case n.In != nil || n.Step != nil:
		ranked = f.amongNumbers()
	default:
		ranked = f.alongRange()
	}
	best := ranked[0]
	if len(f.uncovered) > 0 && len(best.Loads) == 0 {
		first := f.uncovered[0]
		e.run.Uncovered = true
		run.Stop(explained(first.uncovered, "when `find` tried "+f.words(first)+", and it has found nothing else to check"))
	}
	if !f.varied && f.trials-len(f.uncovered) >= fewestToCompare && len(best.Loads) > 0 {
		e.run.Fail(n.Name, "no check in this block changes with `"+n.Name.Text+"`",
			"declare the section or the load that depends on it inside the block, and ask for the results after that")
	}
	f.settle(best)
	out := &result.Find{Origin: e.run.Origin(), Goal: n.Goal, Name: n.Name.Text, OK: best.Pass, Trials: f.trials}
	out.Best, out.Untried, out.LeftOut = f.candidate(best), f.untried, len(f.uncovered)
	if len(f.uncovered) > 0 {
		out.Reason = f.words(f.uncovered[0]) + ": " + f.uncovered[0].uncovered.Text
	}
	for _, t := range ranked[1:min(len(ranked), 1+runnersUp)] {
		out.RunnersUp = append(out.RunnersUp, f.candidate(t))
	}
	e.run.Emit(out)
	for _, w := range f.warnings {
		e.run.Warn(e.run.Site(n.Name), w.text, w.hint)
	}
}

func (f *finder) words(t *trial) string {
	return f.n.Name.Text + " = " + f.session.evaluator.currentStyle().Words(t.value)
}

// settle runs the block in earnest.
func (f *finder) settle(best *trial) {
	s, e := f.session, f.session.evaluator
	statement, beam, revision := e.run.Statement, e.run.Beam, s.revision
	loose := e.asker.HasLooseChecks()
	e.scope.define(f.n.Name.Text, best.value)
	if collapses := len(best.Loads) == 0; collapses {
		e.asker.Fail()
	} else {
		s.block(f.n.Body)
	}
	if loose && beam == e.run.Beam && revision != s.revision {
		f.warn("the checks above this `find` are no part of it, and may not hold for its answer",
			"put every check that must hold inside the block")
	}
	e.asker.CloseFind()
	e.run.Statement = statement
	s.revision++
}

func (f *finder) try(v value.Value) *trial {
	const almostDone = 0.99
	share := min(float64(f.trials)/float64(f.expected), almostDone)
	if err := progress.Report(f.session.evaluator.run.Context, share); err != nil {
		run.Stop(err)
	}
	f.trials++
	t, err := f.session.try(f.n, v, f.hasty)
	switch {
	case err != nil && f.n.Range != nil && v.Float() == 0: // a range may start at nothing, though a beam may not
		t.Outcome = search.Outcome{Void: true}
	case err != nil:
		run.Stop(err)
	case t.uncovered != nil:
		f.uncovered = append(f.uncovered, t)
	case f.hasty && !t.Pass:
		f.varied = true // for all that is known
	case f.first == nil:
		f.first = t
	default:
		f.varied = f.varied || !slices.Equal(t.Loads, f.first.Loads)
	}
	return t
}

func (f *finder) tryAll(values []value.Value) []*trial {
	r := f.session.evaluator.run
	if len(values) == 0 {
		r.Fail(f.n.Name, "there is no value to try", "")
	}
	f.expected = len(values)
	trials := make([]*trial, len(values))
	for i, v := range values {
		trials[i] = f.try(v)
	}
	return trials
}

// ends returns those of the range, which must rise.
func (f *finder) ends() (from, to value.Value) {
	r, over := f.session.evaluator.reader, f.n.Range
	from, to = r.Calc.Alike(r.Site(over), r.Constant(over.From), r.Constant(over.To), "search from %s to %s")
	if from.Float() >= to.Float() || math.IsInf(to.Float()-from.Float(), 0) {
		r.Fail(over, "the range of a `find` must rise",
			"give sizes, and put any direction word in the block, as in `load point P down at 3 m`")
	}
	return from, to
}

func (f *finder) alongRange() []*trial {
	const usualBisections, shortDigits = 28, 7
	const nothingLeft = 1e-8 // of the range: about what an earlier search leaves over
	from, to := f.ends()
	like, tried := from.Merged(to), map[float64]*trial{}
	like.Scale = 0
	unit := f.session.evaluator.currentStyle().UnitOf(like)
	r := search.Range{Start: from.Float(), End: to.Float()}
	if f.n.Goal == "smallest" {
		r.Start, r.End = r.End, r.Start
	}
	r.Try = func(x float64) search.Outcome {
		tried[x] = f.try(like.With(x))
		return tried[x].Outcome
	}
	r.Round = func(x float64) float64 { return rounded(unit.In(x), shortDigits) * unit.Size.Hi }
	f.expected = search.Steps + usualBisections
	bound := r.Furthest()
	f.judge(bound, like)
	if bound.Best.Pass && math.Abs(bound.Best.X-r.Start) < nothingLeft*math.Abs(r.End-r.Start) {
		f.warn("only the very start of the range passes", "the beam has nothing to spare; the loads of an earlier `find` stay on it")
	}
	return []*trial{tried[bound.Best.X]}
}

// amongNumbers tries every step of a range, or every number in a list.
func (f *finder) amongNumbers() []*trial {
	e, n := f.session.evaluator, f.n
	var values []value.Value
	if n.In != nil {
		values, _ = e.reader.Column(n.In, value.Value{})
	} else {
		f.ends()
		steps, _ := e.steps(n.Range, n.Step)
		for v := range steps {
			if len(values) == limits.Trials {
				e.run.Fail(n.Step, "this `find` has more steps than "+limits.Text(limits.Trials),
					"take longer steps, or leave out `step`")
			}
			values = append(values, v)
		}
	}
	slices.SortStableFunc(values, value.Order)
	if n.Goal == "smallest" {
		slices.Reverse(values)
	}
	trials := f.tryAll(values)
	along := make([]search.Trial, len(trials))
	for i, t := range trials {
		along[i] = search.Trial{X: t.value.Float(), Outcome: t.Outcome}
	}
	bound := search.Of(along)
	if n.In == nil {
		f.judge(bound, values[0])
	}
	slices.Reverse(trials)
	ranked := passing(trials)
	if n.In == nil {
		return ranked[:1]
	}
	return ranked
}

// passing returns the trials that pass, or else the nearest miss.
func passing(trials []*trial) []*trial {
	if passes := slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return !t.Pass }); len(passes) > 0 {
		return passes
	}
	return []*trial{slices.MinFunc(trials, func(a, b *trial) int { return cmp.Compare(a.Worst(), b.Worst()) })}
}

// judge warns of a value that is not the bound that it seems to be.
func (f *finder) judge(bound search.Bound, like value.Value) {
	name, st := f.n.Name.Text, f.session.evaluator.currentStyle()
	within, beyond := "smaller", "larger"
	if f.n.Goal == "smallest" {
		within, beyond = beyond, within
	}
	if bound.Gap != nil {
		f.warn("not every "+within+" "+name+" passes: "+name+" = "+st.Words(like.With(bound.Gap.X))+" fails",
			"passing and failing alternate along this range, so the value found is no bound; check the very value that you use")
	}
	if bound.AtEnd {
		f.warn("this is the end of the range, so a "+beyond+" "+name+" may pass too", "widen the range")
	}
}
