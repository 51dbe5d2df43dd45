package input

import (
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

// A Proof is a certificate or a finding, and the other is nil.
type Proof struct {
	Certificate *lp.Certificate
	Finding     *lp.Finding
}

var errBareAnswer = errors.New("this is an answer without its proof, as --json prints it; --certificate FILE writes both")

// Proof reads a certificate or a finding about the model, and checks that the reading
// flags are those that it was made with.
func (in *Reader) Proof(name string, p *lp.Problem) (Proof, error) {
	proof, err := For(in, name, p, readProof)
	switch {
	case err != nil:
		return Proof{}, in.mistaken(err, name, certificateFile)
	case proof.Finding != nil:
		return proof, in.CheckReading(name, proof.Finding.Reading)
	}
	return proof, in.CheckReading(name, proof.Certificate.Reading)
}

func readProof(r io.Reader, p *lp.Problem, o lpfile.ReadOptions) (proof Proof, err error) {
	text, err := lpfile.ReadText(r, o)
	if err != nil {
		return proof, err
	}
	o.Warn = nil // the text has had its warnings
	switch {
	case strings.Contains(text, `"orbitlp-finding"`) && regexp.MustCompile(`"format"\s*:\s*"orbitlp-finding"`).MatchString(text):
		proof.Finding, err = lpfile.ReadFinding(strings.NewReader(text), p, o)
	case strings.HasPrefix(text, "{\n  \"question\": ") && !strings.Contains(text, `"format":`):
		err = &lpfile.Error{File: o.Name, Err: errBareAnswer}
	default:
		proof.Certificate, err = lpfile.ReadCertificate(strings.NewReader(text), p, o)
	}
	return proof, err
}
