package draft

import (
	"math/big"
	"strings"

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

// Side reads a bound or the side of an inequality. That is infinite if it says
// so, or is ±10³⁰ written with an exponent.
func (d *Draft) Side(w intern.Word) (Extended, error) {
	if sign := InfinitySign(w.Text); sign != 0 {
		return Extended{Sign: sign}, nil
	}
	id, err := d.Number(w)
	if err != nil {
		return Extended{}, err
	}
	x := d.values[id]
	if IsConventionalInfinity(x, w.Text) {
		d.Warnf("%s is read as infinite; write its digits in full for the finite number", Quoted(w.Text))
		return Extended{Sign: x.Sign()}, nil
	}
	return Finite(x), nil
}

// IsConventionalInfinity reports whether x is ±10³⁰ and spelt with an exponent.
func IsConventionalInfinity(x *big.Rat, spelling string) bool {
	const bitsIn1e30 = 100
	return x.Num().BitLen() == bitsIn1e30 && strings.ContainsAny(spelling, "eEdD") &&
		strings.TrimPrefix(x.RatString(), "-") == "1000000000000000000000000000000"
}

// Lower returns x as a lower bound of the named row or column.
func (d *Draft) Lower(x Extended, name string) (*big.Rat, error) {
	if x.Value == nil && x.Sign > 0 {
		return nil, d.Errorf("%s cannot be at least +infinity (or 1e30, which stands for it)", Quoted(name))
	}
	return x.Value, nil
}

// Upper returns x as an upper bound of the named row or column.
func (d *Draft) Upper(x Extended, name string) (*big.Rat, error) {
	if x.Value == nil && x.Sign < 0 {
		return nil, d.Errorf("%s cannot be at most -infinity (or -1e30, which stands for it)", Quoted(name))
	}
	return x.Value, nil
}

// Bound is [Draft.Side] for a column, where the author of 1e20 or 1e100 may
// well have meant infinity.
func (d *Draft) Bound(w intern.Word) (Extended, error) {
	const bitsIn1e20 = 67
	x, err := d.Side(w)
	if x.Value != nil && x.Value.IsInt() && x.Value.Num().BitLen() >= bitsIn1e20 && strings.ContainsAny(w.Text, "eEdD") {
		d.Warnf("the bound %s is read as finite, though other programs take it for infinite", Quoted(w.Text))
	}
	return x, err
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
