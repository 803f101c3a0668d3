package parser_test

import (
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beamlang/internal/base/seeded"
	"beamlang/lang/ast"
	"beamlang/lang/parser"
	"beamlang/lang/source"
)

// failer is a *testing.T or a *rapid.T.
type failer interface {
	Fatalf(format string, args ...any)
}

// checkedParse is ParsePartial, held to what it promises of any text.
func checkedParse(t failer, script string) (*ast.File, []*source.Message) {
	file := source.New("f", []byte(script))
	tree, partialErr := parser.ParsePartial(file)
	whole, err := parser.Parse(file)
	switch {
	case !reflect.DeepEqual(partialErr, err):
		t.Fatalf("%q: the errors are\n%v\nbut those of Parse are\n%v", script, partialErr, err)
	case err == nil && !reflect.DeepEqual(tree, whole):
		t.Fatalf("%q: the tree is not that of Parse", script)
	case err != nil && whole != nil:
		t.Fatalf("%q: Parse gives a tree beside its errors", script)
	}
	checkSpans(t, tree)
	ast.Inspect(tree, func(n ast.Node) bool {
		if stmt, ok := n.(ast.Stmt); ok && !isWhole(file, stmt) {
			t.Fatalf("%q: this statement is not whole: %s", script, show(stmt))
		}
		return true
	})
	errs, _ := errors.AsType[source.Messages](partialErr)
	return tree, errs
}

// checkSpans checks that every node lies inside its parent.
func checkSpans(t failer, tree *ast.File) {
	parents := []source.Span{tree.Where()}
	ast.Inspect(tree, func(n ast.Node) bool {
		if n == nil {
			parents = parents[:len(parents)-1]
			return false
		}
		span, parent := n.Where(), parents[len(parents)-1]
		if span.Start < parent.Start || span.End < span.Start || span.End > parent.End {
			t.Fatalf("%q: %s is at %v, in a node at %v", tree.Source.Text, show(n), span, parent)
		}
		parents = append(parents, span)
		return true
	})
}

// isWhole reports whether a statement has all that it has in a script without errors.
func isWhole(file *source.File, stmt ast.Stmt) bool {
	switch s := stmt.(type) {
	case *ast.For:
		return s.Name.Text != "" && (s.In != nil || s.Range != nil) && !slices.Contains(s.Body, nil)
	case *ast.Case:
		return s.Name.Text != "" && !slices.Contains(s.Body, nil)
	case *ast.Find:
		return s.Name.Text != "" && (s.In != nil || s.Range != nil) && !slices.Contains(s.Body, nil)
	case *ast.Fn:
		if s.Body == nil {
			return s.Name.Text != "" && !slices.Contains(s.Block, nil)
		}
	case *ast.Property:
		if s.Built {
			return !slices.Contains(s.Parts, nil)
		}
	case *ast.Part:
		return s.Name != nil || s.Entry != nil
	case *ast.Return:
		return true // it may have no value, and does not parse alone
	case *ast.If:
		return s.Cond != nil && !slices.Contains(s.Then, nil) && !slices.Contains(s.Else, nil)
	}
	// After a bracket that is never closed, 2,5 is read as two values. So it is here, after this one.
	const opening = "(\n"
	text := file.Slice(stmt.Where())
	// A short text that holds zero bytes would be taken for UTF-16.
	text = strings.Repeat("        ", strings.Count(text, "\x00")) + text
	alone, err := parser.ParsePartial(source.New("f", []byte(text)))
	if err != nil {
		alone, _ = parser.ParsePartial(source.New("f", []byte(opening+text)))
	}
	return len(alone.Stmts) == 1 && show(alone.Stmts[0]) == show(stmt)
}

func examples(t *testing.T) []string {
	paths, err := filepath.Glob("../../examples/*.beam")
	if err != nil || len(paths) == 0 {
		t.Fatal("no examples: ", err)
	}
	var texts []string
	for _, path := range paths {
		file, err := source.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, file.Text)
	}
	return texts
}

var litter = []string{
	"", "", "{", "}", "(", ")", "[", "]", ",", ";", `"`, "#", "=", "$", "-", "->", "²", " 1 ",
	" if ", " else ", " for ", " at ", " from ", " max ", " by ", " with ",
}

