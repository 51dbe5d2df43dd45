// Package numerals prints whole vectors of fractions. The entries of an exact
// solution can have thousands of digits, and turning those into decimal is dear,
// so each distinct integer is converted once, and on all cores.
package numerals

import (
	"bufio"
	"math/big"
	"runtime"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/orbitlp/orbitlp/rat"
)

// A Printer writes rationals as "p" or "p/q".
type Printer struct {
	digits map[*big.Int]*[]byte // of the absolute values that exceed an int64
}

// NewPrinter returns a printer that has converted xs ahead of time.
func NewPrinter(xs []*big.Rat) *Printer {
	const largePrime = 1<<64 - 59
	type job struct {
		n      *big.Int
		digits []byte
	}
	p := &Printer{digits: map[*big.Int]*[]byte{}}
	byResidue := map[uint64]*job{} // of two that collide, only the later is found again
	var jobs []*job
	words := 0
	enter := func(n *big.Int) {
		if n.IsInt64() || p.digits[n] != nil {
			return
		}
		key := rat.Mod(n, largePrime)
		j := byResidue[key]
		if j == nil || j.n.CmpAbs(n) != 0 {
			j = &job{n: n}
			byResidue[key], jobs = j, append(jobs, j)
			words += len(n.Bits())
		}
		p.digits[n] = &j.digits
	}
	for _, x := range xs {
		if enter(x.Num()); !x.IsInt() {
			enter(x.Denom())
		}
	}
	forEach(len(jobs), words, func(k int) {
		var abs big.Int
		jobs[k].digits = abs.SetBits(jobs[k].n.Bits()).Append(nil, 10)
	})
	return p
}

// Print writes x, which need not be among the numbers converted ahead.
func (p *Printer) Print(w *bufio.Writer, x *big.Rat) {
	p.printInt(w, x.Num())
	if !x.IsInt() {
		w.WriteByte('/')
		p.printInt(w, x.Denom())
	}
}

func (p *Printer) printInt(w *bufio.Writer, n *big.Int) {
	if n.IsInt64() {
		w.Write(strconv.AppendInt(w.AvailableBuffer(), n.Int64(), 10))
		return
	}
	digits := p.digits[n]
	if digits == nil {
		w.Write(n.Append(w.AvailableBuffer(), 10))
		return
	}
	if n.Sign() < 0 {
		w.WriteByte('-')
	}
	w.Write(*digits)
}

// forEach calls do(0), …, do(n−1), on several cores if the numbers that they
// work on have enough words to repay that.
func forEach(n, words int, do func(k int)) {
	const wordsPerWorker = 2000
	var next atomic.Int64
	work := func() {
		for k := int(next.Add(1)) - 1; k < n; k = int(next.Add(1)) - 1 {
			do(k)
		}
	}
	var workers sync.WaitGroup
	for range min(words/wordsPerWorker, runtime.GOMAXPROCS(0)-1) {
		workers.Go(work)
	}
	work()
	workers.Wait()
}
