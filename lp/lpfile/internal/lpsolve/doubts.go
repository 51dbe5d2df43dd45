package lpsolve

import (
	"strings"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

// doubts holds the places that have two readings, until the whole file is known.
type doubts struct {
	exponents []constant // the first number with each exponent, such as 2e1
	seen      map[string]bool
	touching  constant // the first word that is read in parts, such as 4CORNS or a-b
	written   bool     // the file has lp_solve's own heading
	typed     bool     // some term lacks the sign that lp_solve writes close before it
}

// doubtNumber remembers the e1 of 2e1, which could be a column.
func (p *parser) doubtNumber() {
	column := strings.TrimLeft(p.text, "0123456789.")
	if p.kind != number || !isDigit(column, 1) || p.seen[column] {
		return
	}
	if p.seen == nil {
		p.seen = map[string]bool{}
	}
	p.seen[column] = true
	p.exponents = append(p.exponents, constant{word: column, line: p.line})
}

func (p *parser) doubtTouching(word string) {
	if p.touching.word == "" {
		p.touching = constant{word: word, line: p.line}
	}
}

func (p *parser) settleDoubts() {
	for _, e := range p.exponents {
		if p.Line = e.line; p.FindColumn(intern.Of(e.word)) >= 0 {
			p.Warnf("%s after a digit is read as an exponent; put a space before it to mean the column", draft.Quoted(e.word))
		}
	}
	if p.Line = p.touching.line; p.Line > 0 && p.written && !p.typed {
		p.Warnf("%s is read in parts, as it is by lp_solve; if lp_solve wrote it, it was one name, so have it write MPS instead",
			draft.Quoted(p.touching.word))
	}
}
