package proofjson

import (
	"fmt"
	"unicode/utf8"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
)

// A nameList holds the names of the columns, or of the rows, of one problem.
type nameList struct {
	kind  string // "column" or "row"
	list  []string
	index map[string]int // made by find; -1 for a name that occurs twice
}

func namesOf(p *lp.Problem) (columns, rows *nameList) {
	return &nameList{kind: "column", list: names.OfColumns(p)}, &nameList{kind: "row", list: names.OfRows(p)}
}

// find returns the position of the one column or row that has the name.
func (n *nameList) find(name string) (int, error) {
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
func (n *nameList) checkWritable() error {
	seen := make(map[string]struct{}, len(n.list))
	for k, name := range n.list {
		if seen[name] = struct{}{}; len(seen) <= k {
			return draft.Invalidf("two %ss are named %q", n.kind, name)
		}
		if !utf8.ValidString(name) {
			return draft.Invalidf("the name of %s %q is not valid UTF-8", n.kind, name)
		}
	}
	return nil
}
