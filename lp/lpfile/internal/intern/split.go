package intern

import "math/bits"

// Split stores the words of the line that starts at text[at] in words, as many
// as fit. It returns how many it stored and where the line ends. Spaces and
// control characters divide words.
//
// It looks at eight bytes at a time (Warren, Hacker's Delight, section 6-1), so
// that one load finds both the end of a short word and its key.
func Split(text string, at int, words []Word) (n, end int) {
	const ones, spaces, highBits = 0x0101010101010101, 0x2020202020202020, 0x8080808080808080
	for at+keyBytes < len(text) && n < len(words) {
		chunk := load(text, at)
		if first := byte(chunk); first <= ' ' {
			if first == '\n' {
				return n, at
			}
			at += 1 + bits.TrailingZeros64((chunk^spaces)>>8|1<<56)/8
			continue
		}
		// The lowest bit set in blanks is the top bit of the first blank byte.
		blanks := (chunk - (spaces + ones)) &^ chunk & highBits
		size := bits.TrailingZeros64(blanks) / 8
		after := text[at+size]
		if after > ' ' {
			size = wordEnd(text, at+size) - at
			words[n] = Of(text[at : at+size])
		} else {
			words[n] = Word{text[at : at+size], chunk & ((blanks&-blanks)>>7 - 1)}
		}
		n++
		at += size
		if after == '\n' {
			return n, at
		}
		if after == ' ' {
			at++
		}
	}
	rest, end := splitPlainly(text, at, words[n:])
	return n + rest, end
}

// splitPlainly is Split one byte at a time.
func splitPlainly(text string, at int, words []Word) (n, end int) {
	for at < len(text) && text[at] != '\n' {
		if text[at] <= ' ' || n == len(words) {
			at++
			continue
		}
		end := wordEnd(text, at)
		words[n] = Of(text[at:end])
		n, at = n+1, end
	}
	return n, at
}

func wordEnd(text string, at int) int {
	for at < len(text) && text[at] > ' ' {
		at++
	}
	return at
}

// load returns eight bytes in little-endian order. It compiles to one load.
func load(text string, at int) uint64 {
	b := text[at : at+8]
	return uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24 |
		uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56
}
