package lpfile

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math/big"
	"strings"
	"unicode/utf8"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/strictjson"
	"github.com/orbitlp/orbitlp/rat"
)

// This file holds what certificates and maps have in common: both are a JSON
// object with a format and a version, and both speak of a problem by its names.

const (
	certificateFormat = "orbitlp-certificate"
	mapFormat         = "orbitlp-map"
	proofVersion      = "1"
)

// readProof reads the outer object of a proof file. It checks the format and
// the version, and calls member for every other key whose value is not null.
// Then it calls finish, whose error is placed at the end of the object.
func readProof(r io.Reader, o ReadOptions, format string, member func(*strictjson.Reader, string) error, finish func() error) error {
	text, err := ReadText(r, o)
	if err != nil {
		return err
	}
	line, err := strictjson.Read(text, func(in *strictjson.Reader) error {
		var hasFormat, hasVersion bool
		err := in.Object("an "+format+" file", func(key string) error {
			switch {
			case in.IsNull():
				return nil
			case key == "format":
				hasFormat = true
				return readProofFormat(in, format)
			case key == "version":
				hasVersion = true
				return readProofVersion(in)
			}
			return member(in, key)
		})
		if err := cmp.Or(err, requireKey(hasFormat, "format"), requireKey(hasVersion, "version")); err != nil {
			return err
		}
		return finish()
	})
	if err != nil {
		return &Error{File: o.Name, Line: line, Err: err}
	}
	return nil
}

func readProofFormat(in *strictjson.Reader, want string) error {
	format, err := in.Text(`"format"`)
	switch {
	case err != nil || format == want:
		return err
	case format == certificateFormat || format == mapFormat:
		return fmt.Errorf("the format is %q, but %q is needed here", format, want)
	}
	return fmt.Errorf("unknown format %.40q: expected %q", format, want)
}

func readProofVersion(in *strictjson.Reader) error {
	version, err := in.Number(`"version"`)
	if err == nil && strings.TrimSuffix(version, ".0") != proofVersion {
		return fmt.Errorf("unknown version %.40s: this program reads version %s", version, proofVersion)
	}
	return err
}

func requireKey(present bool, key string) error {
	if !present {
		return fmt.Errorf("missing key %q", key)
	}
	return nil
}

// parseProofNumber is rat.Parse without exponents, by which a short file could
// ask for gigabytes of digits.
func parseProofNumber(text string) (*big.Rat, error) {
	if strings.ContainsAny(text, "eEdD") {
		return nil, fmt.Errorf(`%.40q is %w of the form "p" or "p/q"`, text, rat.ErrSyntax)
	}
	return rat.Parse(text)
}

func readProofNumber(in *strictjson.Reader, what string) (*big.Rat, error) {
	text, err := in.Text(what)
	if err != nil {
		return nil, err
	}
	x, err := parseProofNumber(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", what, err)
	}
	return x, nil
}

// proofNames are the names of the columns, or of the rows, of one problem.
type proofNames struct {
	kind  string // "column" or "row"
	list  []string
	index map[string]int // made by find; -1 for a name that occurs twice
}

func proofNamesOf(p *lp.Problem) (columns, rows *proofNames) {
	columns = &proofNames{kind: "column", list: make([]string, len(p.Columns))}
	for j := range p.Columns {
		columns.list[j] = p.Columns[j].Name
	}
	rows = &proofNames{kind: "row", list: make([]string, len(p.Rows))}
	for i := range p.Rows {
		rows.list[i] = p.Rows[i].Name
	}
	return columns, rows
}

// find returns the position of the one column or row that has the name.
func (n *proofNames) find(name string) (int, error) {
	if n.index == nil {
		n.index = make(map[string]int, len(n.list))
		for k, name := range n.list {
			if _, taken := n.index[name]; taken {
				k = -1
			}
			n.index[name] = k
		}
	}
	switch k, known := n.index[name]; {
	case !known:
		return 0, fmt.Errorf("unknown %s %.200q", n.kind, name)
	case k < 0:
		return 0, fmt.Errorf("%w: two %ss are named %.200q", lp.ErrInvalid, n.kind, name)
	default:
		return k, nil
	}
}

// checkWritable reports names that would not read back as they were written.
func (n *proofNames) checkWritable() error {
	seen := make(map[string]struct{}, len(n.list))
	for k, name := range n.list {
		if seen[name] = struct{}{}; len(seen) <= k {
			return invalidProof("two %ss are named %q", n.kind, name)
		}
		if !utf8.ValidString(name) {
			return invalidProof("the name of %s %q is not valid UTF-8", n.kind, name)
		}
	}
	return nil
}

func invalidProof(format string, args ...any) error {
	return fmt.Errorf("lpfile: %w: %s", lp.ErrInvalid, fmt.Sprintf(format, args...))
}

// checkProofTarget checks the arguments that all writers of proofs take.
func checkProofTarget(w io.Writer, p *lp.Problem) error {
	if w == nil {
		return invalidProof("the writer is nil")
	}
	return p.Validate()
}

// A proofWriter writes JSON piece by piece. Flush reports the first error.
type proofWriter struct{ *bufio.Writer }

// startProof opens the outer object and writes the keys that lead it.
func startProof(w io.Writer, format string, relaxed bool) proofWriter {
	out := proofWriter{bufio.NewWriterSize(w, 32<<10)}
	out.WriteString("{\n  \"format\": \"" + format + "\",\n  \"version\": " + proofVersion)
	if relaxed {
		out.WriteString(",\n  \"relaxed\": true")
	}
	return out
}

func (w proofWriter) quoted(s string) { w.Write(strictjson.AppendQuoted(w.AvailableBuffer(), s)) }

// block writes n items between brackets, one a line. The closing bracket gets
// the given indent.
func (w proofWriter) block(brackets, indent string, n int, item func(k int)) {
	w.WriteByte(brackets[0])
	for k := range n {
		if k > 0 {
			w.WriteByte(',')
		}
		w.WriteString("\n  ")
		w.WriteString(indent)
		item(k)
	}
	if n > 0 {
		w.WriteByte('\n')
		w.WriteString(indent)
	}
	w.WriteByte(brackets[1])
}

// inline writes n items between brackets on the current line.
func (w proofWriter) inline(brackets string, n int, item func(k int)) {
	w.WriteByte(brackets[0])
	for k := range n {
		if k > 0 {
			w.WriteString(", ")
		}
		item(k)
	}
	w.WriteByte(brackets[1])
}

// finish closes the outer object.
func (w proofWriter) finish() error {
	w.WriteString("\n}\n")
	return w.Flush()
}
