//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// terminal is the REPL behind a real pseudo-terminal.
type terminal struct {
	*testing.T
	pty     *os.File
	command *exec.Cmd
	output  chan string
	unread  string
}

func startREPL(t *testing.T, home string, env ...string) *terminal {
	term := start(t, home, nil, env...)
	term.await("beam> ")
	return term
}

func start(t *testing.T, home string, args []string, env ...string) *terminal {
	command := exec.CommandContext(t.Context(), "beamlang", args...)
	command.Dir, command.Env = home, append([]string{"HOME=" + home, "TERM=xterm", "PATH=" + os.Getenv("PATH")}, env...)
	f, err := pty.StartWithSize(command, &pty.Winsize{Rows: 50, Cols: 100})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = f.Close() })
	term := &terminal{T: t, pty: f, command: command, output: make(chan string, 4096)}
	go func() {
		defer close(term.output)
		for buffer := make([]byte, 4096); ; {
			n, err := f.Read(buffer)
			if term.output <- string(buffer[:n]); err != nil {
				return
			}
		}
	}()
	return term
}

// await returns the output up to and including a text.
func (t *terminal) await(text string) string {
	t.Helper()
	for deadline := time.After(time.Minute); ; {
		if before, after, ok := strings.Cut(t.unread, text); ok {
			t.unread = after
			return before + text
		}
		select {
		case more, open := <-t.output:
			if t.unread += more; !open {
				t.Fatalf("the REPL ended before %q:\n%s", text, t.unread)
			}
		case <-deadline:
			t.Fatalf("no %q in:\n%s", text, t.unread)
		}
	}
}

func (t *terminal) press(keys string) {
	if _, err := t.pty.WriteString(keys); err != nil {
		t.Fatal(err)
	}
}

// ask types keys, and waits for an answer and the prompt after it.
func (t *terminal) ask(keys, answer string) string {
	t.Helper()
	t.press(keys)
	return t.await(answer) + t.await("beam> ")
}

func (t *terminal) leave(keys string) {
	t.press(keys)
	for range t.output { //nolint:revive // drain until the program closes the terminal
	}
	if err := t.command.Wait(); err != nil {
		t.Errorf("the REPL ended with %v", err)
	}
}

func TestREPLCommands(t *testing.T) {
	home := t.TempDir()
	term := startREPL(t, home, "NO_COLOR=1")
	term.ask("support pin at 5 ft; load udl -100 lb/ft from 2 to 10\rprint reactions\r", "mechanism")
	term.ask("support roller at 10\rreaction at 10\r", "= 160 lb (up)")
	term.ask("load point -50 lb at 10; load point 1 kg at 3\r", "but this is a mass")
	term.ask("reaction at 10\r", "= 160 lb (up)")
	term.ask("load point -50 lb at 10\r:show\r", "  4  load point -50 lb at 10\r\n")
	term.ask(":remove 2\rreaction at 10\r", "= 50 lb (up)")
	term.ask(":undo\rreaction at 10\r", "= 210 lb (up)")
	term.ask(":save mine.beam\r", "Saved 4 declarations")
	term.ask(":reset\rreaction at 10\r", "no beam yet")
	term.ask(":load mine.beam\rreaction at 10\r", "= 210 lb (up)")
	term.ask("let a = 2\rlet b = a\r:remove 5\r", "`let b = a` needs it")
	term.ask(":help udl\r", "load udl 4 kN/m down")
	term.ask(":hlep\r", "did you mean `:help`?")
	if picture := term.ask("plot moment\r", "10 ft"); strings.Contains(picture, "\x1b[3") {
		t.Errorf("NO_COLOR is ignored:\n%q", picture)
	}
	term.leave(":quit\r")
	if saved, _ := os.ReadFile(filepath.Join(home, "mine.beam")); !strings.HasPrefix(string(saved), "support pin at 5 ft\nload udl") {
		t.Errorf("saved:\n%s", saved)
	}
}

func TestREPLEditing(t *testing.T) {
	home := t.TempDir()
	term := startREPL(t, home)
	term.ask("let girder_depth = 3 ki\t\r", "girder_depth = 3 kip")
	term.ask("pri\tgird\t * 2\r", "6 kip")
	term.press("for i from 1 to 2 {\r")
	term.await("  ... ")
	term.ask("\tprint i * 21\r}\r", "42")
	term.ask("\x1b[200~if 1 > 2 {\r\tprint\t100 + 1\r}\relse { print 100 + 2 }\r\x1b[201~", "102")
	term.press("for i from 1 to 3 {\r")
	term.await("  ... ")
	term.ask("\x03", "^C")
	term.press("print 40 + 3; for i from 1 to 4000000 { let n = i; beam 1; support fixed at 0; let r = reaction at 0 }\r")
	term.await("43")
	term.ask("\x03", "interrupted")
	if refusal := term.ask("print n\r", "`n` is not defined"); !strings.Contains(refusal, "\x1b[31") {
		t.Errorf("no colour on a terminal: %q", refusal)
	}
	term.ask("print 7 * 11\r", "77")
	term.leave("\x04")

	term = startREPL(t, home)
	term.ask("\x1b[A\r", "77")
	term.leave("\x04")
}

func TestREPLWithoutHistory(t *testing.T) {
	term := startREPL(t, t.TempDir(), "BEAMLANG_HISTORY=/dev/null/history")
	term.ask("print 7 * 11\r", "77")
	term.leave("\x04")
}

func TestProgressAndInterrupt(t *testing.T) {
	term := startREPL(t, t.TempDir())
	term.press("beam 1; theory timoshenko; section EI = 1, GAs = 100, mass = 100, rotary = 1; support pin at 0, 1\r")
	term.press("load moment 1 at 0 with history = step; simulate 19 with segments = 10000\r")
	term.await("% of this pass (Ctrl-C stops it)")
	term.ask("\x03", "interrupted")
	term.leave("\x04")
}

func TestWatchSurvivesErrorsAndRenames(t *testing.T) {
	home := t.TempDir()
	save := func(name, text string) {
		if err := os.WriteFile(filepath.Join(home, "swap"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := os.Rename(filepath.Join(home, "swap"), filepath.Join(home, name)); err != nil {
			t.Fatal(err)
		}
	}
	save("w.beam", "print 6 * 7")
	save("part.beam", "let a = 5")
	term := start(t, home, []string{"--watch", "w.beam"}, "NO_COLOR=1")
	for _, change := range [][3]string{{"= 42", "w.beam", "prnt 1"}, {"did you mean", "w.beam", `import "part.beam"; print a * 3`}, {"= 15", "part.beam", "let a = 700"}} {
		term.await(change[0])
		term.await("Watching")
		save(change[1], change[2])
	}
	term.await("= 2100")
	term.await("Watching")
	term.leave("\x03")
}
