package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"beamlang/internal/base/suggest"
)

// commandLine is one that has been parsed.
type commandLine struct {
	commonFlags
	command  *command // nil if there are only flags, which are then the default command's
	action   action
	operands []string
}

// parseCommandLine reads flags, then a command's name unless it is the default, then flags and operands in any order.
// The flags before the name are the common ones and the default command's.
func parseCommandLine(args []string) (*commandLine, error) {
	line := &commandLine{action: defaultCommand().new()}
	ownFlags := line.action.flags()
	reader := newFlagReader(line.flags(), ownFlags)
	rest, ended, err := reader.readLeading(args)
	if err != nil || len(rest) == 0 {
		return line, err
	}
	line.command = defaultCommand()
	if named := commandNamed(rest[0]); named != nil {
		line.command, rest = named, rest[1:]
	}
	if line.command != defaultCommand() {
		for _, name := range reader.given {
			if slices.ContainsFunc(ownFlags, func(f flag) bool { return f.name == name }) {
				return nil, fmt.Errorf("flag --%s applies to the default command %q, not %q",
					name, defaultCommand().name, line.command.name)
			}
		}
		line.action = line.command.new()
		reader = newFlagReader(line.flags(), line.action.flags())
	}
	if ended {
		line.operands = rest
		return line, nil
	}
	line.operands, err = reader.readAll(rest)
	return line, err
}

// checkOperands refuses too few, too many, or a word that is not among the choices.
func (c *command) checkOperands(given []string) error {
	var missing []string
	for i, wanted := range c.operands {
		switch {
		case wanted.repeated:
			return nil
		case i >= len(given) && !wanted.optional:
			missing = append(missing, wanted.usage())
		case i < len(given) && wanted.only != nil && !slices.Contains(wanted.only, given[i]):
			return fmt.Errorf("%s must be %s, not %q", wanted.usage(), suggest.List(wanted.only), given[i])
		}
	}
	if len(missing) > 0 {
		return fmt.Errorf("expected %q", strings.Join(missing, " "))
	}
	if len(given) > len(c.operands) {
		return errors.New("unexpected argument " + given[len(c.operands)])
	}
	return nil
}

// misuse is the error for a command line that makes no sense.
func misuse(err error) error { return fmt.Errorf("%w; see beamlang --help", err) }
