// Package source holds the text of a script and the messages that point into it.
package source

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"sort"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"beamlang/internal/limits"
)

// File is a script as UTF-8 text whose lines end in "\n".
type File struct {
	Name  string
	Text  string
	lines []int // where each line starts
}

// Span is a stretch of a File's text, in bytes.
type Span struct{ Start, End int }

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n")

// New decodes a script as an editor may have saved it: in UTF-8, UTF-16 or
// UTF-32, with or without a byte-order mark, or else in Windows-1252, and with
// any line ends.
func New(name string, data []byte) *File {
	if enc := encodingOf(data); enc != nil {
		if decoded, err := enc.NewDecoder().Bytes(data); err == nil {
			data = decoded
		}
	}
	text := strings.TrimSuffix(strings.TrimPrefix(string(data), "\ufeff"), "\x1a")
	if strings.ContainsAny(text, "\r\u0085\u2028\u2029") {
		text = lineEnds.Replace(text)
	}
	f := &File{Name: name, Text: text, lines: make([]int, 1, 1+strings.Count(text, "\n"))}
	for i := range len(text) {
		if text[i] == '\n' {
			f.lines = append(f.lines, i+1)
		}
	}
	return f
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// Scripts are mostly ASCII, so without a mark the zero bytes give UTF-16 away.
	var zeros [2]int
	head := data[:min(len(data), 4096)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros[1] > len(head)/8 && zeros[1] > 4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeros[0] > len(head)/8 && zeros[0] > 4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data):
		return nil
	case starts("\xef\xbb\xbf"):
		return unicode.UTF8
	}
	return charmap.Windows1252
}

// Read reads and decodes a script, up to the limit on a file's size.
func Read(name string, r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, limits.FileBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > limits.FileBytes {
		return nil, fmt.Errorf("it is larger than the limit of %d MB", limits.FileBytes>>20)
	}
	return New(name, data), nil
}

// Open reads and decodes the script at a path.
func Open(path string) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(path, f)
}

// Line returns the number, from 1, of the line that holds a byte.
func (f *File) Line(offset int) int {
	return sort.SearchInts(f.lines, offset+1)
}

// Slice returns the text of a span.
func (f *File) Slice(span Span) string { return f.Text[span.Start:span.End] }
