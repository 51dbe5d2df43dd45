package main

import (
	"io"
	"os"
	"slices"
	"strconv"
)

// proofHead returns the start of a proof, which has its claim, and its size in bytes.
func proofHead(path string) (head string, size int64) {
	const headSize = 1 << 20
	file, err := os.Open(path)
	if err != nil {
		return "", 0
	}
	defer func() { _ = file.Close() }()
	text, _ := io.ReadAll(io.LimitReader(file, headSize)) // a proof that cannot be read has no claim
	size, _ = file.Seek(0, io.SeekEnd)
	return string(text), size
}

// proofSize returns the size of the proof of a right answer, in KiB.
func (e *entry) proofSize() string {
	if e.outcome != answered {
		return ""
	}
	return formatFigure(float64(e.proof) / (1 << 10))
}

// summariseProofs compares the sizes of the proofs where both sides have one, and
// gives the most memory that orbitlp took.
func (r *report) summariseProofs() {
	if len(r.results) == 0 || !r.programs[0].proves {
		return
	}
	headings := []string{"Set", "Most memory, MiB", "On"}
	compared := slices.ContainsFunc(r.programs, func(p program) bool { return p.role == rival && p.proves })
	if compared {
		headings = append(headings, "Proved by both", "Proof size over the peer's: geometric mean", "Worst ratio", "Worst model")
	}
	startTable(r.out, "Memory and proofs of orbitlp", headings...)
	for _, results := range r.bySet() {
		largest := results[0]
		var shares []share
		for _, res := range results {
			ours := res.entries[0]
			if ours.peak > largest.entries[0].peak {
				largest = res
			}
			if peer := fastest(res.entries); ours.outcome == answered && peer != nil && peer.proof > 0 {
				shares = append(shares, share{res.model, float64(ours.proof) / float64(peer.proof)})
			}
		}
		cells := []string{largest.set, largest.entries[0].memory(), largest.model}
		if len(shares) > 0 {
			cells = append(append(cells, strconv.Itoa(len(shares))), summaryOf(shares)...)
		} else if compared {
			cells = append(cells, "0", "", "", "")
		}
		printRow(r.out, cells...)
	}
}
