package beamlang

import (
	"bytes"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"beamlang/internal/output/render"
	"beamlang/lang/eval"
	"beamlang/lang/parser"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

// readmeExample is the script that the README opens with. Its expects are in testdata/cases/codes/readme.beam.
const readmeExample = "examples/size.beam"

var (
	snippet  = regexp.MustCompile("(?s)```beam\n(.*?)```\n(\n```output\n(.*?)```\n)?")
	fenced   = regexp.MustCompile("(?s)```.*?```")
	link     = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading  = regexp.MustCompile(`(?m)^#+ (.*)`)
	unspoken = regexp.MustCompile(`[^\pL\pN _-]`) // what a heading's anchor leaves out
)

func textOf(t *testing.T, folder fs.FS, name string) string {
	t.Helper()
	text, err := fs.ReadFile(folder, name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// Every `beam` block in the manual runs, and gives the `output` block that follows it, if one does.
// It may read the files in examples/.
func TestManual(t *testing.T) {
	eachFile(t, "docs/*.md", checkPage)
	eachFile(t, "README.md", checkPage)
}

func checkPage(t *testing.T, page *source.File) {
	fresh := snippet.ReplaceAllStringFunc(page.Text, func(block string) string {
		parts := snippet.FindStringSubmatch(block)
		o := runAmong(t, os.DirFS("examples"), source.New("floor.beam", []byte(parts[1])))
		if (o.errors != nil || o.failed) && !strings.Contains(parts[3], "error:") && !strings.Contains(parts[3], "FAIL") {
			t.Errorf("%s\n%s", parts[1], o.text)
		}
		if parts[2] == "" {
			return block
		}
		if o.text != parts[3] && !*update {
			t.Errorf("%s\nshown:\n%s\ngot:\n%s", parts[1], parts[3], o.text)
		}
		return "```beam\n" + parts[1] + "```\n\n```output\n" + o.text + "```\n"
	})
	if *update && fresh != page.Text {
		if err := os.WriteFile(page.Name, []byte(fresh), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestManualDrawing(t *testing.T) {
	const path = "docs/overhang.svg"
	file, err := source.Open("examples/overhang.beam")
	if err != nil {
		t.Fatal(err)
	}
	tree, err := parser.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	var fresh []byte
	err = eval.New(func(r result.Result) (err error) {
		if figure, ok := r.(*result.Figure); ok {
			fresh, err = render.SVG(figure)
		}
		return err
	}).Run(t.Context(), tree)
	if err == nil && *update {
		err = os.WriteFile(path, fresh, 0o600)
	}
	if shown, _ := os.ReadFile(path); err != nil || len(fresh) == 0 || !bytes.Equal(shown, fresh) {
		t.Errorf("%s is out of date; run go test . -update (%v)", path, err)
	}
}

func TestReadmeShowsTheExampleThatItRuns(t *testing.T) {
	readme := textOf(t, os.DirFS("."), "README.md")
	if shown := snippet.FindStringSubmatch(readme); shown == nil || shown[1] != textOf(t, os.DirFS("."), readmeExample) {
		t.Errorf("the README's first script is not %s", readmeExample)
	}
	if !strings.Contains(readme, "go run ./cmd/beamlang "+readmeExample) {
		t.Errorf("the README does not say how to run %s", readmeExample)
	}
}

func TestManualLinks(t *testing.T) { checkLinks(t, os.DirFS(".")) }

// checkLinks holds that the manual in a folder links only to files and headings that are there,
// and that its README links to every page.
func checkLinks(t *testing.T, folder fs.FS) {
	t.Helper()
	pages, _ := fs.Glob(folder, "docs/*.md")
	var listed []string
	for _, page := range append(pages, "README.md") {
		for _, found := range link.FindAllStringSubmatch(proseOf(t, folder, page), -1) {
			if strings.Contains(found[1], "://") {
				continue
			}
			file, anchor, _ := strings.Cut(found[1], "#")
			target := page
			if file != "" {
				target = path.Join(path.Dir(page), file)
			}
			if page == "README.md" {
				listed = append(listed, target)
			}
			if _, err := fs.Stat(folder, target); err != nil {
				t.Errorf("%s links to %s: %v", page, found[1], err)
			} else if anchor != "" && !slices.Contains(anchorsOf(t, folder, target), anchor) {
				t.Errorf("%s links to %s, but there is no such heading", page, found[1])
			}
		}
	}
	for _, page := range pages {
		if !slices.Contains(listed, page) {
			t.Errorf("the README does not link to %s", page)
		}
	}
}

func proseOf(t *testing.T, folder fs.FS, page string) string {
	t.Helper()
	return fenced.ReplaceAllString(textOf(t, folder, page), "")
}

// anchorsOf names a page's headings as GitHub does.
func anchorsOf(t *testing.T, folder fs.FS, page string) (anchors []string) {
	t.Helper()
	for _, found := range heading.FindAllStringSubmatch(proseOf(t, folder, page), -1) {
		anchors = append(anchors, strings.ReplaceAll(unspoken.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-"))
	}
	return anchors
}
