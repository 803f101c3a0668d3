package eval

import (
	"errors"
	"iter"
	"math"
	"slices"
	"strings"

	"beamlang/internal/base/limits"
	"beamlang/internal/base/progress"
	"beamlang/internal/base/units"
	"beamlang/internal/base/wide"
	"beamlang/internal/words/vocab"
	"beamlang/lang/ast"
	"beamlang/lang/internal/ask"
	"beamlang/lang/internal/run"
	"beamlang/lang/internal/value"
	"beamlang/lang/source"
)

// block runs some statements. If one of them is a `return`, it stops there and gives that value.
func (s *Session) block(stmts []ast.Stmt) (returned *value.Value) {
	r, narrator := s.evaluator.reader, s.evaluator.narrator
	var before ast.Stmt
	for _, stmt := range stmts {
		r.Statement = stmt.Where()
		r.Step(r.Site(stmt), 1)
		narrator.reach(stmt, before)
		if s.evaluator.asker.Rehearsing() {
			returned = s.rehearse(stmt)
		} else {
			returned = s.statement(stmt)
		}
		if returned != nil {
			return returned
		}
		narrator.pass(stmt)
		before = stmt
	}
	if before != nil {
		narrator.leave(before)
	}
	return nil
}

// rehearse is statement while nothing is solved. One that is cut short for want of a value may have left the beam
// half declared. That ends the rehearsal, even if it stands in a procedure that a `let` or a question has called.
func (s *Session) rehearse(stmt ast.Stmt) (returned *value.Value) {
	e := s.evaluator
	finished := solves(func() { returned = s.statement(stmt) })
	if _, returns := stmt.(*ast.Return); !finished && !returns {
		e.halted = true
	}
	if !finished || e.halted {
		run.Stop(ask.ErrUnsolved)
	}
	return returned
}

func (s *Session) statement(stmt ast.Stmt) (returned *value.Value) {
	e := s.evaluator
	switch n := stmt.(type) {
	case *ast.For:
		return s.loop(n)
	case *ast.If:
		if e.condition(n) {
			return s.block(n.Then)
		}
		return s.block(n.Else)
	case *ast.Return:
		if n.Value == nil {
			return new(value.Nothing())
		}
		return new(e.Eval(n.Value))
	case *ast.Let:
		s.declare(n)
	case *ast.Refuse:
		e.refuse(n)
	default:
		s.act(stmt)
	}
	return nil
}

func (e *evaluator) condition(n *ast.If) bool {
	cond := n.Cond
	if e.tracer == nil || !isWorthTracing(cond) {
		return e.reader.Condition(cond)
	}
	holds := e.traced("", cond, func() value.Value { return value.Truth(e.reader.Condition(cond)) }).IsTrue()
	e.narrator.condition(n)
	return holds
}

// act runs a statement that does more than compute.
func (s *Session) act(stmt ast.Stmt) {
	e := s.evaluator
	if e.reader.Held {
		e.run.Fail(stmt, "this procedure is called inside a declaration or a query, where it may only compute",
			"call it on a line before, as in `let v = ...`, and use that name")
	}
	switch n := stmt.(type) {
	case *ast.Import:
		s.importer.include(e.reader, n, func(file *ast.File) {
			e.narrator.opened(file)
			s.block(file.Stmts)
		})
	case *ast.Find:
		e.declarer.RefuseInCase(n)
		s.refuseInDesign(n)
		s.find(n)
	case *ast.Design:
		e.declarer.RefuseInCase(n)
		solves(func() { s.design(n) })
		e.narrator.hasChecked()
	case *ast.Check:
		mark := e.tracer.mark()
		e.traced("", n.Test, func() value.Value {
			return value.Truth(e.narrator.check(n, func() bool { return s.ask(n) }))
		})
		e.tracer.rewind(mark) // it leads to no other
	default:
		if !s.ask(stmt) {
			e.narrator.declare(stmt, func() { s.declare(stmt) })
		}
	}
}

// refuseInDesign refuses a statement that would change the beam which is being designed.
func (s *Session) refuseInDesign(stmt ast.Stmt) {
	if e := s.evaluator; e.asker.Designing() {
		e.run.Fail(stmt, "the module of a design code may compute, check and print, but not change the beam", "move this to the script")
	}
}

// solves calls f, and reports whether it came to its end, as opposed to a question that is not to be solved.
func solves(f func()) bool {
	err := run.Catch(f)
	if err != nil && !errors.Is(err, ask.ErrUnsolved) {
		run.Stop(err)
	}
	return err == nil
}

// ask runs a statement that asks something, and reports whether it was one.
func (s *Session) ask(stmt ast.Stmt) bool {
	asks := true
	solves(func() { asks = s.evaluator.asker.Ask(stmt) })
	return asks
}

// fixedFunctions cannot be defined again. A script's own function wins over any other built-in one.
var fixedFunctions = strings.Fields(`sqrt abs min max sin cos tan sinh cosh tanh exp ln interp macaulay frequency
	buckling_factor lateral_buckling_factor drop_g drop_g_series winkler_a winkler_b winkler_c winkler_d`)

