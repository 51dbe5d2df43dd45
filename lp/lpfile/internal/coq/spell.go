package coq

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
	"github.com/orbitlp/orbitlp/rat"
)

// identifier is the rule for the names of rows and columns. With [quoted], it is the only
// way by which text from the model reaches the file.
var identifier = names.Rule{
	Holds: func(name string) bool {
		return name != "" && !isDigit(rune(name[0])) && !reserved[name] && strings.Map(identifierRune, name) == name
	},
	StandIn: func(name string) string { return strings.Map(identifierRune, names.Plain(name)) },
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func identifierRune(r rune) rune {
	if isDigit(r) || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' {
		return r
	}
	return '_'
}

// reserved holds Coq's keywords, then the names that the file uses where the model's are in scope.
var reserved = func() map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(`
		_ Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type
		Variable as at by cofix else end exists exists2 fix for forall fun if in let match mod return
		then using where with

		Column Q Qmult Zero bounds constant constraint cost digits form free list multipliers ray rows solution`) {
		set[word] = true
	}
	return set
}()

// quoted returns text as a string for a comment: printable ASCII with no star, which could
// end the comment, and no quotation mark, which could end the string.
func quoted(text string) string {
	inner := strconv.QuoteToASCII(text)
	return `"` + strings.NewReplacer(`*`, `\x2a`, `\\`, `\\`, `\"`, `\x22`).Replace(inner[1:len(inner)-1]) + `"`
}

// groupDigits is the length of a group in the functions digits and hex of the Coq files. Coq
// reads a literal in quadratic time, and overflows its stack at some thousands of digits.
const groupDigits = 100

// number writes x for the reader: as a decimal if that is exact and not long, and else as a fraction.
func number(x *big.Rat) string {
	if text := rat.Format(x); len(text) <= groupDigits && !strings.Contains(text, "/") {
		return text
	}
	return fraction(x, decimal)
}

// numberForChecker writes x for Coq alone, which reads long numbers five times faster in hexadecimal.
func numberForChecker(x *big.Rat) string {
	return fraction(x, func(n *big.Int) string {
		if n.IsUint64() {
			return n.String()
		}
		return inGroups("Checker.hex", "0x", n.Text(16))
	})
}

func decimal(n *big.Int) string { return inGroups("digits", "", n.String()) }

func fraction(x *big.Rat, natural func(*big.Int) string) string {
	text := natural(new(big.Int).Abs(x.Num()))
	if !x.IsInt() {
		text += "/" + natural(x.Denom())
	}
	if x.Sign() < 0 {
		return "-" + text
	}
	return text
}

// inGroups writes digits as a literal with the prefix or, if they are many, as a call of the function.
func inGroups(function, prefix, digits string) string {
	if len(digits) <= groupDigits {
		return prefix + digits
	}
	var groups []string
	for end := len(digits); end > 0; end -= groupDigits {
		groups = append(groups, prefix+digits[max(0, end-groupDigits):end])
	}
	slices.Reverse(groups)
	return function + " [" + strings.Join(groups, ";\n    ") + "]%Z"
}

// withoutDenominator returns whole numbers and the factor that turns them into v, if the denominators of v
// are long and have most of their factors in common, as those of a vertex do. That spares Coq
// long multiplications and greatest common divisors. Otherwise it returns v and nil.
func withoutDenominator(v []*big.Rat) (rest []*big.Rat, factor *big.Rat) {
	longest := 0
	for _, x := range v {
		longest = max(longest, x.Denom().BitLen())
	}
	if longest <= 64 {
		return v, nil
	}
	lcm := big.NewInt(1)
	for _, x := range v {
		missing := new(big.Int).GCD(nil, nil, lcm, x.Denom())
		// Past twice the longest, the numerators would grow by more than the denominators saved.
		if lcm.Mul(lcm, missing.Quo(x.Denom(), missing)).BitLen() > 2*longest {
			return v, nil
		}
	}
	rest = make([]*big.Rat, len(v))
	for k, x := range v {
		multiple := new(big.Int).Quo(lcm, x.Denom())
		rest[k] = new(big.Rat).SetInt(multiple.Mul(multiple, x.Num()))
	}
	return rest, new(big.Rat).SetFrac(big.NewInt(1), lcm)
}
