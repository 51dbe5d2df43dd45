package output

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A destination is the place that the name of an output leads to.
type destination struct {
	name     string // as the user gave it
	kind     kind
	gzipped  bool
	path     string      // of a regular file: name with its symbolic links followed
	existing fs.FileInfo // nil if nothing is there yet
}

type kind int8

const (
	regular kind = iota // replaced by a rename, or overwritten
	stream              // a device, a pipe or an inherited descriptor: written directly
	stdout
)

// maxLinks bounds a chain of symbolic links, as the system does.
const maxLinks = 40

func locate(name string, standard io.Writer) (destination, error) {
	d := destination{name: name}
	if name == Standard {
		d.kind, d.existing = stdout, describe(standard)
		return d, nil
	}
	if name == "" {
		return d, errors.New("the name is empty")
	}
	switch strings.ToLower(filepath.Ext(name)) {
	case ".gz":
		d.gzipped = true
	case ".bz2":
		return d, errors.New("bzip2 can be read but not written; use .gz, or no compression")
	}
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return d, err
	case info.IsDir():
		return d, errors.New("it is a directory")
	case info.Mode()&fs.ModeDevice == 0 && os.SameFile(info, describe(standard)):
		d.kind = stdout
	case !info.Mode().IsRegular():
		d.kind = stream
	}
	d.existing = info
	if d.kind == regular {
		err = d.followLinks()
	}
	return d, err
}

// followLinks sets the path, so that a rename replaces the target of a link and
// not the link. Unlike filepath.EvalSymlinks it allows a missing target. It
// never cleans a path, because ".." after a linked folder is not textual.
func (d *destination) followLinks() error {
	d.path = d.name
	for range maxLinks {
		if strings.HasPrefix(d.path, "/dev/fd/") || strings.HasPrefix(d.path, "/proc/self/fd/") {
			d.kind = stream
			return nil
		}
		target, err := os.Readlink(d.path)
		if err != nil {
			return nil // not a link
		}
		if !filepath.IsAbs(target) {
			target = d.folder() + target
		}
		d.path = target
	}
	return errors.New("too many symbolic links")
}

// folder returns the path without its last element: empty, or ending in a slash.
func (d *destination) folder() string {
	folder, _ := filepath.Split(d.path)
	return folder
}

// collides reports whether writing to d would spoil what is written to other.
// A device, such as /dev/null, can take any number of outputs.
func (d *destination) collides(other *destination) bool {
	switch {
	case d.kind == stdout && other.kind == stdout:
		return true
	case d.existing != nil || other.existing != nil:
		return os.SameFile(d.existing, other.existing) && d.existing.Mode()&fs.ModeDevice == 0
	case d.kind != regular || other.kind != regular || filepath.Base(d.path) != filepath.Base(other.path):
		return false
	}
	here, _ := os.Stat(d.folder() + ".")
	there, _ := os.Stat(other.folder() + ".")
	return os.SameFile(here, there)
}

func (d *destination) label() string {
	if d.name == Standard {
		return "standard output"
	}
	return d.name
}

// fault names the destination and the cause, but not the temporary file or the
// system call that met it.
func (d *destination) fault(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("cannot write %s: %w", d.label(), err)
}
