package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"bash, zsh or fish."`
}

// Run writes the script from the command line's own model, so that the two cannot drift apart.
func (c *completionCommand) Run(j *job, line *kong.Context) error {
	var names []string
	var cases, fish strings.Builder
	fallback := ""
	for _, command := range line.Model.Children {
		var flags []string
		for _, flag := range slices.Concat(command.Flags, line.Model.Flags) {
			flags = append(flags, "--"+flag.Name)
			condition := "__fish_seen_subcommand_from " + command.Name
			if command == line.Model.DefaultCmd {
				condition += "; or __fish_use_subcommand"
			}
			fmt.Fprintf(&fish, "complete -c beamlang -n '%s' -l %s\n", condition, flag.Name)
		}
		if names = append(names, command.Name); command == line.Model.DefaultCmd {
			fallback = strings.Join(flags, " ")
		}
		fmt.Fprintf(&cases, "        %s) flags='%s' ;;\n", command.Name, strings.Join(flags, " "))
	}
	if c.Shell == "fish" {
		return j.out.Print("complete -c beamlang -n __fish_use_subcommand -a '" + strings.Join(names, " ") + "'\n" + fish.String())
	}
	script := fmt.Sprintf(`_beamlang() {
    local word=${COMP_WORDS[COMP_CWORD]} flags='%s' IFS=$' \n'
    case ${COMP_WORDS[1]} in
%s    esac
    if [[ $word == -* ]]; then
        COMPREPLY=($(compgen -W "$flags" -- "$word"))
        return
    fi
    COMPREPLY=()
    [[ $COMP_CWORD == 1 ]] && COMPREPLY=($(compgen -W '%s' -- "$word"))
    IFS=$'\n'
    COMPREPLY+=($(compgen -f -X '!*.beam' -- "$word") $(compgen -d -- "$word"))
}
complete -o filenames -F _beamlang beamlang
`, fallback, cases.String(), strings.Join(names, " "))
	if c.Shell == "zsh" {
		script = "autoload -U +X bashcompinit && bashcompinit\n" + script
	}
	return j.out.Print(script)
}