func (s *Session) declare(stmt ast.Stmt) {
	e := s.evaluator
	switch stmt.(type) {
	case *ast.Let, *ast.Fn:
	default:
		s.refuseInDesign(stmt)
	}
	nested := e.declarer.Enter(stmt)
	switch n := stmt.(type) {
	case *ast.Let:
		s.let(n)
	case *ast.Fn:
		if vocab.Has(fixedFunctions, n.Name.Text) {
			e.run.Fail(n.Name, "`"+n.Name.Text+"` is a built-in function", "choose another name")
		}
		e.scope.functions[n.Name.Text] = &function{n, e.run.File}
	case *ast.Symbol:
		for _, name := range n.Names {
			e.scope.define(name.Text, e.declarer.Symbol(name))
		}
	case *ast.Case:
		e.declarer.Case(n, func() { s.block(n.Body) })
	case *ast.Project:
		e.project(n)
	case *ast.Simulate:
		e.asker.Simulate(n)
	default:
		if !e.declarer.Declare(stmt) {
			e.run.Fail(stmt, "this statement cannot be run", "")
		}
	}
	e.declarer.Leave(nested)
	if _, isLet := stmt.(*ast.Let); !isLet || e.scope.locals == nil {
		s.revision++
	}
}

func (s *Session) let(n *ast.Let) {
	e := s.evaluator
	e.watchLostUpdate(n)
	var d definition
	evaluate := func() { d.Value = e.traced(n.Name.Text, n.Value, func() value.Value { return e.Eval(n.Value) }) }
	d.basis = e.narrator.basisOf(n.Name.Text, func() { d.unsolved = !solves(evaluate) })
	step := e.tracer.mark()
	d = s.overrides.apply(e, n, d)
	e.scope.set(n.Name.Text, d)
	e.narrator.let(n, step, d.Value, s.overrides.replace(n))
}

func (s *Session) loop(n *ast.For) (returned *value.Value) {
	e := s.evaluator
	var values iter.Seq[value.Value]
	var count int
	if n.In != nil {
		list := e.reader.List(n.In)
		values, count = slices.Values(list), len(list)
	} else {
		values, count = e.steps(n.Range, n.Step)
	}
	turns := progress.Count(e.run.Context, "turn", count)
	defer turns.End()
	defer e.scope.shadow(n.Name.Text)()
	defer e.narrator.loopEnds(e.run.Beam)
	mark := e.tracer.mark()
	for v := range values {
		turns.Next()
		e.run.Step(e.run.Site(n.Name), 1)
		e.scope.define(n.Name.Text, v)
		if returned = s.turn(n, v); returned != nil {
			break
		}
		e.tracer.rewind(mark)
	}
	return returned
}

// turn runs a loop's block once. An error on the way says which row of a table it came from.
func (s *Session) turn(n *ast.For, v value.Value) (returned *value.Value) {
	defer s.evaluator.narrator.within(binding{n.Name.Text, v})()
	from, isRow := v.Record().(row)
	if !isRow {
		return s.block(n.Body)
	}
	err := run.Catch(func() { returned = s.block(n.Body) })
	if message, ok := errors.AsType[*source.Message](err); ok && !strings.Contains(message.Text, from.table.path) {
		err = explained(message, "with "+from.What())
	}
	if err != nil {
		run.Stop(err)
	}
	return returned
}

// explained returns a message with its circumstances.
func explained(message *source.Message, when string) error {
	longer := *message
	longer.Text += " (" + when + ")"
	return &longer
}

// steps returns each value in a range. Without a step, it goes up by 1.
func (e *evaluator) steps(over *ast.Range, step ast.Expr) (values iter.Seq[value.Value], count int) {
	const nearEnd = 1e-9 // of a step
	r := e.reader
	from, to := r.Calc.Alike(r.Site(over), r.Constant(over.From), r.Constant(over.To), "loop from %s to %s")
	by := value.Plain(1)
	if step != nil {
		to, by = r.Calc.Alike(r.Site(step), to, r.Constant(step), "step to %s by %s")
		from.Dim = to.Dim
	} else if to.Dim != units.None {
		r.Fail(over, "a loop over "+to.Dim.String()+" needs its step", "add one, as in `step 1 "+r.Style().UnitOf(to).Name+"`")
	}
	if by.Float() == 0 {
		r.Fail(step, "a step of zero never reaches the end", "")
	}
	turns := math.Floor(to.Num.Sub(from.Num).Div(by.Num).Hi+nearEnd) + 1
	if turns > limits.Steps || math.IsNaN(turns) {
		r.Fail(over, "this loop has more turns than "+limits.Text(limits.Steps), "")
	}
	v := from.Merged(to).Merged(by)
	return func(yield func(value.Value) bool) {
		for i := 0.0; i < turns; i++ {
			v.Num = from.Num.Add(by.Num.Mul(wide.Of(i)))
			if math.Abs(v.Float()-to.Float()) <= nearEnd*math.Abs(by.Float()) {
				v.Num = to.Num
			}
			if !yield(v) {
				return
			}
		}
	}, int(max(0, turns))
}
