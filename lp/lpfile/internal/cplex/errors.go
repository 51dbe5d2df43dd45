package cplex

import (
	"strings"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
)

// unexpected returns the error for a token that is not what was wanted.
func (p *parser) unexpected(wanted string) error {
	p.Line = p.line
	switch {
	case p.kind == implies:
		return p.NotLinear("indicator constraints")
	case p.text == "[" && byteAt(p.source, max(p.start-1, 0)) == escape:
		return p.Errorf("expected %s, found a terminal's colour code", wanted)
	case p.atQuadratic():
		return p.NotLinear("quadratic terms")
	case p.kind == endOfFile:
		return p.Errorf("expected %s, but the file ends", wanted)
	case p.kind == label:
		return p.Errorf("expected %s, found %s", wanted, draft.Quoted(p.text+":"))
	}
	return p.Errorf("expected %s, found %s", wanted, draft.Quoted(p.text))
}

const escape = 0x1b

// atQuadratic reports whether the token is a power, or a bracket round one or
// round a product.
func (p *parser) atQuadratic() bool {
	switch p.text {
	case "²":
		return true
	case "^":
		return isDigit(byteAt(p.source, skipSpaces(p.source, p.end)))
	case "[":
		inside := p.source[p.end:]
		for at, depth := 0, 1; at < len(inside) && depth > 0; at++ {
			switch c := inside[at]; {
			case c == '^' || c == '*' || strings.HasPrefix(inside[at:], "²"):
				return true
			case c == '[':
				depth++
			case c == ']':
				depth--
			}
		}
	}
	return false
}
