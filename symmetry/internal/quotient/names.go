package quotient

import (
	"hash/maphash"
	"strconv"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// maxName leaves room for a suffix within the 150 bytes that all readers allow.
const maxName = 128

// nameClasses names each class after its first member, as far as both MPS and
// LP files can hold that name.
func nameClasses(p *lp.Problem, step *lp.Step) {
	for k := range step.Columns {
		step.Columns[k].Name = p.Columns[step.Columns[k].Members[0].Column].Name
	}
	for k := range step.Rows {
		step.Rows[k].Name = p.Rows[representative(step.Rows[k]).Row].Name
	}
	makePortable("x", len(step.Columns), func(k int) *string { return &step.Columns[k].Name })
	makePortable("r", len(step.Rows), func(k int) *string { return &step.Rows[k].Name })
}

// makePortable makes names portable and distinct. The first use of a portable name
// keeps it.
func makePortable(prefix string, count int, name func(int) *string) {
	taken, owners, seed := number.NewIndex(count), make([]int32, 0, count), maphash.MakeSeed()
	claim := func(k int) bool {
		wanted := *name(k)
		hash := maphash.String(seed, wanted)
		owner, free := taken.Find(hash, func(item int32) bool { return *name(int(owners[item])) == wanted })
		if owner < 0 {
			taken.Add(hash, free)
			owners = append(owners, int32(k))
		}
		return owner < 0
	}
	var pending []int
	for k := range count {
		if !portable(*name(k)) || !claim(k) {
			pending = append(pending, k)
		}
	}
	for _, k := range pending {
		for *name(k) = sanitise(*name(k), prefix, k); !claim(k); {
			*name(k) += "_" + strconv.Itoa(k+1)
		}
	}
}

// sanitise returns a portable name that resembles the given one. If nothing of
// that can stay, it is the prefix and the position.
func sanitise(name, prefix string, position int) string {
	name = strings.Map(func(c rune) rune {
		switch {
		case c == '[':
			return '('
		case c == ']':
			return ')'
		case c < 0x80 && nameByte(byte(c)):
			return c
		}
		return '_'
	}, name)
	switch name = strings.TrimRight(name[:min(len(name), maxName-len(prefix)-1)], ","); {
	case strings.Trim(name, "_") == "":
		return prefix + strconv.Itoa(position+1)
	case portable(name):
		return name
	}
	return prefix + "_" + name
}

// portable reports whether any reader of MPS or LP files takes name for a name.
func portable(name string) bool {
	if name == "" || len(name) > maxName || !letter(name[0]) && name[0] != '_' || name[len(name)-1] == ',' {
		return false
	}
	for k := range len(name) {
		if !nameByte(name[k]) {
			return false
		}
	}
	if name[0]|0x20 == 'e' && (len(name) == 1 || digit(name[1])) {
		return false // after a number it would be an exponent
	}
	// HiGHS reads a number off the start of inflow or nanny.
	start := name[:min(len(name), 3)]
	return !strings.EqualFold(start, "inf") && !strings.EqualFold(start, "nan") && !reserved(name)
}

func letter(c byte) bool { return (c|0x20)-'a' < 26 }
func digit(c byte) bool  { return c-'0' < 10 }

func nameByte(c byte) bool {
	return letter(c) || digit(c) || strings.IndexByte("_,()#@{}~!%&?", c) >= 0
}

// reserved reports whether a word means something in a model file.
func reserved(word string) bool {
	var lower [len("generalconstraints")]byte
	if len(word) > len(lower) {
		return false
	}
	for k := range len(word) {
		lower[k] = word[k] | 0x20
	}
	switch string(lower[:len(word)]) {
	case "min", "minimize", "minimise", "minimum", "max", "maximize", "maximise", "maximum",
		"st", "subj", "subject", "subjectto", "such", "suchthat",
		"bound", "bounds", "free",
		"gen", "general", "generals", "int", "integer", "integers", "bin", "binary", "binaries",
		"semi", "semis", "semicontinuous", "sos", "sos1", "sos2", "pwl", "pwlobj", "lazy", "user",
		"gencons", "genconstrs", "generalconstraints", "prob", "problem", "obj", "marker", "end",
		"name", "objsense", "qcmatrix", "qsection", "csection":
		return true
	}
	return false
}
