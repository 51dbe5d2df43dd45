package lpfile_test

import (
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
)

// peerTrials is the number of random models that each peer is run on.
const peerTrials = 10

// A peer is another solver. It prints its optimum, or leaves it in a file named out.
type peer struct {
	command []string // MODEL stands for the file
	optimum string   // finds the optimum in out
}

func peersFor(format lpfile.Format) []peer {
	if format == lpfile.LPSolve {
		return []peer{{[]string{"lp_solve", "MODEL", "-noint", "-S3"}, `Value of objective function: (\S+)`}}
	}
	glpk := map[lpfile.Format]string{lpfile.MPS: "--freemps", lpfile.LP: "--lp"}[format]
	qsopt := map[lpfile.Format][]string{lpfile.MPS: {"MODEL"}, lpfile.LP: {"-L", "MODEL"}}[format]
	return []peer{
		{[]string{"glpsol", glpk, "MODEL", "--nomip", "--nopresol", "-w", "out"}, `(?m)^s bas \d+ \d+ f f (\S+)`},
		{[]string{"clp", "MODEL", "-presolve", "off", "-primalsimplex", "-solution", "out"}, `Optimal - objective value +(\S+)`},
		{append([]string{"esolver", "-O", "out"}, qsopt...), `Value = (\S+)`},
	}
}

func requirePeer(t *testing.T, name string) {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skip(name, "is not installed")
	}
}

// runIn runs a program in a folder and returns what it prints.
func runIn(t *testing.T, dir string, command ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir = dir
	log, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", log)
	return string(log)
}

func (p peer) requireOptimum(t *testing.T, text string, format lpfile.Format, want *big.Rat) {
	t.Helper()
	dir, model := t.TempDir(), "model."+strings.ToLower(format.String())
	require.NoError(t, os.WriteFile(filepath.Join(dir, model), []byte(text), 0o600))
	command := strings.Fields(strings.Replace(strings.Join(p.command, " "), "MODEL", model, 1))
	defer func() {
		if t.Failed() {
			t.Log(text)
		}
	}()
	log := runIn(t, dir, command...)
	out, _ := os.ReadFile(filepath.Join(dir, "out"))
	match := regexp.MustCompile(p.optimum).FindSubmatch(append(out, log...))
	require.NotNil(t, match, log)
	got, _ := number(t, string(match[1])).Float64()
	exact, _ := want.Float64()
	require.InDelta(t, exact, got, 1e-5*(1+max(exact, -exact)), log)
}

// relaxedOptimum returns the optimum without integer marks, or nil if there is none.
func relaxedOptimum(t *testing.T, p *lp.Problem) *big.Rat {
	t.Helper()
	relaxed := *p
	relaxed.Columns = slices.Clone(p.Columns)
	for j := range relaxed.Columns {
		relaxed.Columns[j].Integer = false
	}
	c, err := lptest.BruteForce(t.Context(), &relaxed)
	require.NoError(t, err)
	if c.Status != lp.Optimal {
		return nil
	}
	return c.Objective
}

// solvableModel draws a model that has an optimum. For MPS it leaves out the
// sense and the constant, on which the peers disagree.
func solvableModel(t *testing.T, random *rand.Rand, format lpfile.Format, names []string, numbers ...string) (*lp.Problem, *big.Rat) {
	t.Helper()
	numbers = append(numbers, "0", "0", "0", "1", "-1", "2.5", "-3", "7")
	for {
		p := randomModel(t, random, numbers, names)
		if format == lpfile.MPS {
			p.Sense, p.Constant = lp.Minimize, rat.Int(0)
		}
		if optimum := relaxedOptimum(t, p); optimum != nil && len(p.Columns) > 0 {
			return p, optimum
		}
	}
}

func TestPeersReadWhatWeWrite(t *testing.T) {
	for _, format := range modelFormats() {
		for k, peer := range peersFor(format) {
			t.Run(peer.command[0]+"/"+format.String(), func(t *testing.T) {
				requirePeer(t, peer.command[0])
				t.Parallel()
				random := rand.New(rand.NewPCG(uint64(k), 4))
				numbers := []string{"0.123456789012345678"}
				if format == lpfile.LPSolve {
					numbers = append(numbers, "1/3", "-22/7", "1000003/999983")
				}
				for range peerTrials {
					p, optimum := solvableModel(t, random, format, awkwardNames(), numbers...)
					text, _ := writeModel(t, p, format)
					peer.requireOptimum(t, text, format, optimum)
				}
			})
		}
	}
}

func TestWeReadWhatPeersWrite(t *testing.T) {
	for _, command := range [][]string{
		{"glpsol", "--check", "model.mps", "--wlp", "out"},
		{"glpsol", "--check", "model.mps", "--wmps", "out"},
		{"glpsol", "--check", "model.mps", "--wfreemps", "out"},
		{"clp", "model.mps", "-presolve", "off", "-export", "out"},
		{"lp_solve", "-S1", "-parse_only", "-fmps", "model.mps", "-wfmps", "out"},
	} {
		t.Run(strings.Join(command, " "), func(t *testing.T) {
			requirePeer(t, command[0])
			t.Parallel()
			random, dir := rand.New(rand.NewPCG(5, 6)), t.TempDir()
			for range peerTrials {
				p, optimum := solvableModel(t, random, lpfile.MPS, strings.Fields("a b x[1] e1 1 a-b obj RHS"))
				text, _ := writeModel(t, p, lpfile.MPS)
				require.NoError(t, os.WriteFile(filepath.Join(dir, "model.mps"), []byte(text), 0o600))
				runIn(t, dir, command...)
				theirs := fileText(t, dir, "out")
				require.True(t, rat.Equal(optimum, relaxedOptimum(t, mustRead(t, theirs))), "%s\n%s", text, theirs)
			}
		})
	}
}
