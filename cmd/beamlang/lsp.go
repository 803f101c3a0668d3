package main

import (
	"os"

	"beamlang/internal/tool/lsp"
)

type lspCommand struct{ stdio bool }

func (c *lspCommand) flags() []flag {
	const help = "Speak over standard input and output. It always does, but some editors ask."
	return []flag{{name: "stdio", value: toggle{&c.stdio}, help: help}}
}

func (c *lspCommand) run(j *job, _ []string) error {
	j.rest()
	if orderly := lsp.Serve(j.ctx, os.Stdin, os.Stdout, versionText()); !orderly {
		j.worsen(statusFailed) // as the protocol asks
	}
	return nil
}
