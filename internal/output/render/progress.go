package render

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"beamlang/internal/base/progress"
)

const (
	// patience is how long a terminal may stay still before the progress line is drawn.
	patience = time.Second
	// redrawEvery is the time from one drawing of it to the next.
	redrawEvery = 200 * time.Millisecond
)

// Watch shows on a terminal, after a second without output, that work is going on.
// The work runs under the context returned, and calls stop when it ends.
func (o *Output) Watch(ctx context.Context) (watched context.Context, stop func()) {
	if o.status == nil {
		return ctx, func() {}
	}
	meter := &progress.Meter{}
	o.status.start(meter)
	return meter.With(ctx), o.status.stop
}

// statusLine is the line of progress on a terminal. Whatever else may reach that terminal is written
// through a sharer, which takes the line away first.
type statusLine struct {
	terminal io.Writer
	columns  func() int

	mu         sync.Mutex
	meter      *progress.Meter // nil while no work is watched
	timer      *time.Timer
	quietSince time.Time
	midLine    bool // other text ends where the line would go
	drawn      int  // columns
	held       heldText
	last       report
}

// report is how far the work has said that it is.
type report struct {
	item                   string
	number, total, percent int
	at                     time.Time // of the percentage
}

// update keeps a percentage for a while, since it may come less often than the line is drawn.
func (r *report) update(meter *progress.Meter, now time.Time) {
	before := r.number
	r.item, r.number, r.total = meter.Place()
	if percent := meter.Take(); percent > 0 || r.number != before || now.Sub(r.at) > patience {
		r.percent, r.at = percent, now
	}
}

func (r *report) String() (text string) {
	if r.number > 0 {
		text = fmt.Sprintf(", %s %d of %d", r.item, r.number, r.total)
	}
	if r.percent > 0 {
		text += fmt.Sprintf(", %d%% of this pass", r.percent)
	}
	return text
}

func (s *statusLine) start(meter *progress.Meter) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.meter, s.quietSince, s.midLine, s.last = meter, time.Now(), false, report{}
	s.timer = time.AfterFunc(redrawEvery, s.tick)
}

func (s *statusLine) stop() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.timer.Stop()
	s.meter = nil
	s.makeWay()
}

func (s *statusLine) tick() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.meter != nil {
		s.draw(time.Now())
		s.timer.Reset(redrawEvery)
	}
}

func (s *statusLine) draw(now time.Time) {
	s.last.update(s.meter, now)
	if s.held.isDue(now) {
		s.makeWay()
		return // the pipe's reader has until the next time to show it
	}
	waited := now.Sub(s.quietSince)
	if waited < patience || s.midLine {
		return
	}
	text := fmt.Sprintf("working, %.0f s%s (Ctrl-C stops it)", waited.Seconds(), &s.last)
	// A line that wrapped could not be taken away.
	text = text[:min(len(text), max(0, s.columns()-len(echoedInterrupt)-1))]
	fmt.Fprintf(s.terminal, "\r%-*s", s.drawn, text)
	s.drawn = max(s.drawn, len(text))
}

// echoedInterrupt is what a terminal adds to the line at Ctrl-C.
const echoedInterrupt = "^C"

// erase writes spaces, which even a dumb terminal understands.
func (s *statusLine) erase() {
	if s.drawn > 0 {
		fmt.Fprint(s.terminal, "\r"+strings.Repeat(" ", s.drawn+len(echoedInterrupt))+"\r")
	}
	s.drawn = 0
}
