package beamlang

import (
	"bytes"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"beamlang/internal/output/render"
	"beamlang/internal/tool/format"
	"beamlang/internal/words/vocab"
	"beamlang/lang/eval"
	"beamlang/lang/parser"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

var update = flag.Bool("update", false, "rewrite the output shown in the manual")

type outcome struct {
	text    string
	errors  source.Messages
	failed  bool
	expects int
	warned  bool
	// warnings holds each warning with its hint, and failures the lines of the checks and expects that failed.
	warnings, failures []string
}

func run(t *testing.T, file *source.File) outcome {
	t.Helper()
	return runAmong(t, nil, file)
}

// runAmong runs a script that reads other files from a folder, or from the disk if that is nil.
func runAmong(t *testing.T, folder fs.FS, file *source.File) (o outcome) {
	t.Helper()
	var text bytes.Buffer
	out := render.NewOutput(&text, &text)
	out.Style, out.ErrStyle = render.Style{}, render.Style{}
	session := eval.New(func(r result.Result) error {
		switch r := r.(type) {
		case *result.Expect:
			o.expects++
			if !r.OK {
				o.failures = append(o.failures, strconv.Itoa(r.Line))
			}
		case *result.Check:
			if !r.OK {
				o.failures = append(o.failures, strconv.Itoa(r.Line))
			}
		case *result.Warning:
			o.warnings = append(o.warnings, r.Message.Text+"; "+r.Message.Hint)
			// The classical examples do lie on foundations that pull, and the NACA note shows how modes fail.
			o.warned = o.warned || !regexp.MustCompile("foundation pulls|of this simulation").MatchString(r.Message.Text)
		}
		return out.Emit(r)
	})
	if folder != nil {
		session.UseFiles(folder)
	}
	tree, err := parser.Parse(file)
	if err == nil {
		err = session.Run(t.Context(), tree)
	}
	if err == nil {
		err = out.End()
	}
	if err != nil {
		o.errors = render.Messages(file.Name, err)
		out.Fail(file.Name, err)
	}
	if err := out.Flush(); err != nil {
		t.Fatal(err)
	}
	o.text, o.failed = text.String(), session.Failed()
	return o
}

func eachFile(t *testing.T, pattern string, test func(t *testing.T, file *source.File)) {
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	for _, path := range paths {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			file, err := source.Open(path)
			if err != nil {
				t.Fatal(err)
			}
			test(t, file)
		})
	}
}

func TestExamples(t *testing.T) {
	eachFile(t, "examples/*.beam", func(t *testing.T, file *source.File) {
		o := run(t, file)
		asserts := o.expects > 0 || filepath.ToSlash(file.Name) == readmeExample
		if o.errors != nil || o.failed || o.warned || !asserts {
			t.Errorf("an example must run without a warning and meet at least one expect:\n%s", o.text)
		}
		if _, err := format.Source(file); err != nil {
			t.Errorf("`beamlang fmt` refuses it: %v", err)
		}
	})
}

// A case meets all its expect lines and checks. Comments of these forms ask for something else, or for more:
//
//	# refused at line N: PATTERN   a matching error on that line, or on `any`
//	# fails at line N, M           just the checks on those lines fail
//	# warns: PATTERN               a warning matches
//	# shows: PATTERN               the output matches; `never shows` is the opposite
func TestCases(t *testing.T) {
	eachFile(t, "testdata/cases/*/*.beam", func(t *testing.T, file *source.File) {
		o, asserted := run(t, file), false
		asked := func(opening string) (rests []string) {
			for _, found := range regexp.MustCompile("(?m)^# "+opening+" (.*)").FindAllStringSubmatch(file.Text, -1) {
				rests, asserted = append(rests, found[1]), true
			}
			return rests
		}
		if refusals := asked("refused at line"); refusals != nil {
			line, pattern, _ := strings.Cut(refusals[0], ": ")
			if !slices.ContainsFunc(o.errors, func(m *source.Message) bool {
				return (line == "any" || line == strconv.Itoa(m.Line)) && regexp.MustCompile("(?i)"+pattern).MatchString(m.Text+"; "+m.Hint)
			}) {
				t.Errorf("no refusal at line %s:\n%s", refusals[0], o.text)
			}
			return
		}
		if o.errors != nil || strings.Join(o.failures, ", ") != strings.Join(asked("fails at line"), ", ") {
			t.Error(o.text)
		}
		for _, pattern := range asked("warns:") {
			if !slices.ContainsFunc(o.warnings, regexp.MustCompile("(?i)"+pattern).MatchString) {
				t.Errorf("no warning matches %s:\n%s", pattern, o.text)
			}
		}
		for opening, wanted := range map[string]bool{"shows:": true, "never shows:": false} {
			for _, pattern := range asked(opening) {
				if regexp.MustCompile("(?m)"+pattern).MatchString(o.text) != wanted {
					t.Errorf("%s %s, but got:\n%s", opening, pattern, o.text)
				}
			}
		}
		if !asserted && o.expects == 0 {
			t.Error("this case asserts nothing")
		}
	})
}

func TestHelpExamples(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "common.beam"), []byte("let a = 1"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, entries := range [][]vocab.Entry{vocab.Statements, vocab.Functions, vocab.Topics} {
		for _, e := range entries {
			if o := run(t, source.New(filepath.Join(folder, "help.beam"), []byte(vocab.Setting+"\n"+e.Example))); o.errors != nil || o.failed || o.warned {
				t.Errorf("help on %s:\n%s", e.Name, o.text)
			}
		}
	}
}
