package beamlang

import (
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"beamlang/internal/base/units"
	"beamlang/internal/words/vocab"
	"beamlang/lang/source"
	"beamlang/stdlib/codes"
	"beamlang/stdlib/moving"
	"beamlang/stdlib/section"
)

// The tests here hold docs/reference.md to the words that the program itself knows.

func TestReferenceHasEveryWord(t *testing.T) {
	entries := referenceEntries(t)
	for part, words := range vocabulary(t) {
		for _, word := range words {
			if !hasWord(entries[part], word) {
				t.Errorf("the reference lacks `%s` under %q", word, part)
			}
		}
	}
	everything := strings.Join(slices.Collect(maps.Values(entries)), "\n")
	for _, word := range vocab.Keywords() {
		if !hasWord(everything, word) {
			t.Errorf("the reference lacks the keyword `%s`", word)
		}
	}
}

// Words in capitals stand for what the reader fills in, so only those that start in lower case are judged.
func TestReferenceHasNoOtherWord(t *testing.T) {
	words := append(vocab.Keywords(), "pi", "true", "false")
	for _, entry := range vocab.HelpEntries() {
		words = append(words, entry.Usage)
	}
	for _, more := range vocabulary(t) {
		words = append(words, more...)
	}
	known := strings.Join(words, "\n")
	for part, entries := range referenceEntries(t) {
		for _, word := range regexp.MustCompile(`\b[a-z]\w*`).FindAllString(entries, -1) {
			if !hasWord(known, word) {
				t.Errorf("the reference has `%s` under %q, but the language does not", word, part)
			}
		}
	}
}

func hasWord(text, word string) bool {
	return regexp.MustCompile(`(^|[^\pL\d_])` + regexp.QuoteMeta(word) + `($|[^\pL\d_])`).MatchString(text)
}

// referenceEntries returns, by the heading of each part, the code in the first column of its tables.
func referenceEntries(t *testing.T) map[string]string {
	t.Helper()
	code := regexp.MustCompile("`[^`]+`")
	entries, part := map[string]string{}, ""
	for line := range strings.SplitSeq(textOf(t, os.DirFS("docs"), "reference.md"), "\n") {
		if title, starts := strings.CutPrefix(line, "## "); starts {
			part = title
		}
		if row, isRow := strings.CutPrefix(line, "| "); isRow {
			cell, _, _ := strings.Cut(row, " | ")
			entries[part] += strings.Join(code.FindAllString(cell, -1), " ") + "\n"
		}
	}
	return entries
}

// vocabulary lists the language's words, by the part of the reference where they belong.
func vocabulary(t *testing.T) map[string][]string {
	t.Helper()
	var shapes, sizes, calls, vehicles []string
	for _, shape := range section.Shapes {
		shapes, sizes = append(shapes, shape.Name), append(sizes, shape.Sizes...)
	}
	for _, function := range vocab.Functions {
		calls = append(calls, function.Usage)
	}
	for _, found := range regexp.MustCompile(`(?m)^vehicle (\w+)`).FindAllStringSubmatch(moving.Library, -1) {
		vehicles = append(vehicles, found[1])
	}
	designCodes := slices.DeleteFunc(codes.Names(), func(name string) bool { return name == "combinations" })
	options := offered(t,
		"support spring at 2 with unknown = 1", "support contact at 2 with unknown = 1", "hinge at 2 with unknown = 1",
		"foundation unknown = 1", "simulate 1 s with unknown = 1", `project "P" with unknown = "1"`)
	for _, name := range designCodes {
		options = append(options, offered(t, "design "+name+" with unknown = 1")...)
	}
	properties := offered(t,
		"print section.unknown", "print material.unknown", "print spans[1].unknown", "print members()[1].unknown",
		"print members()[1].stretches[1].unknown", "print members()[1].bearings[1].unknown")
	return map[string][]string{
		"Statements": slices.Concat(vocab.Names(vocab.Statements), vocab.SupportKinds, vocab.FoundationKinds,
			vocab.LoadKinds, vocab.Reports, vocab.Theories, vocab.Goals, shapes),
		"Options": slices.Concat(vocab.LoadOptions, vocab.VehicleOptions, options),
		"Queries": slices.Concat(vocab.Fields, vocab.TwoWordFields,
			[]string{vocab.StrainEnergy, vocab.CollapseFactor, vocab.Coexisting}),
		"Methods":    vocab.Methods,
		"Functions":  calls,
		"Properties": slices.Concat(vocab.SectionMembers, vocab.MaterialMembers, sizes, properties),
		"Units":      slices.Concat(units.Names(), unitSpellings(t)),

		"Operators and small words": slices.Concat(vocab.Reserved, vocab.Directions, vocab.Sides),
		"Standard names":            slices.Concat(designCodes, vehicles, section.MaterialNames(), section.RolledFamilies()),
	}
}

// offered runs statements that each have an unknown word, and returns the words that their errors offer in its place.
func offered(t *testing.T, statements ...string) (words []string) {
	t.Helper()
	const setting = "beam 6 m; material A992; section W12x26; support pin at 0, 6; load udl 2 kN/m down\n"
	offer := regexp.MustCompile(`^it (?:takes|has|may have) (.*)`)
	for _, statement := range statements {
		o := run(t, source.New("words.beam", []byte(setting+statement)))
		if len(o.errors) != 1 || !offer.MatchString(o.errors[0].Hint) {
			t.Fatalf("`%s` offers no words:\n%s", statement, o.text)
		}
		list := offer.FindStringSubmatch(o.errors[0].Hint)[1]
		words = append(words, regexp.MustCompile(`, | or | and `).Split(list, -1)...)
	}
	return words
}
