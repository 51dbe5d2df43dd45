package draft

import (
	"math/big"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
	"github.com/orbitlp/orbitlp/rat"
)

// An Extended number is finite or infinite.
type Extended struct {
	Value *big.Rat // nil if it is infinite
	Sign  int
}

// Finite returns x as an extended number.
func Finite(x *big.Rat) Extended { return Extended{x, x.Sign()} }

// Side reads the side of an inequality. That is infinite if it says so, if the
// reading makes it so, or if it is ±10³⁰ written with an exponent.
func (d *Draft) Side(w intern.Word) (Extended, error) { return d.extended(w, "side") }

// Bound is [Draft.Side] for a column.
func (d *Draft) Bound(w intern.Word) (Extended, error) { return d.extended(w, "bound") }

// Range is [Draft.Side] for the width of a row, where 1e30 is finite.
func (d *Draft) Range(w intern.Word) (Extended, error) { return d.extended(w, "range") }

func (d *Draft) extended(w intern.Word, role string) (Extended, error) {
	if sign := InfinitySign(w.Text); sign != 0 {
		return Extended{Sign: sign}, nil
	}
	id, err := d.Number(w)
	if err != nil {
		return Extended{}, err
	}
	x := d.Limit(d.values[id])
	switch {
	case x.Value == nil || !Reaches(x.Value, 20) || !HasExponent(w.Text):
	case role != "range" && isTenToThe30(x.Value):
		d.Warnf("%s is read as infinite; write its digits in full for the finite number", Quoted(w.Text))
		x.Value = nil
	case role == "side" && Reaches(x.Value, 309): // no program with floats wrote it, as infinity or otherwise
	case d.Reading.Infinity == nil:
		d.Warnf("the %s %s is read as finite, though other programs take it for infinite; --infinity 1e20 reads it as they do",
			role, Quoted(w.Text))
	}
	return x, nil
}

// Limit returns x, or an infinity if the reading takes a side of that size for one.
func (d *Draft) Limit(x *big.Rat) Extended {
	if limit := d.Reading.Infinity; limit != nil && rat.Cmp(new(big.Rat).Abs(x), limit) >= 0 {
		return Extended{Sign: x.Sign()}
	}
	return Finite(x)
}

// Reaches reports whether |x| ≥ 10ⁿ.
func Reaches(x *big.Rat, n int) bool {
	if x.Num().BitLen() <= 3*n { // 2³ⁿ < 10ⁿ
		return false
	}
	bound := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
	return x.Num().CmpAbs(bound.Mul(bound, x.Denom())) >= 0
}

// HasExponent reports whether a number is spelt with an exponent. Whoever writes
// out all the digits of a huge number does not mean infinity.
func HasExponent(spelling string) bool { return strings.ContainsAny(spelling, "eEdD") }

func isTenToThe30(x *big.Rat) bool {
	const bitsIn1e30 = 100
	return x.Num().BitLen() == bitsIn1e30 && strings.TrimPrefix(x.RatString(), "-") == "1000000000000000000000000000000"
}

// Confine sets the sides of the named row that a relation speaks of.
func (d *Draft) Confine(b *lp.Bounds, relation Relation, x Extended, name string) (err error) {
	if relation != AtMost {
		b.Lower, err = d.Lower(x, name)
	}
	if relation != AtLeast && err == nil {
		b.Upper, err = d.Upper(x, name)
	}
	return err
}

// A Relation is ≤, = or ≥. Its negative has the sides swapped.
type Relation int8

// The relations.
const (
	AtMost Relation = iota - 1
	Equals
	AtLeast
)

// infinityNote says which numbers stand for an infinity with the given sign.
func (d *Draft) infinityNote(sign string) string {
	if d.Reading.Infinity != nil {
		return "or a number that --infinity makes so"
	}
	return "or " + sign + "1e30, which stands for it"
}

// Lower returns x as a lower bound of the named row or column.
func (d *Draft) Lower(x Extended, name string) (*big.Rat, error) {
	if x.Value == nil && x.Sign > 0 {
		return nil, d.Errorf("%s cannot be at least +infinity (%s)", Quoted(name), d.infinityNote(""))
	}
	return x.Value, nil
}

// Upper returns x as an upper bound of the named row or column.
func (d *Draft) Upper(x Extended, name string) (*big.Rat, error) {
	if x.Value == nil && x.Sign < 0 {
		return nil, d.Errorf("%s cannot be at most -infinity (%s)", Quoted(name), d.infinityNote("-"))
	}
	return x.Value, nil
}

// Given holds the lines on which a column's bounds were last set, or zeros.
type Given struct{ Lower, Upper int }

// Given tells which bounds of column j the file has set.
func (d *Draft) Given(j int) Given {
	if j >= len(d.given) {
		return Given{}
	}
	return d.given[j]
}

// SetLower sets the lower bound of column j.
func (d *Draft) SetLower(j int32, x Extended) error {
	bound, err := d.Lower(x, d.Columns[j].Name)
	d.replace(j, "lower", &d.Columns[j].Lower, &d.givenOf(j).Lower, bound)
	return err
}

// SetUpper sets the upper bound of column j.
func (d *Draft) SetUpper(j int32, x Extended) error {
	bound, err := d.Upper(x, d.Columns[j].Name)
	d.replace(j, "upper", &d.Columns[j].Upper, &d.givenOf(j).Upper, bound)
	return err
}

// TightenLower sets the lower bound of column j, unless the file has given it a
// higher one. Nil is infinite.
func (d *Draft) TightenLower(j int32, x *big.Rat) {
	d.tighten(&d.Columns[j].Lower, &d.givenOf(j).Lower, x, 1)
}

// TightenUpper is [Draft.TightenLower] for the upper bound.
func (d *Draft) TightenUpper(j int32, x *big.Rat) {
	d.tighten(&d.Columns[j].Upper, &d.givenOf(j).Upper, x, -1)
}

func (d *Draft) tighten(bound **big.Rat, line *int, x *big.Rat, inwards int) {
	if *line == 0 || *bound == nil || x != nil && rat.Cmp(x, *bound) == inwards {
		*bound, *line = x, d.Line
	}
}

func (d *Draft) givenOf(j int32) *Given {
	if int(j) >= len(d.given) {
		d.given = append(d.given, make([]Given, len(d.Columns)-len(d.given))...)
	}
	return &d.given[j]
}

func (d *Draft) replace(j int32, side string, bound **big.Rat, line *int, x *big.Rat) {
	if *line != 0 && *bound != nil && !rat.Equal(*bound, x) {
		d.Warnf("this replaces the %s bound that line %d gave column %s", side, *line, Quoted(d.Columns[j].Name))
	}
	*bound, *line = x, d.Line
}

// WarnOfNegativeUppers is for the formats in which a negative upper bound leaves
// the lower one at 0, unlike MPS.
func (d *Draft) WarnOfNegativeUppers() {
	for j, given := range d.given {
		if c := d.Columns[j]; given.Lower == 0 && c.Upper != nil && c.Upper.Sign() < 0 {
			d.Line = given.Upper
			d.Warnf("column %s has a negative upper bound, but its lower bound stays 0", Quoted(c.Name))
		}
	}
}
