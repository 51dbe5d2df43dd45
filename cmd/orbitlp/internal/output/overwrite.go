package output

import (
	"bytes"
	"cmp"
	"io"
	"os"
)

// overwrite writes f into the file that is there, for when a rename would lose
// something or is not allowed. The file keeps its old length until the change is
// finished, so only as much of it need be saved as is written.
func (f *File) overwrite() (change, error) {
	var encoded bytes.Buffer
	if !f.dropped {
		_ = f.encode(&encoded) // into memory
	}
	content := encoded.Bytes()
	info, err := os.Stat(f.path)
	if err != nil {
		return change{}, err
	}
	overlap := min(info.Size(), int64(len(content)))
	saved := readStart(f.path, overlap)
	truncate := func(size int64) error { return os.Truncate(f.path, size) }
	c := change{
		undo:   func() error { return cmp.Or(truncate(info.Size()), writeAt(f.path, saved, 0)) },
		finish: func() error { return truncate(int64(len(content))) },
	}
	// The part that needs new space goes first, so a full disk spoils no old byte.
	if err = writeAt(f.path, content[overlap:], overlap); err == nil {
		err = writeAt(f.path, content[:overlap], 0)
	}
	if err != nil {
		_ = c.undo() // the first error is the one to report
	}
	return c, err
}

// readStart returns the first n bytes of a file, or nothing if it can only be written.
func readStart(path string, n int64) []byte {
	r, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = r.Close() }()
	start, _ := io.ReadAll(io.LimitReader(r, n))
	return start
}

func writeAt(path string, content []byte, offset int64) error {
	w, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = w.WriteAt(content, offset)
	return cmp.Or(err, w.Close())
}
