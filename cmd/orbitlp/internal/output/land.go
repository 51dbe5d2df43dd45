package output

import (
	"os"
	"slices"
)

// A change to one destination can be undone until it is finished. Either function
// may be nil.
type change struct{ undo, finish func() error }

// land puts the regular files in place. If one fails, it takes back those before it.
func (s *Set) land(files []*File) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.abandoned {
		return ErrAbandoned
	}
	var changes []change
	for _, f := range files {
		c, err := s.put(f)
		if err != nil {
			for _, c := range slices.Backward(changes) {
				if c.undo != nil {
					_ = c.undo() // the first error is the one to report
				}
			}
			return f.fault(err)
		}
		changes = append(changes, c)
	}
	for k, c := range changes {
		if c.finish != nil {
			if err := c.finish(); err != nil {
				return files[k].fault(err)
			}
		}
	}
	return nil
}

// put changes one destination: by a rename where that serves, or else in place.
// Only a rename that fails shows that a file is a mount point.
func (s *Set) put(f *File) (change, error) {
	switch {
	case f.existing == nil && f.dropped:
		return change{}, nil
	case f.existing == nil:
		return change{undo: func() error { return os.Remove(f.path) }}, os.Rename(f.staged, f.path)
	case f.inPlace:
		return f.overwrite()
	}
	old, err := s.replace(f)
	if err != nil {
		return f.overwrite()
	}
	return change{undo: func() error { return os.Rename(old, f.path) }}, nil
}

// replace gives the file that is there a temporary name, which it returns, and puts
// the staged file, if any, in its place. On a file system without hard links the
// old file may be lost instead.
func (s *Set) replace(f *File) (old string, err error) {
	if !f.dropped && exchange(f.staged, f.path) {
		return f.staged, nil
	}
	old = f.temporaryName()
	s.temporary = append(s.temporary, old)
	if f.dropped {
		return old, os.Rename(f.path, old)
	}
	_ = os.Link(f.path, old)
	return old, os.Rename(f.staged, f.path)
}
