package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"time"

	"beamlang/internal/output/render"
)

const (
	pollInterval = 100 * time.Millisecond
	clearScreen  = "\x1b[H\x1b[2J"
)

// watch runs the files again whenever they or their imports change, until Ctrl-C.
// It looks at the paths, and not at open files, so an editor may save by renaming.
func (c *runCommand) watch(j *job) error {
	j.rest()
	ctx, stop := signal.NotifyContext(j.ctx, os.Interrupt)
	defer stop()
	for {
		if render.IsTerminal(os.Stdout) && !c.json {
			fmt.Print(clearScreen)
		}
		started, seen := time.Now(), stamps(c.paths)
		c.imported = nil
		j.begin()
		err := c.files(j)
		j.rest()
		if err != nil {
			return err
		}
		if err := j.out.Flush(); err != nil {
			return err
		}
		paths := slices.Concat(c.paths, c.imported)
		// Stamp the imports before saying "Watching", or a save just after that would go unseen.
		seen = append(seen, stamps(c.imported)...)
		// The imports are known only after the run, and one may have been saved during it.
		changed := slices.ContainsFunc(c.imported, func(path string) bool { return changedSince(path, started) })
		fmt.Fprintln(os.Stderr, "Watching for changes; Ctrl-C stops.")
		if !awaitChange(ctx, paths, seen, changed) {
			j.status = statusOK
			return nil
		}
	}
}

// stamps returns a text for each file that changes whenever the file does.
func stamps(paths []string) []string {
	all := make([]string, len(paths))
	for i, path := range paths {
		if info, err := os.Stat(path); err == nil {
			all[i] = fmt.Sprint(info.ModTime().UnixNano(), info.Size())
		}
	}
	return all
}

// awaitChange waits until some file has changed and the editor has finished. It returns false at Ctrl-C.
func awaitChange(ctx context.Context, paths, seen []string, changed bool) bool {
	for {
		select {
		case <-ctx.Done():
			return false
		case <-time.After(pollInterval):
		}
		now := stamps(paths)
		switch {
		case !slices.Equal(now, seen):
			changed, seen = true, now
		case changed:
			return true
		}
	}
}

// changedSince reports whether a file was written between a time and the present. One dated in the future was not.
func changedSince(path string, since time.Time) bool {
	info, err := os.Stat(path)
	return err == nil && info.ModTime().After(since) && info.ModTime().Before(time.Now())
}
