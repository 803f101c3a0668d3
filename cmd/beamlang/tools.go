package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/fatih/color"

	"beamlang/internal/diff"
	"beamlang/internal/files"
	"beamlang/internal/format"
	"beamlang/internal/render"
	"beamlang/internal/report"
	"beamlang/lang/eval"
	"beamlang/lang/parser"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

// This file holds the commands for scripts that live in a repository.

// quietly runs a script into a sink, which is why `test` and `diff` write no file.
func (j *job) quietly(file *source.File, sink eval.Sink) error {
	tree, err := parser.Parse(file)
	if err != nil {
		return err
	}
	return eval.New(sink).Run(j.ctx, tree)
}

type testCommand struct {
	Paths []string `arg:"" name:"path" default:"." help:"Scripts, or folders to search."`
}

// verdict is how one file did.
type verdict struct {
	passed int
	failed []result.Result
	err    error
}

func (j *job) test(path string) (v verdict) {
	file, err := open(path)
	if v.err = err; err == nil {
		v.err = j.quietly(file, func(r result.Result) error {
			check, isCheck := r.(*result.Check)
			expect, isExpect := r.(*result.Expect)
			if isCheck && check.OK || isExpect && expect.OK {
				v.passed++
			} else if isCheck || isExpect {
				v.failed = append(v.failed, r)
			}
			return nil
		})
	}
	return v
}

func (c *testCommand) Run(j *job) error {
	paths, err := files.Scripts(c.Paths)
	if err != nil {
		return err
	}
	verdicts, slots := make([]chan verdict, len(paths)), make(chan struct{}, runtime.NumCPU())
	for i, path := range paths {
		verdicts[i] = make(chan verdict, 1)
		go func() {
			slots <- struct{}{}
			verdicts[i] <- j.test(path)
			<-slots
		}()
	}
	failures, style := 0, j.out.Style
	for i, path := range paths {
		v := <-verdicts[i]
		line := fmt.Sprintf("%s %s (%d of %d met)", style.Paint("ok   ", color.FgGreen), render.Clean(path), v.passed, v.passed+len(v.failed))
		switch {
		case v.err != nil:
			line = style.Paint("ERROR", color.FgRed) + " " + render.Clean(path)
		case v.failed != nil:
			first := strings.Join(strings.Fields(render.Style{ASCII: style.ASCII}.Text(v.failed[0]))[1:], " ")
			line = fmt.Sprintf("%s %s (%d of %d met) %s", style.Paint("FAIL ", color.FgRed), render.Clean(path), v.passed, v.passed+len(v.failed), first)
			j.worsen(statusFailed)
		}
		if err := j.out.Print(line + "\n"); err != nil {
			return err
		}
		if v.err != nil {
			j.fail(path, v.err)
		}
		if v.err != nil || v.failed != nil {
			failures++
		}
	}
	return j.out.Print(fmt.Sprintf("%d passed, %d failed\n", len(paths)-failures, failures))
}

type fmtCommand struct {
	Paths []string `arg:"" name:"path" default:"-" help:"Scripts, or folders to search; - is standard input."`
	Write bool     `short:"w" xor:"mode" help:"Rewrite the files."`
	Check bool     `xor:"mode" help:"List the files that would change, and exit with 1 if there are any."`
}

func (c *fmtCommand) Run(j *job) error {
	paths, err := files.Scripts(c.Paths)
	for i := 0; i < len(paths) && err == nil; i++ {
		path := paths[i]
		file, ok := j.read(path)
		if !ok {
			continue
		}
		text, problem := format.Source(file)
		stored := []byte(file.Text)
		if path != "-" {
			stored, _ = os.ReadFile(path) // with its own encoding and line ends; it has just been read
		}
		switch tidy := bytes.Equal(stored, []byte(text)); {
		case problem != nil:
		case c.Check && !tidy:
			j.worsen(statusFailed)
			err = j.out.Print(render.Clean(path) + "\n")
		case c.Write && !tidy && path != "-":
			if problem = files.Replace(path, []byte(text)); problem != nil {
				problem = fmt.Errorf("cannot write this file: %w", problem)
			}
		case !c.Check && (!c.Write || path == "-"):
			err = j.out.Print(text)
		}
		if problem != nil {
			j.fail(path, problem)
		}
	}
	return err
}

type diffCommand struct {
	Old string `arg:"" help:"The earlier script."`
	New string `arg:"" help:"The later script."`
}

func (c *diffCommand) Run(j *job) error {
	// git difftool hands over copies, and names the file itself in BASE; imports are found from there.
	base := os.Getenv("BASE")
	if os.Getenv("GIT_DIFF_PATH_COUNTER") == "" {
		base = ""
	}
	var versions [2]diff.Results
	for i, path := range [2]string{c.Old, c.New} {
		versions[i].Style = j.out.Style
		if file, ok := j.read(path); ok {
			if base != "" {
				file.Name = base
			}
			if err := j.quietly(file, versions[i].Add); err != nil {
				j.fail(path, err)
			}
		}
	}
	if j.status == statusError {
		return nil
	}
	text, changed := versions[1].Since(&versions[0])
	if changed {
		j.worsen(statusFailed)
	}
	if base != "" {
		text = "== " + render.Clean(base) + "\n" + text
	}
	return j.out.Print(text)
}

type reportCommand struct {
	File   string `arg:"" help:"The script."`
	Output string `short:"o" placeholder:"OUT.html" help:"Where to write; by default, beside the script."`
}

func (c *reportCommand) Run(j *job) error {
	if c.Output == "" {
		c.Output = strings.TrimSuffix(c.File, filepath.Ext(c.File)) + ".html"
	}
	if strings.EqualFold(filepath.Ext(c.Output), ".beam") {
		return errors.New("the report would overwrite a script; give it a name that ends in .html")
	}
	file, ok := j.read(c.File)
	if !ok {
		return nil
	}
	page, failed, err := report.Write(j.ctx, file, versionText())
	if err != nil {
		j.fail(c.File, err)
		return nil
	}
	if err := files.Replace(c.Output, page); err != nil {
		return fmt.Errorf("cannot write %s: %w", c.Output, err)
	}
	if failed {
		j.worsen(statusFailed)
	}
	return j.out.Print("Wrote " + render.Clean(c.Output) + "\n")
}
