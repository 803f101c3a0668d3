// Package files writes files so that a failure never leaves half of one.
package files

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace writes a file that the user named. A link is followed, and stays a link.
func Replace(path string, data []byte) error {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	root, err := os.OpenRoot(filepath.Dir(path))
	if err != nil {
		return Reason(err)
	}
	defer root.Close()
	return replace(root, filepath.Base(path), data)
}

// replace writes beside the file and renames, so that the old one stays whole until the new one is.
func replace(root *os.Root, name string, data []byte) error {
	old, err := root.Lstat(name)
	existed := err == nil
	switch {
	case existed && !old.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	case existed && old.Mode().Perm()&0o200 == 0:
		return errors.New("it is read-only")
	}
	temporary := filepath.Join(filepath.Dir(name), ".beamlang-"+rand.Text()[:10])
	f, err := root.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return Reason(err)
	}
	if _, err = f.Write(data); err == nil && existed {
		err = f.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = f.Sync()
	}
	if closing := f.Close(); err == nil {
		err = closing
	}
	if err == nil {
		err = root.Rename(temporary, name)
	}
	if err != nil {
		_ = root.Remove(temporary) // the first error is the one to report
	}
	return Reason(err)
}

// Reason strips the operation and path from a file error, for a message that names the file itself.
func Reason(err error) error {
	var path *fs.PathError
	var link *os.LinkError
	switch {
	case errors.As(err, &path):
		return path.Err
	case errors.As(err, &link):
		return link.Err
	}
	return err
}
