package repl

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"

	"github.com/chzyer/readline"
	"github.com/fatih/color"
)

// historyFile returns where lines are kept between runs, or "" if there is no such place.
func historyFile() string {
	if path, set := os.LookupEnv("BEAMLANG_HISTORY"); set {
		return path
	}
	folder := os.Getenv("XDG_STATE_HOME")
	if folder == "" {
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

// A terminal that is asked to marks pasted text, so that a tab in it is not taken for the Tab key.
const (
	markPastes, stopMarking = "\x1b[?2004h", "\x1b[?2004l"
	pasteStart, pasteEnd    = "\x1b[200~", "\x1b[201~"
)

// pasteFilter takes the marks out of the input, and turns the tabs between them into spaces.
type pasteFilter struct {
	io.ReadCloser
	pasting     bool
	held, ready []byte // what may be the start of a mark, and what has been filtered
}

func (f *pasteFilter) Read(p []byte) (int, error) {
	for len(f.ready) == 0 {
		n, err := f.ReadCloser.Read(p)
		if n == 0 {
			return 0, err
		}
		for _, b := range p[:n] {
			if b == '\t' && f.pasting {
				b = ' '
			}
			switch f.held = append(f.held, b); {
			case string(f.held) == pasteStart || string(f.held) == pasteEnd:
				f.pasting, f.held = string(f.held) == pasteStart, f.held[:0]
			case !bytes.HasPrefix([]byte(pasteStart), f.held) && !bytes.HasPrefix([]byte(pasteEnd), f.held):
				f.ready, f.held = append(f.ready, f.held...), f.held[:0]
			}
		}
	}
	n := copy(p, f.ready)
	f.ready = f.ready[n:]
	return n, nil
}

// Interact reads from the terminal until `:quit` or Ctrl-D.
func (c *Console) Interact(ctx context.Context, version string) error {
	editor, err := readline.NewEx(&readline.Config{
		HistoryFile: historyFile(), HistoryLimit: 2000, HistorySearchFold: true, AutoComplete: c,
		Stdin:        &pasteFilter{ReadCloser: readline.NewCancelableStdin(readline.Stdin)},
		FuncGetWidth: c.out.Style.Columns, InterruptPrompt: "^C", EOFPrompt: ":quit",
	})
	if err != nil {
		return err
	}
	defer editor.Close()
	greeting := "beamlang " + version + ". Type :help to begin, and :quit or Ctrl-D to leave.\n"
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
		prompt := "beam> "
		if len(c.pending) > 0 {
			prompt = "  ... "
		}
		editor.SetPrompt(c.out.Style.Paint(prompt, color.FgBlue, color.Bold))
		switch line, err := editor.Readline(); {
		case errors.Is(err, readline.ErrInterrupt):
			c.pending = nil
		case errors.Is(err, io.EOF):
			c.Finish(ctx)
			return nil
		case err != nil:
			return err
		default:
			running, stop := signal.NotifyContext(ctx, os.Interrupt)
			running, unwatch := c.out.Watch(running)
			c.Feed(running, line)
			unwatch()
			stop()
		}
	}
	return nil
}
