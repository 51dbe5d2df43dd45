package models

import (
	"fmt"
	"iter"
	"math/big"
	"strconv"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// CoveringDesign is lptest.CoveringDesign, which has the documentation.
func CoveringDesign(v, k, t int) (Case, error) {
	if t < 0 || k < t || v < k || v > maxLength {
		return Case{}, invalid("a covering design needs 0 ≤ t ≤ k ≤ v ≤ %d, not v = %d, k = %d, t = %d", maxLength, v, k, t)
	}
	if err := checkSize(mul(binomial(v, k), binomial(k, t))); err != nil {
		return Case{}, err
	}
	var blocks, rows []string
	var entries []lp.Triplet
	rowOf := map[string]int32{}
	for subset := range subsets(v, t) {
		name := subsetName("t", subset)
		rowOf[name], rows = int32(len(rows)), append(rows, name)
	}
	points := make([]int, t)
	for block := range subsets(v, k) {
		for positions := range subsets(k, t) {
			for at, position := range positions {
				points[at] = block[position]
			}
			entries = append(entries, lp.Triplet{Row: rowOf[subsetName("t", points)], Column: int32(len(blocks))})
		}
		blocks = append(blocks, subsetName("b", block))
	}
	return regularCover(fmt.Sprintf("design_%d_%d_%d", v, k, t), rows, blocks, entries)
}

// CoveringCode is lptest.CoveringCode, which has the documentation.
func CoveringCode(q, length, radius int) (Case, error) {
	if q < 2 || length < 0 || length > maxLength || radius < 0 {
		return Case{}, invalid("no covering code has %d letters, length %d and radius %d", q, length, radius)
	}
	words, ball := power(q, length), new(big.Rat)
	for changed := range min(radius, length) + 1 {
		ball.Add(ball, mul(binomial(length, changed), power(q-1, changed)))
	}
	if err := checkSize(mul(words, ball)); err != nil {
		return Case{}, err
	}
	count := int(words.Num().Int64())
	entries := make([]lp.Triplet, 0, count*int(ball.Num().Int64()))
	// cover enters word, and all that differ from it in up to left digits from place on.
	var cover func(centre, word, place, left int)
	cover = func(centre, word, place, left int) {
		entries = append(entries, lp.Triplet{Row: int32(word), Column: int32(centre)})
		for ; left > 0 && place < count; place *= q {
			digit := word / place % q
			for step := 1; step < q; step++ {
				cover(centre, word+((digit+step)%q-digit)*place, place*q, left-1)
			}
		}
	}
	rows, columns := make([]string, count), make([]string, count)
	for word := range count {
		rows[word], columns[word] = "w"+strconv.Itoa(word), "x"+strconv.Itoa(word)
		cover(word, word, 1, radius)
	}
	return regularCover(fmt.Sprintf("code_%d_%d_%d", q, length, radius), rows, columns, entries)
}

// regularCover returns min Σx subject to Ax ≥ 1 and x ≥ 0, for a 0/1 matrix with
// equal row sums and equal column sums. Constant vectors solve it and its dual.
func regularCover(name string, rows, columns []string, entries []lp.Triplet) (Case, error) {
	zero, one := new(big.Rat), rat.Int(1)
	a, err := lp.NewMatrix(len(rows), len(columns), []*big.Rat{one}, entries)
	if err != nil {
		return Case{}, err
	}
	p := &lp.Problem{Name: name, Constant: zero, Matrix: a, Rows: make([]lp.Row, len(rows)), Columns: make([]lp.Column, len(columns))}
	for i, row := range rows {
		p.Rows[i] = lp.Row{Name: row, Bounds: lp.AtLeast(one)}
	}
	for j, column := range columns {
		p.Columns[j] = lp.Column{Name: column, Cost: one, Bounds: lp.AtLeast(zero)}
	}
	rowSum, columnSum := int64(len(a.Row(0))), int64(len(a.Column(0)))
	return Case{p, &lp.Certificate{
		Status: lp.Optimal, Objective: big.NewRat(int64(len(columns)), rowSum),
		Primal: filled(len(columns), big.NewRat(1, rowSum)), Dual: filled(len(rows), big.NewRat(1, columnSum)),
	}}, nil
}

// subsets yields the k-subsets of 0, …, n−1 in one slice, in lexicographic order.
func subsets(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		subset := make([]int, k)
		var fill func(at, from int) bool
		fill = func(at, from int) bool {
			if at == k {
				return yield(subset)
			}
			for subset[at] = from; subset[at] <= n-k+at; subset[at]++ {
				if !fill(at+1, subset[at]+1) {
					return false
				}
			}
			return true
		}
		fill(0, 0)
	}
}

func subsetName(prefix string, points []int) string {
	name := []byte(prefix)
	for _, point := range points {
		name = strconv.AppendInt(append(name, '_'), int64(point)+1, 10)
	}
	return string(name)
}
