package repl

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"beamlang/internal/files"
	"beamlang/internal/render"
	"beamlang/internal/suggest"
	"beamlang/internal/vocab"
	"beamlang/lang/eval"
	"beamlang/lang/parser"
	"beamlang/lang/source"
)

var commands = []vocab.Entry{
	{Name: ":help", Usage: ":help [TOPIC]", Summary: "explain a word, with examples"},
	{Name: ":show", Usage: ":show", Summary: "list the declarations, and sketch the beam"},
	{Name: ":remove", Usage: ":remove N", Summary: "take out declaration N"},
	{Name: ":undo", Usage: ":undo", Summary: "take back the last change"},
	{Name: ":reset", Usage: ":reset", Summary: "start again from nothing"},
	{Name: ":load", Usage: ":load FILE", Summary: "run a script here"},
	{Name: ":save", Usage: ":save FILE", Summary: "write the declarations as a script"},
	{Name: ":quit", Usage: ":quit", Summary: "leave (also Ctrl-D)"},
}

func refuse(text, hint string) error {
	return &source.Message{File: "beamlang", Text: text, Hint: hint}
}

func (c *Console) command(ctx context.Context, line string) error {
	name, argument, _ := strings.Cut(line, " ")
	argument = strings.Trim(strings.TrimSpace(argument), `"`)
	if short, ok := map[string]string{":q": ":quit", ":exit": ":quit", ":h": ":help", ":?": ":help"}[name]; ok {
		name = short
	}
	entry, ok := vocab.Find(commands, name)
	switch _, takes, _ := strings.Cut(entry.Usage, " "); {
	case !ok:
		return refuse("there is no command `"+name+"`", suggest.Hint(name, vocab.Names(commands), "type :help for the list"))
	case takes == "" && argument != "", takes != "" && takes[0] != '[' && argument == "":
		return refuse("`"+entry.Name+"` is written `"+entry.Usage+"`", "")
	}
	switch entry.Name {
	case ":help":
		return c.help(argument)
	case ":show":
		return c.show(ctx)
	case ":remove":
		return c.remove(ctx, argument)
	case ":undo":
		return c.undo()
	case ":reset":
		return c.change(func() error { return c.replay(ctx, nil) })
	case ":load":
		return c.load(ctx, argument)
	case ":save":
		return c.save(argument)
	}
	c.Done = true
	return nil
}

// entries returns the journal with its imports relative to a folder.
func (c *Console) entries(folder string) []string {
	entries := slices.Clone(c.journal)
	for i, entry := range entries {
		if tree, err := parser.Parse(source.New(inputName, []byte(entry))); err == nil && len(tree.Stmts) == 1 {
			entries[i] = repath(tree.Source, tree.Stmts[0], func(path string) string {
				if relative, err := filepath.Rel(absolute(folder), path); err == nil {
					return relative
				}
				return path
			})
		}
	}
	return entries
}

func (c *Console) show(ctx context.Context) error {
	if len(c.journal) == 0 {
		return c.out.Print("Nothing is declared yet. Try `beam 6 m`, or :help.\n")
	}
	var list strings.Builder
	for i, entry := range c.entries(".") {
		number := strconv.Itoa(i + 1)
		for line := range strings.SplitSeq(entry, "\n") {
			fmt.Fprintf(&list, "%3s  %s\n", number, render.Clean(line))
			number = ""
		}
	}
	if err := c.out.Print(list.String() + "\n"); err != nil {
		return err
	}
	tree, err := parser.Parse(source.New(inputName, []byte("plot beam")))
	if err == nil {
		err = c.session.Clone().Run(ctx, tree)
	}
	var reason *source.Message
	if errors.As(err, &reason) {
		return c.out.Print("No sketch: " + render.Clean(reason.Text) + ".\n")
	}
	return err
}

// replay starts an empty session and runs entries in it, showing nothing.
func (c *Console) replay(ctx context.Context, entries []string) error {
	c.state, c.emitted, c.muted = state{session: eval.New(c.emit)}, 0, math.MaxInt
	defer func() { c.muted = 0 }()
	for _, entry := range entries {
		tree, err := parser.Parse(source.New(inputName, []byte(entry)))
		if err == nil {
			err = c.run(ctx, tree)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *Console) remove(ctx context.Context, argument string) error {
	n, err := strconv.Atoi(argument)
	if err != nil || n < 1 || n > len(c.journal) {
		return refuse("there is no declaration `"+argument+"`", "type :show for the numbers")
	}
	removed, rest := c.entries(".")[n-1], slices.Delete(slices.Clone(c.journal), n-1, n)
	err = c.change(func() error { return c.replay(ctx, rest) })
	var reason *source.Message
	if errors.As(err, &reason) {
		return refuse("declaration "+argument+" stays, because `"+strings.TrimSpace(reason.Source)+"` needs it: "+reason.Text, "remove that one first")
	}
	if err != nil {
		return err
	}
	first, _, _ := strings.Cut(removed, "\n")
	return c.out.Print("Removed: " + render.Clean(first) + "\n")
}

func (c *Console) undo() error {
	if len(c.past) == 0 {
		return refuse("there is nothing to undo", "")
	}
	c.state, c.past = c.past[len(c.past)-1], c.past[:len(c.past)-1]
	return c.out.Print("Undone; " + declarations(len(c.journal)) + " left.\n")
}

func declarations(n int) string {
	if n == 1 {
		return "1 declaration"
	}
	return strconv.Itoa(n) + " declarations"
}

func (c *Console) load(ctx context.Context, path string) error {
	file, err := source.Open(path)
	if err != nil {
		return refuse("cannot read "+path+": "+files.Reason(err).Error(), "")
	}
	tree, err := parser.Parse(file)
	if err != nil {
		return err
	}
	return c.change(func() error { return c.run(ctx, tree) })
}

func (c *Console) save(path string) error {
	switch extension := filepath.Ext(path); {
	case len(c.journal) == 0:
		return refuse("nothing is declared, so there is nothing to save", "")
	case extension == "":
		path += ".beam"
	case !strings.EqualFold(extension, ".beam"):
		return refuse("a script's name ends in .beam", "for a picture or a table, write `plot save \"beam.svg\"`")
	}
	if err := files.Replace(path, []byte(strings.Join(c.entries(filepath.Dir(path)), "\n")+"\n")); err != nil {
		return refuse("cannot write "+path+": "+err.Error(), "")
	}
	return c.out.Print("Saved " + declarations(len(c.journal)) + " to " + render.Clean(path) + ".\n")
}
