package text

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const byteOrderMark = "\ufeff"

// A wideEncoding is UTF-16 or UTF-32. The zero value is neither.
type wideEncoding struct {
	unit  int // in bytes
	order binary.ByteOrder
}

// wideEncodingOf goes by the byte-order mark or, without one, by the NUL bytes
// that UTF-16 puts beside every space, digit and line end.
func wideEncodingOf(head []byte) wideEncoding {
	switch start := string(head[:min(len(head), 4)]); {
	case start == "\xff\xfe\x00\x00":
		return wideEncoding{4, binary.LittleEndian}
	case start == "\x00\x00\xfe\xff":
		return wideEncoding{4, binary.BigEndian}
	case strings.HasPrefix(start, "\xff\xfe"):
		return wideEncoding{2, binary.LittleEndian}
	case strings.HasPrefix(start, "\xfe\xff"):
		return wideEncoding{2, binary.BigEndian}
	case bytes.IndexByte(head, 0) < 0:
		return wideEncoding{}
	}
	var zeros [2]int
	for at, b := range head {
		if b == 0 {
			zeros[at%2]++
		}
	}
	switch few := len(head) / 32; {
	case zeros[1] > max(few, 2*zeros[0]):
		return wideEncoding{2, binary.LittleEndian}
	case zeros[0] > max(few, 2*zeros[1]):
		return wideEncoding{2, binary.BigEndian}
	}
	return wideEncoding{}
}

// decode returns data as UTF-8. It refuses damage, where the usual decoders put
// U+FFFD and so could make two names one.
func (e wideEncoding) decode(data []byte) ([]byte, error) {
	out := make([]byte, 0, len(data)/e.unit)
	for at := 0; at < len(data); {
		r, size := e.decodeRune(data[at:])
		if size == 0 || !utf8.ValidRune(r) {
			return nil, fmt.Errorf("not a text file: it starts as UTF-%d, but is not that at byte %d", 8*e.unit, at)
		}
		out = utf8.AppendRune(out, r)
		at += size
	}
	return out, nil
}

func (e wideEncoding) decodeRune(data []byte) (r rune, size int) {
	if len(data) < e.unit {
		return 0, 0
	}
	if e.unit == 4 {
		return rune(e.order.Uint32(data)), 4
	}
	r = rune(e.order.Uint16(data))
	if utf16.IsSurrogate(r) && len(data) >= 4 {
		if pair := utf16.DecodeRune(r, rune(e.order.Uint16(data[2:]))); pair != utf8.RuneError {
			return pair, 4
		}
	}
	return r, 2
}

// fromBytes takes data as UTF-8 if it can be, and as Windows-1252 otherwise. In
// a file that is mostly UTF-8, only the stray bytes are taken as Windows-1252.
func fromBytes(data string) string {
	if utf8.ValidString(data) {
		return data
	}
	mixed := isMostlyUTF8(data)
	var out strings.Builder
	out.Grow(len(data) + len(data)/8)
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRuneInString(data[at:])
		if size == 1 || !mixed {
			if r, size = charmap.Windows1252.DecodeByte(data[at]), 1; r == utf8.RuneError {
				r = rune(data[at]) // as Windows does, which keeps different names apart
			}
		}
		out.WriteRune(r)
		at += size
	}
	return out.String()
}

// isMostlyUTF8 reports whether some line has characters of several bytes, and at
// least as many as it has stray bytes. Text in a code page seldom does.
func isMostlyUTF8(data string) bool {
	for line := range strings.Lines(data) {
		sound, stray := 0, 0
		for at := 0; at < len(line); {
			r, size := utf8.DecodeRuneInString(line[at:])
			if at += size; size > 1 {
				sound++
			} else if r == utf8.RuneError {
				stray++
			}
		}
		if sound > 0 && sound >= stray {
			return true
		}
	}
	return false
}

func isASCII(data []byte) bool {
	var seen uint64
	for le := binary.LittleEndian; len(data) >= 32; data = data[32:] {
		seen |= le.Uint64(data) | le.Uint64(data[8:]) | le.Uint64(data[16:]) | le.Uint64(data[24:])
	}
	for _, b := range data {
		seen |= uint64(b)
	}
	return seen&0x8080808080808080 == 0
}

// IsBlank reports whether r divides words: a control character of ASCII, or a
// space of any kind, those that do not break or have no width included.
func IsBlank(r rune) bool {
	return r <= ' ' || r >= utf8.RuneSelf && (unicode.IsSpace(r) || r == '\u200b' || r == '\u2060' || r == '\ufeff')
}

// Plain returns the content with the blanks and the minus sign of word
// processors replaced by those of ASCII.
func (t Text) Plain() string {
	if t.ASCII {
		return t.Content
	}
	return strings.Map(func(r rune) rune {
		switch {
		case r < utf8.RuneSelf:
			return r
		case r == '−':
			return '-'
		case IsBlank(r):
			return ' '
		}
		return r
	}, t.Content)
}

// IsAltered reports whether r cannot be part of a word, here or in other
// programs: [Text.Plain] replaces it, or it is blank or a control character.
func IsAltered(r rune) bool { return IsBlank(r) || r == '−' || unicode.IsControl(r) }
