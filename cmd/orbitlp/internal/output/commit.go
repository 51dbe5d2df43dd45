package output

import (
	"cmp"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"

	"github.com/klauspost/compress/gzip"
)

// Commit writes every file, once. If it fails, no regular file has changed.
//
// It does not sync: the promise is that no reader sees half a file, not that the
// file outlives a power cut.
func (s *Set) Commit() error {
	defer s.Abandon()
	var regulars, streams []*File
	for _, f := range s.files {
		switch {
		case f.dropped:
		case f.kind == regular:
			regulars = append(regulars, f)
		default:
			streams = append(streams, f)
		}
	}
	// Streams cannot be taken back, so they wait for all that is likely to fail.
	for _, f := range regulars {
		if err := s.stage(f); err != nil {
			return f.fault(err)
		}
	}
	for _, f := range streams {
		if err := s.send(f); err != nil {
			return f.fault(err)
		}
	}
	return s.land(regulars)
}

// probe finds out whether d can be written. It leaves nothing on disk, so a run
// that is killed during the long work leaves nothing either.
func (s *Set) probe(d *destination) error {
	if d.kind != regular {
		return nil // opening a pipe would wait for its reader
	}
	if d.existing != nil {
		// A rename would replace even a file that is marked read-only.
		old, err := os.OpenFile(d.path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		_ = old.Close()
	}
	if canCreateIn(d.folder() + ".") {
		return nil
	}
	w, err := s.createBeside(d)
	if err != nil {
		return err
	}
	return cmp.Or(w.Close(), os.Remove(w.Name()))
}

// createBeside creates a temporary file that Abandon will remove. It is no more
// open to others than the file that it is to replace.
func (s *Set) createBeside(d *destination) (*os.File, error) {
	mode := os.FileMode(0o666)
	if d.existing != nil {
		mode = d.existing.Mode().Perm()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.abandoned {
		return nil, ErrAbandoned
	}
	w, err := os.OpenFile(d.temporaryName(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		s.temporary = append(s.temporary, w.Name())
	}
	return w, err
}

func (d *destination) temporaryName() string {
	return d.folder() + ".orbitlp-" + strconv.FormatUint(rand.Uint64(), 36) + ".tmp"
}

// stage writes a regular file under a temporary name.
func (s *Set) stage(f *File) error {
	w, err := s.createBeside(&f.destination)
	if err != nil {
		return err
	}
	f.staged = w.Name()
	if f.existing != nil {
		_ = w.Chmod(f.existing.Mode().Perm()) // undoes the umask, where the file system has modes
	}
	return cmp.Or(f.encode(w), w.Close())
}

// send writes a file that cannot be renamed into place.
func (s *Set) send(f *File) error {
	if f.kind == stdout {
		return f.encode(s.Stdout)
	}
	w, err := os.OpenFile(f.name, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return cmp.Or(f.encode(w), w.Close())
}

// encode writes the content, compressed if the name asks for that.
func (f *File) encode(w io.Writer) error {
	if !f.gzipped {
		_, err := w.Write(f.Bytes())
		return err
	}
	z := gzip.NewWriter(w)
	_, err := z.Write(f.Bytes())
	return cmp.Or(err, z.Close())
}

// land renames the staged files into place. If one rename fails, it takes back
// those before it.
func (s *Set) land(files []*File) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.abandoned {
		return ErrAbandoned
	}
	var undos []func() error
	for _, f := range files {
		undo, err := s.replace(f)
		if err != nil {
			for _, undo := range slices.Backward(undos) {
				_ = undo() // the first error is the one to report
			}
			return f.fault(err)
		}
		undos = append(undos, undo)
	}
	return nil
}

// replace puts a staged file in its place, and returns a function that puts back
// what was there. On a file system without hard links, that function may fail.
func (s *Set) replace(f *File) (undo func() error, err error) {
	if f.existing == nil {
		return func() error { return os.Remove(f.path) }, os.Rename(f.staged, f.path)
	}
	old := f.staged
	if !exchange(f.staged, f.path) {
		old = f.temporaryName()
		if os.Link(f.path, old) == nil {
			s.temporary = append(s.temporary, old)
		}
		err = os.Rename(f.staged, f.path)
	}
	return func() error { return os.Rename(old, f.path) }, err
}
