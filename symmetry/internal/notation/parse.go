package notation

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
)

// A SyntaxError is a fault in the text.
type SyntaxError struct {
	Line   int // counted from one
	Reason string
}

// Error returns "line LINE: reason".
func (e *SyntaxError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Reason) }

// ParseGenerators reads one permutation a line.
func ParseGenerators(text string, p *lp.Problem) ([]perm.Permutation, error) {
	var generators []perm.Permutation
	err := scanLines(text, p, func(s *nameScanner) error {
		g, err := s.permutation()
		generators = append(generators, g)
		return err
	})
	if err != nil {
		return nil, err
	}
	return generators, nil
}

// ParseOrbits reads one orbit a line.
func ParseOrbits(text string, p *lp.Problem) (perm.Orbits, error) {
	orbits := perm.Orbits{}
	lineOf := map[lp.SignedColumn]int{}
	err := scanLines(text, p, func(s *nameScanner) error {
		orbit, err := s.orbit(lineOf)
		orbits = append(orbits, orbit)
		return err
	})
	if err != nil {
		return nil, err
	}
	return orbits, nil
}

// A nameScanner reads column names from one line after another.
type nameScanner struct {
	problem *lp.Problem
	columns map[string]int // by name; ambiguousName where two share one
	line    int
	rest    string // of the line
}

const (
	ambiguousName    = -1
	openers, closers = "([{", ")]}"
)

