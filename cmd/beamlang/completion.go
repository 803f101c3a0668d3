package main

import (
	"fmt"
	"slices"
	"strings"

	"beamlang/stdlib/codes"
	"beamlang/stdlib/section"
)

type completionCommand struct{ noFlags }

// Each script takes the flags of the default command, a case for each command, and the commands' names.
const (
	bashScript = `_beamlang() {
    local word=${COMP_WORDS[COMP_CWORD]} flags='%s' choices= IFS=$' \n'
    case ${COMP_WORDS[1]} in
%s    esac
    if [[ $word == -* ]]; then
        COMPREPLY=($(compgen -W "$flags" -- "$word"))
        return
    fi
    if [[ $choices && $COMP_CWORD -gt 1 ]]; then
        COMPREPLY=($(compgen -W "$choices" -- "$word"))
        return
    fi
    COMPREPLY=()
    [[ $COMP_CWORD == 1 ]] && COMPREPLY=($(compgen -W '%s' -- "$word"))
    IFS=$'\n'
    COMPREPLY+=($(compgen -f -X '!*.beam' -- "$word") $(compgen -d -- "$word"))
}
complete -o filenames -F _beamlang beamlang
`
	zshScript = `(( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
_beamlang() {
    local flags='%s' choices=
    case $words[2] in
%s    esac
    if [[ $PREFIX == -* ]]; then
        compadd -- ${=flags}
        return
    fi
    if [[ -n $choices ]] && (( CURRENT > 2 )); then
        compadd -- ${=choices}
        return
    fi
    (( CURRENT == 2 )) && compadd -- %s
    _files -g '*.beam'
    (( compstate[nmatches] ))
}
compdef _beamlang beamlang
`
)

// argumentChoices returns the words that a command takes in place of files, if it does.
func argumentChoices(c *command) string {
	if len(c.operands) == 0 {
		return ""
	}
	if c.name == "sections" { // a family's name may be written without its space
		return strings.NewReplacer(" ", "-", ",", " ").Replace(strings.Join(section.RolledFamilies(), ","))
	}
	if c.name == "codes" {
		return strings.Join(codes.Names(), " ")
	}
	return strings.Join(c.operands[0].only, " ")
}

// run writes the script from the table of commands, so that the two cannot drift apart.
func (completionCommand) run(j *job, shells []string) error {
	var names []string
	var cases, fish strings.Builder
	fallback := ""
	for i := range commands {
		command := &commands[i]
		var flags []string
		for _, flag := range slices.Concat(command.new().flags(), new(commonFlags).flags()) {
			flags = append(flags, "--"+flag.name)
			condition := "__fish_seen_subcommand_from " + command.name
			if command == defaultCommand() {
				condition += "; or __fish_use_subcommand"
			}
			fmt.Fprintf(&fish, "complete -c beamlang -n '%s' -l %s\n", condition, flag.name)
		}
		names = append(names, command.name)
		if command == defaultCommand() {
			fallback = strings.Join(flags, " ")
		}
		choices := argumentChoices(command)
		if choices != "" {
			condition := "__fish_seen_subcommand_from " + command.name
			fmt.Fprintf(&fish, "complete -c beamlang -n '%s' -f -a '%s'\n", condition, choices)
		}
		fmt.Fprintf(&cases, "        %s) flags='%s' choices='%s' ;;\n", command.name, strings.Join(flags, " "), choices)
	}
	words := strings.Join(names, " ")
	switch shells[0] {
	case "fish":
		return j.out.Print("complete -c beamlang -n __fish_use_subcommand -a '" + words + "'\n" + fish.String())
	case "zsh":
		return j.out.Print(fmt.Sprintf(zshScript, fallback, cases.String(), words))
	}
	return j.out.Print(fmt.Sprintf(bashScript, fallback, cases.String(), words))
}
