package render

import (
	"bufio"
	"fmt"
	"io"

	"github.com/fatih/color"

	"beamlang/internal/output/visit"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

// Output sends results to standard output, and errors and warnings to standard error.
type Output struct {
	Style, ErrStyle Style
	// JSON replaces the text on standard output with JSON lines.
	JSON bool
	// Folder is where `save` writes; empty is the working folder.
	Folder string

	out      *bufio.Writer
	errs     io.Writer
	terminal bool
	status   *statusLine // nil unless standard error is a terminal
	tally    tally
	last     result.Origin
	wrote    bool
	spaced   bool // the last result was a block, to be set off by a blank line
}

// NewOutput returns an Output styled for its two streams.
func NewOutput(stdout, stderr io.Writer) *Output {
	o := &Output{Style: StyleOf(stdout), ErrStyle: StyleOf(stderr)}
	o.terminal = o.Style.Terminal
	if o.ErrStyle.Terminal {
		o.status = &statusLine{terminal: stderr, columns: o.ErrStyle.Columns}
		stdout, stderr = o.status.share(stdout), o.status.share(stderr)
	}
	o.out, o.errs = bufio.NewWriterSize(stdout, 32<<10), stderr
	return o
}

// Emit writes one result. It is an eval.Sink.
func (o *Output) Emit(r result.Result) error {
	how, err := visit.Dispatch(r, handler{})
	if err != nil {
		return err
	}
	saved, err := o.save(how, r.From())
	if err != nil {
		return err
	}
	if o.JSON {
		if err := JSON(printer{o}, r); err != nil {
			return err
		}
	}
	if how.aside {
		return o.toErrors(o.ErrStyle.Text(r))
	}
	if o.JSON {
		return nil
	}
	if how.tallied != nil {
		o.tally.add(how.tallied)
	}
	if how.search != nil {
		o.tally.addFind(how.search)
	}
	if saved != "" {
		return o.show(r.From(), Clean("Saved "+saved)+"\n", false)
	}
	return o.show(r.From(), o.Style.Text(r), how.block)
}

// show writes the text of a result, after the title of a new beam and any blank line that is due.
func (o *Output) show(origin result.Origin, text string, block bool) error {
	newBeam := origin.Beam != o.last.Beam && origin.Title != ""
	if newBeam {
		text = o.Style.Paint(Clean(origin.Title), color.Bold, color.Underline) + "\n\n" + text
	}
	if o.wrote && (block || o.spaced || newBeam) {
		text = "\n" + text
	}
	o.last, o.wrote, o.spaced = origin, true, block
	return o.Print(text)
}

// Print writes text to standard output as it is.
func (o *Output) Print(text string) error {
	overflows := len(text) > o.out.Available()
	_, err := o.out.WriteString(text)
	return o.settle(err, overflows)
}

// printer is Print as an io.Writer.
type printer struct{ *Output }

func (p printer) Write(text []byte) (int, error) {
	overflows := len(text) > p.out.Available()
	n, err := p.out.Write(text)
	return n, p.settle(err, overflows)
}

// settle follows a write to the buffer. A terminal gets the text at once. Elsewhere a text of which a part has gone
// is sent whole, so that the progress line is not kept waiting for the end of a line.
func (o *Output) settle(err error, overflowed bool) error {
	if err != nil || !o.terminal && !overflowed {
		return err
	}
	return o.out.Flush()
}

// Break forgets what was written, so that the next result starts without a blank line.
// It reports whether anything was.
func (o *Output) Break() bool {
	wrote := o.wrote
	o.wrote, o.spaced = false, false
	return wrote
}

// Begin starts on a new script.
func (o *Output) Begin() { o.last, o.tally = result.Origin{}, tally{} }

// End closes a script that ran to its end, with the summary of its checks and the table of its beams.
func (o *Output) End() error {
	if o.tally.total+o.tally.fruitless == 0 {
		return nil
	}
	text := "\n" + o.Style.checks(&o.tally, o.last.Beam > 1)
	if o.tally.beams.Several() {
		text += "\n" + o.Style.beams(&o.tally.beams)
	}
	return o.Print(text)
}

// Flush writes out what is buffered.
func (o *Output) Flush() error { return o.out.Flush() }

func (o *Output) toErrors(text string) error {
	err := o.out.Flush()
	fmt.Fprint(o.errs, text)
	return err
}

// Remark writes a line on standard error as it is.
func (o *Output) Remark(text string) error { return o.toErrors(text + "\n") }

// Note tells the user something on standard error that is neither a result nor a fault.
func (o *Output) Note(text, hint string) error {
	return o.toErrors(o.ErrStyle.Message("note", &source.Message{File: "beamlang", Text: text, Hint: hint}))
}

// Fail reports an error. If it has no place of its own, it is about the named file.
func (o *Output) Fail(file string, err error) {
	// There is nowhere left to report a failure to report.
	for _, m := range Messages(file, err) {
		if o.JSON {
			_ = JSONError(o.out, m)
		}
		_ = o.toErrors(o.ErrStyle.Message("error", m))
	}
}
