package lpfile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/numerals"
	"github.com/orbitlp/orbitlp/rat"
)

// WriteVIPR writes p and the proof c in the VIPR 1.0 format of Cheung, Gleixner
// and Steffy, "Verifying Integer Programming Results", for a checker such as
// viprchk. It does not check the claim, which package verify does.
//
// VIPR cannot say everything. It has no claim of unboundedness, so for that
// status nothing is written and the error wraps [errors.ErrUnsupported]. It has
// no objective constant, so the file proves the optimum without it. A name that
// it cannot hold is replaced. A relaxed proof is written without integer marks.
// If warn is not nil it hears of each of these changes.
func WriteVIPR(w io.Writer, p *lp.Problem, c *lp.Certificate, warn func(*Error)) error {
	if err := checkProofTarget(w, p); err != nil {
		return err
	}
	if _, err := certificateVectors(p, c); err != nil {
		return err
	}
	if c.Status == lp.Unbounded {
		return fmt.Errorf("%w: the VIPR format cannot state that a model is unbounded", errors.ErrUnsupported)
	}
	if p.HasIntegers() && !c.Relaxed {
		return fmt.Errorf("lpfile: %w, and the certificate is not marked as relaxed", lp.ErrInteger)
	}
	v := newVIPRProof(p, c)
	if err := v.combine(); err != nil {
		return err
	}
	notes := v.notes()
	out := bufio.NewWriterSize(w, 32<<10)
	for _, note := range notes {
		if warn != nil {
			warn(&Error{Err: errors.New(note)})
		}
		out.WriteString("% " + note + "\n")
	}
	v.write(out)
	return out.Flush()
}

// A viprProof is a problem in VIPR's terms, where every bound is a constraint,
// with the multipliers of the one derivation that a linear program needs.
type viprProof struct {
	problem     *lp.Problem
	certificate *lp.Certificate
	variables   []string
	constraints []viprConstraint // the columns' bounds, then the rows
	bounds      int              // how many are the columns' bounds
	renamed     int
}

// A viprConstraint is one side of a column or a row, or both if they are equal.
type viprConstraint struct {
	name       string
	sense      byte // 'G', 'L' or 'E'
	rhs        *big.Rat
	owner      int      // the column j, or n+i for row i
	multiplier *big.Rat // nil if the derivation does not use it
}

func newVIPRProof(p *lp.Problem, c *lp.Certificate) *viprProof {
	v := &viprProof{problem: p, certificate: c}
	columns, rows := proofNamesOf(p)
	v.variables = v.fitNames(columns.list)
	for j, column := range p.Columns {
		v.addSides(j, v.variables[j], column.Bounds)
	}
	v.bounds = len(v.constraints)
	for i, name := range v.fitNames(rows.list) {
		v.addSides(len(p.Columns)+i, name, p.Rows[i].Bounds)
	}
	// Where the name of a bound is also that of a row, the row keeps it.
	taken := map[string]bool{}
	for k := range slices.Backward(v.constraints) {
		v.constraints[k].name = claimVIPRName(taken, v.constraints[k].name)
	}
	return v
}

func (v *viprProof) addSides(owner int, name string, b lp.Bounds) {
	add := func(suffix string, sense byte, rhs *big.Rat) {
		if rhs != nil {
			v.constraints = append(v.constraints, viprConstraint{name + suffix, sense, rhs, owner, nil})
		}
	}
	switch isRow := owner >= len(v.problem.Columns); {
	case rat.Equal(b.Lower, b.Upper):
		add("", 'E', b.Lower)
	case isRow && (b.Lower == nil || b.Upper == nil):
		add("", 'G', b.Lower)
		add("", 'L', b.Upper)
	default:
		add("_lower", 'G', b.Lower)
		add("_upper", 'L', b.Upper)
	}
}

