package main

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
)

// understood returns what a command line comes to: the command, the flags that are set and the operands.
func understood(args string) string {
	line, err := parseCommandLine(strings.Fields(args))
	if err != nil {
		return err.Error()
	}
	chosen := cmp.Or(line.command, defaultCommand())
	if err := chosen.checkOperands(line.operands); err != nil {
		return err.Error()
	}
	text := chosen.name
	for _, f := range append(line.flags(), line.action.flags()...) {
		if value := f.value.String(); value != "" && value != "false" {
			text += " " + f.name + ":" + value
		}
	}
	return fmt.Sprint(text, " ", line.operands)
}

func TestSpellingsOfACommandLine(t *testing.T) {
	for want, spellings := range map[string][]string{
		"run []":                   {"", "run", "--"},
		"run [a]":                  {"a", "run a", "-- a", "-- run a", "--json=false a", "--json=No a", "--json=0 a"},
		"run [-]":                  {"-", "run -"},
		"run [test]":               {"run test"},
		"run [a --json]":           {"-- a --json", "a -- --json", "run -- a --json"},
		"run [-test.beam]":         {"-- -test.beam"},
		"run json:true [a b]":      {"--json a b", "a b --json", "a --json b", "--json run a b", "run a b --json=YES"},
		"run eval:test []":         {"-e test", "-etest", "--eval test", "--eval=test", "-e test run"},
		"run eval:-1 []":           {"-e-1", "--eval=-1"},
		"run eval:f(1,2) 3 []":     {"-e f(1,2) -e 3", "-e f(1,2) run -e 3"},
		"run set:L=3 w=4 [a]":      {"--set L=3 a --set=w=4"},
		"run out:e [a]":            {"--out d --out e a"},
		"run help:true eval:1 []":  {"-he 1"},
		"test ascii:true [a]":      {"--ascii test a", "test --ascii a", "test a --ascii"},
		"fmt write:true [a]":       {"fmt -w a", "fmt a --write"},
		"diff [-a b]":              {"diff -- -a b", "-- diff -a b"},
		"report output:x.html [a]": {"report a -o x.html", "report -ox.html a", "report --output=x.html a"},
		"report output:- [-]":      {"report - -o -"},
		"lsp stdio:true []":        {"lsp --stdio"},
	} {
		for _, args := range spellings {
			if got := understood(args); got != want {
				t.Errorf("%q is %q, want %q", args, got, want)
			}
		}
	}
}

func TestMistakesInACommandLine(t *testing.T) {
	for args, want := range map[string]string{
		"--jsn a":            `unknown flag --jsn, did you mean "--json"?`,
		"-json a":            `unknown flag -json, did you mean "--json"?`,
		"report a --out x":   `unknown flag --out, did you mean "--output"?`,
		"-w fmt a":           "unknown flag -w; it goes after `beamlang fmt`",
		"test --json":        "unknown flag --json; it goes after `beamlang run`",
		"fmt -wx":            "unknown flag -x",
		"-test.beam":         "unknown flag -test.beam",
		"--=1":               "unknown flag --=1",
		"--json test":        `flag --json applies to the default command "run", not "test"`,
		"--set L=2 report a": `flag --set applies to the default command "run", not "report"`,
		"--json=maybe":       `--json: bool value must be true, 1, yes, false, 0 or no but got "maybe"`,
		"report a -o":        "--output needs a value",
		"--out -j a":         `--out needs a value, and "-j" looks like a flag; if it is the value, write --out="-j"`,
		"-e -1":              `--eval needs a value, and "-1" looks like a flag; if it is the value, write --eval="-1"`,
		"diff":               `expected "<old> <new>"`,
		"diff a":             `expected "<new>"`,
		"diff a b c":         "unexpected argument c",
		"lsp x":              "unexpected argument x",
		"completion tcsh":    `<shell> must be bash, zsh or fish, not "tcsh"`,
	} {
		if got := understood(args); got != want {
			t.Errorf("%q gives %q, want %q", args, got, want)
		}
	}
}
