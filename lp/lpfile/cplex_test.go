package lpfile_test

import (
	"slices"
	"testing"

	"github.com/orbitlp/orbitlp/lp/lpfile"
)

// lpRows returns a model whose rows start on line 3.
func lpRows(rows string) string { return "min x|st|" + rows + "|end" }

// lpHabits are written as each program lays its files out.
func lpHabits() []reading {
	return []reading{
		{
			name: "CPLEX",
			text: `\ENCODING=ISO-8859-1|\Problem name: m||Minimize| obj1: x#0 + 2 y|      + 5|Subject To| c#1: x#0 - y - Rgc1  = 1|Bounds|      x#0 Free| -Inf <= y <= 0| 0 <= Rgc1 <= 3|Generals| y |End`,
			want: "min 1·x#0 2·y 0·Rgc1 5; c#1: 1·x#0 -1·y -1·Rgc1 [1,1]; x#0 [,]; y [,0] int; Rgc1 [0,3]",
		},
		{
			name: "Gurobi",
			text: `\ Model m|Maximize|  x[a-b,0] + 3 Constant|Subject To| R[0]: - x[a-b,0] >= -4| R1: >= 0|Bounds| Constant = 1| -infinity <= x[a-b,0] <= 2|Binaries|Generals|End`,
			want: "max 1·x[a-b,0] 3·Constant; R[0]: -1·x[a-b,0] [-4,]; R1: [0,]; x[a-b,0] [,2]; Constant [1,1]",
		},
		{
			name: "HiGHS",
			text: `\ File written by HiGHS|min| obj: +1 x -2 y +3 |st| r0: +1 x +1 y >= +1| r1: +1 x <= -0|bounds| -inf <= x <= 4|bin| y|gen|semi|end`,
			want: "min 1·x -2·y 3; r0: 1·x 1·y [1,]; r1: 1·x [,0]; x [,4]; y [0,1] int",
		},
		{
			name: "PuLP",
			text: `\* m *\|Minimize|OBJ: __dummy|Subject To|_C1: x_(1,_'a') + 2 y| - z <= 4|Bounds| __dummy = 0| 1 <= y| z free|End`,
			want: "min 1·__dummy 0·x_(1,_'a') 0·y 0·z; _C1: 1·x_(1,_'a') 2·y -1·z [,4]; __dummy [0,0]; y [1,]; z [,]",
		},
		{
			name: "Pyomo",
			text: `\* Source Pyomo model name=m *\||max |o:|+2 x(1)|+0 ONE_VAR_CONSTANT||s.t.||c_u_c_:|-1 x(1)|<= 5||c_e_ONE_VAR_CONSTANT: |ONE_VAR_CONSTANT = 1.0||bounds|   0 <= x(1) <= +inf|binary|  x(1)|end`,
			want: "max 2·x(1) 0·ONE_VAR_CONSTANT; c_u_c_: -1·x(1) [,5]; c_e_ONE_VAR_CONSTANT: 1·ONE_VAR_CONSTANT [1,1]; x(1) [0,1] int",
		},
		{
			name: "JuMP",
			text: "minimize|obj: 2 + 1 x_1_ + -3 y|subject to|c: -1 <= 1 x_1_ - 2 y <= 2|Bounds|x_1_ free|y free|Binary|y|End",
			want: "min 1·x_1_ -3·y 2; c: 1·x_1_ -2·y [-1,2]; x_1_ [,]; y [0,1] int",
		},
		{
			name: "GLPK",
			text: `\* Problem: m *\||Minimize| obj: + x(a~b)||Subject To| r(1): + x(a~b) - ~r_1 = 1||Bounds| 0 <= ~r_1 <= 3||End||\* eof *\`,
			want: "min 1·x(a~b) 0·~r_1; r(1): 1·x(a~b) -1·~r_1 [1,1]; ~r_1 [0,3]",
		},
		{
			name: "QSopt_ex",
			text: "Problem| m-1|Minimize| obj: 1/3 x|Subject To| r : x >= 1/7|Integer| x|End",
			want: "min 1/3·x; r: 1·x [1/7,]; x [0,] int",
		},
		{name: "lp_solve", text: "max: 3x + 2y;|c1: x + y <= 4;", fault: "m:1: expected Minimize or Maximize without a colon"},
	}
}

func lpSums() []reading {
	return []reading{
		{name: "relations", text: lpRows("x < 1|x =< 2|x > 3|x => 4|x == 5|x ≤ 6|x≥−7"), want: "min 1·x; c1: 1·x [,1]; c2: 1·x [,2]; c3: 1·x [3,]; c4: 1·x [4,]; c5: 1·x [5,5]; c6: 1·x [,6]; c7: 1·x [-7,]"},
		{name: "both sides", text: lpRows("r: 2 x + 1 - 4 >= y - x + 5"), want: "min 1·x 0·y; r: 3·x -1·y [8,]"},
		{name: "constant first", text: lpRows("r: 5 >= x + 1"), want: "min 1·x; r: 1·x [,4]"},
		{name: "two sides, falling", text: lpRows("r: 8 >= x + 1 >= -2"), want: "min 1·x; r: 1·x [-3,7]"},
		{name: "two sides, infinite", text: lpRows("r: -inf <= x <= 1e30"), want: "min 1·x; r: 1·x [,]", warning: "read as infinite"},
		{name: "two sides, wrapped", text: lpRows("r: 1 <= x| + 2| y <= 3"), want: "min 1·x 0·y; r: 1·x 2·y [1,3]"},
		{name: "two sides, opposed", text: lpRows("r: 1 <= x >= 0"), fault: "m:3: a row with two sides needs"},
		{name: "two sides, terms outside", text: lpRows("r: x <= y <= 3"), fault: "m:3: expected the end of the row"},
		{name: "no columns", text: lpRows("r: 0 >= 1|s: -inf <= 2"), want: "min 1·x; r: [1,]; s: [,]"},
		{name: "terms cancel", text: lpRows("r: x - - x - 2 * x = 0"), want: "min 1·x; r: [0,0]"},
		{name: "rows without labels", text: lpRows("x >= 1|-x + y <= 2|y <= 3|c1: x <= 4"), want: "min 1·x 0·y; c1_2: 1·x [1,]; c2: -1·x 1·y [,2]; c3: 1·y [,3]; c1: 1·x [,4]"},
		{name: "right side wrapped", text: lpRows("x >= 1| + y| - z|z <= 2"), want: "min 1·x 0·y 0·z; c1: 1·x -1·y 1·z [1,]; c2: 1·z [,2]"},
		{name: "new row or not", text: lpRows("x >= y|- x <= 2"), want: "min 1·x 0·y; c1: 1·x -1·y [0,]; c2: -1·x [,2]", warning: "m:4: this line is read as a new row"},
		{name: "same row or not", text: lpRows("1 <= x|- y <= 2"), want: "min 1·x 0·y; c1: 1·x -1·y [1,2]", warning: "m:4: this line is read as more"},
		{name: "loose labels", text: lpRows("1: x >= 1|a-b : x >= 2"), want: "min 1·x; 1: 1·x [1,]; a-b: 1·x [2,]"},
		{name: "label twice", text: lpRows("r: x >= 1|r: x >= 2"), want: "min 1·x; r: 1·x [1,]; r_2: 1·x [2,]", warning: `m:4: a second row is named "r"; it is read as "r_2"`},
		{name: "no relation", text: lpRows("r: x + y|s: x >= 1"), fault: `expected +, -, <=, >= or =, found "s:"`},
		{name: "no right side", text: lpRows("r: x >="), fault: "m:4: expected a number or a column"},
		{name: "cut short", text: "min x|st|r: x +|", fault: "m:3: expected a number or a column, but the file ends"},
		{name: "dangling sign", text: "min x +|Subject To|x >= 1|end", fault: "m:2: expected a number or a column"},
		{name: "two numbers", text: lpRows("r: x <= 1 000"), fault: "m:3: expected the end of the row"},
		{name: "brackets", text: "min 2(x+y)|end", fault: `m:1: expected +, - or the next section`},
		{name: "not equal", text: lpRows("x!=3"), fault: "m:3:"},
		{name: "typeset dash", text: "min x–y|end", fault: `found "–"`},
		{name: "quotient", text: "min x/2|end", fault: "m:1: cannot divide"},
		{name: "semicolon", text: lpRows("x <= 4;"), fault: `m:3: expected a number or a column, found ";"`},
		{name: "semicolon in a name", text: "min x;|end", want: "min 1·x;", warning: "part of a column's name"},
		{name: "indexed names", text: "min x[1, -2] + y(i+1) + 量|end", want: "min 1·x[1, -2] 1·y(i+1) 1·量"},
	}
}

func lpNumbers() []reading {
	return []reading{
		{name: "forms", text: "min .5a+2.b+1e-1c+10/3 d+1.5D1 f+007g|end", want: "min 1/2·a 2·b 1/10·c 10/3·d 15·f 7·g"},
		{name: "D on the right", text: lpRows("x >= 1.5D1|x <= 2.5d+1"), want: "min 1·x; c1: 1·x [15,]; c2: 1·x [,25]"},
		{name: "columns like exponents", text: "min 2d+3x+4d1 + 5e|st|x>=2d1|end", want: "min 2·d 3·x 4·d1 5·e; c1: 1·x -2·d1 [0,]"},
		{name: "exponent like a column", text: "min 2e1 + e1|end", want: "min 1·e1 20", warning: `m:1: "e1" after a digit is read as an exponent`},
		{name: "zero times a column", text: "min 0x1|st|x1>=0|end", want: "min 0·x1; c1: 1·x1 [0,]"},
		{name: "hexadecimal", text: lpRows("x <= 0x10"), fault: `m:3: "0x10" is not a number`},
		{name: "separator", text: lpRows("x <= 1_000"), fault: `m:3: "1_000" is not a number`},
		{name: "comma", text: lpRows("1,5 x <= 1"), fault: `m:3: "1,5" is not a number`},
		{name: "two points", text: lpRows("1.2.3 x <= 1"), fault: `m:3: "1.2.3" is not a number`},
		{name: "zero denominator", text: lpRows("x <= 1/0"), fault: "zero denominator"},
		{name: "nan", text: lpRows("x <= NaN"), fault: `m:3: "NaN" is not a number`},
		{name: "exponent past the limit", text: lpRows("x <= 1e999999999"), fault: "m:3: \"1e999999999\" is past the limit"},
		{name: "1e30 elsewhere", text: lpRows("1e30 x = 1e30"), want: "min 1·x; c1: " + e30 + "·x [" + e30 + "," + e30 + "]"},
		{name: "infinite equation", text: lpRows("x = inf"), fault: "m:3: \"inf\" stands where a finite"},
		{name: "infinite cost", text: "min x + inf|end", fault: "stands where a finite"},
		{name: "impossible side", text: lpRows("x <= -inf"), fault: "m:3: \"c1\" cannot be at most -infinity"},
	}
}

func lpSections() []reading {
	bounds := func(lines string) string { return "min x|bounds|" + lines + "|end" }
	return []reading{
		{name: "one line", text: "max x + 1 subject to a: x <= 4 b: x >= 1 bounds x <= 3 general x end", want: "max 1·x 1; a: 1·x [,4]; b: 1·x [1,]; x [0,3] int"},
		{name: "one line, short", text: "min x st x >= 1 end", want: "min 1·x; c1: 1·x [1,]"},
		{name: "keywords with their statements", text: "MAXIMISE -x|such that -x <= 1|bounds -2 <= x|END", want: "max -1·x; c1: -1·x [,1]; x [-2,]"},
		{name: "colon after Subject To", text: "min x|Subject To:|x >= 1|end", want: "min 1·x; c1: 1·x [1,]"},
		{name: "no objective", text: "Subject To|x >= 1|end", want: "min 0·x; c1: 1·x [1,]"},
		{
			name: "columns like keywords", text: "min|3 bin + 2 st + end + max|st|bin + end >= 1|st - max <= 2 gen|bounds|bin <= 4|end free|general| bin| end|end",
			want: "min 3·bin 2·st 1·end 1·max 0·gen; c1: 1·bin 1·end [1,]; c2: 1·st -1·max -2·gen [,0]; bin [0,4] int; end [,] int",
		},
		{name: "keyword or column", text: "min bin + x|general|x|bin|end", want: "min 1·bin 1·x; x [0,] int", warning: `m:4: "bin" is read as a keyword`},
		{name: "no End", text: "min x|", want: "min 1·x", warning: "m:1: End is missing"},
		{name: "after End", text: "min x|end|st x >= 1", want: "min 1·x", warning: "m:3: the text after End"},
		{name: "after a comment", text: `min x \* a *\ + y|end`, want: "min 1·x", warning: `"+ y" is ignored`},
		{name: "two objectives", text: "min x|max|y|end", fault: "m:2: a model has one objective"},
		{name: "no Subject To", text: "min x|r: x >= 1|end", fault: "m:2: expected +, - or the next section"},
		{name: "lazy rows", text: lpRows("Lazy Constraints|x >= 1"), want: "min 1·x; c1: 1·x [1,]", warning: "lazy"},
		{name: "user cuts", text: lpRows("User Cuts|x >= 1"), want: "min 1·x", warning: "left out"},
		{name: "bounds, falling", text: bounds("3 >= x >= -1"), want: "min 1·x; x [-1,3]"},
		{name: "bounds, fixed", text: bounds("-2 = x"), want: "min 1·x; x [-2,-2]"},
		{name: "bounds, lower later", text: bounds("x <= -1|x >= -1e30"), want: "min 1·x; x [,-1]", warning: "read as infinite"},
		{name: "bounds, new column", text: bounds("y <= 1"), want: "min 1·x 0·y; y [0,1]", warning: `m:3: column "y" is in neither`},
		{name: "bounds, coefficient", text: bounds("2 x <= 1"), fault: "m:3: expected <=, >= or = in a bound"},
		{name: "bounds, sum", text: bounds("x + y <= 1"), fault: "m:3: expected <=, >=, = or free"},
		{name: "bounds, opposed", text: bounds("1 <= x >= 0"), fault: "m:3: a bound with two sides"},
		{name: "bounds, hexadecimal", text: bounds("x <= 0x10"), fault: `m:3: "0x10" is not a number`},
		{name: "binary, fixed", text: bounds("x = 1|binary|x"), want: "min 1·x; x [1,1] int"},
		{name: "binary, wide", text: bounds("x <= 5|binary|x"), want: "min 1·x; x [0,1] int", warning: "cut down"},
		{name: "quadratic row", text: lpRows("q: x + [ x * y ] <= 1"), fault: "m:3: quadratic"},
		{name: "product", text: lpRows("x * y <= 1"), fault: "m:3: quadratic"},
		{name: "power", text: "min x^2|end", fault: "m:1: quadratic"},
		{name: "indicator", text: lpRows("i: b = 1 -> x <= 1"), fault: "m:3: indicator"},
		{name: "SOS", text: lpRows("SOS|s1: S1:: x:1"), fault: "m:3: special ordered sets (SOS)"},
		{name: "semi-continuous", text: lpRows("Semi-Continuous| x"), fault: "m:3: semi-continuous"},
		{name: "general constraints", text: lpRows("General Constraints| g: x = MAX ( y )"), fault: "m:3: general constraints"},
		{name: "several objectives", text: "Minimize multi-objectives| o: Priority=1", fault: "m:1: several objectives"},
	}
}

// lpNotes hold comments of our writers that no longer fit, as after an edit.
func lpNotes() []reading {
	const ignored = "does not fit the model"
	note := func(text string) string { return `\ orbitlp: ` + text + "|" }
	return []reading{
		{name: "rows differ", text: note("b is the upper side of a") + lpRows("a: x >= 1|b: 2 x <= 3"), want: "min 1·x; a: 1·x [1,]; b: 2·x [,3]", warning: ignored},
		{name: "sides clash", text: note("b is the upper side of a") + lpRows("a: x = 1|b: x <= 3"), want: "min 1·x; a: 1·x [1,1]; b: 1·x [,3]", warning: ignored},
		{name: "constant not fixed", text: note("x stands for 1") + "min x|bounds|x >= 1|end", want: "min 1·x; x [1,]", warning: ignored},
		{name: "constant in a row", text: note("x stands for 1") + lpRows("x >= 2|bounds|x = 1"), want: "min 1·x; c1: 1·x [2,]; x [1,1]", warning: ignored},
		{name: "empty row infeasible", text: note("a is an empty row") + lpRows("a: 0 x >= 1"), want: "min 1·x; a: [1,]", warning: ignored},
		{name: "row not empty", text: note("a is an empty row") + lpRows("a: x <= 0"), want: "min 1·x; a: 1·x [,0]", warning: ignored},
		{name: "name taken", text: note(`x is the column "y"`) + "min x + y|end", want: "min 1·x 1·y", warning: ignored},
		{name: "names exchanged", text: note(`x is the column "y"`) + note(`y is the column "x"`) + "min x + 2 y|end", want: "min 1·y 2·x"},
		{name: "name not given up", text: note(`x is the column "y"`) + note(`y is the column "z"`) + "min x + y + z|end", want: "min 1·x 1·y 1·z", warning: ignored},
		{name: "scaled", text: note("a is scaled by -3") + lpRows("a: x >= 1"), want: "min 1·x; a: -1/3·x [,-1/3]"},
		{name: "scaled by zero", text: note("a is scaled by 0") + lpRows("a: x >= 1"), want: "min 1·x; a: 1·x [1,]", warning: ignored},
		{name: "bound taken", text: note("a is a bound of x") + lpRows("a: x >= -1"), want: "min 1·x; a: 1·x [-1,]", warning: ignored},
		{name: "bound with a coefficient", text: note("a is a bound of x") + lpRows("a: 2 x <= 1"), want: "min 1·x; a: 2·x [,1]", warning: ignored},
		{name: "objective not free", text: note("x is the objective by a") + lpRows("a: y - x = 1"), want: "min 1·x 0·y; a: -1·x 1·y [1,1]", warning: ignored},
		{name: "objective by an inequality", text: note("x is the objective by a") + lpRows("a: y - x <= 1|bounds|x free"), want: "min 1·x 0·y; a: -1·x 1·y [,1]; x [,]", warning: ignored},
		{name: "name given twice", text: note(`x is the column "z"`) + note(`y is the column "z"`) + "min x + y|end", want: "min 1·z 1·y", warning: ignored},
	}
}

func lpReadings() []reading {
	return slices.Concat(lpHabits(), lpSums(), lpNumbers(), lpSections(), lpNotes(), gurobiReadings(), writersReadings())
}

func TestReadLP(t *testing.T) { checkReadings(t, lpfile.LP, lpReadings()) }
