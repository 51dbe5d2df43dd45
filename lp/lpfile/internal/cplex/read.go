package cplex

import (
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

type parser struct {
	*draft.Draft
	lexer
	origin        origin
	section       section
	sectionIndent int

	rowNames     intern.Table // of the rows that have one
	repeats      []draft.Repeat
	binaries     []mention
	unitIntegers []mention // those that Xpress puts in [0, 1] unless they have bounds
	inIntegers   bool      // the section is Integers rather than Generals
	spacing
	doubts
}

// A mention is a column on a line.
type mention struct {
	column int32
	line   int
}

// parse reads a model with one way of dividing it into words.
func parse(source string, reading lp.Reading, from origin, spaced bool) (*parser, error) {
	p := &parser{Draft: draft.New(2*len(source), reading), origin: from}
	p.lexer = newLexer(source, spaced, p.readComment)
	if err := p.readSections(); err != nil {
		return nil, err
	}
	if p.Line = p.line; p.section != endSection {
		p.Warnf("End is missing: the file may have been cut short")
	} else if p.kind != endOfFile {
		p.Warnf("the text after End is ignored")
	}
	p.NameRows("c", p.repeats) // as CPLEX does
	p.settleBounds()
	return p, p.settleDoubts()
}

func (p *parser) readSections() error {
	for p.section != endSection && (p.kind != endOfFile || p.section <= problemSection) {
		s, tokens := p.keyword()
		if err := p.checkOrder(s); err != nil {
			return err
		}
		p.section, p.sectionIndent, p.inIntegers = s, 0, p.text[0]|0x20 == 'i'
		if p.startsLine {
			p.sectionIndent = p.indent()
		}
		for range tokens {
			p.advance()
		}
		if err := p.readSection(); err != nil {
			return err
		}
	}
	return nil
}

// checkOrder checks that section s may open here.
func (p *parser) checkOrder(s section) error {
	p.Line = p.line
	started := p.section > problemSection
	switch {
	case !started && p.kind == label && sectionOf(p.text) != noSection:
		return p.Errorf("expected Minimize or Maximize without a colon; for the LP format of lp_solve, use --format lpsolve")
	case !started && (s == noSection || s > rowsSection):
		return p.unexpected("Minimize or Maximize")
	case s == noSection:
		return p.unexpected("+, - or the next section, such as Subject To")
	case started && s < rowsSection:
		return p.Errorf("a model has one objective, which comes first")
	case p.section >= generalSection && s != endSection && p.isKnown(p.text):
		p.Warnf("%s is read as a keyword, though a column has that name", draft.Quoted(p.text))
	}
	return nil
}

func (p *parser) readSection() error {
	switch p.section {
	case problemSection:
		if p.kind != endOfFile && (!p.atSectionEnd() || !p.startsLine) {
			p.readModelName()
		}
		return nil
	case minimizeSection, maximizeSection:
		return p.readObjective()
	case rowsSection, lazySection, cutsSection:
		return p.readRows()
	case boundsSection:
		return p.each(p.readBound)
	case generalSection, binarySection:
		return p.each(p.readInteger)
	case endSection:
		return nil
	default: // HiGHS writes these sections even when they are empty
		return p.each(func() error { return p.NotLinear(p.section.unsupported()) })
	}
}

func (p *parser) isKnown(column string) bool { return p.FindColumn(intern.Of(column)) >= 0 }

// each calls read for each statement of the section.
func (p *parser) each(read func() error) error {
	for !p.atSectionEnd() {
		if err := read(); err != nil {
			return err
		}
	}
	return nil
}

// readModelName reads the word after QSopt_ex's keyword Problem.
func (p *parser) readModelName() {
	start := p.start
	for p.touches() && p.source[p.end] != '\\' {
		p.advance()
	}
	p.Name = p.source[start:p.end]
	p.advance()
}

// readComment finds notes, the model's name as CPLEX and GLPK give it, and the
// constant that GLPK leaves out of the objective.
func (p *parser) readComment(text string, line int) {
	defer func(line int) { p.Line = line }(p.Line)
	p.Line = line
	p.NoteAt(text, line)
	text = strings.TrimSpace(text)
	if rest, isBlock := strings.CutPrefix(text, "*"); isBlock {
		inside, after, _ := strings.Cut(rest, `*\`)
		if after = strings.TrimSpace(after); after != "" && after[0] != '\\' {
			p.Warnf("a comment runs to the end of its line, so %s is ignored", draft.Quoted(after))
		}
		text = strings.TrimSpace(inside)
	}
	if constant, ok := strings.CutPrefix(text, "constant term = "); ok && constant != "0" {
		p.Warnf("the objective's constant %s stands only in this comment, so it is left out; add it to the objective to count it", draft.Quoted(constant))
	}
	p.setsAnnounced = p.setsAnnounced || strings.EqualFold(text, "Special Ordered Sets")
	for _, prefix := range [...]string{"Problem name:", "Problem:"} {
		if name, ok := strings.CutPrefix(text, prefix); ok && p.section == noSection && p.Name == "" {
			p.Name = strings.TrimSpace(name)
		}
	}
}

func (p *parser) readObjective() error {
	if p.section == maximizeSection {
		p.Sense = lp.Maximize
	}
	if p.kind == label {
		p.advance()
	} else if strings.HasPrefix(strings.ToLower(p.source[p.start:min(p.start+15, len(p.source))]), "multi-objective") {
		return p.NotLinear("several objectives")
	}
	if p.atSectionEnd() {
		return nil
	}
	sum, err := p.readSum(place{row: draft.ObjectiveRow})
	if err != nil {
		return err
	}
	p.Constant, err = p.finite(sum)
	return err
}
