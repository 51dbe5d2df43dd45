package proofjson

import (
	"errors"
	"fmt"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/strictjson"
)

// reading writes the key "reading", unless the model was read as it stands.
func (w proofWriter) reading(r lp.Reading) {
	var members []string
	if r.Sense != nil {
		members = append(members, `"sense": "`+r.Sense.String()+`"`)
	}
	if r.Infinity != nil {
		members = append(members, `"infinity": "`+r.Infinity.RatString()+`"`)
	}
	if r.Fractions {
		members = append(members, `"fractions": true`)
	}
	if len(members) > 0 {
		w.WriteString(",\n  \"reading\": {" + strings.Join(members, ", ") + "}")
	}
}

func readReading(in *strictjson.Reader) (r lp.Reading, err error) {
	err = in.Object(`"reading"`, func(key string) (err error) {
		switch key {
		case "sense":
			r.Sense, err = readSense(in)
		case "infinity":
			if r.Infinity, err = readNumber(in, `"infinity"`); err == nil && r.Infinity.Sign() <= 0 {
				err = errors.New(`"infinity" must be positive`)
			}
		case "fractions":
			r.Fractions, err = in.Bool(`"fractions"`)
		}
		return err
	})
	return r, err
}

func readSense(in *strictjson.Reader) (*lp.Sense, error) {
	text, err := in.Text(`"sense"`)
	if err != nil {
		return nil, err
	}
	for _, sense := range []lp.Sense{lp.Minimize, lp.Maximize} {
		if strings.EqualFold(text, sense.String()) {
			return &sense, nil
		}
	}
	return nil, fmt.Errorf(`unknown sense %.40q: expected "minimize" or "maximize"`, text)
}
