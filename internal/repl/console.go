// Package repl is the interactive prompt.
//
// A Console holds a session and a journal of the statements that declared
// something. `:undo` goes back to an earlier copy of both; `:remove` runs the
// journal again without one entry; `:save` writes the journal out.
package repl

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"beamlang/internal/render"
	"beamlang/internal/scan"
	"beamlang/lang/ast"
	"beamlang/lang/eval"
	"beamlang/lang/parser"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

const (
	inputName = "<input>"
	undoDepth = 200
)

// Console runs lines of input one by one.
type Console struct {
	out *render.Output
	state
	past    []state
	pending []string // the lines of a statement that is not complete yet
	lastIf  *openIf

	emitted, muted int // results so far in this entry, and how many of them not to show
	// Done is set by `:quit`, and Erred by any error.
	Done, Erred bool
}

type state struct {
	session *eval.Session
	journal []string // imports in it have absolute paths
}

// openIf is an entry that ended in an `if` block, whose `else` may still come on the next line.
type openIf struct {
	text    string
	before  state
	depth   int
	emitted int
}

// New returns a console with an empty beam.
func New(out *render.Output) *Console {
	c := &Console{out: out}
	c.session = eval.New(c.emit)
	return c
}

// Failed reports whether a check or an expectation has failed.
func (c *Console) Failed() bool { return c.session.Failed() }

func (c *Console) emit(r result.Result) error {
	if c.emitted++; c.emitted <= c.muted {
		return nil
	}
	return c.out.Emit(r)
}

// unfinished reports whether text stops inside a block or a bracket, or after a comma.
func unfinished(text string) bool {
	scanner, depth := scan.New(text), 0
	var first, last scan.Token
	for t := scanner.Next(); t.Kind != scan.End; t = scanner.Next() {
		switch {
		case t.Kind == scan.Bad:
			if depth == 0 {
				return false
			}
		case t.Kind == scan.Comment || t.Kind == scan.Newline:
			continue
		case t.Is("(") || t.Is("[") || t.Is("{"):
			depth++
		case t.Is(")") || t.Is("]") || t.Is("}"):
			depth--
		}
		if last = t; first.Kind == scan.End {
			first = t
		}
	}
	awaitsBlock := last != first && (first.Is("for") || first.Is("if") || first.Is("case")) && !strings.Contains(text, "{") && !strings.Contains(text, "\n")
	return depth > 0 || last.Is(",") || last.Is("else") || awaitsBlock
}

// Feed takes one line, and runs it if that completes a statement.
func (c *Console) Feed(ctx context.Context, line string) {
	defer c.out.Break()
	if trimmed := strings.TrimSpace(line); strings.HasPrefix(trimmed, ":") && (len(c.pending) == 0 || trimmed == ":quit") {
		c.lastIf = nil
		c.report(c.command(ctx, trimmed))
		return
	}
	c.pending = append(c.pending, line)
	if !unfinished(strings.Join(c.pending, "\n")) {
		c.Finish(ctx)
	}
}

// Finish runs what is pending, complete or not.
func (c *Console) Finish(ctx context.Context) {
	text := strings.Join(c.pending, "\n")
	c.pending = nil
	scanner := scan.New(text)
	first := scanner.Next()
	if first.Kind == scan.End || first.Kind == scan.Comment {
		return
	}
	if open := c.lastIf; open != nil && first.Is("else") {
		// Run the two as one, without showing again what the `if` has shown.
		text, c.state, c.past, c.muted = open.text+" "+text, open.before, c.past[:min(open.depth, len(c.past))], open.emitted
	}
	before, depth := c.state, len(c.past)
	c.emitted, c.lastIf = 0, nil
	tree, err := parser.Parse(source.New(inputName, []byte(text)))
	if err == nil {
		err = c.change(func() error { return c.run(ctx, tree) })
	}
	if c.muted = 0; err == nil && len(tree.Stmts) > 0 {
		if last, ok := tree.Stmts[len(tree.Stmts)-1].(*ast.If); ok {
			c.lastIf = &openIf{tree.Source.Text[:last.End], before, depth, c.emitted}
		}
	}
	c.report(err)
}

func (c *Console) report(err error) {
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; the beam is as it was")
	}
	if err != nil {
		c.Erred = true
		c.out.Fail("beamlang", err)
	}
}

// change makes a change on a copy of the state, and keeps the copy only if all went well.
func (c *Console) change(do func() error) error {
	before := c.state
	c.state = state{before.session.Clone(), slices.Clip(before.journal)}
	if err := do(); err != nil {
		c.state = before
		return err
	}
	if !slices.Equal(c.journal, before.journal) {
		c.past = append(c.past[max(0, len(c.past)+1-undoDepth):], before)
	}
	return nil
}

// run runs a file's statements, and enters in the journal those that declare something.
func (c *Console) run(ctx context.Context, tree *ast.File) error {
	for _, stmt := range tree.Stmts {
		revision := c.session.Revision()
		if err := c.session.Run(ctx, &ast.File{Source: tree.Source, Stmts: []ast.Stmt{stmt}}); err != nil {
			return err
		}
		if c.session.Revision() != revision {
			c.journal = append(c.journal, repath(tree.Source, stmt, absolute))
		}
	}
	return nil
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// repath returns a statement's text with the path of each import changed.
func repath(file *source.File, stmt ast.Stmt, change func(path string) string) string {
	var out strings.Builder
	done := stmt.Where().Start
	var walk func(stmts []ast.Stmt)
	walk = func(stmts []ast.Stmt) {
		for _, s := range stmts {
			switch s := s.(type) {
			case *ast.Import:
				path := filepath.FromSlash(s.Path.Text)
				if !filepath.IsAbs(path) {
					path = filepath.Join(filepath.Dir(file.Name), path)
				}
				out.WriteString(file.Text[done:s.Path.Start] + `"` + strings.ReplaceAll(filepath.ToSlash(change(path)), `"`, `\"`) + `"`)
				done = s.Path.End
			case *ast.For:
				walk(s.Body)
			case *ast.Case:
				walk(s.Body)
			case *ast.If:
				walk(s.Then)
				walk(s.Else)
			}
		}
	}
	walk([]ast.Stmt{stmt})
	return out.String() + file.Text[done:stmt.Where().End]
}
