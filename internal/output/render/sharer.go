package render

import (
	"io"
	"os"
	"time"
)

// This file keeps other text and the progress line out of each other's way.

// sharer is a stream whose text may come out on the status line's terminal.
type sharer struct {
	status *statusLine
	stream io.Writer
	// piped says that the stream is not the terminal itself, though it may lead there, by way of tee or a pager.
	piped bool
}

// share returns what to write to in place of a stream.
func (s *statusLine) share(stream io.Writer) io.Writer {
	if IsTerminal(stream) {
		return sharer{status: s, stream: stream}
	}
	if file, ok := stream.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode()&(os.ModeNamedPipe|os.ModeSocket) != 0 {
			return sharer{status: s, stream: stream, piped: true}
		}
	}
	return stream
}

// Write keeps the line away for as long as it takes, which for a pager is as long as its reader likes.
func (w sharer) Write(text []byte) (int, error) {
	s := w.status
	s.mu.Lock()
	defer s.mu.Unlock()
	if w.piped && s.drawn > 0 && len(s.held.text) < mostHeld {
		s.held.add(w.stream, text)
		return len(text), s.held.err
	}
	s.makeWay()
	n, err := s.send(w.stream, text)
	if !w.piped {
		s.quietSince = time.Now()
	}
	return n, err
}

// makeWay takes the line away, and sends what was waiting for that.
func (s *statusLine) makeWay() {
	s.erase()
	if len(s.held.text) > 0 {
		_, s.held.err = s.send(s.held.pipe, s.held.text)
		s.held.text = s.held.text[:0]
	}
}

func (s *statusLine) send(stream io.Writer, text []byte) (int, error) {
	if len(text) > 0 {
		s.midLine = text[len(text)-1] != '\n'
	}
	return stream.Write(text)
}

// heldText waits for a pipe while the line is drawn. Otherwise a steady flow would never let the line be seen.
type heldText struct {
	pipe  io.Writer
	text  []byte
	since time.Time
	err   error // of the last that was sent
}

// mostHeld is in bytes.
const mostHeld = 8 << 20

func (h *heldText) add(pipe io.Writer, text []byte) {
	if len(h.text) == 0 {
		h.pipe, h.since = pipe, time.Now()
	}
	h.text = append(h.text, text...)
}

func (h *heldText) isDue(now time.Time) bool { return len(h.text) > 0 && now.Sub(h.since) >= patience }