// fitNames returns distinct names that VIPR can hold, changing as few as it can.
func (v *viprProof) fitNames(names []string) []string {
	fitted, taken := make([]string, len(names)), map[string]bool{}
	for k, name := range names {
		if viprWord(name) == name && !taken[name] {
			fitted[k], taken[name] = name, true
		}
	}
	for k, name := range names {
		if fitted[k] == "" {
			fitted[k] = claimVIPRName(taken, viprWord(name))
			v.renamed++
		}
	}
	return fitted
}

// viprWord returns the name as one word that does not start a comment.
func viprWord(name string) string {
	word := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsControl(r) {
			return '_'
		}
		return r
	}, name)
	if word == "" || word[0] == '%' {
		word = "_" + word
	}
	return word
}

func claimVIPRName(taken map[string]bool, name string) string {
	fresh := name
	for k := len(taken); taken[fresh]; k++ {
		fresh = name + "_" + strconv.Itoa(k)
	}
	taken[fresh] = true
	return fresh
}

// notes says where the file differs from the model.
func (v *viprProof) notes() []string {
	var notes []string
	if constant := v.problem.Constant; constant.Sign() != 0 && v.certificate.Status == lp.Optimal {
		notes = append(notes, "VIPR has no objective constant: add "+constant.RatString()+" to the optimum that the file proves")
	}
	if v.problem.HasIntegers() {
		notes = append(notes, "the VIPR file speaks of the relaxation and has no integer marks")
	}
	if v.renamed > 0 {
		notes = append(notes, fmt.Sprintf("names that VIPR cannot hold were replaced: %d in all", v.renamed))
	}
	return notes
}

// combine sets the multipliers: y on the rows and c − Aᵗy on the columns'
// bounds, or else the difference of two bounds that cross.
func (v *viprProof) combine() error {
	p, c := v.problem, v.certificate
	y, positive, negative := c.Dual, byte('G'), byte('L')
	if c.Status == lp.Infeasible {
		if v.combineCrossed() {
			return nil
		}
		y = c.Farkas
	} else if p.Sense == lp.Maximize {
		positive, negative = negative, positive
	}
	unplaced := append(reducedCosts(p, y, c.Status == lp.Optimal), y...)
	for k := range v.constraints {
		con := &v.constraints[k]
		m := unplaced[con.owner]
		if m != nil && (m.Sign() > 0 && con.sense != negative || m.Sign() < 0 && con.sense != positive) {
			con.multiplier, unplaced[con.owner] = m, nil
		}
	}
	for _, m := range unplaced {
		if m != nil && m.Sign() != 0 {
			return invalidProof("the certificate puts a multiplier on an infinite bound")
		}
	}
	return nil
}

func (v *viprProof) combineCrossed() bool {
	for k := 1; k < len(v.constraints); k++ {
		if lower, upper := &v.constraints[k-1], &v.constraints[k]; lower.owner == upper.owner && rat.Cmp(lower.rhs, upper.rhs) > 0 {
			lower.multiplier, upper.multiplier = rat.Int(1), rat.Int(-1)
			return true
		}
	}
	return false
}

// reducedCosts returns c − Aᵗy, or −Aᵗy if the costs do not count.
func reducedCosts(p *lp.Problem, y []*big.Rat, withCosts bool) []*big.Rat {
	n := len(p.Columns)
	model := overOneDenominator(append(costsOf(p), p.Matrix.Values()...))
	costs, coefficients, multipliers := model.Num[:n], model.Num[n:], overOneDenominator(y)
	d := rat.Vector{Num: make([]*big.Int, n), Den: new(big.Int).Mul(model.Den, multipliers.Den)}
	var term big.Int
	for j := range n {
		if d.Num[j] = new(big.Int); withCosts {
			d.Num[j].Mul(costs[j], multipliers.Den)
		}
		for _, e := range p.Matrix.Column(j) {
			d.Num[j].Sub(d.Num[j], term.Mul(coefficients[e.Value], multipliers.Num[e.Index]))
		}
	}
	return d.Rats()
}

