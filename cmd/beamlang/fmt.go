package main

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"beamlang/internal/base/charset"
	"beamlang/internal/base/files"
	"beamlang/internal/base/progress"
	"beamlang/internal/output/render"
	"beamlang/internal/tool/format"
	"beamlang/internal/words/scan"
)

type fmtCommand struct{ write, check bool }

func (c *fmtCommand) flags() []flag {
	return []flag{
		{name: "write", short: "w", value: toggle{&c.write}, help: "Rewrite the files."},
		{
			name: "check", value: toggle{&c.check},
			help: "List the files that would change, and exit with 1 if there are any.",
		},
	}
}

func (c *fmtCommand) run(j *job, places []string) error {
	if c.write && c.check {
		return misuse(errors.New("--write and --check can't be used together"))
	}
	if len(places) == 0 {
		places = []string{"-"}
	}
	paths, err := files.Scripts(places)
	if err != nil {
		return err
	}
	count := progress.Count(j.ctx, "file", len(paths))
	defer count.End()
	for _, path := range paths {
		if j.stopsAt(path) {
			break
		}
		count.Next()
		output, err := c.file(j, path)
		if err != nil {
			j.fail(path, err)
		}
		if err := j.out.Print(output); err != nil {
			return err
		}
	}
	return nil
}

var errGuessedEncoding = errors.New(
	"this file's encoding is not UTF-8, and laying it out could damage its text, so it is left as it is; save it as UTF-8")

// prose returns the characters beyond ASCII in a script's comments, strings and names.
// In another code page, what reads as a space or a sign to be tidied may be half of a character.
func prose(script string) string {
	var found strings.Builder
	scanner := scan.New(script)
	for t := scanner.Next(); t.Kind != scan.End; t = scanner.Next() {
		if t.Kind != scan.Comment && t.Kind != scan.String && t.Kind != scan.Word {
			continue
		}
		written := script[t.Start:t.End]
		if t.Kind == scan.String {
			written = strings.Trim(written, "“”„‘’«»") // its own quotes are layout
		}
		for _, r := range written {
			if r >= utf8.RuneSelf {
				found.WriteRune(r)
			}
		}
	}
	return found.String()
}

// file lays out one file, and returns what is to be printed.
func (c *fmtCommand) file(j *job, path string) (string, error) {
	file, stored, err := j.openStored(path)
	if err != nil {
		return "", err
	}
	text, err := unlessInterrupted(j.ctx, file, format.Source)
	if err != nil {
		return "", err
	}
	rewrites := c.write && path != "-"
	output := text
	onScreen := !rewrites && !c.check && render.IsTerminal(os.Stdout)
	switch {
	case charset.IsGuessed(stored) && !onScreen:
		if prose(text) != prose(file.Text) {
			return "", errGuessedEncoding
		}
		output, err = charset.EncodeWestern(text)
		if err != nil {
			return "", errGuessedEncoding
		}
	case path == "-":
		stored = []byte(file.Text) // a pipe has no encoding to keep tidy
	}
	tidy := format.Matches(stored, output)
	switch {
	case c.check && !tidy:
		j.worsen(statusFailed)
		return render.Clean(path) + "\n", nil
	case c.check:
		return "", nil
	case !rewrites:
		return output, nil
	case tidy:
		return "", nil
	}
	if err := files.Replace(path, format.WithLineEnds(output, stored)); err != nil {
		return "", fmt.Errorf("cannot write this file: %w", err)
	}
	return "", nil
}
