package lp

import (
	"encoding/binary"
	"iter"
	"math/big"
	"slices"
	"strconv"
)

// A Tree is the proof that an integer program has no point better than a claimed
// one, or no point at all. It is a flat list of inferences in depth-first order.
// Package verify states what each one means, and checks it.
//
// A tree may have millions of inferences, so it keeps them packed. The zero value
// is an empty tree. A tree must not be copied once it is in use.
type Tree struct {
	// Generators are symmetries of the problem. They are the symmetries numbered
	// 1, 2, … in a Word.
	Generators []Generator

	// Products are further symmetries, numbered on from the generators. Each is a
	// word in those before it.
	Products []Word

	code   []byte
	length int
}

// A Word is a product of symmetries, applied from the first to the last. The
// letter k stands for symmetry number k, and −k for its inverse.
type Word []int32

// A Rule is a kind of [Inference].
type Rule int8

// The zero Rule is none.
const (
	// Assume opens a level, within which the sum of Terms, by column, exceeds Side.
	Assume Rule = iota + 1
	// Tighten adds up the rows that Terms name, and narrows the bounds by the sum.
	Tighten
	// Close ends a level that has no point left. Below it, its assumption is false.
	Close
	// Pull brings the bounds that are known at Level back along each of the Words.
	Pull
)

// String returns "assume", "tighten", "close" or "pull".
func (r Rule) String() string {
	if r < Assume || r > Pull {
		return "Rule(" + strconv.Itoa(int(r)) + ")"
	}
	return [...]string{"assume", "tighten", "close", "pull"}[r-Assume]
}

// An Inference is one step of a [Tree]. Its rule says which other fields it uses.
type Inference struct {
	Rule  Rule
	Terms []Multiple
	Side  Whole
	Level int
	Words []Word
}

// A Multiple is a whole number times the row, or the column, with some index.
type Multiple struct {
	Index int32
	Whole
}

// A Whole is a whole number: Big, or Small if Big is nil.
type Whole struct {
	Small int64
	Big   *big.Int
}

// Len returns the number of inferences.
func (t *Tree) Len() int { return t.length }

// Append adds a copy of an inference, less the fields that its rule does not use.
func (t *Tree) Append(in Inference) {
	code := t.code
	code = append(code, byte(in.Rule))
	switch in.Rule {
	case Assume:
		code = appendWhole(appendTerms(code, in.Terms), in.Side)
	case Tighten:
		code = appendTerms(code, in.Terms)
	case Pull:
		code = binary.AppendVarint(binary.AppendVarint(code, int64(in.Level)), int64(len(in.Words)))
		for _, word := range in.Words {
			code = binary.AppendVarint(code, int64(len(word)))
			for _, letter := range word {
				code = binary.AppendVarint(code, int64(letter))
			}
		}
	}
	t.code = code
	t.length++
}

// Reset removes the inferences and keeps their storage.
func (t *Tree) Reset() { t.code, t.length = t.code[:0], 0 }

// Extend appends the inferences of another tree, and not its symmetries.
func (t *Tree) Extend(other *Tree) {
	t.code, t.length = append(t.code, other.code...), t.length+other.length
}

// Inferences yields the inferences in order. Each, with its slices, lasts only
// until the next is yielded.
func (t *Tree) Inferences() iter.Seq[*Inference] {
	return func(yield func(*Inference) bool) {
		u, in := unpacker(t.code), Inference{}
		for len(u) > 0 {
			in, u = Inference{Rule: Rule(u[0]), Terms: in.Terms[:0], Words: in.Words[:0]}, u[1:]
			switch in.Rule {
			case Assume:
				in.Terms = u.terms(in.Terms)
				in.Side = u.whole()
			case Tighten:
				in.Terms = u.terms(in.Terms)
			case Pull:
				in.Level = int(u.next())
				in.Words = u.words(in.Words)
			}
			if !yield(&in) {
				return
			}
		}
	}
}

func appendTerms(code []byte, terms []Multiple) []byte {
	code = binary.AppendVarint(code, int64(len(terms)))
	last := int64(0)
	for _, t := range terms {
		code = appendWhole(binary.AppendVarint(code, int64(t.Index)-last), t.Whole)
		last = int64(t.Index)
	}
	return code
}

// appendWhole writes a short number doubled. For a long one it writes an odd number
// that gives its sign and its length, and then its bytes.
func appendWhole(code []byte, x Whole) []byte {
	if x.Big == nil {
		if x.Small<<1>>1 == x.Small {
			return binary.AppendVarint(code, x.Small<<1)
		}
		x.Big = big.NewInt(x.Small)
	}
	bytes := x.Big.Bytes()
	return append(binary.AppendVarint(code, int64(x.Big.Sign()*len(bytes))<<1|1), bytes...)
}

// An unpacker is the part of a tree's code that is still to be read.
type unpacker []byte

func (u *unpacker) next() int64 {
	x, size := binary.Varint(*u)
	*u = (*u)[size:]
	return x
}

func (u *unpacker) whole() Whole {
	head := u.next()
	if head&1 == 0 {
		return Whole{Small: head >> 1}
	}
	size := max(head>>1, -(head >> 1))
	x := new(big.Int).SetBytes((*u)[:size])
	if *u = (*u)[size:]; head < 0 {
		x.Neg(x)
	}
	if x.IsInt64() {
		return Whole{Small: x.Int64()}
	}
	return Whole{Big: x}
}

func (u *unpacker) terms(terms []Multiple) []Multiple {
	index := int64(0)
	for range u.next() {
		index += u.next()
		terms = append(terms, Multiple{int32(index), u.whole()})
	}
	return terms
}

func (u *unpacker) words(words []Word) []Word {
	count := int(u.next())
	words = slices.Grow(words, count)[:count]
	for k := range words {
		words[k] = words[k][:0]
		for range u.next() {
			words[k] = append(words[k], int32(u.next()))
		}
	}
	return words
}
