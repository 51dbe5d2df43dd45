package lpfile

import (
	"cmp"
	"io"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/cdd"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/cplex"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/lpsolve"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/mps"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/text"
)

// ReadProblem reads a model in any [Format], decoded as by [ReadText]. Rows
// and columns keep the order in which the file first names them.
//
// Its errors are of type [*Error]. Warnings are passed on only if the model can
// be read, before ReadProblem returns and on the caller's goroutine.
func ReadProblem(r io.Reader, o ReadOptions) (*lp.Problem, error) {
	d, err := o.readDraft(r)
	if err != nil {
		return nil, o.locate(err)
	}
	p, err := d.Finish()
	if err != nil {
		return nil, o.locate(err)
	}
	passWarnings(&d.Report, o.Name, o.Warn)
	return p, nil
}

func (o ReadOptions) readDraft(r io.Reader) (*draft.Draft, error) {
	if err := cmp.Or(o.Format.validate(), validateReading(o.Reading)); err != nil {
		return nil, err
	}
	source, err := o.open(r)
	if err != nil {
		return nil, err
	}
	t, early, err := o.readAndParse(source)
	if err != nil || early != nil {
		return early, err
	}
	content := t.Plain()
	format, err := o.formatOf(content)
	if err != nil {
		return nil, err
	}
	switch format {
	case MPS:
		return mps.Read(content, o.Reading)
	case LPSolve:
		return lpsolve.Read(content, o.Reading)
	case INE:
		return cdd.Read(content, o.Reading)
	default:
		return cplex.Read(content, o.Reading)
	}
}

// readAndParse reads the source. Meanwhile, if that is large, a second goroutine
// bets on the usual case, free MPS in ASCII, and parses what has arrived. early
// is nil unless the bet was won.
func (o ReadOptions) readAndParse(source *text.Source) (t text.Text, early *draft.Draft, err error) {
	const worthwhileSize, backlog = 1 << 18, 256
	if source.Size < worthwhileSize || cmp.Or(o.Format, FormatOf(o.Name), MPS) != MPS {
		t, err = source.Read(nil)
		return t, nil, err
	}
	blocks, parsed := make(chan string, backlog), make(chan *draft.Draft, 1)
	go func() {
		d := mps.ReadFree(blocks, source.Size, o.Reading)
		for range blocks { // so that the reader never waits in vain
		}
		parsed <- d
	}()
	t, err = source.Read(func(block string) { blocks <- block })
	close(blocks)
	if early = <-parsed; err != nil || !t.Shown {
		return t, nil, err
	}
	return t, early, nil
}
