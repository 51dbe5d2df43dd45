package lpfile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/cdd"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/cplex"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/lpsolve"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/mps"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/text"
)

// formatOf goes by the option, else by how the content starts, else by the name.
func (o ReadOptions) formatOf(content string) (Format, error) {
	const head = 1 << 12 // an ine file may start with any word, as its name
	word, line := firstWord(content)
	named := FormatOf(o.Name)
	switch {
	case word == "":
		return Auto, &draft.Fault{Line: 1, Err: errors.New("the file is empty, or holds only comments")}
	case o.Format != Auto:
		return o.Format, nil
	case cdd.Holds(content[:min(len(content), head)]):
		return INE, nil
	case mps.Opens(word):
		return MPS, nil
	case lpsolve.Opens(content):
		return LPSolve, nil
	case cplex.Opens(word):
		return LP, nil
	case cdd.Holds(content):
		return INE, nil
	case lpsolve.EndsStatement(content):
		return LPSolve, nil
	case named != Auto:
		return named, nil
	}
	return Auto, &draft.Fault{Line: line, Err: fmt.Errorf(
		"not a model: expected NAME or ROWS (MPS), Minimize or Maximize (LP), min: or max: (lp_solve), or begin (ine), found %s", draft.Quoted(word))}
}

// firstWord returns the first word of the first line that is not a comment,
// in MPS or LP format, and the number of that line.
func firstWord(content string) (word string, line int) {
	for rest := range strings.Lines(content) {
		line++
		for word := range strings.FieldsFuncSeq(rest, text.IsBlank) {
			if strings.IndexByte(`*$\`, word[0]) < 0 {
				return word, line
			}
			break
		}
	}
	return "", 0
}
