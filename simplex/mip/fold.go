package mip

import (
	"github.com/orbitlp/orbitlp/simplex/mip/internal/group"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
)

const (
	// refinementWork is the work of finding an equitable partition, in pivots.
	refinementWork = 20
	// foldShare is the most classes, as a share of the shared relaxation's columns, for which a
	// folded one is built. It is solved from nothing, so it has to be much smaller.
	foldShare = 0.15
)

// chooseRelaxation folds the relaxation of a node, if that has enough symmetry.
func (s *search) chooseRelaxation(n *node) {
	if s.relaxation, s.folded = s.shared, false; n.orbits == nil || s.dense.holds == n || !s.fold(n.orbits) {
		s.resumeTableau(n)
	}
}

// foldRoot reports whether the root has a folded relaxation.
func (s *search) foldRoot() bool {
	orbits := s.symmetry.rootOrbits()
	return orbits != nil && s.fold(orbits)
}

// fold folds the relaxation of the box, if that leaves few enough columns. The orbits tell whether
// that is likely.
func (s *search) fold(orbits *group.Orbits) bool {
	r := s.shared
	classes, free := 0, len(r.First)
	for _, k := range r.integers {
		if j := int(r.First[k]); s.box.Fixed(j) {
			free--
		} else if orbits.Leader(program.Up(j)) == program.Up(j) {
			classes++
		}
	}
	most := min(int(foldShare*float64(len(r.First))), free/2)
	if classes > most {
		return false
	}
	limits := s.relaxedLimits()
	partition := s.program.Equitable(s.bindingRows(limits), limits, most)
	if s.lpWork += refinementWork * r.pivotWork; partition == nil {
		return false
	}
	h := s.newShape(program.NewSubstitution(limits, partition.Leader), partition.Rows)
	s.folded = true
	if s.suitsTableau(len(h.rows), len(h.First)) {
		if t := s.newTableau(h, nil); t != nil {
			s.relaxation = new(relaxation)
			s.relaxation.setTableau(h, t)
			return true
		}
	}
	s.relaxation = s.newRelaxation(h)
	return true
}
