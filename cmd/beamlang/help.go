package main

import (
	"fmt"
	"strings"

	"beamlang/internal/output/render"
)

const examples = `    beamlang                  start the REPL; type :help there to learn the language
    beamlang floor.beam       run a script (--json for JSON lines)
    beamlang -e 'beam 4 m; support fixed at 0; load point 2 kN down at 4; plot'
`

// helpPage is help that is being written.
type helpPage struct {
	strings.Builder
	columns int
}

func generalHelp(columns int) string {
	page := &helpPage{columns: columns}
	page.WriteString("Usage: beamlang <command> [flags]\n\n")
	page.paragraph("", "Exact, unit-checked beam analysis.")
	page.WriteString("\n" + examples + "\n")
	page.paragraph("", "The exit status is 0, 1 when a check or an expect failed, or 2 for an error.")
	page.flags(nil)
	page.WriteString("\nCommands:\n")
	for _, c := range commands {
		page.WriteString("  " + c.usage() + "\n")
		page.paragraph("    ", c.help)
		page.WriteString("\n")
	}
	page.paragraph("", `Run "beamlang <command> --help" for more information on a command.`)
	return page.String()
}

func commandHelp(c *command, columns int) string {
	page := &helpPage{columns: columns}
	page.WriteString("Usage: beamlang " + c.usage() + "\n\n")
	page.paragraph("", c.help)
	if len(c.operands) > 0 {
		var entries []helpEntry
		for _, o := range c.operands {
			entries = append(entries, helpEntry{o.usage(), o.help})
		}
		page.list("Arguments:", entries)
	}
	page.flags(c.new().flags())
	return page.String()
}

func (c *command) usage() string {
	text := c.name
	for _, o := range c.operands {
		text += " " + o.usage()
	}
	return text + " [flags]"
}

func (o operand) usage() string {
	text := "<" + o.name + ">"
	if o.repeated {
		text += " ..."
	}
	if o.optional {
		return "[" + text + "]"
	}
	return text
}

func (f flag) usage() string {
	text := "    --" + f.name
	if f.short != "" {
		text = "-" + f.short + ", --" + f.name
	}
	if f.placeholder != "" {
		text += "=" + f.placeholder
	}
	return text
}

// narrowestHelp is the room that a paragraph gets however narrow the terminal.
const narrowestHelp = 20

// paragraph writes a text after a lead, under the end of which its other lines start.
func (p *helpPage) paragraph(lead, text string) {
	wrapped := render.Wrap(text, max(p.columns-len(lead), narrowestHelp), "")
	p.WriteString(lead + strings.ReplaceAll(wrapped, "\n", "\n"+strings.Repeat(" ", len(lead))) + "\n")
}

// helpEntry is a line of a list. An empty one is a gap.
type helpEntry struct{ term, help string }

func (p *helpPage) list(title string, entries []helpEntry) {
	widest := 0
	for _, entry := range entries {
		widest = max(widest, len(entry.term))
	}
	p.WriteString("\n" + title + "\n")
	for _, entry := range entries {
		if entry.term == "" {
			p.WriteString("\n")
		} else {
			p.paragraph(fmt.Sprintf("  %-*s    ", widest, entry.term), entry.help)
		}
	}
}

// flags lists the common flags, and then a command's own.
func (p *helpPage) flags(own []flag) {
	var entries []helpEntry
	for _, f := range new(commonFlags).flags() {
		entries = append(entries, helpEntry{f.usage(), f.help})
	}
	if len(own) > 0 {
		entries = append(entries, helpEntry{})
	}
	for _, f := range own {
		entries = append(entries, helpEntry{f.usage(), f.help})
	}
	p.list("Flags:", entries)
}
