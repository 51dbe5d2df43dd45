package lpfile_test

// gurobiReadings start with the heading by which Gurobi's files are told.
func gurobiReadings() []reading {
	rows := func(lines string) string {
		return `\ LP format - for model browsing. Use MPS format to capture full model detail.|Minimize|  x|Subject To|` + lines + "|End"
	}
	return []reading{
		{name: "odd columns", text: rows(" r: 2 a-1 - 2nd + 0/0 + p:q + 3 u<v + 1e + -k|   + 2e1 3d1 >= -1e+02"), want: "min 1·x 0·a-1 0·2nd 0·0/0 0·p:q 0·u<v 0·1e 0·k 0·3d1; r: 2·a-1 -1·2nd 1·0/0 1·p:q 3·u<v 1·1e -1·k 20·3d1 [-100,]"},
		{name: "odd columns declared", text: rows(" r: a-1 + 2nd >= 1|Bounds| -infinity <= a-1 <= 4|Binaries| 2nd|Semi-Continuous"), want: "min 1·x 0·a-1 0·2nd; r: 1·a-1 1·2nd [1,]; a-1 [,4]; 2nd [0,1] int"},
		{name: "spaces in names", text: rows(" New York <= 3: f[New York,1]|   + x >= 1"), want: "min 1·x 0·f[New York,1]; New York <= 3: 1·x 1·f[New York,1] [1,]"},
		{name: "laziness", text: rows("Lazy Constraints 2| r: x >= 1"), want: "min 1·x; r: 1·x [1,]", warning: "lazy"},
		{name: "edited, as one name", text: rows(" r: 2x >= 1"), want: "min 1·x 0·2x; r: 1·2x [1,]", warning: `"2x" is read as one name`},
		{name: "edited, without blanks", text: rows(" r: x+y>=1"), want: "min 1·x 0·y; r: 1·x 1·y [1,]", warning: "read as a typed one"},
		{name: "edited, a fraction", text: rows(" r: x >= 10/3"), want: "min 1·x; r: 1·x [10/3,]", warning: "m:5: Gurobi wrote this file"},
		{name: "edited, a close label", text: rows(" r:x >= 1"), want: "min 1·x; r: 1·x [1,]", warning: "read as a typed one"},
		{name: "numbers for names", text: rows(" r: 1 + 2 >= 1"), want: "min 1·x; r: [-2,]", warning: `"2" is read as a constant`},
		{name: "spaced square", text: rows(" r: x + [ x ^2 ] <= 1"), fault: "m:5: quadratic"},
		{name: "spaced indicator", text: rows(" r: b = 1 -> x <= 1"), fault: "m:5: indicator"},
	}
}

