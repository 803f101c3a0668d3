package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beamlang/internal/base/files"
	"beamlang/internal/output/paper"
	"beamlang/internal/output/render"
	"beamlang/internal/output/report"
	"beamlang/internal/output/typeface"
	"beamlang/lang/result"
)

type reportCommand struct {
	script, output, paper string
	overrides             []string
}

func (c *reportCommand) flags() []flag {
	return []flag{
		{
			name: "output", short: "o", placeholder: "OUT.html|OUT.pdf", value: lastText{&c.output},
			help: "Where to write; by default, as HTML beside the script. - is standard output.",
		},
		setFlag(&c.overrides),
		{
			name: "paper", placeholder: "a4|letter", value: lastText{&c.paper},
			help: "The paper of a PDF; by default, A4.",
		},
	}
}

func (c *reportCommand) paperSize() (paper.Size, bool) { return paper.Named(cmp.Or(c.paper, "a4")) }

// otherFormats are extensions that promise something else than HTML or PDF.
var otherFormats = strings.Fields(`.ps .eps .xps .doc .docx .odt .rtf .epub .tex .typ .md .rst .txt .xml
	.json .yaml .csv .tsv .xls .xlsx .ods .ppt .pptx .odp
	.svg .png .jpg .jpeg .gif .webp .bmp .tif .tiff .dxf .dwg .zip .gz .ipynb`)

func (c *reportCommand) run(j *job, scripts []string) error {
	c.script = scripts[0]
	switch {
	case c.output != "":
	case c.script == "-":
		c.output = "-"
	default:
		c.output = strings.TrimSuffix(c.script, filepath.Ext(c.script)) + ".html"
	}
	if err := c.checkOutput(); err != nil {
		return err
	}
	file, stored, err := j.openStored(c.script)
	if err != nil {
		j.fail(c.script, err)
		return nil
	}
	job := report.Job{Script: file, Stored: stored, Overrides: c.overrides, Version: versionText(), Warn: j.out.Emit}
	sheet, err := report.Write(j.ctx, job)
	var data []byte
	if err == nil {
		data, err = c.encode(j, sheet)
	}
	if err != nil {
		j.fail(file.Name, err)
		return nil
	}
	if j.stopsAt(file.Name) {
		return nil
	}
	if sheet.Failed {
		j.worsen(statusFailed)
	}
	if c.output == "-" {
		return j.out.Print(string(data))
	}
	for _, imported := range sheet.Imported {
		if files.Same(imported, c.output) {
			return wouldOverwrite(imported + ", which the script imports")
		}
	}
	if err := files.Replace(c.output, data); err != nil {
		return fmt.Errorf("cannot write %s: %w", c.output, err)
	}
	return j.out.Print("Wrote " + render.Clean(c.output) + "\n")
}

func (c *reportCommand) wantsPDF() bool { return strings.EqualFold(filepath.Ext(c.output), ".pdf") }

func (c *reportCommand) encode(j *job, sheet *report.Report) ([]byte, error) {
	if !c.wantsPDF() {
		return sheet.HTML(), nil
	}
	var faults typeface.Faults
	size, _ := c.paperSize() // which has been checked
	data, err := paper.PDF(j.ctx, sheet.Document, size, &faults)
	if err != nil {
		return nil, err
	}
	return data, j.out.WarnOfFaults(&faults, result.Origin{File: c.script})
}

func wouldOverwrite(what string) error {
	return errors.New("the report would overwrite " + what + "; give it another name that ends in .html or .pdf, with -o")
}

// checkOutput refuses a file that is a script, or whose name promises another format.
func (c *reportCommand) checkOutput() error {
	if _, known := c.paperSize(); !known {
		return errors.New("the paper is a4 or letter, not " + c.paper)
	}
	if c.paper != "" && !c.wantsPDF() {
		return errors.New("--paper is for a PDF; give a name that ends in .pdf, with -o")
	}
	if c.output == "-" {
		return nil
	}
	if c.isOwnScript() {
		return wouldOverwrite("its own script")
	}
	for _, path := range []string{c.output, files.Resolve(c.output)} {
		switch extension := strings.ToLower(filepath.Ext(path)); {
		case extension == ".beam":
			return wouldOverwrite("a script")
		case extension == ".pdf" && !c.wantsPDF():
			return wouldOverwrite("a PDF with HTML")
		case slices.Contains(otherFormats, extension):
			return errors.New("a report is HTML or PDF, not " + extension + "; give it a name that ends in .html or .pdf")
		}
	}
	return nil
}

func (c *reportCommand) isOwnScript() bool {
	if c.script != "-" {
		return files.Same(c.script, c.output)
	}
	input, inputErr := os.Stdin.Stat()
	output, outputErr := os.Stat(c.output)
	return inputErr == nil && outputErr == nil && os.SameFile(input, output)
}
