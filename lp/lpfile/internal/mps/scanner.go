package mps

import (
	"iter"
	"strings"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

// maxFields is more than any line may have, so that one too many is noticed.
const maxFields = 8

// A card is a line that is not blank, and its fields.
type card struct {
	text   string
	offset int // the number of bytes read, this line included
	fields []intern.Word
	room   [maxFields]intern.Word
}

// scan sets c to each line of the blocks in turn, counts them in line, and
// calls read for those that are not blank. Blocks end where lines do.
func (c *card) scan(blocks iter.Seq[string], line *int, read func() error) error {
	for block := range blocks {
		for at := 0; at < len(block); {
			n, end := intern.Split(block, at, c.room[:])
			c.text, c.fields = block[at:end], c.room[:n]
			c.offset += end + 1 - at
			at = end + 1
			if *line++; n == 0 {
				continue
			}
			if err := read(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *card) indented() bool { return c.text[0] <= ' ' }

// rest returns the text after the first field.
func (c *card) rest() string {
	_, rest, _ := strings.Cut(c.text, c.fields[0].Text)
	return strings.TrimFunc(rest, isBlank)
}

func isBlank(r rune) bool { return r <= ' ' }

func (c *card) quoteLine() draft.Quoted { return draft.Quoted(strings.TrimFunc(c.text, isBlank)) }