// writersReadings are what the other programs write, and the typed files that
// must not be taken for theirs.
func writersReadings() []reading {
	const pulp, xpress = `\* m *\|`, `\FICO Xpress v9.4.0|`
	return []reading{
		{name: "PuLP's columns", text: pulp + lpRows("r: x + 2 at_08:00 + a=b <= 1"), want: "min 1·x 0·at_08:00 0·a=b; r: 1·x 2·at_08:00 1·a=b [,1]", warning: `"at_08:00" is read as one name`},
		{name: "PuLP's heading on a power", text: pulp + lpRows("r: y^2 <= 1"), fault: "quadratic"},
		{name: "PuLP's heading on a product", text: pulp + lpRows("r: x + y + x*y <= 1"), fault: "quadratic"},
		{name: "PuLP's heading on a slip", text: pulp + lpRows("r: x + a:b + y/2 <= 1,5"), fault: "m:4:"},
		{name: "labels with anything", text: lpRows("a<b: x >= 1|(1): x >= 2|p:q : x >= 3|r:x>=4"), want: "min 1·x; a<b: 1·x [1,]; (1): 1·x [2,]; p:q: 1·x [3,]; r: 1·x [4,]"},
		{name: "labels thrice", text: lpRows("r: x >= 1|r: x >= 2|r_2: x >= 3|r: x >= 4"), want: "min 1·x; r: 1·x [1,]; r_3: 1·x [2,]; r_2: 1·x [3,]; r_4: 1·x [4,]", warning: "a second row"},
		{name: "label again in a cut", text: lpRows("r: x >= 1|User Cuts|r: x >= 2"), want: "min 1·x; r: 1·x [1,]", warning: "left out"},
		{name: "relation in an index", text: "min f(a<=b)|end", want: "min 1·f(a<=b)"},
		{name: "column in parentheses", text: "min x + 2 (x)|end", fault: `found "("`},
		{name: "rows without terms", text: lpRows("r: >= 0|<= 3"), want: "min 1·x; r: [0,]; c2: [,3]", warning: "m:4: this line is read as a row without terms"},
		{name: "lazy row on the keyword's line", text: lpRows("Lazy Constraints 3 x >= 6"), want: "min 1·x; c1: 3·x [6,]", warning: "lazy"},

		{name: "hyphens among blanks", text: lpRows("r: x + a-b <= 1"), want: "min 1·x 0·a 0·b; r: 1·x 1·a -1·b [,1]", warning: `m:3: "a-b" is read as a difference`},
		{name: "hyphens between columns", text: lpRows("r: x + a <= 1|s: x-a <= 1"), want: "min 1·x 0·a; r: 1·x 1·a [,1]; s: 1·x -1·a [,1]"},
		{name: "hyphens among none", text: lpRows("r: x+a-b <= 1"), want: "min 1·x 0·a 0·b; r: 1·x 1·a -1·b [,1]"},
		{name: "digits that come back", text: "min 2nd + x|st|r: 2nd >= 1|end", want: "min 2·nd 1·x; r: 2·nd [1,]", warning: `m:1: "2nd" is read as a coefficient and a column`},
		{name: "digits that tell columns apart", text: "min 1a + 2a|end", want: "min 3·a", warning: `"1a" is read as a coefficient`},
		{name: "coefficients that vary", text: "min 2x + 3y|st|r: 2x + 4y >= 1|end", want: "min 2·x 3·y; r: 2·x 4·y [1,]"},
		{name: "coefficients that come and go", text: "min 2x + 2y|st|r: 2x + 2y >= 1|y <= 1|end", want: "min 2·x 2·y; r: 2·x 2·y [1,]; c2: 1·y [,1]"},

		{name: "MOSEK", text: "minimize|obj: x|subj to|r:: -5 < x < 5|end", want: "min 1·x; r: 1·x [-5,5]"},
		{name: "Xpress's keywords", text: "min x + y|such|r: x >= 1|ints|x|bins|y|end", want: "min 1·x 1·y; r: 1·x [1,]; x [0,] int; y [0,1] int"},
		{name: "columns like Xpress's keywords", text: "min|subject +|bins|st|r: x +|gens|+ bins >= 1|generals|bins|gens|end", want: "min 1·subject 1·bins 0·x 0·gens; r: 1·bins 1·x 1·gens [1,]; bins [0,] int; gens [0,] int"},
		{name: "Xpress's integers", text: xpress + lpRows("Bounds|x <= 7|Integers|x y|Generals|z"), want: "min 1·x 0·y 0·z; x [0,7] int; y [0,1] int; z [0,] int", warning: `"y" has no bounds, so it lies in [0, 1]`},
		{name: "Xpress's delayed rows", text: lpRows("Delayed Rows|x >= 1|Model Cuts|x >= 2"), want: "min 1·x; c1: 1·x [1,]", warning: "lazy"},
		{name: "Xpress's set", text: lpRows("s: x + 2 y = S2"), fault: "m:3: special ordered sets (SOS)"},
		{name: "Xpress's set of a column S1", text: xpress + lpRows("s: S1 + 2 y = S1"), fault: "m:4: special ordered sets (SOS)"},
		{name: "a column S1", text: lpRows("s: x = S1|S1 >= 2"), want: "min 1·x 0·S1; s: 1·x -1·S1 [0,0]; c2: 1·S1 [2,]"},
		{name: "a set among the rows", text: lpRows("s: S1:: x:1 y:2"), fault: "m:3: special ordered sets (SOS)"},
		{name: "Xpress's thresholds", text: lpRows("Semi Continuous|x > 2"), fault: "semi-continuous"},
		{name: "Xpress's semi-integers", text: lpRows("s.i.|x >= 2"), fault: "semi-continuous"},
		{name: "Xpress's partial integers", text: lpRows("p.i.|x >= 2"), fault: "partial integer"},

		{name: "colour code", text: "min x \x1b[31m+ y|end", fault: "found a terminal's colour code"},
		{name: "bracket without a product", text: "min x + [ y ]|st|2 * x >= 1|end", fault: `expected a number or a column, found "["`},
		{name: "caret without a power", text: "min x^y|end", fault: `found "^"`},
		{name: "huge side", text: lpRows("x <= 1e20"), want: "min 1·x; c1: 1·x [,100000000000000000000]", warning: "--infinity 1e20"},
		{name: "large side", text: lpRows("x <= 9.9e19"), want: "min 1·x; c1: 1·x [,99000000000000000000]"},
	}
}

// mpsComments are the comments that programs write in MPS files.
func mpsComments() []reading {
	return []reading{
		{name: "stars after the fields", text: "OBJSENSE * a| MAX * b|ROWS * c d| N obj * e| G r *f|COLUMNS| x obj 1 * g h| x r 2 *i|BOUNDS| FR b x * j|ENDATA", want: "max 1·x; r: 2·x [0,]; x [,]"},
		{name: "stars after fixed fields", text: "ROWS| N  obj       * a| G  r 1|COLUMNS|    x         r 1       2              * b|ENDATA", want: "min 0·x; r 1: 2·x [0,]"},
		{name: "Xpress's objective", text: "OBJNAME *OBJ*|ROWS| N *OBJ*| G r|COLUMNS| x r 2 *OBJ* 1|ENDATA", want: mpsModel},
		{name: "sense in a comment and a section", text: "* OBJSENSE MAX|OBJSENSE MIN|" + mpsHead + "ENDATA", want: mpsModel},
		{name: "Gurobi's negated maximum", text: "* Max problem is converted into Min one|" + mpsHead + "ENDATA", want: mpsModel, warning: "negate the optimum"},
		{name: "lp_solve's plain maximum", text: "*<meta origsense='MAX'>|OBJSENSE MAX|" + mpsHead + "ENDATA", want: "max 1·x; r: 2·x [0,]"},
		{name: "GLPK's constant", text: "* Format:     Free MPS|" + mpsHead + "RHS| b obj 5|ENDATA", want: "min 1·x -5; r: 2·x [0,]", warning: "means the opposite sign"},
		{name: "GLPK without a constant", text: "* Format:     Free MPS|" + mpsHead + "ENDATA", want: mpsModel},
	}
}
