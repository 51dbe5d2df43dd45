package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"strings"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/console"
	"github.com/orbitlp/orbitlp/lp"
)

// FindingJSON returns what conflict, bounds and prune print with --json: the answer,
// under the keys that it has in a certificate, without its proof.
func FindingJSON(p *lp.Problem, f *lp.Finding) []byte {
	var b bytes.Buffer
	begin := func(question string) {
		fmt.Fprintf(&b, "{\n  \"question\": %q,\n  \"status\": %q", question, statusOf(f))
		if f.Relaxed {
			b.WriteString(",\n  \"relaxed\": true")
		}
	}
	switch {
	case f.Conflict != nil:
		begin("conflict")
		writeLines(&b, "conflict", "[]", f.Conflict.Members, func(member lp.Member) string { return memberJSON(p, member) })
	case f.Ranges != nil:
		if begin("bounds"); f.Ranges.Within != nil {
			fmt.Fprintf(&b, ",\n  \"within\": %q", f.Ranges.Within.RatString())
		}
		if a := f.Ranges.Answer; a != nil && a.Status == lp.Optimal {
			fmt.Fprintf(&b, ",\n  \"objective\": %q", a.Objective.RatString())
		}
		writeLines(&b, "bounds", "{}", f.Ranges.Columns, func(c lp.Range) string {
			return fmt.Sprintf("%s: [%q, %q]", quoted(p.Columns[c.Column].Name), endOr(c.Lower, "-inf"), endOr(c.Upper, "inf"))
		})
	default:
		begin("prune")
		writeLines(&b, "kept", "[]", f.Pruning.Kept, func(row lp.KeptRow) string { return quoted(p.Rows[row.Row].Name) })
		writeLines(&b, "removed", "[]", f.Pruning.Removed, func(row lp.RemovedRow) string { return quoted(p.Rows[row.Row].Name) })
	}
	return append(b.Bytes(), "\n}\n"...)
}

func memberJSON(p *lp.Problem, member lp.Member) string {
	side := "upper"
	if member.Side == lp.LowerSide {
		side = "lower"
	}
	if member.OfColumn {
		return fmt.Sprintf(`{"column": %s, "side": %q}`, quoted(p.Columns[member.Index].Name), side)
	}
	return fmt.Sprintf(`{"row": %s, "side": %q}`, quoted(p.Rows[member.Index].Name), side)
}

func endOr(x *big.Rat, infinite string) string {
	if x == nil {
		return infinite
	}
	return x.RatString()
}

// quoted returns a name as a JSON string, in which a terminal finds nothing to obey.
func quoted(name string) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(name) // a string into memory cannot fail
	return console.Escape(strings.TrimSuffix(text.String(), "\n"))
}

// writeLines adds a key to an open object, with one of its items a line.
func writeLines[T any](b *bytes.Buffer, key, brackets string, items []T, line func(T) string) {
	fmt.Fprintf(b, ",\n  %q: %c", key, brackets[0])
	for k, item := range items {
		if k > 0 {
			b.WriteByte(',')
		}
		b.WriteString("\n    " + line(item))
	}
	if len(items) > 0 {
		b.WriteString("\n  ")
	}
	b.WriteByte(brackets[1])
}
