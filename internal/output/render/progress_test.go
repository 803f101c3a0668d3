package render

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"time"

	"beamlang/internal/base/progress"
)

// screen is a terminal that knows \r and \n.
type screen struct {
	above  string
	line   []byte
	column int
}

func (s *screen) Write(text []byte) (int, error) {
	for _, char := range text {
		switch {
		case char == '\r':
			s.column = 0
		case char == '\n':
			s.above, s.line, s.column = s.String()+"\n", nil, 0
		case s.column < len(s.line):
			s.line[s.column] = char
			s.column++
		default:
			s.line = append(s.line, char)
			s.column++
		}
	}
	return len(text), nil
}

func (s *screen) String() string { return s.above + strings.TrimRight(string(s.line), " ") }

// rig is a status line that is drawn when the test says so.
type rig struct {
	*testing.T
	*statusLine
	screen *screen
}

func newRig(t *testing.T, columns int) rig {
	terminal := &screen{}
	return rig{t, &statusLine{
		terminal: terminal, columns: func() int { return columns }, meter: &progress.Meter{}, quietSince: time.Now(),
	}, terminal}
}

func (r rig) drawAt(seconds float64) {
	r.draw(r.quietSince.Add(time.Duration(seconds * float64(time.Second))))
}

func (r rig) write(piped bool, text string) {
	if _, err := io.WriteString(sharer{r.statusLine, r.screen, piped}, text); err != nil {
		r.Fatal(err)
	}
}

func (r rig) shows(want string) {
	r.Helper()
	if got := r.screen.String(); got != want {
		r.Errorf("the screen shows %q, want %q", got, want)
	}
}

func TestProgressLine(t *testing.T) {
	r := newRig(t, 80)
	ctx := r.meter.With(t.Context())
	r.drawAt(0.9)
	r.shows("")
	outer := progress.Count(ctx, "turn", 7)
	outer.Next()
	inner := progress.Count(ctx, "page", 3)
	inner.Next()
	inner.End()
	if err := progress.Report(ctx, 0.25); err != nil {
		t.Fatal(err)
	}
	r.drawAt(1)
	r.drawAt(1.2)
	r.shows("working, 1 s, turn 1 of 7, 25% of this pass (Ctrl-C stops it)")
	outer.Next()
	r.drawAt(1.4)
	r.shows("working, 1 s, turn 2 of 7 (Ctrl-C stops it)")
	outer.End()
	r.drawAt(2)
	r.shows("working, 2 s (Ctrl-C stops it)")
	r.write(false, "a\n")
	r.shows("a\n")
}

func TestProgressLineFitsANarrowTerminal(t *testing.T) {
	r := newRig(t, 15)
	r.drawAt(1)
	r.shows("working, 1 s")
}

func TestProgressLineSparesAPipeThatLeadsToTheTerminal(t *testing.T) {
	r := newRig(t, 80)
	r.write(true, "a")
	r.drawAt(1)
	r.shows("a")
	r.write(true, "b\n")
	r.drawAt(1)
	r.write(true, "c\n")
	r.shows("ab\nworking, 1 s (Ctrl-C stops it)")
	r.draw(r.held.since.Add(patience))
	r.shows("ab\nc\n")
	r.drawAt(3)
	r.write(true, "d\n")
	r.write(false, "e\n")
	r.shows("ab\nc\nd\ne\n")
}

func TestNoProgressWithoutATerminal(t *testing.T) {
	var out, errs bytes.Buffer
	ctx, stop := NewOutput(&out, &errs).Watch(t.Context())
	counter := progress.Count(ctx, "turn", 2)
	stop()
	if counter != nil || errs.Len() > 0 {
		t.Errorf("the work is watched, and %q is written", errs.String())
	}
}
