package lpfile

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/orbitlp/orbitlp/lp"
)

// ReadText reads a text file however it was saved, and returns it as UTF-8
// with "\n" for every line end. Every reader of this package starts with it.
func ReadText(r io.Reader, o ReadOptions) (string, error) {
	if r == nil || o.MaxBytes < 0 {
		return "", &Error{File: o.Name, Err: fmt.Errorf("%w: a nil reader or a negative limit", lp.ErrInvalid)}
	}
	text, err := decode(r, min(cmp.Or(o.MaxBytes, DefaultMaxBytes), math.MaxInt-1))
	if err != nil {
		return "", &Error{File: o.Name, Err: err}
	}
	return text, nil
}

func decode(r io.Reader, limit int64) (string, error) {
	in := bufio.NewReader(r)
	head, _ := in.Peek(3)
	r = in
	var err error
	if bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		if r, err = gzip.NewReader(in); err != nil {
			return "", err
		}
	} else if string(head) == "BZh" {
		r = bzip2.NewReader(in)
	}
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if err != nil {
		return "", err
	}
	if int64(len(data)) > limit {
		return "", fmt.Errorf("%w: past the limit of %d bytes", ErrTooLarge, limit)
	}
	if len(data) >= 2 {
		switch first := binary.BigEndian.Uint16(data); {
		case first == 0xfeff || first == 0xfffe || data[1] == 0:
			data, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(data)
		case data[0] == 0:
			data, err = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
		case !utf8.Valid(data):
			data, err = charmap.Windows1252.NewDecoder().Bytes(data)
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", errors.New("not a text file")
	}
	text := strings.TrimPrefix(string(data), "\ufeff")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), err
}
