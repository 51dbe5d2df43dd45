package text

import (
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// A packedReader lets gzip stop at the very end of a member.
type packedReader interface {
	io.Reader
	io.ByteScanner
}

// A gzipReader unpacks the members of a gzip file one after another. Like gzip(1),
// it skips the zeros with which tapes and some archivers pad the last.
type gzipReader struct {
	packed packedReader
	member gzip.Reader
	ended  bool
}

func newGzipReader(packed packedReader) (*gzipReader, error) {
	r := &gzipReader{packed: packed}
	return r, r.openMember()
}

func (r *gzipReader) openMember() error {
	err := r.member.Reset(r.packed)
	r.member.Multistream(false)
	return err
}

func (r *gzipReader) Read(buffer []byte) (int, error) {
	if r.ended {
		return 0, io.EOF
	}
	n, err := r.member.Read(buffer)
	if errors.Is(err, io.EOF) {
		err = r.nextMember()
		r.ended = errors.Is(err, io.EOF)
	}
	return n, err
}

// nextMember returns io.EOF if nothing but zeros is left.
func (r *gzipReader) nextMember() error {
	for {
		b, err := r.packed.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			if err := r.packed.UnreadByte(); err != nil {
				return err
			}
			return r.openMember()
		}
	}
}
