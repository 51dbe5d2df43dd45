package symmetry

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/orbitlp/orbitlp/lp"
)

// ParseGenerators reads one permutation a line, each in disjoint cycles of p's
// column names: (x1 x2)(x3 x4). Columns left out are fixed.
//
// A cycle runs through signed columns, and its mirror image is understood:
//
//	(x -x)          negates x
//	(x -y)          swaps x with −y
//	(x y -x -y)     is a quarter turn
//	(x y)(-x -y)    is (x y) with its mirror image written out
//
// Spaces or commas part the names. A name may hold balanced brackets, as x(2,a)
// does; any name may stand in double quotes, with Go's escapes: -"COL 1". Blank
// lines are skipped, and # before a name or a cycle starts a comment.
//
// A fault in the text is a [*ParseError]. Whether the permutations are
// symmetries is for [Check] to say.
func ParseGenerators(text string, p *lp.Problem) ([]Permutation, error) {
	var generators []Permutation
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

// ParseOrbits reads one orbit a line, as p's column names with or without
// brackets around them. Names and comments are as in [ParseGenerators]. The
// line "x -y" says that x equals −y on the fixed space, and a line with both x
// and -x makes its columns zero. Columns left out are fixed.
//
// A fault in the text is a [*ParseError]. Whether the orbits are safe to reduce
// by is for [Reduce] to say.
func ParseOrbits(text string, p *lp.Problem) (Orbits, error) {
	orbits := Orbits{}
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
			return &ParseError{Line: s.line, Reason: err.Error()}
		}
	}
	return nil
}

func (s *nameScanner) permutation() (Permutation, error) {
	var moves []lp.Move
	next := map[lp.SignedColumn]lp.SignedColumn{}
	for s.more() {
		if s.rest[0] != '(' {
			return Permutation{}, fmt.Errorf("expected a cycle such as (x1 x2), found %.40q", s.rest)
		}
		cycle, err := s.list()
		if err != nil {
			return Permutation{}, err
		}
		if len(cycle) == 1 && cycle[0].Negated {
			x := s.name(opposite(cycle[0]))
			return Permutation{}, fmt.Errorf("the cycle (-%s) moves nothing; write (%[1]s -%[1]s) to negate the column", x)
		}
		for k, x := range cycle {
			if _, seen := next[x]; seen {
				return Permutation{}, fmt.Errorf("%s appears twice: the cycles of a line must be disjoint", s.name(x))
			}
			y := cycle[(k+1)%len(cycle)]
			next[x] = y
			mirrored, seen := next[opposite(x)]
			if seen && mirrored != opposite(y) {
				return Permutation{}, fmt.Errorf("%s goes to %s, so %s must go to %s, not to %s",
					s.name(opposite(x)), s.name(mirrored), s.name(x), s.name(opposite(mirrored)), s.name(y))
			}
			if !seen {
				moves = append(moves, lp.Move{From: x.Column, To: lp.SignedColumn{Column: y.Column, Negated: x.Negated != y.Negated}})
			}
		}
	}
	return trustedPermutation(moves), nil
}

// orbit reads a line, and enters its columns in lineOf.
func (s *nameScanner) orbit(lineOf map[lp.SignedColumn]int) (Orbit, error) {
	listed, err := s.list()
	switch {
	case err != nil:
		return Orbit{}, err
	case s.more():
		return Orbit{}, fmt.Errorf("expected one orbit on the line, found %.40q after it", s.rest)
	case len(listed) == 0:
		return Orbit{}, errors.New("the orbit is empty")
	}
	var orbit Orbit
	for _, x := range listed {
		switch earlier := max(lineOf[x], lineOf[opposite(x)]); {
		case earlier == 0:
			orbit.Members = append(orbit.Members, x)
		case earlier < s.line:
			return Orbit{}, fmt.Errorf("column %s is already in the orbit on line %d", s.name(lp.SignedColumn{Column: x.Column}), earlier)
		case lineOf[x] != 0:
			return Orbit{}, fmt.Errorf("%s appears twice in the orbit", s.name(x))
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
