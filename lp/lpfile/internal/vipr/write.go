package vipr

import (
	"bufio"
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/numerals"
	"github.com/orbitlp/orbitlp/rat"
)

func (v *proof) write(w *bufio.Writer) {
	p, c := v.problem, v.certificate
	fmt.Fprintf(w, "VER 1.0\nVAR %d\n", len(p.Columns))
	for _, name := range v.variables {
		w.WriteString(name + "\n")
	}
	v.writeIntegers(w)
	fmt.Fprintf(w, "OBJ %.3s\n", p.Sense)
	writeVector(w, costsOf(p))
	v.writeConstraints(w)

	claim := "_contradiction G 1 0"
	if c.Status == lp.Infeasible {
		w.WriteString("RTP infeas\nSOL 0\n")
	} else {
		value := new(big.Rat).Sub(c.Objective, p.Constant).RatString()
		fmt.Fprintf(w, "RTP range %s %s\nSOL 1\noptimum ", value, value)
		writeVector(w, c.Primal)
		w.WriteByte('\n')
		if claim = "_bound G " + value + " OBJ"; p.Sense == lp.Maximize {
			claim = "_bound L " + value + " OBJ"
		}
	}
	if c.Tree != nil {
		writeDerivations(w, v.derivations)
		return
	}
	w.WriteString("DER 1\n" + claim)
	multipliers := make([]*big.Rat, len(v.constraints))
	zero := rat.Int(0)
	for k, con := range v.constraints {
		multipliers[k] = cmp.Or(con.multiplier, zero)
	}
	w.WriteString(" { lin ")
	writeVector(w, multipliers)
	w.WriteString(" } -1\n")
}

func (v *proof) writeIntegers(w *bufio.Writer) {
	var indices []string
	for j := range v.problem.Columns {
		if v.isInteger(j) {
			indices = append(indices, strconv.Itoa(j))
		}
	}
	fmt.Fprintf(w, "INT %d\n", len(indices))
	if len(indices) > 0 {
		w.WriteString(strings.Join(indices, " ") + "\n")
	}
}

func (v *proof) writeConstraints(w *bufio.Writer) {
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

// writeVector writes the number of nonzeros, then each with its index.
func writeVector(w *bufio.Writer, dense []*big.Rat) {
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
