package format

import (
	"strings"

	"beamlang/internal/words/scan"
	"beamlang/internal/words/vocab"
	"beamlang/lang/ast"
)

const (
	indent        = "    "
	beforeComment = "  "
)

// writer lays out the tokens of a script.
type writer struct {
	text     string
	keywords []string
	// What the tree knows about tokens, by where they start.
	nameEnds map[int]int  // where a name that keeps its spelling ends
	tight    map[int]bool // a sign or a function's name, with no space after it
	// templateEnds has where each f"..." ends, and indexed is true where a value ends that has a [N] after it.
	templateEnds map[int]int
	indexed      map[int]bool

	out      strings.Builder
	depth    int        // of brackets and blocks
	copiedTo int        // the end of the last name, which may have had several tokens
	previous scan.Token // on this line; of kind End at its start
	lastCode scan.Token // the last that is no comment, on any line
}

// layOut returns the canonical text of a script's tokens.
func layOut(tree *ast.File, all []scan.Token) string {
	w := &writer{
		text: tree.Source.Text, keywords: vocab.Keywords(),
		nameEnds: map[int]int{}, tight: map[int]bool{}, templateEnds: map[int]int{}, indexed: map[int]bool{},
	}
	ast.Inspect(tree, w.noteRole)
	for i, t := range all {
		next := scan.Token{Kind: scan.Newline}
		if i+1 < len(all) {
			next = all[i+1]
		}
		w.token(t, next)
	}
	text := strings.Trim(w.out.String(), "\n")
	if text == "" {
		return ""
	}
	return text + "\n"
}

// noteRole records what a node says about how its tokens are written.
func (w *writer) noteRole(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.Name:
		// A keyword in capitals is in lower case in the tree, and so is not kept.
		if strings.Contains(w.text[n.Start:n.End], n.Text) {
			w.nameEnds[n.Start] = n.End
		}
	case *ast.String:
		if n.Template != nil {
			w.templateEnds[n.Start] = n.End
		}
	case *ast.Index:
		w.indexed[n.X.Where().End] = true
	case *ast.Unary:
		w.tight[n.Start] = n.Op != "not"
	case *ast.Call:
		// `collapse_factor under NAME` is a call too, but has no brackets.
		hasBrackets := strings.HasPrefix(strings.TrimSpace(w.text[n.Func.End:n.End]), "(")
		w.tight[n.Start] = hasBrackets
	case *ast.Fn:
		w.tight[n.Name.Start] = true
	}
	return true
}

func (w *writer) token(t, next scan.Token) {
	if t.IsAny(")", "]", "}") {
		w.depth--
	}
	switch {
	case t.Kind == scan.Newline:
		w.out.WriteByte('\n')
		w.previous = scan.Token{}
		return
	case t.Start < w.copiedTo:
		w.previous, w.lastCode = t, t
		return
	case t.Is(";") && !w.separatesStatements(next):
		return
	}
	w.spaceBefore(t, next)
	nameEnd, isName := w.nameEnds[t.Start]
	templateEnd, isTemplate := w.templateEnds[t.Start]
	switch {
	case isTemplate && hasWidth(t):
		w.copiedTo = templateEnd
		w.out.WriteString(w.text[t.Start:templateEnd])
	case isName && hasWidth(t):
		w.copiedTo = nameEnd
		w.out.WriteString(singleSpaced(w.text[t.Start:nameEnd]))
	default:
		w.out.WriteString(spelling(t, w.text[t.Start:t.End], w.keywords))
	}
	if t.IsAny("(", "[", "{") {
		w.depth++
	}
	w.previous = t
	if t.Kind != scan.Comment {
		w.lastCode = t
	}
}

// hasWidth is false for the ^ that raised digits imply, which starts where the next token does.
func hasWidth(t scan.Token) bool { return t.End > t.Start }

func (w *writer) atLineStart() bool { return w.previous.Kind == scan.End }

// separatesStatements reports whether a semicolon has a statement on each side of it on its line.
func (w *writer) separatesStatements(next scan.Token) bool {
	nothingBefore := w.atLineStart() || w.previous.Is("{")
	nothingAfter := next.Kind == scan.Newline || next.Kind == scan.Comment || next.IsAny(";", "}")
	return !nothingBefore && !nothingAfter
}

func (w *writer) spaceBefore(t, next scan.Token) {
	switch {
	case w.atLineStart():
		w.out.WriteString(strings.Repeat(indent, max(w.depth, 0)))
		continues := w.lastCode.Is(",") && !t.IsAny("]", ")")
		if continues && w.depth == 0 {
			w.out.WriteString(indent)
		}
	case t.Kind == scan.Comment:
		w.out.WriteString(beforeComment)
	case t.Is("-") && isHyphenated(w.previous, next):
		w.tight[t.Start] = true
	case !w.joins(w.previous, t):
		w.out.WriteByte(' ')
	}
}

// isHyphenated reports whether two words are the halves of one.
func isHyphenated(a, b scan.Token) bool {
	return a.Is("semi") && b.Is("infinite") || a.Is("euler") && b.Is("bernoulli")
}

// joins reports whether two tokens stand without a space between them.
func (w *writer) joins(a, b scan.Token) bool {
	if w.tight[a.Start] && hasWidth(a) {
		return true
	}
	if b.Is("[") && w.indexed[a.End] {
		return true
	}
	return a.IsAny("(", "[", "^", ".") || b.IsAny(")", "]", "^", ",", ";", ".")
}
