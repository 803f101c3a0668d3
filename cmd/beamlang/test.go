package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"

	"github.com/fatih/color"

	"beamlang/internal/base/files"
	"beamlang/internal/base/progress"
	"beamlang/internal/output/render"
	"beamlang/internal/output/visit"
	"beamlang/lang/eval"
	"beamlang/lang/parser"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

// quietly runs a script into a sink, which is why `test` and `diff` write no file.
func quietly(ctx context.Context, file *source.File, sink eval.Sink) error {
	tree, err := unlessInterrupted(ctx, file, parser.Parse)
	if err != nil {
		return err
	}
	return eval.New(sink).Run(ctx, tree)
}

type testCommand struct{ noFlags }

// mostWarnings is how many different warnings of one file are kept to be shown.
const mostWarnings = 50

// verdict is how one file did. It stays small however much the file prints.
type verdict struct {
	met, unmet int
	firstUnmet result.Result
	warned     int
	warnings   []*result.Warning
	more       bool // there were other warnings than those kept
	err        error
}

// add takes in one result. It is an eval.Sink.
func (v *verdict) add(r result.Result) error {
	outcome, err := visit.OutcomeOf(r)
	if err != nil {
		return err
	}
	if outcome.Judged {
		v.judge(r, outcome.Met)
	}
	if outcome.Warning != nil {
		v.warn(outcome.Warning)
	}
	return nil
}

func (v *verdict) judge(r result.Result, met bool) {
	if met {
		v.met++
		return
	}
	if v.unmet == 0 {
		v.firstUnmet = r
	}
	v.unmet++
}

func (v *verdict) warn(w *result.Warning) {
	v.warned++
	for _, kept := range v.warnings {
		if *kept.Message == *w.Message {
			return
		}
	}
	if len(v.warnings) == mostWarnings {
		v.more = true
		return
	}
	v.warnings = append(v.warnings, w)
}

// line words the verdict on a file.
func (v *verdict) line(path string, style render.Style) string {
	var counts []string
	if v.err == nil {
		counts = append(counts, fmt.Sprintf("%d of %d met", v.met, v.met+v.unmet))
	}
	if v.warned == 1 {
		counts = append(counts, "1 warning")
	} else if v.warned > 1 {
		counts = append(counts, fmt.Sprint(v.warned, " warnings"))
	}
	text := render.Clean(path)
	if len(counts) > 0 {
		text += " (" + strings.Join(counts, ", ") + ")"
	}
	switch {
	case v.err != nil:
		return style.Paint("ERROR", color.FgRed) + " " + text
	case v.unmet > 0:
		first := strings.Join(strings.Fields(render.Style{ASCII: style.ASCII}.Text(v.firstUnmet)), " ")
		return style.Paint("FAIL ", color.FgRed) + " " + text + strings.TrimPrefix(first, "FAIL")
	}
	return style.Paint("ok   ", color.FgGreen) + " " + text
}

func testFile(ctx context.Context, path string) *verdict {
	file, _, err := openStored(path)
	if err != nil {
		return &verdict{err: err}
	}
	v := &verdict{}
	v.err = quietly(ctx, file, v.add)
	return v
}

// testFiles starts on the files in order, one to a processor, and returns where each one's verdict will come.
func testFiles(ctx context.Context, paths []string) []chan *verdict {
	verdicts, waiting := make([]chan *verdict, len(paths)), make(chan int, len(paths))
	for i := range paths {
		verdicts[i] = make(chan *verdict, 1)
		waiting <- i
	}
	close(waiting)
	for range runtime.NumCPU() {
		go func() {
			for i := range waiting {
				if err := ctx.Err(); err != nil {
					verdicts[i] <- &verdict{err: err}
				} else {
					verdicts[i] <- testFile(ctx, paths[i])
				}
			}
		}()
	}
	return verdicts
}

func (testCommand) run(j *job, places []string) error {
	if len(places) == 0 {
		places = []string{"."}
	}
	paths, err := files.Scripts(places)
	if err != nil {
		return err
	}
	count := progress.Count(j.ctx, "file", len(paths))
	defer count.End()
	running := j.ctx
	if len(paths) > 1 {
		running = progress.Muted(running) // the reports of files that run side by side would be mixed up
	}
	failures := 0
	for i, coming := range testFiles(running, paths) {
		count.Next()
		v := <-coming
		if errors.Is(v.err, context.Canceled) {
			j.fail(paths[i], v.err)
			return nil
		}
		if err := j.show(paths[i], v); err != nil {
			return err
		}
		if v.err != nil || v.unmet > 0 {
			failures++
		}
	}
	return j.out.Print(fmt.Sprintf("%d passed, %d failed\n", len(paths)-failures, failures))
}

// show writes a file's line, and then its warnings and its error.
func (j *job) show(path string, v *verdict) error {
	if err := j.out.Print(v.line(path, j.out.Style) + "\n"); err != nil {
		return err
	}
	for _, warning := range v.warnings {
		if err := j.out.Emit(warning); err != nil {
			return err
		}
	}
	if v.more {
		text := fmt.Sprintf("only the first %d warnings of %s are shown", mostWarnings, path)
		if err := j.out.Note(text, "run the file by itself for the rest"); err != nil {
			return err
		}
	}
	if v.err != nil {
		j.fail(path, v.err)
	} else if v.unmet > 0 {
		j.worsen(statusFailed)
	}
	return nil
}
