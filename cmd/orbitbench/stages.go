package main

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/simplex/certified"
	"github.com/orbitlp/orbitlp/verify"
)

// stageTimes are the parts of one model's solve. All but run are timed inside
// this process, on the library that it was built with.
type stageTimes struct {
	shrinks bool
	search  time.Duration // the first stage of certified.Solve
	run     time.Duration // the whole command, if the model does not shrink
	solve   time.Duration // all of certified.Solve
	reading time.Duration // of the saved certificate
	check   time.Duration // verify alone, on the saved certificate
}

// stages measures what a fruitless search for symmetry adds to a run, and how
// checking a saved certificate compares with making it.
func (b *bench) stages(ctx context.Context, folders []string) error {
	sets, err := b.listSets(folders)
	if err != nil {
		return err
	}
	fmt.Fprintln(b.out, "Search is the attempt to shrink a model that does not shrink, and run the whole command on it.")
	fmt.Fprintln(b.out, "Solve is reduce, solve, lift and verify. Verify checks the saved certificate, once it is read.")
	startTable(b.out, "Stages", "Model", "Search", "Run", "Search / run", "Solve", "Read certificate", "Verify", "Verify / solve")
	var searches, checks []share
	err = eachModel(ctx, sets, func(s set, m model) error {
		t, err := b.timeStages(ctx, m)
		if err != nil {
			return err
		}
		name, search := s.name+"/"+m.name, []string{"", "", ""}
		if !t.shrinks {
			searches = append(searches, shareOf(name, t.search, t.run))
			search = []string{formatTime(t.search), formatTime(t.run), formatFigure(searches[len(searches)-1].fraction)}
		}
		checks = append(checks, shareOf(name, t.check, t.solve))
		check := []string{formatTime(t.solve), formatTime(t.reading), formatTime(t.check), formatFigure(checks[len(checks)-1].fraction)}
		printRow(b.out, slices.Concat([]string{name}, search, check)...)
		return nil
	})
	startTable(b.out, "Summary", "Figure", "Models", "Geometric mean", "Worst", "Worst model")
	b.summariseShares("Search / run", searches)
	b.summariseShares("Verify / solve", checks)
	return err
}

func shareOf(model string, part, whole time.Duration) share {
	return share{model, float64(max(part, 1)) / float64(max(whole, 1))}
}

func (b *bench) summariseShares(figure string, shares []share) {
	if len(shares) > 0 {
		printRow(b.out, append([]string{figure, fmt.Sprint(len(shares))}, summaryOf(shares)...)...)
	}
}

func (b *bench) timeStages(ctx context.Context, m model) (t stageTimes, err error) {
	c, err := b.newContest(m, b.solver())
	if err != nil {
		return t, err
	}
	p := c.problem
	// Each stage is repeated like a process, and none starts after one has failed.
	median := func(stage func(context.Context) error) time.Duration {
		var e entry
		for err == nil && (e.times == nil || len(e.times) < b.runs && e.wantsMore()) {
			ctx, cancel := context.WithTimeout(ctx, b.limit)
			runtime.GC()
			start := time.Now()
			err = stage(ctx)
			e.times = append(e.times, time.Since(start))
			cancel()
		}
		if err != nil {
			return 0
		}
		return e.time()
	}
	var certificate *lp.Certificate
	var saved bytes.Buffer
	var searches entry
	t.solve = median(func(ctx context.Context) error {
		var start time.Time
		result, err := certified.Solve(ctx, p, certified.Options{Relax: true, Stage: func(stage certified.Stage, small *lp.Problem) {
			switch stage {
			case certified.Reducing:
				start = time.Now()
			case certified.Solving:
				searches.times = append(searches.times, time.Since(start))
				t.shrinks = len(small.Columns) < len(p.Columns) || len(small.Rows) < len(p.Rows)
			}
		}})
		if err == nil {
			certificate, t.search = result.Certificate, searches.time()
		}
		return err
	})
	if err == nil {
		err = lpfile.WriteCertificate(&saved, p, certificate)
	}
	t.reading = median(func(context.Context) (err error) {
		certificate, err = lpfile.ReadCertificate(bytes.NewReader(saved.Bytes()), p, lpfile.ReadOptions{})
		return err
	})
	t.check = median(func(ctx context.Context) error { return verify.Certificate(ctx, p, certificate) })
	if err != nil || t.shrinks {
		return t, err
	}
	c.want = m.expectedAnswer("status", "value")
	if err := c.hold(ctx); err != nil {
		return t, err
	}
	if e := c.entries[0]; e.outcome != answered {
		return t, fmt.Errorf("%w (%s)", errWrong, e.outcome)
	}
	t.run = c.entries[0].time()
	return t, nil
}
