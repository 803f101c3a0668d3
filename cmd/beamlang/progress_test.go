//go:build unix

package main

import (
	"strings"
	"testing"
)

// longLoop would run for many seconds.
const longLoop = `beam 200; section EI = 1; for i from 0 to 200 { support pin at i }
for k from 1 to 9000 { load udl 1 down from 0 to k/45; let m = max moment }
`

func TestEveryCommandShowsProgress(t *testing.T) {
	for line, want := range map[string]string{
		"long.beam":                   " of 9000 ",
		"< long.beam":                 " of 9000 ",
		"--json long.beam > out":      " of 9000 ",
		"--watch long.beam":           " of 9000 ",
		"test long.beam":              " of 9000 ",
		"test long.beam short.beam":   "file 1 of 2 ",
		"diff short.beam long.beam":   " of 9000 ",
		"report long.beam -o out.pdf": " of 9000 ",
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			home := t.TempDir()
			write(t, home, "long.beam", longLoop)
			write(t, home, "short.beam", "1")
			term := launch(t, home, "sh", []string{"-c", "exec beamlang " + line}, "NO_COLOR=1")
			term.await(want + "(Ctrl-C stops it)")
			term.press("\x03")
			if said := term.await("error: interrupted"); !strings.Contains(said, strings.Repeat(" ", 40)+"\r") {
				t.Errorf("the line was not taken away: %q", said)
			}
		})
	}
}