// scanLines calls read for each line that holds more than a comment.
func scanLines(text string, p *lp.Problem, read func(*nameScanner) error) error {
	if err := p.Validate(); err != nil {
		return err
	}
	s := nameScanner{problem: p, columns: make(map[string]int, len(p.Columns))}
	for j, c := range p.Columns {
		if _, taken := s.columns[c.Name]; taken {
			j = ambiguousName
		}
		s.columns[c.Name] = j
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
	for s.rest = range strings.SplitSeq(text, "\n") {
		s.line++
		if !s.more() {
			continue
		}
		if err := read(&s); err != nil {
			return &SyntaxError{s.line, err.Error()}
		}
	}
	return nil
}

func (s *nameScanner) permutation() (perm.Permutation, error) {
	var moves []lp.Move
	next := map[lp.SignedColumn]lp.SignedColumn{}
	for s.more() {
		if s.rest[0] != '(' {
			return perm.Permutation{}, fmt.Errorf("expected a cycle such as (x1 x2), found %.40q", s.rest)
		}
		cycle, err := s.list()
		if err != nil {
			return perm.Permutation{}, err
		}
		if len(cycle) == 1 && cycle[0].Negated {
			x := s.name(perm.Opposite(cycle[0]))
			return perm.Permutation{}, fmt.Errorf("the cycle (-%s) moves nothing; write (%[1]s -%[1]s) to negate the column", x)
		}
		for k, x := range cycle {
			if _, seen := next[x]; seen {
				return perm.Permutation{}, fmt.Errorf("%s appears twice: the cycles of a line must be disjoint", s.name(x))
			}
			y := cycle[(k+1)%len(cycle)]
			next[x] = y
			mirrored, seen := next[perm.Opposite(x)]
			if seen && mirrored != perm.Opposite(y) {
				return perm.Permutation{}, fmt.Errorf("%s goes to %s, so %s must go to %s, not to %s",
					s.name(perm.Opposite(x)), s.name(mirrored), s.name(x), s.name(perm.Opposite(mirrored)), s.name(y))
			}
			if !seen {
				moves = append(moves, lp.Move{From: x.Column, To: lp.SignedColumn{Column: y.Column, Negated: x.Negated != y.Negated}})
			}
		}
	}
	return perm.Trusted(moves), nil
}

// orbit reads a line, and enters its columns in lineOf.
func (s *nameScanner) orbit(lineOf map[lp.SignedColumn]int) (perm.Orbit, error) {
	listed, err := s.list()
	switch {
	case err != nil:
		return perm.Orbit{}, err
	case s.more():
		return perm.Orbit{}, fmt.Errorf("expected one orbit on the line, found %.40q after it", s.rest)
	case len(listed) == 0:
		return perm.Orbit{}, errors.New("the orbit is empty")
	}
	var orbit perm.Orbit
	for _, x := range listed {
		switch earlier := max(lineOf[x], lineOf[perm.Opposite(x)]); {
		case earlier == 0:
			orbit.Members = append(orbit.Members, x)
		case earlier < s.line:
			return perm.Orbit{}, fmt.Errorf("column %s is already in the orbit on line %d", s.name(lp.SignedColumn{Column: x.Column}), earlier)
		case lineOf[x] != 0:
			return perm.Orbit{}, fmt.Errorf("%s appears twice in the orbit", s.name(x))
		default:
			orbit.Zero = true
		}
		lineOf[x] = s.line
	}
	return orbit, nil
}

// list reads the names in a pair of brackets, or else those left on the line.
func (s *nameScanner) list() ([]lp.SignedColumn, error) {
	var closer byte
	if kind := strings.IndexByte(openers, s.rest[0]); kind >= 0 {
		closer, s.rest = closers[kind], s.rest[1:]
	}
	var listed []lp.SignedColumn
	for s.more() {
		if closer != 0 && s.rest[0] == closer {
			s.rest = s.rest[1:]
			return listed, nil
		}
		x, err := s.column()
		if err != nil {
			return nil, err
		}
		listed = append(listed, x)
	}
	if closer != 0 {
		return nil, fmt.Errorf("the line ends without its closing %q", closer)
	}
	return listed, nil
}

// more skips separators and reports whether the line goes on.
func (s *nameScanner) more() bool {
	s.rest = strings.TrimLeftFunc(s.rest, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	return s.rest != "" && s.rest[0] != '#'
}

// column reads one name with its sign. A leading minus is a sign, unless that
// names no column and the whole word does.
func (s *nameScanner) column() (lp.SignedColumn, error) {
	unsigned, negated := strings.CutPrefix(s.rest, "-")
	length := wordLength(unsigned)
	name := unsigned[:length]
	switch {
	case strings.HasPrefix(unsigned, `"`):
		quoted, err := strconv.QuotedPrefix(unsigned)
		if err != nil {
			return lp.SignedColumn{}, fmt.Errorf("the quoted name %.40q is not closed or has a bad escape", unsigned)
		}
		length = len(quoted)
		name, _ = strconv.Unquote(quoted) // QuotedPrefix has checked it
	case negated && s.knows("-"+name) && (name == "" || !s.knows(name)):
		name, negated = "-"+name, false
	case name == "":
		return lp.SignedColumn{}, fmt.Errorf("expected a column name, found %.40q", s.rest)
	}
	j, known := s.columns[name]
	switch {
	case !known:
		return lp.SignedColumn{}, s.unknown(name, unsigned)
	case j == ambiguousName:
		return lp.SignedColumn{}, fmt.Errorf("the model has several columns named %.80q", name)
	}
	s.rest = unsigned[length:]
	return lp.SignedColumn{Column: j, Negated: negated}, nil
}

func (s *nameScanner) knows(name string) bool {
	_, known := s.columns[name]
	return known
}

// unknown reports a name that was read from the start of text and is no column.
func (s *nameScanner) unknown(name, text string) error {
	for _, c := range s.problem.Columns {
		if len(c.Name) > len(name) && strings.HasPrefix(text, c.Name) {
			return fmt.Errorf("unknown column %.80q: write %q with its quotes", name, c.Name)
		}
	}
	return fmt.Errorf("unknown column %.80q", name)
}

func (s *nameScanner) name(x lp.SignedColumn) []byte { return appendColumn(nil, s.problem, x) }

// wordLength returns the length of the unquoted name at the start of text. It
// ends at a space, or at a comma or closing bracket outside its own brackets.
func wordLength(text string) int {
	depth := 0
	for at, r := range text {
		switch r {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		if depth < 0 || r == ',' && depth == 0 || unicode.IsSpace(r) {
			return at
		}
	}
	return len(text)
}
