package repl

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"

	"github.com/chzyer/readline"
	"github.com/fatih/color"

	"beamlang/internal/output/render"
)

// historyFile returns where lines are kept between runs, or "" if there is no such place.
func historyFile() string {
	if path, set := os.LookupEnv("BEAMLANG_HISTORY"); set {
		return path
	}
	folder := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(folder) { // the XDG specification says to ignore a relative path
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		folder = filepath.Join(home, ".local", "state")
	}
	folder = filepath.Join(folder, "beamlang")
	if os.MkdirAll(folder, 0o700) != nil {
		return ""
	}
	return filepath.Join(folder, "history")
}

func (c *Console) prompt() string {
	switch {
	case c.toReplace != "":
		return render.Clean(c.toReplace) + " exists. Replace it? [y/N] "
	case len(c.pending) > 0:
		return "  ... "
	}
	return "beam> "
}

// Interact reads from the terminal until `:quit` or Ctrl-D.
func (c *Console) Interact(ctx context.Context, version string) error {
	c.interactive = true
	deletes := &deleter{}
	editor, err := readline.NewEx(&readline.Config{
		HistoryFile: historyFile(), HistoryLimit: 2000, HistorySearchFold: true, AutoComplete: c,
		Stdin:        &keyFilter{ReadCloser: readline.NewCancelableStdin(readline.Stdin)},
		FuncGetWidth: c.out.Style.Columns, InterruptPrompt: "^C", EOFPrompt: ":quit",
		FuncFilterInputRune: deletes.filter, Listener: deletes, DisableAutoSaveHistory: true,
	})
	if err != nil {
		return err
	}
	defer editor.Close()
	greeting := c.out.Style.Fit("beamlang "+version+". Type :help to begin, and :quit or Ctrl-D to leave.", "") + "\n"
	if runtime.GOOS != "windows" && os.Getenv("TERM") != "dumb" {
		greeting = markPastes + greeting
		defer func() { _ = c.out.Print(stopMarking) }() // the terminal may be gone
	}
	if err := c.out.Print(greeting); err != nil {
		return err
	}
	// Between one line and the next, Ctrl-C is a signal, which must not end the program.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	for !c.Done {
		editor.SetPrompt(c.out.Style.Paint(c.prompt(), color.FgBlue, color.Bold))
		line, err := editor.Readline()
		switch {
		case errors.Is(err, readline.ErrInterrupt):
			c.pending, c.toReplace = nil, ""
		case errors.Is(err, io.EOF):
			c.work(ctx, c.Finish)
			return nil
		case err != nil:
			return err
		default:
			if c.toReplace == "" {
				_ = editor.SaveHistory(line) // the prompt works without its history
			}
			c.work(ctx, func(running context.Context) { c.Feed(running, line) })
		}
	}
	return nil
}

// work does something that Ctrl-C stops, and whose progress is shown.
func (c *Console) work(ctx context.Context, do func(context.Context)) {
	running, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	running, unwatch := c.out.Watch(running)
	defer unwatch()
	do(running)
}
