package main

import (
	"context"
	_ "embed"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/verify"
)

//go:embed testdata/glpk.c
var glpkDriver []byte

const (
	smallNonzeros = 500                   // the most in a model of a folder that counts as small
	smallBatch    = 20 * time.Millisecond // the length of one timing, in many solves
)

// small compares simplex.Solve with GLPK's float and exact simplex, each within one
// process, on dense models and on the small ones in the folders.
func (b *bench) small(ctx context.Context, folders []string) error {
	sets, err := b.listSets(folders)
	if err != nil {
		return err
	}
	driver := filepath.Join(b.scratch, "glpk")
	if err := os.WriteFile(driver+".c", glpkDriver, 0o600); err != nil {
		return err
	}
	if output, err := exec.CommandContext(ctx, "cc", "-O2", "-o", driver, driver+".c", "-lglpk").CombinedOutput(); err != nil {
		return fmt.Errorf("this needs a C compiler and GLPK's library and header: %w\n%s", err, output)
	}
	startTable(b.out, "Small models, in one process", "Model", "orbitlp", "GLPK", "Ratio")
	var shares []share
	measure := func(name string, p *lp.Problem) error {
		ours, peer, err := b.timeSmall(ctx, driver, p)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		shares = append(shares, shareOf(name, ours, peer))
		printRow(b.out, name, ours.String(), peer.String(), formatFigure(shares[len(shares)-1].fraction))
		return nil
	}
	for _, size := range [][2]int{{3, 3}, {5, 5}, {5, 10}, {10, 10}, {10, 20}, {20, 30}} {
		p, err := denseModel(size[0], size[1])
		if err == nil {
			err = measure(fmt.Sprintf("dense %d×%d", size[0], size[1]), p)
		}
		if err != nil {
			return err
		}
	}
	err = eachModel(ctx, sets, func(s set, m model) error {
		p, _, err := b.unpack(m)
		if err != nil || p.Matrix.Nonzeros() > smallNonzeros || p.Sense != lp.Minimize || p.Constant.Sign() != 0 {
			return err // GLPK reads no sense from MPS, and the constant with the other sign
		}
		return measure(s.name+"/"+m.name, p)
	})
	startTable(b.out, "Summary", "Figure", "Models", "Geometric mean", "Worst", "Worst model")
	b.summariseShares("orbitlp / GLPK", shares)
	return err
}

// denseModel returns a packing problem whose coefficients are all from 1 to 20.
func denseModel(rows, columns int) (*lp.Problem, error) {
	var b lp.Builder
	random := rand.New(rand.NewPCG(uint64(rows), uint64(columns)))
	for range columns {
		b.AddColumn(lp.Column{Cost: rat.Int(-10 - random.Int64N(11)), Bounds: lp.AtLeast(0)})
	}
	for range rows {
		terms := make([]lp.Term, columns)
		for j := range terms {
			terms[j] = lp.Times(1+random.IntN(20), j)
		}
		b.AddRow(lp.Row{Bounds: lp.AtMost(100 + random.IntN(20))}, terms...)
	}
	return b.Build()
}

// timeSmall returns the median times of one solve, from batches that are run in turn.
func (b *bench) timeSmall(ctx context.Context, driver string, p *lp.Problem) (ours, peer time.Duration, err error) {
	path, err := b.writeMPS(p)
	if err != nil {
		return 0, 0, err
	}
	ourTimes, peerTimes := make([]time.Duration, b.runs), make([]time.Duration, b.runs)
	for run := range b.runs {
		var result *simplex.Result
		solves, start := 0, time.Now()
		for ; solves == 0 || time.Since(start) < smallBatch; solves++ {
			if result, err = simplex.Solve(ctx, p, simplex.Options{Relax: true}); err != nil {
				return 0, 0, err
			}
		}
		ourTimes[run] = time.Since(start) / time.Duration(solves)
		if err := verify.Certificate(ctx, p, result.Certificate); err != nil {
			return 0, 0, fmt.Errorf("%w: %w", errWrong, err)
		}
		if peerTimes[run], err = timeGLPK(ctx, driver, path, solves, result.Certificate); err != nil {
			return 0, 0, err
		}
	}
	slices.Sort(ourTimes)
	slices.Sort(peerTimes)
	return ourTimes[b.runs/2], peerTimes[b.runs/2], nil
}

// timeGLPK returns the time of one solve, which must agree with the certificate.
func timeGLPK(ctx context.Context, driver, path string, solves int, want *lp.Certificate) (elapsed time.Duration, err error) {
	output, err := exec.CommandContext(ctx, driver, path, fmt.Sprint(solves)).CombinedOutput()
	if err != nil {
		return 0, fmt.Errorf("running GLPK: %w: %s", err, output)
	}
	var (
		status         string
		value, optimum float64
	)
	if _, err := fmt.Sscan(string(output), &elapsed, &status, &value); err != nil {
		return 0, fmt.Errorf("reading GLPK's answer %q: %w", output, err)
	}
	if optimum = value; want.Status == lp.Optimal {
		optimum, _ = want.Objective.Float64()
	}
	if status != want.Status.String() || math.Abs(value-optimum) > 1e-6*(1+math.Abs(optimum)) {
		return 0, fmt.Errorf("GLPK disagrees: %s %g", status, value)
	}
	return elapsed, nil
}
