package render

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/fatih/color"

	"beamlang/lang/source"
)

// Messages returns the messages that an error holds. One without a place gets the file's name only.
func Messages(file string, err error) source.Messages {
	var many source.Messages
	var one *source.Message
	switch {
	case errors.As(err, &many):
		return many
	case errors.As(err, &one):
		return source.Messages{one}
	}
	return source.Messages{{File: file, Text: err.Error()}}
}

// Message writes an error or a warning with its source line, a caret and a hint.
func (s Style) Message(severity string, m *source.Message) string {
	tint := color.FgRed
	if severity == "warning" {
		tint = color.FgYellow
	}
	var out strings.Builder
	place := Clean(m.File)
	if m.Line > 0 {
		place += fmt.Sprintf(":%d:%d", m.Line, m.Column)
	}
	fmt.Fprintf(&out, "%s %s %s\n", s.Paint(place+":", color.Bold), s.Paint(severity+":", tint, color.Bold), Clean(m.Text))
	if m.Line > 0 {
		line := []rune(Clean(m.Source))
		start := min(m.Column-1, len(line))
		end := min(start+m.Width, len(line), start+100)
		before, after := string(line[:start]), string(line[end:])
		if start > 100 {
			before = "..." + string(line[start-60:start])
		}
		if len(line)-end > 100 {
			after = string(line[end:end+60]) + "..."
		}
		meant, number := string(line[start:end]), strconv.Itoa(m.Line)
		fmt.Fprintf(&out, "  %s | %s\n", number, before+meant+after)
		fmt.Fprintf(&out, "  %*s | %*s%s\n", len(number), "", width(before), "", s.Paint(strings.Repeat("^", max(1, width(meant))), tint))
	}
	if m.Hint != "" {
		fmt.Fprintf(&out, "  %s %s\n", s.Paint("hint:", color.FgCyan), Clean(m.Hint))
	}
	return out.String()
}
