package rat_test

import (
	"fmt"
	"math/big"

	"github.com/orbitlp/orbitlp/rat"
)

func ExampleParse() {
	for _, text := range []string{"0.1", "1.5D1", "10/3", "0x10"} {
		fmt.Println(rat.Parse(text))
	}
	// Output:
	// 1/10 <nil>
	// 15/1 <nil>
	// 10/3 <nil>
	// <nil> "0x10" is not a number
}

func ExampleFormat() {
	fmt.Println(rat.Format(big.NewRat(37, 20)), rat.Format(big.NewRat(10, 3)))
	// Output: 1.85 10/3
}

func ExampleApprox() {
	orderOfS1000 := new(big.Rat).SetInt(new(big.Int).MulRange(1, 1000))
	fmt.Println(rat.Approx(big.NewRat(2, 3), 4), rat.Approx(orderOfS1000, 4))
	// Output: 0.6667 4.024e+2567
}

func ExampleLog2() {
	orderOfS1000 := new(big.Rat).SetInt(new(big.Int).MulRange(1, 1000))
	fmt.Printf("%.3f\n", rat.Log2(orderOfS1000))
	// Output: 8529.398
}

func ExampleTable() {
	var table rat.Table
	fmt.Println(table.Add(big.NewRat(1, 2)), table.Add(rat.Int(3)), table.Add(big.NewRat(2, 4)), table.Values())
	// Output: 0 1 0 [1/2 3/1]
}
