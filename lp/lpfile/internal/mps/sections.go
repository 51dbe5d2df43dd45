package mps

import (
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
)

// A section is a part of a file. They are listed in their usual order.
type section int8

const (
	noSection section = iota
	nameSection
	senseSection
	objectiveSection
	rowsSection
	lazySection
	cutsSection
	columnsSection
	rhsSection
	rangesSection
	boundsSection
	endSection
	ignoredSection // whatever follows ENDATA
	sectionCount
)

// sectionOf returns the section that a keyword in capitals opens.
func sectionOf(keyword string) section {
	switch keyword {
	case "NAME":
		return nameSection
	case "OBJSENSE", "OBJSENS":
		return senseSection
	case "OBJNAME":
		return objectiveSection
	case "ROWS":
		return rowsSection
	case "LAZYCONS":
		return lazySection
	case "USERCUTS":
		return cutsSection
	case "COLUMNS":
		return columnsSection
	case "RHS":
		return rhsSection
	case "RANGES":
		return rangesSection
	case "BOUNDS":
		return boundsSection
	case "ENDATA":
		return endSection
	}
	return noSection
}

// nonlinearSection names what a section holds if a linear program cannot.
func nonlinearSection(keyword string) string {
	switch keyword {
	case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "QUADRATIC":
		return "quadratic terms"
	case "SOS", "SETS":
		return "special ordered sets (SOS)"
	case "INDICATORS":
		return "indicator constraints"
	case "CSECTION":
		return "conic constraints"
	case "GENCONS":
		return "general constraints"
	case "PWLOBJ", "PWLNAM", "PWLCON":
		return "piecewise-linear functions"
	}
	return ""
}

// Opens reports whether an MPS file may start with the word.
func Opens(word string) bool {
	s := sectionOf(strings.ToUpper(word))
	return s >= nameSection && s <= rowsSection
}

// readHeader reads the line if it opens a section. Data need not be indented
// and names may look like keywords, so the number of fields decides.
func (r *reader) readHeader() (isHeader bool, err error) {
	if r.namesRow() {
		return false, nil
	}
	keyword := strings.ToUpper(r.fields[0].Text)
	if what := nonlinearSection(keyword); what != "" {
		return true, r.NotLinear(what + " (section " + keyword + ")")
	}
	next, inData := sectionOf(keyword), r.section >= rowsSection
	switch {
	case r.section >= endSection:
		return false, nil
	case r.section == objectiveSection && r.objectiveName == "" && r.indented():
		return false, nil
	case next == noSection && inData && len(r.fields) == 1 && !r.indented():
		return true, r.Errorf("unknown section %s", draft.Quoted(r.fields[0].Text))
	case next == noSection, inData && len(r.fields) > 2 && !opensComment(r.fields[1].Text):
		return false, nil
	}
	if err := r.leaveSection(next, keyword); err != nil {
		return true, err
	}
	r.section, r.seen[next] = next, true
	if next == nameSection {
		r.Name = modelName(r.rest())
	} else if next < rowsSection && len(r.fields) > 1 && r.fields[1].Text[0] != '$' && r.fields[1].Text != "*" {
		return true, r.readSetting(r.rest())
	}
	return true, nil
}

// namesRow reports whether the line has a row where data would: before its last
// field, which is a number.
func (r *reader) namesRow() bool {
	n := len(r.fields)
	return r.section >= columnsSection && r.section <= rangesSection && n >= 2 && r.rowNames.Find(r.fields[n-2]) >= 0
}

// leaveSection checks that the next section may follow those so far.
func (r *reader) leaveSection(next section, keyword string) error {
	rowsClosed := r.Rows != nil
	switch {
	case r.section == senseSection && !r.senseGiven:
		return r.Errorf("OBJSENSE must be followed by MIN or MAX")
	case r.section == objectiveSection && r.objectiveName == "":
		return r.Errorf("OBJNAME must be followed by the name of a row")
	case next < rowsSection && r.seen[next]:
		return r.Errorf("a second %s section", keyword)
	case next >= objectiveSection && next < columnsSection && rowsClosed:
		return r.Errorf("%s must come before COLUMNS", keyword)
	case next >= columnsSection && !r.seen[rowsSection]:
		return r.Errorf("ROWS must come before %s", keyword)
	case next == lazySection:
		r.Warnf("lazy constraints are read as ordinary rows")
	case next == cutsSection:
		r.Warnf("user cuts are no part of the model, and are left out")
	case next >= columnsSection && !rowsClosed:
		r.columnsOffset = r.offset
		return r.closeRows()
	}
	return nil
}

// modelName drops the word by which Clp marks the free layout.
func modelName(text string) string {
	return strings.TrimRight(strings.TrimSuffix(text, " FREE"), " ")
}

// readSetting reads the value of OBJSENSE or OBJNAME.
func (r *reader) readSetting(text string) error {
	text, _, _ = strings.Cut(strings.TrimFunc(text, isBlank), " $")
	if before, _, found := strings.Cut(text, " *"); found && (r.section == senseSection || strings.Contains(text, " * ")) {
		text = before // a row's name may hold a star, as in *OBJ*
	}
	text = strings.TrimFunc(text, isBlank)
	switch {
	case r.section == objectiveSection && r.objectiveName == "":
		r.objectiveName = text
		return nil
	case r.section == objectiveSection || r.senseGiven:
		return r.Errorf("expected the next section, found %s", draft.Quoted(text))
	}
	switch strings.ToUpper(text) {
	case "MAX", "MAXIMIZE", "MAXIMISE", "MAXIMUM":
		r.Sense = lp.Maximize
	case "MIN", "MINIMIZE", "MINIMISE", "MINIMUM":
	default:
		return r.Errorf("OBJSENSE must be MIN or MAX, not %s", draft.Quoted(text))
	}
	r.senseGiven = true
	return nil
}
