package cplex

import (
	"cmp"
	"errors"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
)

// Read reads a model. Gurobi's files are divided into words at blanks alone, and
// all others at operators too. If a program wrote the file and that fails, the
// other way is tried, with a warning.
func Read(source string, reading lp.Reading) (*draft.Draft, error) {
	from := originOf(source)
	p, err := parse(source, reading, from, from == gurobi)
	if err == nil {
		if p.spaced {
			p.warnOfCompounds()
		}
		return p.Draft, nil
	}
	if from == unknownOrigin || errors.Is(err, draft.ErrNotLinear) && from == gurobi {
		return nil, err
	}
	other, otherErr := parse(source, reading, from, from != gurobi)
	if otherErr != nil {
		return nil, err
	}
	if fault, ok := errors.AsType[*draft.Fault](err); ok {
		other.Line = fault.Line
	}
	if !other.spaced {
		other.Warnf("Gurobi wrote this file, but this line lacks its blanks round operators, so the whole file is read as a typed one")
		return other.Draft, nil
	}
	odd, compound := other.oddColumns()
	if compound != "" || strings.Contains(odd, "^") {
		return nil, err
	}
	if odd != "" {
		other.Warnf("%s is read as one name: in this file, only blanks divide words", draft.Quoted(odd))
	}
	return other.Draft, nil
}

func (p *parser) warnOfCompounds() {
	if _, compound := p.oddColumns(); compound != "" {
		p.Line = 0
		p.Warnf("%s is read as one name, as it is by Gurobi, which wrote this file; put blanks between its parts to mean the columns in it",
			draft.Quoted(compound))
	}
}

// An origin is the program that its comments at the top of a file give away.
type origin int8

const (
	unknownOrigin origin = iota
	someProgram          // one that puts blanks round its operators
	xpress
	gurobi
)

// originOf looks at the comments before the first word.
func originOf(source string) origin {
	found := unknownOrigin
	newLexer(source, false, func(comment string, _ int) {
		switch comment = strings.TrimSpace(comment); {
		case strings.HasPrefix(comment, "LP format") && strings.Contains(comment, "for model browsing"):
			found = gurobi
		case strings.HasPrefix(comment, "FICO Xpress"):
			found = max(found, xpress)
		case strings.HasPrefix(comment, "ENCODING="), strings.HasPrefix(comment, "Model "), // CPLEX and Gurobi
			strings.HasPrefix(comment, "*") && strings.HasSuffix(comment, `*\`): // PuLP, Pyomo and GLPK
			found = max(found, someProgram)
		}
	})
	return found
}

// oddColumns returns the first name that the ordinary rules would divide, and the
// first that they would divide into other columns and numbers, such as 2x or x-y.
func (p *parser) oddColumns() (first, compound string) {
	for _, c := range p.Columns {
		l := newLexer(" "+c.Name, false, nil)
		if l.text == c.Name {
			continue
		}
		first = cmp.Or(first, c.Name)
		columns := 0
		for ; l.kind == number || l.kind.isSign() || l.kind == times || l.text == "^" || l.kind == name && p.isKnown(l.text); l.advance() {
			if l.kind == name {
				columns++
			}
		}
		if l.kind == endOfFile && columns > 0 {
			return first, c.Name
		}
	}
	return first, ""
}
