package lpfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/cplex"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/mps"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/text"
)

// ReadProblem reads a model in MPS or LP format, decoded as by [ReadText]. Rows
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
	if err := o.Format.validate(); err != nil {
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
	switch format, err := o.formatOf(content); {
	case err != nil:
		return nil, err
	case format == MPS:
		return mps.Read(content)
	}
	return cplex.Read(content)
}

// readAndParse reads the source. Meanwhile, if that is large, a second goroutine
// bets on the usual case, free MPS in ASCII, and parses what has arrived. early
// is nil unless the bet was won.
func (o ReadOptions) readAndParse(source *text.Source) (t text.Text, early *draft.Draft, err error) {
	const worthwhileSize, backlog = 1 << 18, 256
	if source.Size < worthwhileSize || cmp.Or(o.Format, FormatOf(o.Name)) == LP {
		t, err = source.Read(nil)
		return t, nil, err
	}
	blocks, parsed := make(chan string, backlog), make(chan *draft.Draft, 1)
	go func() {
		d := mps.ReadFree(blocks, source.Size)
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

// formatOf goes by the option, else by the first word that is not in a comment,
// else by the name. No word can open both formats.
func (o ReadOptions) formatOf(content string) (Format, error) {
	word, line := firstWord(content)
	named := FormatOf(o.Name)
	switch {
	case word == "":
		return Auto, &draft.Fault{Line: 1, Err: errors.New("the file is empty, or holds only comments")}
	case o.Format != Auto:
		return o.Format, nil
	case mps.Opens(word):
		return MPS, nil
	case cplex.Opens(word):
		return LP, nil
	case named != Auto:
		return named, nil
	}
	return Auto, &draft.Fault{Line: line, Err: fmt.Errorf(
		"not a model: an MPS file starts with NAME or ROWS and an LP file with Minimize or Maximize, not %s", draft.Quoted(word))}
}

// firstWord returns the first word of the first line that is a comment in
// neither format, and the number of that line.
func firstWord(content string) (word string, line int) {
	for rest := range strings.Lines(content) {
		line++
		for word := range strings.FieldsFuncSeq(rest, text.IsBlank) {
			if strings.IndexByte(`*$\`, word[0]) < 0 {
				return word, line
			}
			break
		}
	}
	return "", 0
}
