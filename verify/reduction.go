package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// Reduction returns nil if the steps of m are sound and lead from p to small,
// which proves that the two have the same status and the same optimum. It also
// checks that each generator that m lists is a symmetry. If something is false,
// the error is a [*Rejection].
//
// The columns and rows of small are matched by name to the classes of the last
// step, or to those of p if there is no step, so their order is free. Rows with
// no finite side say nothing and are ignored.
//
// If p has integer columns, m must be marked Relaxed, and it speaks of p
// without the marks. In any case small must have none.
func Reduction(ctx context.Context, p *lp.Problem, m *lp.Map, small *lp.Problem) error {
	if err := cmp.Or(p.Validate(), small.Validate()); err != nil {
		return err
	}
	if m == nil {
		return invalid("the map is nil")
	}
	if err := checkRelaxed(p, m.Relaxed); err != nil {
		return err
	}
	for k := range m.Steps {
		var err error
		if p, err = applyStep(ctx, p, &m.Steps[k]); err != nil {
			return verdict(ctx, within(fmt.Sprintf("step %d", k+1), err))
		}
	}
	return verdict(ctx, within("the reduced model", checkSame(ctx, small, p)))
}

// within puts the part of the proof in front of a rejection's reason.
func within(part string, err error) error {
	if r, ok := errors.AsType[*Rejection](err); ok {
		r.Reason = part + ": " + r.Reason
	}
	return err
}

// checkSame checks that got is the problem want without its integer marks.
func checkSame(ctx context.Context, got, want *lp.Problem) error {
	if got.Sense != want.Sense {
		return reject("the sense is %s instead of %s", got.Sense, want.Sense)
	}
	if !equal(got.Constant, want.Constant) {
		return reject("the objective constant is %s instead of %s", got.Constant.RatString(), want.Constant.RatString())
	}
	wantColumn, err := match(columnPlaces(got), columnPlaces(want))
	if err != nil {
		return err
	}
	for j, column := range got.Columns {
		if err := checkSameColumn(column, want.Columns[wantColumn[j]]); err != nil {
			return err
		}
	}
	gotRows, gotPlaces := boundedRows(got)
	wantRows, wantPlaces := boundedRows(want)
	wantRow, err := match(gotPlaces, wantPlaces)
	for k := 0; k < len(gotRows) && err == nil && ctx.Err() == nil; k++ {
		err = checkSameRow(got, gotRows[k], want, wantRows[wantRow[k]], wantColumn)
	}
	return err
}

func checkSameColumn(got, want lp.Column) error {
	at := place{column: got.Name}
	if got.Integer {
		return at.reject("it is integer, but a reduction holds only for linear programs")
	}
	if !equal(got.Cost, want.Cost) {
		return at.reject("its cost is %s instead of %s", got.Cost.RatString(), want.Cost.RatString())
	}
	if !equalBounds(got.Bounds, want.Bounds) {
		return at.reject("its bounds are %s instead of %s", interval(got.Bounds), interval(want.Bounds))
	}
	return nil
}

// checkSameRow compares row i of got with row k of want. Column j of got is
// column wantColumn[j] of want.
func checkSameRow(got *lp.Problem, i int, want *lp.Problem, k int, wantColumn []int) error {
	row := got.Rows[i]
	if !equalBounds(row.Bounds, want.Rows[k].Bounds) {
		return place{row: row.Name}.reject("its bounds are %s instead of %s", interval(row.Bounds), interval(want.Rows[k].Bounds))
	}
	var a, b form
	for _, e := range got.Matrix.Row(i) {
		a = append(a, term{wantColumn[e.Index], fractionOf(got.Matrix.Values()[e.Value])})
	}
	slices.SortFunc(a, func(s, t term) int { return s.column - t.column })
	for _, e := range want.Matrix.Row(k) {
		b = append(b, term{int(e.Index), fractionOf(want.Matrix.Values()[e.Value])})
	}
	if j, differ := a.firstDifference(b, new(sum)); differ {
		return place{row.Name, want.Columns[j].Name}.reject("the coefficient is %s instead of %s", a.at(j), b.at(j))
	}
	return nil
}

// match returns the position in want of each place in got, provided that this
// pairs the two lists off one to one.
func match(got, want []place) ([]int, error) {
	unmatched := make(map[place]int, len(want))
	for k, at := range want {
		if _, taken := unmatched[at]; taken {
			return nil, at.reject("the map gives two of that name")
		}
		unmatched[at] = k
	}
	positions := make([]int, len(got))
	for k, at := range got {
		position, ok := unmatched[at]
		if !ok {
			return nil, at.reject("it is extra: the map does not account for it")
		}
		positions[k] = position
		delete(unmatched, at)
	}
	for _, at := range want {
		if _, left := unmatched[at]; left {
			return nil, at.reject("it is missing")
		}
	}
	return positions, nil
}

func columnPlaces(p *lp.Problem) []place {
	places := make([]place, len(p.Columns))
	for j := range places {
		places[j].column = p.Columns[j].Name
	}
	return places
}

// boundedRows lists the rows that have a finite side.
func boundedRows(p *lp.Problem) (rows []int, places []place) {
	for i, row := range p.Rows {
		if row.Lower != nil || row.Upper != nil {
			rows, places = append(rows, i), append(places, place{row: row.Name})
		}
	}
	return rows, places
}
