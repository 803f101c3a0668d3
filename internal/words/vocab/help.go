package vocab

import (
	"regexp"
	"slices"
	"strings"
)

// HelpEntries lists all that there is help on.
func HelpEntries() []Entry {
	return slices.Concat(Topics, Statements, Functions)
}

// Help finds the entry of that name, or else the first whose usage has the word, or else whose summary does.
// Any other member of a section or a material has the entry on properties.
func Help(word string) (Entry, bool) {
	entries := HelpEntries()
	if entry, ok := Find(entries, word); ok {
		return entry, true
	}
	whole := regexp.MustCompile(`(?i)\b` + regexp.QuoteMeta(strings.ToValidUTF8(word, "?")) + `\b`)
	for _, entry := range entries {
		if whole.MatchString(entry.Usage) {
			return entry, true
		}
	}
	for _, entry := range entries {
		if whole.MatchString(entry.Summary) {
			return entry, true
		}
	}
	if slices.Contains(SectionMembers, word) || slices.Contains(MaterialMembers, word) {
		return Find(entries, "properties")
	}
	return Entry{}, false
}
