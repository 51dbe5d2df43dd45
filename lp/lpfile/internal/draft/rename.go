package draft

import (
	"slices"
	"strconv"
)

// A renaming gives a row or a column its true name.
type renaming struct {
	note
	index int
	name  string
}

func addRenaming(list *[]renaming, n note, index int) bool {
	name, err := strconv.Unquote(n.object)
	if err != nil || !restorable(name) {
		return false
	}
	*list = append(*list, renaming{n, index, name})
	return true
}

// rename gives the true names. One may be a name in the file that is given up in
// turn; should that leave two alike, all keep the names in the file.
func (u *unbending) rename(list []renaming, gone []bool, nameOf func(int) *string) {
	if len(list) == 0 {
		return
	}
	leaving, taken := slices.Clone(gone), map[string]bool{}
	for _, r := range list {
		leaving[r.index] = true
	}
	for k := range leaving {
		if !leaving[k] {
			taken[*nameOf(k)] = true
		}
	}
	given, sound := map[int]string{}, true
	var refused []renaming
	for _, r := range list {
		if _, twice := given[r.index]; twice || taken[r.name] || gone[r.index] {
			refused = append(refused, r)
			continue
		}
		given[r.index], taken[r.name] = r.name, true
	}
	for _, r := range refused {
		_, renamed := given[r.index]
		sound = sound && (renamed || gone[r.index] || !taken[r.subject])
	}
	if !sound {
		given, refused = nil, list
	}
	for k, name := range given {
		*nameOf(k) = name
	}
	for _, r := range refused {
		u.ignore(r.note)
	}
}
