package output

import (
	"io"
	"slices"
)

// content holds bytes in blocks. One buffer that doubled would copy a long
// certificate several times, and touch three times the memory.
type content struct {
	blocks [][]byte
	size   int
}

// Write appends p, and never fails.
func (c *content) Write(p []byte) (int, error) {
	const maxSpare = 1 << 20 // longer blocks would save few writes
	rest := p
	if last := len(c.blocks) - 1; last >= 0 {
		fits := min(len(rest), cap(c.blocks[last])-len(c.blocks[last]))
		c.blocks[last], rest = append(c.blocks[last], rest[:fits]...), rest[fits:]
	}
	if len(rest) > 0 {
		c.blocks = append(c.blocks, append(make([]byte, 0, len(rest)+min(c.size, maxSpare)), rest...))
	}
	c.size += len(p)
	return len(p), nil
}

// Reset forgets all that was written.
func (c *content) Reset() { *c = content{} }

// Len returns the number of bytes.
func (c *content) Len() int { return c.size }

// Bytes returns a copy of all of them.
func (c *content) Bytes() []byte { return slices.Concat(c.blocks...) }

// WriteTo writes all of them to w, and keeps them.
func (c *content) WriteTo(w io.Writer) (written int64, err error) {
	for _, block := range c.blocks {
		n, err := w.Write(block)
		if written += int64(n); err != nil {
			return written, err
		}
	}
	return written, nil
}