// mutilate replaces a few characters of a text, or none, with litter.
func mutilate(t *rapid.T, text string) string {
	characters := []rune(text)
	start := rapid.IntRange(0, len(characters)).Draw(t, "start")
	end := min(start+rapid.IntRange(0, 12).Draw(t, "length"), len(characters))
	return string(characters[:start]) + rapid.SampledFrom(litter).Draw(t, "litter") + string(characters[end:])
}

func TestMutilatedExamplesGiveWholeNodes(t *testing.T) {
	texts := examples(t)
	seeded.Check(t, func(t *rapid.T) {
		lines := strings.SplitAfter(rapid.SampledFrom(texts).Draw(t, "example"), "\n")
		for i := range lines {
			if rapid.Bool().Draw(t, "damage") {
				lines[i] = mutilate(t, lines[i])
			}
		}
		checkedParse(t, strings.Join(lines, ""))
	})
}

// simpleStatements returns the statements that have no blocks, however deep they are.
func simpleStatements(tree *ast.File) []ast.Stmt {
	var all []ast.Stmt
	ast.Inspect(tree, func(n ast.Node) bool {
		switch stmt := n.(type) {
		case *ast.For, *ast.If, *ast.Case, *ast.Find, *ast.Fn:
		case *ast.Return, *ast.Part: // each is itself a mistake once the head of its block is damaged
		case *ast.Property:
			if !stmt.Built {
				all = append(all, stmt)
			}
		case ast.Stmt:
			all = append(all, stmt)
		}
		return true
	})
	return all
}

func TestDamageToOneLineLosesNoOtherStatement(t *testing.T) {
	texts := examples(t)
	seeded.Check(t, func(t *rapid.T) {
		sound, _ := checkedParse(t, rapid.SampledFrom(texts).Draw(t, "example"))
		for _, line := range statementLines(sound) {
			lines := strings.Split(sound.Source.Text, "\n")
			lines[line-1] = mutilate(t, lines[line-1])
			damaged, _ := parser.ParsePartial(source.New("f", []byte(strings.Join(lines, "\n"))))
			checkSurvivors(t, sound, damaged, line, strings.Contains(lines[line-1], ","))
		}
	})
}

// statementLines returns the lines on which a statement starts or ends.
func statementLines(tree *ast.File) []int {
	var lines []int
	ast.Inspect(tree, func(n ast.Node) bool {
		if stmt, ok := n.(ast.Stmt); ok {
			lines = append(lines, tree.Source.Line(stmt.Where().Start), tree.Source.Line(stmt.Where().End))
		}
		return true
	})
	slices.Sort(lines)
	return slices.Compact(lines)
}

// checkSurvivors checks that the statements which do not touch a damaged line are still on their own lines.
// If that line may run on, as it does after a comma, the next statement is let off too.
func checkSurvivors(t *rapid.T, sound, damaged *ast.File, line int, mayRunOn bool) {
	type placed struct {
		line int
		text string
	}
	found := map[placed]bool{}
	for _, stmt := range simpleStatements(damaged) {
		found[placed{damaged.Source.Line(stmt.Where().Start), damaged.Source.Slice(stmt.Where())}] = true
	}
	for _, stmt := range simpleStatements(sound) {
		first, last := sound.Source.Line(stmt.Where().Start), sound.Source.Line(stmt.Where().End)
		text := sound.Source.Slice(stmt.Where())
		switch {
		case first <= line && line <= last:
		case first > line && mayRunOn:
			mayRunOn = false
		case !found[placed{first, text}]:
			t.Fatalf("`%s` is lost from\n%s", text, damaged.Source.Text)
		}
	}
}

func TestReadingGoesOnAfterTooManyErrors(t *testing.T) {
	tree, errs := checkedParse(t, strings.Repeat("let a =\nlet b = 1\n", 80))
	if len(errs) != 50 || len(tree.Stmts) != 80 {
		t.Errorf("got %d errors and %d statements, want 50 and 80", len(errs), len(tree.Stmts))
	}
}

func TestWhatCameBeforeALimitIsKept(t *testing.T) {
	for _, tooMuch := range []string{strings.Repeat("if a {", 201), strings.Repeat("if a {} else ", 202)} {
		tree, errs := checkedParse(t, "let a = 1\n"+tooMuch)
		if len(errs) != 1 || len(tree.Stmts) != 2 {
			t.Errorf("got %d statements, and %v", len(tree.Stmts), errs)
		}
	}
}

func FuzzParsePartial(f *testing.F) {
	for _, c := range readCases(f) {
		f.Add(c.script)
	}
	f.Fuzz(func(t *testing.T, script string) { checkedParse(t, script) })
}
