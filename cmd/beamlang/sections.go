package main

import (
	"strings"

	"beamlang/internal/tool/listing"
)

type sectionsCommand struct{ noFlags }

func (sectionsCommand) run(j *job, pattern []string) error {
	if len(pattern) == 0 {
		return j.out.Print(listing.Families())
	}
	table, err := listing.Sections(strings.Join(pattern, " "), j.out.Style)
	if err != nil {
		return err
	}
	return j.out.Print(table)
}
