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

func ExampleReadProblem() {
	const model = `
Maximize
 profit: 0.1 chairs + 10/3 tables
Subject To
 wood: chairs + 4 tables <= 20
`
	p, err := lpfile.ReadProblem(strings.NewReader(model), lpfile.ReadOptions{
		Name: "shop.lp",
		Warn: func(w *lpfile.Error) { fmt.Println("warning:", w) },
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range p.Columns {
		fmt.Println(c.Name, c.Cost)
	}
	// Output:
	// warning: shop.lp:5: End is missing: the file may have been cut short
	// chairs 1/10
	// tables 10/3
}

func ExampleWriteProblem() {
	b := lp.Builder{Sense: lp.Maximize}
	x := b.AddColumn(lp.Column{Name: "x", Cost: big.NewRat(1, 8), Bounds: lp.AtLeast(0)})
	y := b.AddColumn(lp.Column{Name: "y", Cost: big.NewRat(1, 3), Bounds: lp.Between(-1, 2)})
	b.AddRow(lp.Row{Name: "cap", Bounds: lp.AtMost(4)}, lp.Times(1, x), lp.Times(2, y))
	p, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	if err := lpfile.WriteProblem(os.Stdout, p, lpfile.WriteOptions{Format: lpfile.LP}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Maximize
	//  obj: 0.125 x + 1/3 y
	// Subject To
	//  cap: x + 2 y <= 4
	// Bounds
	//  -1 <= y <= 2
	// End
}

func ExampleReadBasis() {
	p, err := lpfile.ReadProblem(strings.NewReader("max x + 2 y st cap: x + y <= 4 end"), lpfile.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	basis, err := lpfile.ReadBasis(strings.NewReader("NAME\n XU y cap\nENDATA\n"), p, lpfile.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis.Columns[1] == lp.Basic, basis.Rows[0] == lp.AtUpper)
	// Output: true true
}

func ExampleReadText() {
	text, err := lpfile.ReadText(strings.NewReader("gr\xf6\xdfe\r\n"), lpfile.ReadOptions{})
	fmt.Printf("%q %v\n", text, err)
	// Output: "größe\n" <nil>
}

func ExampleFormatOf() {
	fmt.Println(lpfile.FormatOf("afiro.MPS.gz"), lpfile.FormatOf("shop.lp"), lpfile.FormatOf("model.txt"))
	// Output: MPS LP auto
}
