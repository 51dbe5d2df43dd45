package strictjson

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

// AppendQuoted appends the JSON string for s, which must be valid UTF-8. Beyond
// what JSON demands it escapes only what a terminal would obey: control and
// direction-changing characters. So names stay readable in any script.
func AppendQuoted(dst []byte, s string) []byte {
	dst = append(dst, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case ' ' <= r && r <= '~':
			dst = append(dst, byte(r))
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			dst = fmt.Appendf(dst, `\u%04x`, r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}
