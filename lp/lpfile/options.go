package lpfile

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
)

// Format is a file format for models.
type Format int8

// The formats of models.
const (
	Auto Format = iota // told from the file's name and content
	MPS                // read fixed or free, written free
	LP                 // the CPLEX LP format
)

// String returns "auto", "MPS" or "LP".
func (f Format) String() string {
	switch f {
	case MPS:
		return "MPS"
	case LP:
		return "LP"
	default:
		return "auto"
	}
}

func (f Format) validate() error {
	if f != Auto && f != MPS && f != LP {
		return fmt.Errorf("%w: unknown format %d", lp.ErrInvalid, int(f))
	}
	return nil
}

// FormatOf returns the format that a file's extension names, in any letter case
// and behind .gz or .bz2. It returns Auto if the name does not say.
func FormatOf(name string) Format {
	name = strings.ToLower(name)
	switch filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(name, ".gz"), ".bz2")) {
	case ".mps", ".fmps", ".freemps":
		return MPS
	case ".lp":
		return LP
	}
	return Auto
}

// DefaultMaxBytes is the limit on decompressed input unless
// [ReadOptions] sets another: 1 GiB.
const DefaultMaxBytes = 1 << 30

// ReadOptions say how to read a file. The zero value works.
type ReadOptions struct {
	Name     string       // of the file: for messages, and as a hint at the format
	Format   Format       // of a model; overrides the name and the content
	MaxBytes int64        // of decompressed input; zero means DefaultMaxBytes
	Warn     func(*Error) // hears of what another reader might take differently; may be nil
}

// WriteOptions say how to write a model. The zero value writes MPS.
type WriteOptions struct {
	Format Format
	Warn   func(*Error) // hears of what had to be changed to fit the format; may be nil
}
