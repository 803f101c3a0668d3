package eval

import (
	"errors"
	"maps"
	"math"
	"slices"

	"beamlang/internal/base/progress"
	"beamlang/lang/ast"
	"beamlang/lang/internal/declare"
	"beamlang/lang/internal/run"
	"beamlang/lang/internal/search"
	"beamlang/lang/internal/value"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

// trial is what came of running the block of a `find` with one value.
type trial struct {
	search.Outcome
	value value.Value
	// governs names the check that is most used, and utilisation is that check's.
	governs     string
	utilisation float64
	heft        declare.Heft
	// hasty says that it stops at the first check that fails, so that a later one may be worse.
	hasty bool
	// uncovered is why a design code does not cover it, or nil.
	uncovered *source.Message
}

// errHasFailed stops a hasty trial.
var errHasFailed = errors.New("a check has failed")

// loadOf returns a figure that rises as a check nears failure: its utilisation, if it has one.
func loadOf(check *result.Check) float64 {
	if check.Utilisation >= 0 {
		return check.Utilisation
	}
	// Any measure of the margin will do that is 1 at the limit, and stays on its side of that.
	margin := math.Abs(check.Value.Value - check.Limit.Value)
	if check.OK {
		return 1 / (1 + margin)
	}
	return 1 + margin
}

// note is the sink of a trial, which shows nothing.
func (t *trial) note(r result.Result) error {
	switch r := r.(type) {
	case *result.Check:
		load := loadOf(r)
		if len(t.Loads) == 0 || load > t.Worst() || t.Pass && !r.OK {
			t.governs, t.utilisation = r.Label, r.Utilisation
			if r.Label == "" {
				t.governs = r.Test
			}
		}
		t.Loads, t.Pass = append(t.Loads, load), t.Pass && r.OK
	case *result.Find:
		t.Pass = t.Pass && r.OK
	}
	if t.hasty && !t.Pass {
		return errHasFailed
	}
	return nil
}

// fork returns a session that stands in the middle of the same statement, and sends to another sink.
func (s *Session) fork(sink Sink) *Session {
	c := s.Clone()
	from, to := s.evaluator, c.evaluator
	*to.run = *from.run.Fork()
	to.run.Sink, to.run.File, to.run.Statement, to.run.Steps = sink, from.run.File, from.run.Statement, from.run.Steps
	to.run.Context = progress.Muted(from.run.Context) // the progress is that of the search
	to.calls, to.scope.locals = from.calls, maps.Clone(from.scope.locals)
	to.lastStandard = from.lastStandard
	to.asker.Forget()
	c.overrides = s.overrides
	c.importer.open, c.importer.tables = slices.Clip(s.importer.open), s.importer.tables
	c.importer.script, c.importer.modules = s.importer.script, s.importer.modules
	return c
}

// trialSteps is what it costs to copy a session, besides its names.
const trialSteps, namesPerStep = 20, 8

// try runs the block of a `find` on a copy of the session. An error that is no collapse of the beam is returned.
func (s *Session) try(n *ast.Find, v value.Value, hasty bool) (*trial, error) {
	e := s.evaluator
	at := e.run.Site(n.Name)
	e.run.Step(at, trialSteps+len(e.scope.names)/namesPerStep)
	t := &trial{Outcome: search.Outcome{Pass: true}, value: v, utilisation: -1, hasty: hasty}
	c := s.fork(t.note)
	c.evaluator.run.Trial, c.evaluator.run.Hasty = true, hasty
	c.evaluator.scope.define(n.Name.Text, v)
	err := run.Catch(func() {
		c.block(n.Body)
		if n.Goal == "lightest" {
			t.heft = c.evaluator.declarer.Draft().Heft(at)
		}
	})
	e.run.Steps = c.evaluator.run.Steps
	for _, path := range c.importer.tried {
		s.importer.note(path)
	}
	var message *source.Message
	switch tried := n.Name.Text + " = " + e.currentStyle().Words(v); {
	case c.evaluator.run.Collapsed:
		t.Outcome, t.governs, t.utilisation = search.Outcome{}, "the beam buckles or lifts away", -1
	case errors.Is(err, errHasFailed):
	case errors.As(err, &message) && c.evaluator.run.Uncovered:
		t.Outcome, t.uncovered = search.Outcome{Void: true}, message
	case errors.As(err, &message):
		return t, explained(message, "when `find` tried "+tried)
	case err != nil:
		run.Stop(err)
	case len(t.Loads) == 0 && t.Pass:
		at.Fail("the block of this `find` makes no check with "+tried,
			"add a `check`, which says what must hold; an `expect` does not count")
	}
	return t, nil
}
