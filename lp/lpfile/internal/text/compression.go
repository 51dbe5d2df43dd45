package text

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// maxGuess caps the memory that is set aside on a file's word alone.
const maxGuess = 1 << 28

// decompress sets s.r to the contents of r, which its first bytes show to be
// gzip, bzip2 or plain.
func (s *Source) decompress(r io.Reader) error {
	size := sizeOf(r)
	head := make([]byte, 10)
	n, err := fill(r, head)
	head = head[:n]
	switch {
	case errors.Is(err, io.EOF):
		r = bytes.NewReader(nil) // a terminal would wait for a second end
	case err != nil:
		return err
	}
	s.r = io.MultiReader(bytes.NewReader(head), r)
	switch {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		if size, err = s.openGzip(size); err != nil {
			return s.explain(err)
		}
	case isBzip2(head):
		s.r, s.compression, size = bzip2.NewReader(s.r), "bzip2", 0
	case size > s.limit:
		return s.tooLarge()
	}
	s.Size = int(min(size, s.limit, maxGuess))
	return nil
}

// sizeOf returns the length of a file or a buffer, and zero for other readers.
func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(max(r.Len(), 0))
	case interface{ Stat() (fs.FileInfo, error) }:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// openGzip returns the length that the data claims to have. That stands in its
// last four bytes (RFC 1952), so all but a huge file is first read to its end.
func (s *Source) openGzip(compressedSize int64) (size int64, err error) {
	const maxAhead, maxRatio = 1 << 25, 1032
	var data bytes.Buffer
	data.Grow(int(min(compressedSize, maxAhead)) + bytes.MinRead)
	n, err := data.ReadFrom(io.LimitReader(s.r, maxAhead))
	if err != nil {
		return 0, err
	}
	var r packedReader = &data
	if n == maxAhead {
		r, size = bufio.NewReader(io.MultiReader(r, s.r)), maxGuess
	} else if n >= 4 {
		size = min(int64(binary.LittleEndian.Uint32(data.Bytes()[n-4:])), maxRatio*n)
		if s.packed = data.Bytes(); size <= s.limit {
			s.claimed = size
		}
	}
	s.compression = "gzip"
	s.r, err = newGzipReader(r)
	return size, err
}

// unpacksPastLimit measures gzip data without keeping what it unpacks to, so that
// a small file cannot fill the memory before it is refused. It does so once.
func (s *Source) unpacksPastLimit() bool {
	if s.packed == nil {
		return false
	}
	r, err := newGzipReader(bytes.NewReader(s.packed))
	s.packed = nil
	if err == nil {
		_, err = io.CopyN(io.Discard, r, s.limit+1)
	}
	return err == nil
}

// isBzip2 looks past "BZh", with which a name may start, for the mark of a block
// or of the end.
func isBzip2(head []byte) bool {
	if len(head) < 4 || string(head[:3]) != "BZh" {
		return false
	}
	mark := string(head[4:])
	return mark == "1AY&SY" || mark == "\x17rE8P\x90"
}

func (s *Source) explain(err error) error {
	switch {
	case s.compression == "":
		return err
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return fmt.Errorf("the %s data is cut short: %w", s.compression, io.ErrUnexpectedEOF)
	}
	return fmt.Errorf("cannot unpack the %s data: %w", s.compression, err)
}

// refuseArchive names the packed formats that are not read.
func refuseArchive(head []byte) error {
	for _, format := range [...]struct{ name, magic string }{
		{"zip", "PK\x03\x04"}, {"xz", "\xfd7zXZ"}, {"Zstandard", "\x28\xb5\x2f\xfd"},
		{"7z", "7z\xbc\xaf"}, {"doubly compressed", "\x1f\x8b"},
	} {
		if bytes.HasPrefix(head, []byte(format.magic)) {
			return fmt.Errorf("cannot read %s files: unpack this one first", format.name)
		}
	}
	return nil
}
