package source

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Message is an error or a warning, with its place.
type Message struct {
	File         string
	Line, Column int    // from 1; the column counts characters. Zero for a message about a whole file.
	Source       string // the line itself
	Width        int    // how many characters of it are meant
	Text         string
	Hint         string // what to do about it; may be empty
}

func (m *Message) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", m.File, m.Line, m.Column, m.Text)
}

// Messages is several errors, in the order of the text.
type Messages []*Message

func (ms Messages) Error() string {
	lines := make([]string, len(ms))
	for i, m := range ms {
		lines[i] = m.Error()
	}
	return strings.Join(lines, "\n")
}

// Message makes a message about a span.
func (f *File) Message(span Span, text, hint string) *Message {
	line := f.Line(span.Start)
	start := f.lines[line-1]
	source, _, _ := strings.Cut(f.Text[start:], "\n")
	return &Message{
		File: f.Name, Line: line, Source: source, Text: text, Hint: hint,
		Column: 1 + utf8.RuneCountInString(f.Text[start:span.Start]),
		Width:  max(1, utf8.RuneCountInString(f.Text[span.Start:max(span.Start, min(span.End, start+len(source)))])),
	}
}
