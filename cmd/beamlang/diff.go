package main

import (
	"os"

	"beamlang/internal/output/render"
	"beamlang/internal/tool/diff"
	"beamlang/lang/result"
)

type diffCommand struct{ noFlags }

func (diffCommand) run(j *job, paths []string) error {
	// git difftool hands over copies, and names the file itself in BASE; imports are found from there.
	base := os.Getenv("BASE")
	if os.Getenv("GIT_DIFF_PATH_COUNTER") == "" {
		base = ""
	}
	old := j.results(paths[0], base, "the earlier version")
	if j.interrupted {
		return nil
	}
	now := j.results(paths[1], base, "the later version")
	if j.status == statusError || j.stopsAt(paths[1]) {
		return nil
	}
	text, changed := now.Since(old)
	if changed {
		j.worsen(statusFailed)
	}
	if base != "" {
		text = "== " + render.Clean(base) + "\n" + text
	}
	return j.out.Print(text)
}

// results runs one version of a script, under another name if one is given. Its warnings are shown as they come.
func (j *job) results(path, name, version string) *diff.Results {
	results := &diff.Results{Style: j.out.Style}
	file, ok := j.read(path)
	if !ok {
		return results
	}
	if name != "" {
		file.Name = name
	}
	err := quietly(j.ctx, file, func(r result.Result) error {
		warning, ok := r.(*result.Warning)
		if !ok {
			return results.Add(r)
		}
		// The place does not tell the versions apart under git, nor in a file that both import.
		message := *warning.Message
		message.Text += " (in " + version + ")"
		return j.out.Emit(&result.Warning{Origin: warning.Origin, Message: &message})
	})
	if err != nil {
		j.fail(path, err)
	}
	return results
}
