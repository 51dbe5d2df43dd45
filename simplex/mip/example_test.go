package mip_test

import (
	"context"
	"fmt"
	"log"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/mip"
	"github.com/orbitlp/orbitlp/verify"
)

func ExampleSolve() {
	b := lp.Builder{Sense: lp.Maximize}
	x := b.AddColumn(lp.Column{Name: "x", Cost: rat.Int(5), Bounds: lp.AtLeast(0), Integer: true})
	y := b.AddColumn(lp.Column{Name: "y", Cost: rat.Int(4), Bounds: lp.AtLeast(0), Integer: true})
	b.AddRow(lp.Row{Bounds: lp.AtMost(24)}, lp.Times(6, x), lp.Times(4, y))
	b.AddRow(lp.Row{Bounds: lp.AtMost(6)}, lp.Times(1, x), lp.Times(2, y))
	p, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	result, err := mip.Solve(context.Background(), p, mip.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Value.RatString(), "at", result.Point)
	fmt.Println(verify.Certificate(context.Background(), p, result.Certificate))
	// Output:
	// 20 at [4/1 0/1]
	// <nil>
}
