package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"beamlang/internal/base/files"
	"beamlang/internal/output/render"
	"beamlang/internal/tool/repl"
	"beamlang/lang/eval"
	"beamlang/lang/parser"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

type runCommand struct {
	paths, statements, overrides []string
	json, watches                bool
	folder                       string

	imported []string
}

func (c *runCommand) flags() []flag {
	return []flag{
		{
			name: "eval", short: "e", placeholder: "STATEMENTS", value: everyText{&c.statements},
			help: "Run statements given here.",
		},
		{
			name: "json", value: toggle{&c.json},
			help: "Write one JSON object to a line, and nothing else, to standard output.",
		},
		setFlag(&c.overrides),
		{name: "watch", value: toggle{&c.watches}, help: "Run again whenever a file changes."},
		{
			name: "out", placeholder: "DIR", value: lastText{&c.folder},
			help: "Save pictures and tables here, not beside the script.",
		},
	}
}

func setFlag(overrides *[]string) flag {
	return flag{
		name: "set", placeholder: "NAME=VALUE", value: everyText{overrides},
		help: "Override a let, as in --set 'L=6 m'.",
	}
}

func (c *runCommand) run(j *job, paths []string) error {
	c.paths = paths
	j.out.JSON, j.out.Folder = c.json, c.folder
	switch {
	case c.watches && (len(c.paths) == 0 || slices.Contains(c.paths, "-")):
		return errors.New("--watch needs a file to watch")
	case c.watches && len(c.statements) == 0:
		return c.watch(j)
	case len(c.statements) > 0 && len(c.paths) > 0:
		return errors.New("give files or -e, not both; -e 'import \"FILE\"; ...' runs statements after a file")
	case len(c.statements) > 0:
		c.script(j, source.New("<command>", []byte(strings.Join(c.statements, "\n"))))
		return nil
	case len(c.paths) == 0 && render.IsTerminal(os.Stdin):
		if len(c.overrides) > 0 {
			return errors.New("--set needs a script")
		}
		j.rest()
		return repl.New(j.out).Interact(j.ctx, versionText())
	case len(c.paths) == 0:
		c.paths = []string{"-"}
	}
	return c.files(j)
}

func (c *runCommand) files(j *job) error {
	for i, path := range c.paths {
		j.out.Folder = cmp.Or(c.folder, filepath.Dir(path))
		if len(c.paths) > 1 && !c.json {
			heading := "== " + render.Clean(path) + "\n"
			if i > 0 {
				heading = "\n" + heading
			}
			if err := j.out.Print(heading); err != nil {
				return err
			}
		}
		if j.stopsAt(path) {
			break
		}
		file, ok := j.read(path)
		if !ok {
			continue
		}
		if path == "-" && hasCommands(file.Text) {
			transcript(j, file)
		} else {
			c.script(j, file)
		}
	}
	return nil
}

// openStored reads a script; - is standard input.
// It also returns the bytes as they are stored, in their own encoding and with their own line ends.
func openStored(path string) (*source.File, []byte, error) {
	unreadable := func(err error) error { return fmt.Errorf("cannot read this file: %w", files.Reason(err)) }
	name, input := "<stdin>", os.Stdin
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return nil, nil, unreadable(err)
		}
		defer f.Close()
		name, input = path, f
	}
	var stored bytes.Buffer
	file, err := source.Read(name, io.TeeReader(input, &stored))
	if err != nil {
		return nil, nil, unreadable(err)
	}
	return file, stored.Bytes(), nil
}

// openStored rests while it reads what may be typed, or come from another program.
func (j *job) openStored(path string) (*source.File, []byte, error) {
	if info, err := os.Stat(path); path == "-" || err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		j.rest()
		defer j.begin()
	}
	return openStored(path)
}

// read reads a script, or reports why it cannot.
func (j *job) read(path string) (*source.File, bool) {
	file, _, err := j.openStored(path)
	if err != nil {
		j.fail(path, err)
	}
	return file, err == nil
}

func (c *runCommand) script(j *job, file *source.File) {
	j.out.Begin()
	session := eval.New(j.out.Emit)
	tree, err := unlessInterrupted(j.ctx, file, parser.Parse)
	for i := 0; i < len(c.overrides) && err == nil; i++ {
		err = session.Override(c.overrides[i])
	}
	if err == nil {
		err = session.Run(j.ctx, tree)
		c.imported = append(c.imported, session.Imported()...)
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
	case !wrote && !c.json && session.Revision() > 0 && render.IsTerminal(os.Stderr):
		// A failure to write is reported by the last Flush.
		_ = j.out.Remark("Nothing was asked. Add `print reactions`, `print summary` or `plot`.")
	}
}

func hasCommands(text string) bool { return regexp.MustCompile(`(?m)^\s*:[a-z]`).MatchString(text) }

// transcript runs piped input that has REPL commands in it line by line, as the REPL would.
func transcript(j *job, file *source.File) {
	if doubt := file.Doubt(); doubt != nil {
		if err := j.out.Emit(&result.Warning{Message: doubt}); err != nil {
			j.fail(file.Name, err)
			return
		}
	}
	console := repl.New(j.out)
	for line := range strings.SplitSeq(file.Text, "\n") {
		console.Feed(j.ctx, line)
		if console.Done || j.ctx.Err() != nil {
			break
		}
	}
	if err := j.ctx.Err(); err != nil {
		j.fail(file.Name, err)
		return
	}
	console.Finish(j.ctx)
	if console.Erred {
		j.worsen(statusError)
	} else if console.Failed() {
		j.worsen(statusFailed)
	}
}
