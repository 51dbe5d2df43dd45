package main

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// minPeerTime leaves out of a mean the models on which the peer does little but start.
const minPeerTime = 100 * time.Millisecond

// variability is flux variability analysis in cobrapy, on its own copy of a model. It
// prints the time of the analysis alone, without that of starting and reading.
const variability = `
import importlib.resources, sys, time
import cobra
model = cobra.io.read_sbml_model(str(importlib.resources.files("cobra.data") / (sys.argv[1] + ".xml.gz")))
start = time.perf_counter()
cobra.flux_analysis.flux_variability_analysis(model, fraction_of_optimum=float(sys.argv[2]), processes=2)
print("seconds:", time.perf_counter() - start)
`

// A questionBench times the commands that answer questions.
type questionBench struct {
	*bench
	python string
}

// A duel asks one question of each model in a set, of orbitlp and of a peer.
type duel struct {
	set  string
	ours []string // the arguments before the model

	peerName string
	peer     func(m model, file string) []string // nil if there is none
	floor    time.Duration                       // the peer's time from which a model counts
}

func (q *questionBench) addFlags(command *cobra.Command) {
	command.Flags().StringVar(&q.python, "python", "python3", "the Python `program` that has cobrapy")
}

func (q *questionBench) duels() []duel {
	cobrapy := func(fraction string) func(model, string) []string {
		return func(m model, _ string) []string { return []string{q.python, "-c", variability, m.name, fraction} }
	}
	return []duel{
		{set: "infeasible", ours: []string{"conflict"}},
		{set: "metabolic", ours: []string{"bounds"}, peerName: "cobrapy", peer: cobrapy("0")},
		{set: "metabolic", ours: []string{"bounds", "--within", "0"}, peerName: "cobrapy", peer: cobrapy("1")},
		{
			set: "polyhedra", ours: []string{"prune"}, peerName: "redund", floor: minPeerTime,
			peer: func(_ model, file string) []string { return []string{"redund", file} },
		},
		{
			set: "symmetric", ours: []string{"solve", "--vertex"}, peerName: "--reduce none",
			peer: func(_ model, file string) []string {
				return []string{q.orbitlp, "solve", "--reduce", "none", file, "--relax", "--json"}
			},
		},
	}
}

func (q *questionBench) run(ctx context.Context, folders []string) error {
	sets, err := q.listSets(folders)
	if err != nil {
		return err
	}
	var summary [][]string
	var wrong []error
	for _, s := range sets {
		asked := false
		for _, d := range q.duels() {
			if d.set != s.name {
				continue
			}
			shares, err := q.hold(ctx, d, s)
			if asked = true; errors.Is(err, errWrong) {
				wrong = append(wrong, err)
			} else if err != nil {
				return err
			}
			if len(shares) > 0 {
				summary = append(summary, append([]string{strings.Join(d.ours, " "), d.peerName, strconv.Itoa(len(shares))}, summaryOf(shares)...))
			}
		}
		if !asked {
			return fmt.Errorf("no question is asked of %s: the folders are infeasible, metabolic, polyhedra and symmetric", s.name)
		}
	}
	startTable(q.out, "Time over the peer's", "Command", "Peer", "Models", "Geometric mean", "Worst", "Worst model")
	for _, row := range summary {
		printRow(q.out, row...)
	}
	return errors.Join(wrong...)
}

// hold prints the times of one duel, and returns orbitlp's as shares of the peer's.
func (q *questionBench) hold(ctx context.Context, d duel, s set) (shares []share, wrong error) {
	startTable(q.out, strings.Join(d.ours, " "), "Model", "orbitlp", d.peerName)
	for _, m := range s.models {
		_, file, err := q.unpack(m)
		if err != nil {
			return nil, err
		}
		ours, printed, err := q.measure(ctx, append(append([]string{q.orbitlp}, d.ours...), file, "--relax", "--json"))
		if err != nil {
			return nil, err
		}
		if kept := m.expected["kept"]; ours.outcome == answered && kept != "" && kept != keptIn(printed) {
			ours.outcome = mistaken
		}
		if ours.outcome != answered {
			wrong = errors.Join(wrong, fmt.Errorf("%w: %s", errWrong, m.name))
		}
		cell := ""
		if d.peer != nil {
			peer, _, err := q.measure(ctx, d.peer(m, file))
			if err != nil {
				return nil, err
			}
			if cell = peer.cell(); peer.outcome != broke && peer.time() >= d.floor {
				shares = append(shares, shareOf(m.name, ours.time(), peer.time()))
			}
		}
		printRow(q.out, m.name, ours.cell(), cell)
	}
	return shares, wrong
}

// keptIn counts the kept rows in what prune --json printed, which has one a line.
func keptIn(printed string) string {
	_, list, _ := strings.Cut(printed, `"kept": [`)
	list, _, _ = strings.Cut(list, `"removed": [`)
	return strconv.Itoa(strings.Count(list, "\n    \""))
}

// measure repeats a command while it is quick. One that is missing has failed.
func (q *questionBench) measure(ctx context.Context, command []string) (e *entry, printed string, err error) {
	if _, missing := exec.LookPath(command[0]); missing != nil {
		fmt.Fprintln(q.logs, "orbitbench:", missing)
		return &entry{outcome: broke, times: []time.Duration{0}}, "", nil
	}
	e, output := &entry{outcome: answered}, filepath.Join(q.scratch, "question.log")
	for e.times == nil || e.outcome == answered && len(e.times) < q.runs && e.wantsMore() {
		u, err := launch(ctx, q.limit, output, command)
		if err != nil {
			return nil, "", err
		}
		printed = contents(output)
		if own, err := time.ParseDuration(wordAfter(printed, "seconds:") + "s"); err == nil {
			u.elapsed = own
		}
		e.times, e.outcome = append(e.times, u.elapsed), [...]outcome{exited: answered, failed: broke, stopped: timedOut}[u.ending]
	}
	return e, printed, ctx.Err()
}
