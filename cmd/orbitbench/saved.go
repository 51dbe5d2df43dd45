package main

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"
	"sync"
	"time"
)

// savedRuns is a file of a peer's runs, one JSON object a line, so that a slow peer
// is measured only once. It is safe for concurrent use.
type savedRuns struct {
	name string
	mu   sync.Mutex
	runs map[string]savedRun // the last of each key
}

// A savedRun is what an entry came to. Whether its answer is right is decided anew
// each time, since that may depend on the answer of orbitlp.
type savedRun struct {
	Key, Model  string
	Cap         time.Duration
	Outcome     outcome
	Times       []time.Duration
	Peak, Proof int64
	AtFloor     bool
	Status      string
	Value       *big.Rat
	Rounded     bool
}

// openSaved reads the file, or creates it. It returns nil for an empty name.
func openSaved(name string) (*savedRuns, error) {
	if name == "" {
		return nil, nil
	}
	s := &savedRuns{name: name, runs: map[string]savedRun{}}
	text, err := os.ReadFile(name)
	if errors.Is(err, os.ErrNotExist) {
		return s, s.append(nil)
	}
	for k, line := range strings.Split(string(text), "\n") {
		if line == "" {
			continue
		}
		var run savedRun
		if json.Unmarshal([]byte(line), &run) != nil || len(run.Times) == 0 {
			return nil, fmt.Errorf("%s:%d: this is not a saved run", name, k+1)
		}
		s.runs[run.Key] = run
	}
	return s, err
}

// keyOf names a program and the content of its input.
func keyOf(e *entry) string {
	return fmt.Sprintf("%s on %.8x", e.name, sha256.Sum256([]byte(contents(e.input))))
}

// restore fills an entry as if it had run under the limit, and reports whether the
// file tells how that would have gone.
func (s *savedRuns) restore(key string, e *entry, limit time.Duration) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	run, found := s.runs[key]
	if !found || run.Outcome == timedOut && run.Cap < limit {
		return false
	}
	e.outcome, e.times, e.peak, e.atFloor, e.proof = run.Outcome, run.Times, run.Peak, run.AtFloor, run.Proof
	e.got = answer{run.Status, run.Value, run.Rounded}
	if run.Cap > limit && e.time() > limit {
		e.outcome, e.times, e.peak, e.proof = timedOut, []time.Duration{limit}, 0, 0
	}
	return true
}

// add saves an entry at once, so that an interrupt loses only the runs under way.
func (s *savedRuns) add(key, model string, e *entry, limit time.Duration) error {
	run := savedRun{key, model, limit, e.outcome, e.times, e.peak, e.proof, e.atFloor, e.got.status, e.got.value, e.got.rounded}
	if run.Outcome == mistaken {
		run.Outcome = answered
	}
	line, err := json.Marshal(run)
	if err != nil {
		return err
	}
	return s.append(append(line, '\n'))
}

func (s *savedRuns) append(line []byte) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	file, err := os.OpenFile(s.name, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(line)
	return cmp.Or(err, file.Close())
}
