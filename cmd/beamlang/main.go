// Command beamlang runs beam scripts, or a REPL. See docs/command.md.
package main

import (
	"cmp"
	"context"
	"errors"
	"os"
	"runtime/debug"

	_ "beamlang/internal/base/roomystack" // saves a start the copying of its stack
	"beamlang/internal/output/render"
)

// version is stamped in by the release build.
var version = ""

// The exit statuses.
const (
	statusOK     = 0
	statusFailed = 1 // a check or an expectation
	statusError  = 2
)

// job is what every command is run with.
type job struct {
	ctx         context.Context
	stopWork    func() // nil while it rests
	out         *render.Output
	status      int
	interrupted bool
}

func (j *job) worsen(status int) { j.status = max(j.status, status) }

// fail reports an error about a file.
func (j *job) fail(file string, err error) {
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted")
		j.interrupted = true
	}
	j.out.Fail(file, err)
	j.worsen(statusError)
}

func versionText() string {
	if version != "" {
		return version
	}
	info, ok := debug.ReadBuildInfo()
	if ok && info.Main.Version != "(devel)" && info.Main.Version != "" {
		return info.Main.Version
	}
	return "0.1.0-dev"
}

func main() {
	// Collect less often while memory is plentiful, and harder before it runs out.
	debug.SetGCPercent(200)
	debug.SetMemoryLimit(softMemoryLimit)
	os.Exit(run(os.Args[1:]))
}

const softMemoryLimit = 250 << 20

func run(args []string) int {
	j := &job{ctx: context.Background(), out: render.NewOutput(os.Stdout, os.Stderr)}
	err := dispatch(j, args)
	if err == nil {
		err = j.out.Flush()
	}
	if err != nil {
		j.fail("beamlang", err)
	}
	return j.status
}

func dispatch(j *job, args []string) error {
	line, err := parseCommandLine(args)
	switch {
	case err != nil:
		return misuse(err)
	case line.help && line.command == nil:
		return j.out.Print(generalHelp(j.out.Style.Columns()))
	case line.help:
		return j.out.Print(commandHelp(line.command, j.out.Style.Columns()))
	case line.version:
		return j.out.Print("beamlang " + versionText() + "\n")
	}
	if err := cmp.Or(line.command, defaultCommand()).checkOperands(line.operands); err != nil {
		return misuse(err)
	}
	if line.ascii {
		j.out.Style.ASCII = true
	}
	j.begin()
	defer j.rest()
	return line.action.run(j, line.operands)
}
