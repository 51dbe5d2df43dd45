package mps

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
)

// A directory finds the rows or the columns of a basis file by name. Failing
// that, it tries what other programs call them.
type directory struct {
	kind           string // "row" or "column"
	list           []string
	names, aliases map[string]int // to a position, or ambiguous
	hasSpaces      bool
}

const ambiguous = -1

func newDirectory(kind string, list []string) *directory {
	d := &directory{kind: kind, list: list, names: make(map[string]int, len(list))}
	for k, name := range list {
		enter(d.names, name, k)
	}
	d.hasSpaces = slices.ContainsFunc(list, func(name string) bool { return strings.Contains(name, " ") })
	return d
}

func enter(positions map[string]int, name string, k int) {
	if other, taken := positions[name]; taken && other != k {
		k = ambiguous
	}
	positions[name] = k
}

func (d *directory) find(name string, report *draft.Report) (int, error) {
	k, found := d.names[name]
	if !found {
		k, found = d.findAlias(name)
	}
	switch {
	case !found:
		return 0, report.Errorf("unknown %s %s", d.kind, draft.Quoted(name))
	case k == ambiguous:
		return 0, report.Errorf("%s could be more than one %s", draft.Quoted(name), d.kind)
	}
	return k, nil
}

// written returns the names as [Write] gives them.
func (d *directory) written() []string {
	prefix := "x"
	if d.kind == "row" {
		prefix = "r"
	}
	fitted, _ := nameRule().Fit(d.list, prefix)
	return fitted
}

// findAlias knows a name without its spaces, as Clp has it, and as our writers
// replace it. It also knows what Clp and SoPlex call a row without a label.
func (d *directory) findAlias(alias string) (int, bool) {
	if d.aliases == nil {
		d.aliases = map[string]int{}
		unlabelled := regexp.MustCompile(`^c(\d+)(_\d+)?$`)
		for k, name := range d.list {
			enter(d.aliases, strings.ReplaceAll(name, " ", ""), k)
			plain := names.Plain(name)
			enter(d.aliases, plain, k)
			enter(d.aliases, strings.ReplaceAll(plain, ".", "_"), k)
			enter(d.aliases, "_"+plain, k)
			if m := unlabelled.FindStringSubmatch(name); d.kind == "row" && m != nil && m[1] == strconv.Itoa(k+1) {
				enter(d.aliases, "cons"+strconv.Itoa(k), k)
				enter(d.aliases, "C"+m[1], k)
			}
		}
		for k, name := range d.written() {
			d.aliases[name] = k
		}
	}
	k, found := d.aliases[alias]
	return k, found
}