func overOneDenominator(xs []*big.Rat) rat.Vector {
	v := rat.Vector{Den: big.NewInt(1)}
	var factor big.Int
	for _, x := range xs {
		if factor.Rem(v.Den, x.Denom()).Sign() != 0 {
			v.Den.Mul(v.Den, factor.Quo(x.Denom(), factor.GCD(nil, nil, x.Denom(), &factor)))
		}
	}
	for _, x := range xs {
		v.Num = append(v.Num, new(big.Int).Mul(x.Num(), factor.Quo(v.Den, x.Denom())))
	}
	return v
}

func costsOf(p *lp.Problem) []*big.Rat {
	costs := make([]*big.Rat, len(p.Columns))
	for j := range costs {
		costs[j] = p.Columns[j].Cost
	}
	return costs
}

func (v *viprProof) write(w *bufio.Writer) {
	p, c := v.problem, v.certificate
	fmt.Fprintf(w, "VER 1.0\nVAR %d\n", len(p.Columns))
	for _, name := range v.variables {
		w.WriteString(name + "\n")
	}
	fmt.Fprintf(w, "INT 0\nOBJ %.3s\n", p.Sense)
	writeVIPRVector(w, costsOf(p))
	v.writeConstraints(w)

	if c.Status == lp.Infeasible {
		w.WriteString("RTP infeas\nSOL 0\nDER 1\n_contradiction G 1 0")
	} else {
		value := new(big.Rat).Sub(c.Objective, p.Constant).RatString()
		fmt.Fprintf(w, "RTP range %s %s\nSOL 1\noptimum ", value, value)
		writeVIPRVector(w, c.Primal)
		sense := 'G'
		if p.Sense == lp.Maximize {
			sense = 'L'
		}
		fmt.Fprintf(w, "\nDER 1\n_bound %c %s OBJ", sense, value)
	}
	multipliers := make([]*big.Rat, len(v.constraints))
	zero := rat.Int(0)
	for k, con := range v.constraints {
		multipliers[k] = cmp.Or(con.multiplier, zero)
	}
	w.WriteString(" { lin ")
	writeVIPRVector(w, multipliers)
	w.WriteString(" } -1\n")
}

func (v *viprProof) writeConstraints(w *bufio.Writer) {
	if len(v.constraints) == 0 {
		w.WriteString("\nCON 1 0\n_none G 0 0\n") // 0 ≥ 0, since viprchk fails on an empty section
		return
	}
	a := &v.problem.Matrix
	coefficients := make([]string, len(a.Values()))
	for k, x := range a.Values() {
		coefficients[k] = " " + x.RatString()
	}
	fmt.Fprintf(w, "\nCON %d %d\n", len(v.constraints), v.bounds)
	for k, con := range v.constraints {
		fmt.Fprintf(w, "%s %c %s ", con.name, con.sense, con.rhs.RatString())
		if k < v.bounds {
			fmt.Fprintf(w, "1 %d 1\n", con.owner)
			continue
		}
		row := a.Row(con.owner - len(v.variables))
		w.WriteString(strconv.Itoa(len(row)))
		for _, e := range row {
			w.Write(strconv.AppendInt(append(w.AvailableBuffer(), ' '), int64(e.Index), 10))
			w.WriteString(coefficients[e.Value])
		}
		w.WriteByte('\n')
	}
}

// writeVIPRVector writes the number of nonzeros, then each with its index.
func writeVIPRVector(w *bufio.Writer, dense []*big.Rat) {
	var nonzeros []int
	for k, x := range dense {
		if x.Sign() != 0 {
			nonzeros = append(nonzeros, k)
		}
	}
	w.WriteString(strconv.Itoa(len(nonzeros)))
	printer := numerals.NewPrinter(dense)
	for _, k := range nonzeros {
		fmt.Fprintf(w, " %d ", k)
		printer.Print(w, dense[k])
	}
}
