package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"regexp"
	"strings"

	"beamlang/internal/files"
	"beamlang/internal/render"
	"beamlang/internal/repl"
	"beamlang/lang/eval"
	"beamlang/lang/parser"
	"beamlang/lang/source"
)

type runCommand struct {
	Files []string `arg:"" optional:"" name:"file" help:"Scripts to run, each on its own; - is standard input."`
	Eval  []string `short:"e" sep:"none" placeholder:"STATEMENTS" help:"Run statements given here."`
	JSON  bool     `name:"json" help:"Write one JSON object to a line, and nothing else, to standard output."`
}

func (c *runCommand) Run(j *job) error {
	j.out.JSON = c.JSON
	switch {
	case len(c.Eval) > 0 && len(c.Files) > 0:
		return errors.New("give files or -e, not both; -e 'import \"FILE\"; ...' runs statements after a file")
	case len(c.Eval) > 0:
		c.script(j, source.New("<command>", []byte(strings.Join(c.Eval, "\n"))))
		return nil
	case len(c.Files) == 0 && render.IsTerminal(os.Stdin):
		return repl.New(j.out).Interact(j.ctx, versionText())
	case len(c.Files) == 0:
		c.Files = []string{"-"}
	}
	for i, path := range c.Files {
		if len(c.Files) > 1 && !c.JSON {
			if err := j.out.Print(strings.Repeat("\n", min(i, 1)) + "== " + render.Clean(path) + "\n"); err != nil {
				return err
			}
		}
		if j.interrupted {
			break
		}
		if file, ok := j.read(path); ok && path == "-" && hasCommands(file.Text) {
			transcript(j, file)
		} else if ok {
			c.script(j, file)
		}
	}
	return nil
}

// read reads a script, or reports why it cannot.
func (j *job) read(path string) (*source.File, bool) {
	open := source.Open
	if path == "-" {
		path, open = "<stdin>", func(name string) (*source.File, error) { return source.Read(name, os.Stdin) }
	}
	file, err := open(path)
	if err != nil {
		j.fail(path, fmt.Errorf("cannot read this file: %w", files.Reason(err)))
	}
	return file, err == nil
}

func (c *runCommand) script(j *job, file *source.File) {
	j.out.Begin()
	session := eval.New(j.out.Emit)
	tree, err := parser.Parse(file)
	if err == nil {
		running, stop := signal.NotifyContext(j.ctx, os.Interrupt)
		running, unwatch := j.out.Watch(running)
		err = session.Run(running, tree)
		unwatch()
		stop()
	}
	if err == nil {
		err = j.out.End()
	}
	wrote := j.out.Break()
	switch {
	case err != nil:
		j.fail(file.Name, err)
	case session.Failed():
		j.worsen(statusFailed)
	case !wrote && !c.JSON && session.Revision() > 0 && render.IsTerminal(os.Stderr):
		fmt.Fprintln(os.Stderr, "Nothing was asked. Add `print reactions`, `print summary` or `plot`.")
	}
}

func hasCommands(text string) bool { return regexp.MustCompile(`(?m)^\s*:[a-z]`).MatchString(text) }

// transcript runs piped input that has REPL commands in it line by line, as the REPL would.
func transcript(j *job, file *source.File) {
	console := repl.New(j.out)
	for line := range strings.SplitSeq(file.Text, "\n") {
		if console.Feed(j.ctx, line); console.Done {
			break
		}
	}
	if console.Finish(j.ctx); console.Erred {
		j.worsen(statusError)
	} else if console.Failed() {
		j.worsen(statusFailed)
	}
}
