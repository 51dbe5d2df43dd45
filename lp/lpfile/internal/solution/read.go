// Package solution reads and writes a point as the solution files of solvers give it.
package solution

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/mps"
)

// A line is one that is not blank, without the space around it.
type line struct {
	number int
	text   string
}

type reader struct {
	*draft.Draft // for its numbers and its place
	columns      mps.ColumnLookup
	point        []*big.Rat // nil where the file has given no value yet
}

// Read reads a point of a valid problem. The first line tells which solver wrote it.
func Read(text string, p *lp.Problem) ([]*big.Rat, error) {
	r := reader{draft.New(0, lp.Reading{}), mps.NewColumnLookup(p), make([]*big.Rat, len(p.Columns))}
	var lines []line
	for k, text := range strings.Split(text, "\n") {
		if text = strings.TrimSpace(text); text != "" {
			lines = append(lines, line{k + 1, text})
		}
	}
	if len(lines) == 0 {
		return nil, r.Errorf("the file is empty")
	}
	if err := r.read(lines); err != nil {
		return nil, err
	}
	for j, x := range r.point {
		if x == nil {
			r.point[j] = r.Zero
		}
	}
	return r.point, nil
}

func (r *reader) read(lines []line) error {
	r.Line = lines[0].number
	first := lines[0].text
	name, _ := cutLast(first)
	switch {
	case r.columns.Has(name):
	case first == "Model status":
		return r.readHiGHS(lines)
	case first == "Columns":
		return r.Errorf("this table of HiGHS is rounded for reading; have it write its raw style, with write_solution_style = 0")
	case strings.Contains(first, " - objective value"):
		return r.readCbc(lines[1:])
	case first == "name,solution":
		return r.readCSV(lines[1:])
	case strings.HasPrefix(first, "<?xml") || first[0] == '{':
		return r.Errorf("expected lines of a name and a value, found XML or JSON")
	}
	return r.readPairs(lines)
}

// readPairs reads the layout of Gurobi, SCIP and MIPLIB: a name and a value on each
// line. Gurobi adds comments, SCIP a header and each cost, and MIPLIB the objective.
func (r *reader) readPairs(lines []line) error {
	for _, l := range lines {
		r.Line = l.number
		text := l.text
		if at := strings.LastIndex(text, "(obj:"); at > 0 && strings.HasSuffix(text, ")") {
			text = strings.TrimSpace(text[:at])
		}
		name, value := cutLast(text)
		switch {
		case r.columns.Has(name):
		case text == "no solution available" || text == "=infeas=":
			return r.noPoint()
		case isRemark(text):
			continue
		default:
			text, _, _ = strings.Cut(text, " #") // a comment after the value
			name, value = cutLast(strings.TrimSpace(text))
		}
		if err := r.set(name, value); err != nil {
			return err
		}
	}
	return nil
}

func isRemark(text string) bool {
	return slices.ContainsFunc([]string{"#", "solution status:", "objective value:", "=obj="},
		func(start string) bool { return strings.HasPrefix(text, start) })
}

// readCbc reads lines of index, name, value and reduced cost. Cbc may list the rows
// first, and then counts from zero again. It stars a value that is out of its bounds.
func (r *reader) readCbc(lines []line) error {
	type entry struct {
		number      int
		name, value string
	}
	var entries []entry
	last, restarted := -1, false
	for _, l := range lines {
		r.Line = l.number
		text := strings.TrimSpace(strings.TrimPrefix(l.text, "**"))
		rest := strings.TrimLeft(text, "0123456789")
		index, ok := count(text[:len(text)-len(rest)])
		rest, _ = cutLast(strings.TrimSpace(rest))
		name, value := cutLast(rest)
		if !ok || name == "" {
			return r.Errorf("expected an index, a name, a value and a reduced cost, as Cbc writes them, found %s", draft.Quoted(l.text))
		}
		if index <= last && !restarted {
			entries, restarted = entries[:0], true
		}
		entries, last = append(entries, entry{l.number, name, value}), index
	}
	for _, e := range entries {
		r.Line = e.number
		if err := r.set(e.name, e.value); err != nil {
			return err
		}
	}
	return nil
}

// readCSV reads Cbc's other layout, which does not quote a name that has commas.
func (r *reader) readCSV(lines []line) error {
	for _, l := range lines {
		r.Line = l.number
		at := strings.LastIndexByte(l.text, ',')
		if err := r.set(strings.TrimSpace(l.text[:max(at, 0)]), strings.TrimSpace(l.text[at+1:])); err != nil {
			return err
		}
	}
	return nil
}

// readHiGHS reads the list after "# Columns N" among the primal values. A negative
// N announces only the nonzeros, each followed by its index.
func (r *reader) readHiGHS(lines []line) error {
	const heading = "# Columns "
	at := slices.IndexFunc(lines, func(l line) bool {
		return strings.HasPrefix(l.text, heading) || l.text == "# Dual solution values" || l.text == "# Basis"
	})
	if at < 0 || !strings.HasPrefix(lines[at].text, heading) {
		return r.noPoint()
	}
	r.Line = lines[at].number
	size, sparse := strings.CutPrefix(lines[at].text[len(heading):], "-")
	n, ok := count(size)
	if !ok {
		return r.Errorf("expected the number of columns, found %s", draft.Quoted(size))
	}
	if lines = lines[at+1:]; n > len(lines) {
		return r.Errorf("%d columns are announced, but fewer follow: the file may have been cut short", n)
	}
	for _, l := range lines[:n] {
		if r.Line = l.number; sparse {
			l.text, _ = cutLast(l.text)
		}
		if err := r.set(cutLast(l.text)); err != nil {
			return err
		}
	}
	if n < len(lines) && lines[n].text[0] != '#' {
		r.Line = lines[n].number
		return r.Errorf("more columns follow than the %d that are announced", n)
	}
	return nil
}

func (r *reader) noPoint() error {
	return r.Errorf("the file holds no point: the solver that wrote it found none")
}

// set gives a column its value.
func (r *reader) set(name, value string) error {
	if name == "" {
		return r.Errorf("expected a name and a value, found %s", draft.Quoted(value))
	}
	j, err := r.columns.Find(name, &r.Report)
	if first, _ := cutLast(name); err != nil && first != "" && r.columns.Has(first) {
		return r.Errorf("expected a name and a value, found %s", draft.Quoted(name+" "+value))
	} else if err != nil {
		return err
	}
	if r.point[j] != nil {
		return r.Errorf("column %s is listed twice", draft.Quoted(name))
	}
	id, err := r.Number(intern.Of(value))
	if err == nil {
		r.point[j] = r.Value(id)
	}
	return err
}

// cutLast splits off the last field of a line, so that a name may have spaces.
func cutLast(text string) (rest, last string) {
	at := strings.LastIndexAny(text, " \t")
	return strings.TrimSpace(text[:max(at, 0)]), text[at+1:]
}

// count reads a whole number that is not negative.
func count(text string) (int, bool) {
	n, err := strconv.Atoi(text)
	return n, err == nil && n >= 0
}
