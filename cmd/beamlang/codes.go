package main

import (
	"errors"
	"fmt"
	"strings"

	"beamlang/internal/base/suggest"
	"beamlang/stdlib/codes"
)

type codesCommand struct{ noFlags }

func (codesCommand) run(j *job, names []string) error {
	if len(names) == 0 || names[0] == "" {
		return j.out.Print(codeList())
	}
	text, found := codes.Text(strings.TrimSuffix(strings.ToLower(names[0]), ".beam"))
	if !found {
		return errors.New("there is no module `" + names[0] + "`; there are " + suggest.Join(codes.Names(), "and"))
	}
	return j.out.Print(text)
}

func codeList() string {
	var list strings.Builder
	for _, name := range codes.Names() {
		text, _ := codes.Text(name)
		title, _, _ := strings.Cut(text, "\n")
		fmt.Fprintf(&list, "%-14s%s\n", name, strings.TrimPrefix(title, "# "))
	}
	return list.String() + "\n`beamlang codes NAME` prints one, to read, or to copy and change.\n"
}
