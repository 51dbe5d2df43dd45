package numerals

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/orbitlp/orbitlp/rat"
)

// Parse is rat.Parse without exponents, by which a short file could ask for
// gigabytes of digits.
func Parse(text string) (*big.Rat, error) {
	for _, marker := range "eEdD" {
		if strings.ContainsRune(text, marker) {
			return nil, fmt.Errorf(`%.40q is %w of the form "p" or "p/q"`, text, rat.ErrSyntax)
		}
	}
	return rat.Parse(text)
}

// A Parser parses many numbers, and each distinct text once. Bringing a long
// fraction to lowest terms is dear, so it leaves that to Finish, which takes all
// those with the same denominator together. The zero value is ready for use.
type Parser struct {
	known         map[string]*big.Rat
	byDenominator map[string]*batch
	batches       []*batch
	words         int
}

// A batch is fractions that wait to be reduced into their results.
type batch struct {
	rat.Vector
	results []*big.Rat
}

// Parse is like the function [Parse], but the number that it returns has its
// value only after Finish.
func (p *Parser) Parse(text string) (x *big.Rat, err error) {
	if p.known == nil {
		p.known, p.byDenominator = map[string]*big.Rat{}, map[string]*batch{}
	}
	if x = p.known[text]; x == nil {
		if x = p.postpone(text); x == nil {
			x, err = Parse(text)
		}
		p.known[text] = x
	}
	return x, err
}

// postpone returns nil unless text is a whole number over a long positive one.
func (p *Parser) postpone(text string) *big.Rat {
	const long = 100 // digits
	above, below, _ := strings.Cut(text, "/")
	if len(below) < long {
		return nil
	}
	num := parseWhole(above)
	if num == nil {
		return nil
	}
	b := p.byDenominator[below]
	if b == nil {
		den := parseWhole(below)
		if den == nil || den.Sign() <= 0 || below[0] == '+' {
			return nil
		}
		b = &batch{Vector: rat.Vector{Den: den}}
		p.byDenominator[below], p.batches = b, append(p.batches, b)
	}
	result := new(big.Rat)
	b.Num, b.results = append(b.Num, num), append(b.results, result)
	p.words += len(b.Den.Bits())
	return result
}

func parseWhole(text string) *big.Int {
	if x, err := Parse(text); err == nil && x.IsInt() && !strings.Contains(text, "/") {
		return x.Num()
	}
	return nil
}

// Finish gives the numbers their values.
func (p *Parser) Finish() {
	forEach(len(p.batches), p.words, func(k int) {
		b := p.batches[k]
		for at, x := range b.Rats() {
			b.results[at].Set(x)
		}
	})
}
