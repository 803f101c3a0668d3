package eval

import (
	"bufio"
	"io/fs"
	"path/filepath"
	"slices"

	"beamlang/internal/base/files"
	"beamlang/internal/base/limits"
	"beamlang/lang/ast"
	"beamlang/lang/internal/operand"
	"beamlang/lang/internal/run"
	"beamlang/lang/internal/value"
	"beamlang/lang/parser"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

// importer reads the files that a script names.
type importer struct {
	files fs.FS
	tried []string
	// script is the name of the outermost file, and open the identities of those that it is importing.
	script string
	open   []string
	// tables is the rows of the files that this run has read.
	tables map[string]value.Value
	// modules is the design codes that it has read.
	modules map[string]*ast.File
	// doubted is the warnings that have been given about the encoding of files.
	doubted map[string]bool
}

func (im *importer) start(name string) {
	im.script, im.open, im.tables = name, nil, map[string]value.Value{}
	im.modules = map[string]*ast.File{}
}

func (im *importer) identity(path string) string { return files.Identity(im.files, path) }

func (im *importer) note(path string) {
	if !slices.Contains(im.tried, path) {
		im.tried = append(im.tried, path)
	}
}

// openSteps is what it counts for to open a file.
const openSteps = 20

// read returns a file's text, and its first bytes as they were.
func (im *importer) read(at run.Site, path string) (file *source.File, start []byte) {
	const startBytes = 16
	im.note(path)
	name := filepath.ToSlash(path)
	if info, err := fs.Stat(im.files, name); err == nil && !info.Mode().IsRegular() {
		at.Fail("this is not an ordinary file", "") // opening a pipe could wait for ever
	}
	opened, err := im.files.Open(name)
	if err == nil {
		defer opened.Close()
		buffered := bufio.NewReader(opened)
		start, _ = buffered.Peek(startBytes) // any error comes again
		start = slices.Clone(start)
		file, err = source.Read(path, buffered)
	}
	if err != nil {
		at.Fail("cannot read "+path+": "+files.Reason(err).Error(), "the path is relative to the file that names it")
	}
	return file, start
}

// include runs the statements of an imported file.
func (im *importer) include(r *operand.Reader, n *ast.Import, runFile func(*ast.File)) {
	path := files.Beside(r.File.Name, r.Words(&n.Path))
	identity := im.identity(path)
	switch {
	case !files.IsScript(path) || !files.IsScript(identity):
		r.Fail(n.Path, "only a .beam file can be imported", "a table is read by `read`")
	case slices.Contains(im.open, identity) || identity == im.identity(im.script):
		r.Fail(n.Path, "this file is already being imported, so the imports go round in a circle",
			"move what both files need into a third")
	case len(im.open) >= limits.ImportDepth:
		r.Fail(n.Path, "imports are nested deeper than "+limits.Text(limits.ImportDepth), "")
	}
	tree := im.parse(r.Run, n.Path, path)
	outerFile, outerOpen := r.File, im.open
	r.File, im.open = tree.Source, append(im.open, identity)
	defer func() { r.File, im.open = outerFile, outerOpen }()
	runFile(tree)
}

// parse reads a script that some node names.
func (im *importer) parse(r *run.Run, n ast.Node, path string) *ast.File {
	const scriptBytesPerStep = 8
	file, _ := im.read(r.Site(n), path)
	r.Step(r.Site(n), openSteps+len(file.Text)/scriptBytesPerStep)
	tree, err := parser.Parse(file)
	if err != nil {
		run.Stop(err)
	}
	im.warnOfEncoding(r, file)
	return tree
}

// module returns a user's own design code, which is read once in a run.
func (im *importer) module(r *run.Run, n ast.Node, name string) *ast.File {
	path := files.Beside(r.File.Name, name)
	if !files.IsScript(im.identity(path)) {
		r.Fail(n, "only a .beam file can be a design code", "")
	}
	if im.modules[path] == nil {
		im.modules[path] = im.parse(r, n, path)
	}
	return im.modules[path]
}

// warnOfEncoding passes on a doubt about how a file was decoded, once however often the file is run.
func (im *importer) warnOfEncoding(r *run.Run, file *source.File) {
	doubt := file.Doubt()
	if doubt == nil || im.doubted[doubt.Error()] {
		return
	}
	if im.doubted == nil {
		im.doubted = map[string]bool{}
	}
	im.doubted[doubt.Error()] = true
	origin := result.Origin{File: doubt.File, Line: doubt.Line, Beam: r.Beam, Title: r.Title}
	r.Emit(&result.Warning{Origin: origin, Message: doubt})
}
