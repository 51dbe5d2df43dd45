package verify

import "slices"

// A form is a linear form: its nonzero terms, by rising column.
type form []term

type term struct {
	column      int
	coefficient fraction
}

// at returns the coefficient of column j.
func (f form) at(j int) fraction {
	if k, found := slices.BinarySearchFunc(f, j, func(t term, j int) int { return t.column - j }); found {
		return f[k].coefficient
	}
	return fraction{}
}

// clone returns f in storage of its own.
func (f form) clone() form {
	g := make(form, len(f))
	for k, t := range f {
		g[k] = term{t.column, t.coefficient.clone()}
	}
	return g
}

// firstDifference returns the first column in which f and g differ, if any.
func (f form) firstDifference(g form, scratch *sum) (column int, differ bool) {
	for k := range min(len(f), len(g)) {
		if f[k].column != g[k].column || scratch.compare(f[k].coefficient, g[k].coefficient) != 0 {
			return min(f[k].column, g[k].column), true
		}
	}
	switch {
	case len(f) > len(g):
		return f[len(g)].column, true
	case len(g) > len(f):
		return g[len(f)].column, true
	}
	return 0, false
}

// A formSum builds a form from terms in any order, with one sum per column.
type formSum struct {
	sums    []sum
	touched []int
	result  form
}

// add adds x·y to the coefficient of a column.
func (f *formSum) add(column int, x, y fraction) {
	if f.sums[column].used == 0 {
		f.touched = append(f.touched, column)
	}
	f.sums[column].add(x, y)
}

// total returns the form and starts anew. The result lasts until the next add.
func (f *formSum) total() form {
	slices.Sort(f.touched)
	f.result = f.result[:0]
	for _, j := range f.touched {
		if x := f.sums[j].total(); x.sign() != 0 {
			f.result = append(f.result, term{j, x})
		}
	}
	f.touched = f.touched[:0]
	return f.result
}
