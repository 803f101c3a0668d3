package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"beamlang/internal/base/suggest"
)

// This file reads flags, by way of pflag, and words what is wrong with them.

// flag is one that a command takes.
type flag struct {
	name, short string
	placeholder string // for its value in the help; a toggle has none
	help        string
	value       pflag.Value
}

func (f flag) isWritten(word string) bool { return word == "--"+f.name || word == "-"+f.short }

// noFlags is embedded in an action that has none of its own.
type noFlags struct{}

func (noFlags) flags() []flag { return nil }

// toggle is the value of a flag that is on or off.
type toggle struct{ on *bool }

func (t toggle) Type() string   { return "bool" }
func (t toggle) String() string { return strconv.FormatBool(*t.on) }

func (t toggle) Set(word string) error {
	switch strings.ToLower(word) {
	case "true", "1", "yes":
		*t.on = true
	case "false", "0", "no":
		*t.on = false
	default:
		return fmt.Errorf("bool value must be true, 1, yes, false, 0 or no but got %q", word)
	}
	return nil
}

// lastText is the value of a flag of which the last one given counts.
type lastText struct{ text *string }

func (l lastText) Type() string          { return "string" }
func (l lastText) String() string        { return *l.text }
func (l lastText) Set(text string) error { *l.text = text; return nil }

// everyText is the value of a flag that may be given many times.
type everyText struct{ texts *[]string }

func (e everyText) Type() string          { return "strings" }
func (e everyText) String() string        { return strings.Join(*e.texts, " ") }
func (e everyText) Set(text string) error { *e.texts = append(*e.texts, text); return nil }

// flagReader gives some flags their values.
type flagReader struct {
	set   *pflag.FlagSet
	given []string // their names, in order
}

func newFlagReader(flags ...[]flag) *flagReader {
	set := pflag.NewFlagSet("beamlang", pflag.ContinueOnError)
	set.SetOutput(io.Discard)
	for _, group := range flags {
		for _, f := range group {
			added := set.VarPF(f.value, f.name, f.short, f.help)
			if f.placeholder == "" {
				added.NoOptDefVal = "true"
			}
		}
	}
	return &flagReader{set: set}
}

// readLeading reads the flags up to the first operand, and returns the rest.
// After a `--`, ended is true, and all of the rest are operands.
func (r *flagReader) readLeading(args []string) (rest []string, ended bool, err error) {
	r.set.SetInterspersed(false)
	rest, err = r.read(args)
	return rest, r.set.ArgsLenAtDash() >= 0, err
}

// readAll reads flags wherever they stand, and returns the operands.
func (r *flagReader) readAll(args []string) ([]string, error) {
	r.set.SetInterspersed(true)
	return r.read(args)
}

func (r *flagReader) read(args []string) ([]string, error) {
	if len(args) == 0 {
		return nil, nil
	}
	for _, arg := range args {
		if arg == "--" {
			break
		}
		if strings.HasPrefix(arg, "-test.") { // pflag would pass over it in silence, as one of `go test`'s
			return nil, r.unknown(arg)
		}
	}
	err := r.set.ParseAll(args, func(f *pflag.Flag, value string) error {
		if isSwallowedFlag(args, f, value) {
			const text = "--%[1]s needs a value, and %[2]q looks like a flag; if it is the value, write --%[1]s=%[2]q"
			return fmt.Errorf(text, f.Name, value)
		}
		if err := f.Value.Set(value); err != nil {
			return fmt.Errorf("--%s: %w", f.Name, err)
		}
		r.given = append(r.given, f.Name)
		return nil
	})
	if err != nil {
		return nil, r.reword(err, args)
	}
	return r.set.Args(), nil
}

// isSwallowedFlag reports whether a flag's value is the next flag, as in `--out --json`.
func isSwallowedFlag(args []string, f *pflag.Flag, value string) bool {
	if !strings.HasPrefix(value, "-") || value == "-" {
		return false
	}
	for i, next := range args[1:] {
		if next == value && (args[i] == "--"+f.Name || args[i] == "-"+f.Shorthand) {
			return true
		}
	}
	return false
}

func (r *flagReader) reword(err error, args []string) error {
	if missing, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return errors.New("--" + missing.GetFlag().Name + " needs a value")
	}
	if malformed, ok := errors.AsType[*pflag.InvalidSyntaxError](err); ok {
		return r.unknown(malformed.GetSpecifiedFlag())
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	letters := unknown.GetSpecifiedShortnames()
	switch {
	case letters == "":
		return r.unknown("--" + unknown.GetSpecifiedName())
	case slices.Contains(args, "-"+letters): // it may be a long flag with one dash
		return r.unknown("-" + letters)
	}
	return r.unknown("-" + unknown.GetSpecifiedName())
}

func (r *flagReader) unknown(written string) error {
	if near := r.nearest(written); near != "" {
		return fmt.Errorf("unknown flag %s, did you mean %q?", written, "--"+near) //nolint:staticcheck // a question
	}
	for _, c := range commands {
		if slices.ContainsFunc(c.new().flags(), func(f flag) bool { return f.isWritten(written) }) {
			return fmt.Errorf("unknown flag %s; it goes after `beamlang %s`", written, c.name)
		}
	}
	return errors.New("unknown flag " + written)
}

// nearest returns the name that an unknown flag starts or misspells, or "".
func (r *flagReader) nearest(written string) string {
	name := strings.TrimLeft(written, "-")
	if name == "" || len(written) == len("-x") {
		return ""
	}
	var names []string
	r.set.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	if i := slices.IndexFunc(names, func(n string) bool { return strings.HasPrefix(n, name) }); i >= 0 {
		return names[i]
	}
	return suggest.Nearest(name, names)
}
