package simplex64

import "github.com/orbitlp/orbitlp/simplex/internal/form"

func crash(p *Problem) form.Basis { return form.SlackBasis(p.Rows, p.Columns.Len()) }
