package refine

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// A hashRefiner is colour refinement in the form of the Weisfeiler–Leman hash. It keeps
// no cells, only a hash for each column. Each round hashes into that the column's sums
// over all classes of inequalities at once, as one random linear combination. A column
// whose hash is unique drops out.
//
// It stands beside [Cells] because it pays. Most models have little or no symmetry, and
// it settles those in a few passes without building a [system.System]. Without it a
// reduction takes 2.3 times as many instructions on Netlib, in geometric mean, and about
// as many on symmetric models. BenchmarkCorpusRefine in package symmetry compares the two.
type hashRefiner struct {
	matrix   *lp.Matrix
	residues []uint64 // by position in matrix.Values
	colours  []uint64 // by column; below 2⁶⁰ once summed
	rows     []hashedRow
	summed   bool // the sums of the rows hold the colours

	active []int32  // the columns that may share their colour, rising
	shared []bool   // by column: it is active
	fresh  []uint64 // scratch: their next colours
	slots  []int32  // a hash table of those by colour, holding one past the column
}

type hashedRow struct {
	sum          uint64 // Σ_j a_ij·colour_j
	weight       uint64 // the colour of its upper side less that of its lower, or stale
	upper, lower uint32 // hashes of the right-hand sides; zero for one that is not there
}

// Prime is the modulus of [Hashed], and the first to try for [Cells].
const Prime = 1<<61 - 1

const (
	stale = Prime // in place of a weight that must be computed again; no residue

	// maxPasses bounds the work, in passes over the problem. With fewer, ordinary
	// models pay for both methods; with more, long chains of rows waste the extra.
	maxPasses = 24
)

// Hashed suggests the classes of the coarsest equitable partition without signs,
// or nil if every column stands alone. It gives up on a model that settles slowly.
func Hashed(ctx context.Context, p *lp.Problem) (classes *system.Classes, settled bool) {
	residues, ok := number.Residues(p.Matrix.Values(), Prime)
	if !ok {
		return nil, false
	}
	s := newHashRefiner(p, residues)
	budget := maxPasses * int64(p.Matrix.Nonzeros()+len(p.Columns))
	for count := 0; budget >= 0 && ctx.Err() == nil; {
		budget -= s.recolour()
		before := count
		if count = s.dropUnique(); len(s.active) == 0 {
			return nil, true
		}
		if count <= before {
			return s.classes(), true
		}
	}
	return nil, false
}

func newHashRefiner(p *lp.Problem, residues []uint64) *hashRefiner {
	n := len(p.Columns)
	s := &hashRefiner{
		matrix: &p.Matrix, residues: residues, colours: make([]uint64, n), rows: make([]hashedRow, len(p.Rows)),
		active: make([]int32, n), shared: make([]bool, n), fresh: make([]uint64, n), slots: make([]int32, 2*n),
	}
	var cost, lower, upper hasher
	for j := range p.Columns {
		c := &p.Columns[j]
		// The odd factors only keep the three numbers from trading places.
		s.colours[j], s.active[j] = uint64(cost.hash(c.Cost)+0x1003*lower.hash(c.Lower)+0x7000001*upper.hash(c.Upper)), int32(j)
	}
	for i := range p.Rows {
		r := &p.Rows[i]
		s.rows[i] = hashedRow{weight: stale}
		if r.Upper != nil {
			s.rows[i].upper = uint32(upper.hash(r.Upper))<<1 | 1
		}
		if r.Lower != nil {
			s.rows[i].lower = uint32(-lower.hash(r.Lower))<<1 | 1
		}
	}
	return s
}

// A hasher hashes a sequence of numbers, which often repeat a pointer.
type hasher struct {
	last *big.Rat
	sum  int64
}

// hash returns opposite hashes for opposite numbers, and one for nil.
func (h *hasher) hash(x *big.Rat) int64 {
	if x == nil {
		return 1
	}
	if x != h.last {
		h.last, h.sum = x, int64(x.Sign())*int64(number.Mix(rat.Mod(x.Num(), Prime)+number.Mix(rat.Mod(x.Denom(), Prime)))>>1)
	}
	return h.sum
}

// recolour gives each active column a colour that tells its sums, then brings
// the sums of the rows up to date. It returns its work.
func (s *hashRefiner) recolour() (work int64) {
	rows, residues := s.rows, s.residues
	for k, j := range s.active {
		var sum uint64
		for _, e := range s.matrix.Column(int(j)) {
			row := &rows[e.Index]
			if row.weight == stale {
				row.computeWeight()
			}
			sum = mulAdd(residues[e.Value], row.weight, sum)
		}
		s.fresh[k] = number.Mix(s.colours[j]+number.Mix(reduced(sum))) >> 4
	}
	for k, j := range s.active {
		change := s.fresh[k]
		if s.summed {
			change += Prime - s.colours[j]
		}
		s.colours[j], change = s.fresh[k], reduced(change)
		column := s.matrix.Column(int(j))
		for _, e := range column {
			row := &rows[e.Index]
			row.sum, row.weight = mulAdd(residues[e.Value], change, row.sum), stale
		}
		work += int64(len(column)) + 1
	}
	s.summed = true
	return work
}

func (r *hashedRow) computeWeight() {
	var upper, lower uint64
	sum := reduced(r.sum)
	if r.upper != 0 {
		upper = number.Mix(sum+number.Mix(uint64(r.upper))) >> 4
	}
	if r.lower != 0 {
		lower = number.Mix(reduced(Prime-sum)+number.Mix(uint64(r.lower))) >> 4
	}
	r.weight = reduced(upper + Prime - lower)
}

// mulAdd returns a number below 2·Prime that is congruent to a·b + c. The
// factors are below Prime, and c is below 2·Prime.
func mulAdd(a, b, c uint64) uint64 {
	hi, lo := bits.Mul64(a, b<<3)
	c += hi + lo>>3
	return c&Prime + c>>61
}

// reduced returns x mod Prime, for x below 2·Prime.
func reduced(x uint64) uint64 { return min(x, x-Prime) }

// slot returns the place of a colour among the slots in use: the one that holds
// a column of that colour, or else an empty one.
func (s *hashRefiner) slot(colour uint64) *int32 {
	hi, _ := bits.Mul64(colour<<4, uint64(len(s.slots)))
	for at := int(hi); ; at++ {
		if at == len(s.slots) {
			at = 0
		}
		if slot := &s.slots[at]; *slot == 0 || s.colours[*slot-1] == colour {
			return slot
		}
	}
}

// dropUnique drops the active columns that are alone in their colour, and returns
// the number of classes of all columns.
func (s *hashRefiner) dropUnique() (count int) {
	s.slots = s.slots[:2*len(s.active)]
	clear(s.slots)
	count = len(s.colours) - len(s.active)
	for _, j := range s.active {
		slot := s.slot(s.colours[j])
		if s.shared[j] = *slot != 0; s.shared[j] {
			s.shared[*slot-1] = true
		} else {
			*slot = j + 1
			count++
		}
	}
	s.active = slices.DeleteFunc(s.active, func(j int32) bool { return !s.shared[j] })
	return count
}

// classes returns the classes that dropUnique has just counted.
func (s *hashRefiner) classes() *system.Classes {
	classes := system.NewClasses(len(s.colours))
	for j, colour := range s.colours {
		if s.shared[j] {
			if first := int(*s.slot(colour)) - 1; first != j {
				classes.Image[j] = classes.Image[first]
				continue
			}
		}
		classes.Count++
		classes.Image[j] = system.SignedClass(classes.Count)
	}
	return classes
}
