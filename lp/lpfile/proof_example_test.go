package lpfile_test

import (
	"fmt"
	"log"
	"math/big"
	"os"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

// solvedCover returns "minimise x + y with 2x + 2y ≥ 1" and its solution.
func solvedCover() (*lp.Problem, *lp.Certificate) {
	p, err := lpfile.ReadProblem(strings.NewReader("min\n x + y\nst\n cover: 2 x + 2 y >= 1\nend\n"), lpfile.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	half := big.NewRat(1, 2)
	return p, &lp.Certificate{Status: lp.Optimal, Objective: half, Primal: []*big.Rat{half, new(big.Rat)}, Dual: []*big.Rat{half}}
}

func ExampleWriteCertificate() {
	p, c := solvedCover()
	if err := lpfile.WriteCertificate(os.Stdout, p, c); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {
	//   "format": "orbitlp-certificate",
	//   "version": 1,
	//   "status": "optimal",
	//   "objective": "1/2",
	//   "primal": {
	//     "x": "1/2"
	//   },
	//   "dual": {
	//     "cover": "1/2"
	//   }
	// }
}

func ExampleReadCertificate() {
	p, _ := solvedCover()
	const text = `{"format": "orbitlp-certificate", "version": 1, "status": "optimal",
		"objective": "1/2", "primal": {"z": "1/2"}, "dual": {"cover": "1/2"}}`
	_, err := lpfile.ReadCertificate(strings.NewReader(text), p, lpfile.ReadOptions{Name: "proof.json"})
	fmt.Println(err)
	// Output: proof.json:2: unknown column "z" in "primal"
}

func ExampleReadMap() {
	p, _ := solvedCover()
	const text = `{"format": "orbitlp-map", "version": 1, "steps": [
		{"columns": {"z": ["x", "y"]}, "rows": {"cover": {"lower": ["cover"]}}}]}`
	m, err := lpfile.ReadMap(strings.NewReader(text), p, lpfile.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", m.Steps[0].Columns)
	// Output: [{Name:z Members:[{Column:0 Negated:false} {Column:1 Negated:false}]}]
}

func ExampleWriteMap() {
	p, _ := solvedCover()
	m := &lp.Map{Steps: []lp.Step{{
		Columns: []lp.ColumnClass{{Name: "z", Members: []lp.SignedColumn{{Column: 0}, {Column: 1}}}},
		Rows:    []lp.RowClass{{Name: "cover", Lower: []lp.Inequality{{Row: 0, Side: lp.LowerSide}}}},
	}}}
	if err := lpfile.WriteMap(os.Stdout, p, m); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {
	//   "format": "orbitlp-map",
	//   "version": 1,
	//   "steps": [
	//     {
	//       "columns": {
	//         "z": ["x", "y"]
	//       },
	//       "rows": {
	//         "cover": {"lower": ["cover"]}
	//       }
	//     }
	//   ]
	// }
}

func ExampleWriteVIPR() {
	p, c := solvedCover()
	if err := lpfile.WriteVIPR(os.Stdout, p, c, nil); err != nil {
		log.Fatal(err)
	}
	// Output:
	// VER 1.0
	// VAR 2
	// x
	// y
	// INT 0
	// OBJ min
	// 2 0 1 1 1
	// CON 3 2
	// x_lower G 0 1 0 1
	// y_lower G 0 1 1 1
	// cover G 1 2 0 2 1 2
	// RTP range 1/2 1/2
	// SOL 1
	// optimum 1 0 1/2
	// DER 1
	// _bound G 1/2 OBJ { lin 1 2 1/2 } -1
}
