// Package paper lays a document out on pages, and writes them as a PDF.
//
// Each block is set as strips of the page's width: a line of text, of a formula or of a table's row, or
// a band of a figure. The strips are then dealt out to pages, after which page numbers can be filled in.
package paper

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"beamlang/internal/base/progress"
	"beamlang/internal/output/canvas"
	"beamlang/internal/output/document"
	"beamlang/internal/output/typeface"
)

// Size is that of a page, in points.
type Size struct{ Width, Height float64 }

// The sizes of paper.
var (
	A4     = Size{595.28, 841.89}
	Letter = Size{612, 792}
)

// Named returns "a4" or "letter", in any case, and whether it was one of those.
func Named(name string) (Size, bool) {
	size, known := map[string]Size{"a4": A4, "letter": Letter}[strings.ToLower(name)]
	return size, known
}

// The margins. The left one has room for a binder's holes.
const (
	leftMargin, rightMargin = 57.0, 45.0
	topMargin, bottomMargin = 62.0, 48.0
	// The baselines of the running head and foot, from their edges.
	headLine, footLine = 42.0, 30.0
)

// spot is where a heading has landed. Pages count from 1.
type spot struct {
	page int
	y    float64
}

// binder paints the pages.
type binder struct {
	*document.Document
	size    Size
	width   float64
	pages   [][]placed
	anchors map[string]spot
	// chapters holds for each page the title of the one that it goes on with, if any.
	chapters []string
	file     *canvas.PDF
}

// PDF returns a document as a file. It adds to faults any letters that it could not draw.
func PDF(ctx context.Context, d *document.Document, size Size, faults *typeface.Faults) ([]byte, error) {
	b, err := layOut(ctx, d, size)
	if err != nil {
		return nil, err
	}
	b.file = canvas.NewPDF(size.Width, size.Height, faults)
	b.file.Describe(d.Title, d.Author, d.Creator)
	pages := progress.Count(ctx, "page", len(b.pages))
	defer pages.End()
	for i, page := range b.pages {
		pages.Next()
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		b.file.AddPage(b.paint(i))
		b.link(page)
		b.pages[i] = nil
	}
	return b.file.Bytes()
}

func layOut(ctx context.Context, d *document.Document, size Size) (*binder, error) {
	g := &galley{width: size.Width - leftMargin - rightMargin}
	for i, block := range d.Blocks {
		if err := progress.Report(ctx, float64(i)/float64(len(d.Blocks))); err != nil {
			return nil, err
		}
		block.Render(g)
	}
	b := &binder{Document: d, size: size, width: g.width, anchors: map[string]spot{}}
	b.pages = paginate(g.strips, size.Height-topMargin-bottomMargin)
	b.chapters = make([]string, len(b.pages))
	chapter := ""
	for i, page := range b.pages {
		if len(page) > 0 && !page[0].startsChapter() {
			b.chapters[i] = chapter
		}
		for _, p := range page {
			if p.heading != nil {
				b.anchors[p.heading.Anchor] = spot{i + 1, topMargin + p.y}
			}
			if p.startsChapter() {
				chapter = p.heading.Text
			}
		}
	}
	return b, nil
}

func (s *strip) startsChapter() bool {
	return s.heading != nil && s.heading.Level == document.ChapterLevel
}

func (b *binder) origin(p placed) canvas.Point {
	return canvas.Point{X: leftMargin + b.width*(1-p.scale)/2, Y: topMargin + p.y}
}

// paint returns the picture of a page, which counts from 0.
func (b *binder) paint(index int) *canvas.Picture {
	page := &strip{}
	right := leftMargin + b.width
	number := wordsOf(document.Plain(fmt.Sprintf("Page %d of %d", index+1, len(b.pages))), smallSize)
	if chapter := b.chapters[index]; chapter != "" && chapter != b.Title {
		number[0].space = indentStep
		number = append(clipped(chapter, b.width/3, document.Quiet), number...)
	}
	job := clipped(b.Head, b.width-widthOf(number)-indentStep, document.Ordinary)
	page.write(job, canvas.Point{X: leftMargin, Y: headLine})
	page.write(number, canvas.Point{X: right - widthOf(number), Y: headLine})
	page.rule(canvas.Grey, hairline, leftMargin, right, headLine+smallSize/2)
	for _, p := range b.pages[index] {
		var numbers canvas.Picture
		for _, w := range p.references {
			if w.span.PageOf != "" {
				w.text.Text = strconv.Itoa(b.anchors[w.span.PageOf].page)
				w.text.X += w.width - w.text.Face.Width(w.text.Text)*w.text.Size
				numbers.Texts = append(numbers.Texts, w.text)
			}
		}
		page.Place(&p.Picture, b.origin(p), p.scale)
		page.Place(&numbers, b.origin(p), p.scale)
	}
	page.write(clipped(b.Foot, b.width, document.Quiet), canvas.Point{X: leftMargin, Y: b.size.Height - footLine})
	return &page.Picture
}

// clipped returns as much of a text as fits on one line.
func clipped(text string, room float64, tone document.Tone) []word {
	words := wordsOf(document.Toned(tone, text), smallSize)
	if widthOf(words) <= room {
		return words
	}
	ellipsis := wordsOf(document.Toned(tone, "…"), smallSize)
	return append(broken(words, room-widthOf(ellipsis), 0)[0], ellipsis...)
}

// link adds the bookmarks and the links of the latest page.
func (b *binder) link(page []placed) {
	for _, p := range page {
		origin := b.origin(p)
		if p.startsChapter() {
			b.file.Bookmark(p.heading.Text, origin.Y)
		}
		for _, w := range p.references {
			to := b.anchors[cmp.Or(w.span.Link, w.span.PageOf)]
			start := canvas.Point{X: origin.X + w.text.X, Y: origin.Y}
			b.file.Link(start, canvas.Point{X: start.X + w.width, Y: start.Y + p.Height}, to.page, to.y)
		}
	}
}
