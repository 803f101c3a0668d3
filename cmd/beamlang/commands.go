package main

import "slices"

// command is a row of the table from which the command line is parsed, explained and completed.
type command struct {
	name, help string
	operands   []operand
	new        func() action
}

// action is a command with somewhere to keep the values of its flags.
type action interface {
	flags() []flag
	// run is given operands that fit the command's row.
	run(j *job, operands []string) error
}

// operand is an argument that is not a flag.
type operand struct {
	name, help         string
	optional, repeated bool
	only               []string // the words that it may be, if it cannot be any
}

// commands has the default command first.
var commands = []command{
	{
		name: "run",
		help: "Run scripts. With none, run piped input or start the REPL. The word run may be left out.",
		operands: []operand{{
			name: "file", optional: true, repeated: true,
			help: "Scripts to run, each on its own; - is standard input.",
		}},
		new: func() action { return &runCommand{} },
	},
	{
		name:     "test",
		help:     "Run every .beam file below some paths, and say which meet their checks.",
		operands: []operand{{name: "path", optional: true, repeated: true, help: "Scripts, or folders to search."}},
		new:      func() action { return testCommand{} },
	},
	{
		name: "fmt",
		help: "Lay scripts out in the one canonical way.",
		operands: []operand{
			{name: "path", optional: true, repeated: true, help: "Scripts, or folders to search; - is standard input."},
		},
		new: func() action { return &fmtCommand{} },
	},
	{
		name:     "diff",
		help:     "Show which results differ between two scripts.",
		operands: []operand{{name: "old", help: "The earlier script."}, {name: "new", help: "The later script."}},
		new:      func() action { return diffCommand{} },
	},
	{
		name:     "report",
		help:     "Write a calculation sheet as HTML or PDF.",
		operands: []operand{{name: "file", help: "The script; - is standard input."}},
		new:      func() action { return &reportCommand{} },
	},
	{
		name: "sections",
		help: "List the library's families of sections, or the main properties of one.",
		operands: []operand{{
			name: "pattern", optional: true, repeated: true,
			help: "A family, a part of one or a name, such as IPE, W12, 2x or HSS6x4.",
		}},
		new: func() action { return sectionsCommand{} },
	},
	{
		name:     "codes",
		help:     "List the design codes, or print one.",
		operands: []operand{{name: "name", optional: true, help: "A module to print, such as aisc360."}},
		new:      func() action { return codesCommand{} },
	},
	{
		name: "lsp",
		help: "Be a language server for an editor.",
		new:  func() action { return &lspCommand{} },
	},
	{
		name:     "completion",
		help:     "Print a completion script for a shell.",
		operands: []operand{{name: "shell", only: []string{"bash", "zsh", "fish"}, help: "bash, zsh or fish."}},
		new:      func() action { return completionCommand{} },
	},
}

func defaultCommand() *command { return &commands[0] }

// commandNamed returns nil if there is none.
func commandNamed(name string) *command {
	i := slices.IndexFunc(commands, func(c command) bool { return c.name == name })
	if i < 0 {
		return nil
	}
	return &commands[i]
}

// commonFlags are those of every command.
type commonFlags struct{ help, version, ascii bool }

func (c *commonFlags) flags() []flag {
	return []flag{
		{name: "help", short: "h", value: toggle{&c.help}, help: "Show context-sensitive help."},
		{name: "version", value: toggle{&c.version}, help: "Show the version."},
		{name: "ascii", value: toggle{&c.ascii}, help: "Use only ASCII characters in pictures and units."},
	}
}
