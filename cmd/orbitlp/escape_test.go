package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// unsafeCharacters would recolour a terminal, ring its bell, or reverse its text.
const unsafeCharacters = "\x1b\a\x7f\u009b\u202e\u2066"

// unsafeModel has them in every name, and in the name of its file. Its column z
// has a bound that draws a warning.
func unsafeModel(t *testing.T, odd string) (file string) {
	file = t.TempDir() + "/m" + odd + ".mps"
	text := strings.ReplaceAll(`NAME n@
ROWS
 N o@
 L a@
 L b@
COLUMNS
 x@ o@ -1 a@ 2
 x@ b@ 1
 y@ o@ -1 a@ 1
 y@ b@ 2
 z@ o@ 1
RHS
 rhs a@ 1 b@ 1
BOUNDS
 UP bnd z@ 1e30
ENDATA
`, "@", odd)
	if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
		t.Skip(err) // as on Windows
	}
	return file
}

func TestNamesAreEscaped(t *testing.T) {
	for _, r := range unsafeCharacters {
		odd := string(r)
		model, dir := unsafeModel(t, odd), t.TempDir()
		write := func(name, text string) string {
			require.NoError(t, os.WriteFile(dir+"/"+name, []byte(strings.ReplaceAll(text, "@", odd)), 0o666))
			return dir + "/" + name
		}
		column := "@"
		if r < ' ' {
			column = "" // in a model file it is a blank
		}
		for code, commands := range [][][]string{
			{
				{"solve", model}, {"solve", model, "--json"}, {"solve", model, "--certificate", "-"},
				{"symmetry", model}, {"symmetry", model, "--json"}, {"explain", model},
				{"symmetry", model, "--check", write("true", "(x"+column+" y"+column+")")},
				{"verify", model, write("proof", orbitlp("solve", model, "--json").stdout)},
				{"convert", model, dir + "/out" + odd + ".lp"},
			},
			{{"symmetry", model, "--check", write("false", "(x"+column+" z"+column+")")}},
			{
				{"solve", "missing" + odd}, {"solve", model, "--flag" + odd}, {"solve", model, "--certificate", model},
				{"solve", write("bad"+odd+".lp", "max\n x@ y@\nst\nend")}, {"solve", model, "--orbits", write("unknown", "w@")},
			},
		} {
			for _, args := range commands {
				o := orbitlp(args...)
				assert.Equal(t, code, o.code, "%q: %s", args, o.stderr)
				assert.NotContains(t, o.stdout+o.stderr, odd, "%q", args)
				assert.Regexp(t, `\\[uxa]`, o.stdout+o.stderr, "%q", args)
			}
		}
	}
}
