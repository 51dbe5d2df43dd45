package lpfile_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/orbitlp/orbitlp/lp/lpfile"
)

// The first six lines of most samples, and the model that they give.
const (
	mpsHead  = "NAME t|ROWS| N obj| G r|COLUMNS| x obj 1 r 2|"
	mpsModel = "min 1·x; r: 2·x [0,]"
	e30      = "1000000000000000000000000000000"
)

func mpsLayouts() []reading {
	return []reading{
		{name: "no NAME, lower case", text: "rows| n obj| g r|columns| x obj 1 r 2|endata", want: mpsModel},
		{name: "nothing indented", text: "NAME|ROWS|N obj|G r|COLUMNS|RHS obj 1 r 2|RHS|RHS r 3|BOUNDS|UP B RHS 4|ENDATA", want: "min 1·RHS; r: 2·RHS [3,]; RHS [0,4]"},
		{name: "all indented", text: "  NAME t|  ROWS|   N obj|   G r|  COLUMNS|   x obj 1 r 2|  ENDATA", want: mpsModel},
		{name: "comments", text: "* a|$ b|NAME t|ROWS $ c d| N obj $ e|  * f| G r|COLUMNS|*x r 9| * x r 9| x obj 1 $ r 9| x r 2 $ g h i j k l m n|ENDATA|* o", want: mpsModel},
		{name: "names like comments", text: "ROWS| N obj| G $r|COLUMNS| *x obj 1 $r 2| $y $r 3|BOUNDS| UP b $y 4|ENDATA", want: "min 1·*x 0·$y; $r: 2·*x 3·$y [0,]; $y [0,4]"},
		{name: "names like numbers", text: "ROWS| N 1| G 2|COLUMNS| 3 1 4 2 5| 4 2 1|RHS| 2 6|BOUNDS| FR 3 4|ENDATA", want: "min 4·3 0·4; 2: 5·3 1·4 [6,]; 4 [,]"},
		{name: "names like sections", text: "ROWS| N obj| G SOS|COLUMNS|SOS SOS 1|NAME SOS 2|ENDATA", want: "min 0·SOS 0·NAME; SOS: 1·SOS 2·NAME [0,]"},
		{name: "a row like a section", text: "ROWS|G BOUNDS|COLUMNS|x BOUNDS 1|RHS|BOUNDS 3|ENDATA", want: "min 0·x; BOUNDS: 1·x [3,]"},
		{name: "any script", text: "ROWS| N 費用| G ряд|COLUMNS| χ\u00a0費用\u20031 ряд −2|ENDATA", want: "min 1·χ; ряд: -2·χ [0,]"},
		{name: "fixed, blank names", text: "ROWS| N  obj| G  r|COLUMNS|    x         obj       1|              r         2|RHS|    b         obj       1|              r         3|ENDATA", want: "min 1·x -1; r: 2·x [3,]"},
		{name: "fixed, long numbers", text: "ROWS| N  obj| G  r 1|COLUMNS|    x 1       obj       0.000000000000000125 r 1       2|ENDATA", want: "min 1/8000000000000000·x 1; r 1: 2·x 1 [0,]"},
		{name: "fixed, by characters or bytes", text: "ROWS| N  obj| G  r 1|COLUMNS|    é 1       obj       1|    é 1      r 1       2|ENDATA", want: "min 1·é 1; r 1: 2·é 1 [0,]"},
		{name: "fixed, markers and comments", text: "ROWS| N  obj       $ the cost| G  r 1|COLUMNS|    M 1       'MARKER'                 'INTORG'|    x 1       r 1       2              $ a b|BOUNDS| UP B 1       x 1       3|ENDATA", want: "min 0·x 1; r 1: 2·x 1 [0,]; x 1 [0,3] int"},
		{name: "fixed, numbered cards", text: padCards("NAME", "ROWS", " N  obj", " G  r", "COLUMNS", "    x         obj       1              r         2", "ENDATA"), want: mpsModel},
		{name: "fixed, late fault", text: "ROWS| N  obj| G  r 1|COLUMNS|    x         r 2       1|ENDATA", fault: `m:5: unknown row "r 2"`},
		{name: "text after the end", text: mpsHead + "ENDATA|RHS| b r 1", want: mpsModel, warning: "m:8: the text after ENDATA"},
		{name: "no end", text: mpsHead + "RHS| b r 1", fault: "m:8: ENDATA is missing"},
		{name: "unknown section", text: mpsHead + "BOUND|ENDATA", fault: `m:7: unknown section "BOUND"`},
		{name: "no ROWS", text: "NAME t|ENDATA", fault: "m:2: ROWS must come before"},
		{name: "late ROWS", text: mpsHead + "ROWS| L s|ENDATA", fault: "m:7: ROWS must come before COLUMNS"},
		{name: "no section", text: "hello", fault: "m:1: expected an MPS section"},
	}
}

func padCards(lines ...string) (text string) {
	for k, line := range lines {
		text += fmt.Sprintf("%-72s%08d|", line, k)
	}
	return text
}

func mpsObjectives() []reading {
	const body = "ROWS| N a| N b|COLUMNS| x a 1 b 2|ENDATA"
	return []reading{
		{name: "sense on two lines, first", text: "OBJSENSE|MAX|" + mpsHead + "ENDATA", want: "max 1·x; r: 2·x [0,]"},
		{name: "sense at the end", text: mpsHead + "objsense maximise|ENDATA", want: "max 1·x; r: 2·x [0,]"},
		{name: "sense in PuLP's comment", text: "*SENSE:Maximize|" + mpsHead + "ENDATA", want: mpsModel, warning: "m:1: only a comment says to maximise"},
		{name: "unknown sense", text: "OBJSENSE| BIG|" + body, fault: "m:2: OBJSENSE must be MIN or MAX"},
		{name: "no sense", text: "OBJSENSE|" + body, fault: "OBJSENSE must be followed"},
		{name: "two senses", text: "OBJSENSE MAX| MIN|" + body, fault: "m:2: expected the next section"},
		{name: "second N row", text: body, want: "min 1·x; b: 2·x [,]", warning: `m:3: the objective is the first N row, "a"`},
		{name: "OBJNAME", text: "OBJNAME| b|" + body, want: "min 2·x; a: 1·x [,]"},
		{name: "OBJNAME unknown", text: "OBJNAME c|" + body, fault: `OBJNAME "c" is not an N row`},
		{name: "no objective", text: "ROWS| E r|COLUMNS| x r 1|ENDATA", want: "min 0·x; r: 1·x [0,0]"},
		{name: "constant 1e30", text: mpsHead + "RHS| b obj 1e30|ENDATA", want: "min 1·x -" + e30 + "; r: 2·x [0,]"},
	}
}

func mpsRowsAndEntries() []reading {
	const equation = "ROWS| E r|COLUMNS| x r 1|"
	return []reading{
		{name: "row twice", text: "ROWS| N a| L a", fault: `m:3: a second row is named "a"`},
		{name: "row type", text: "ROWS| X a", fault: "m:2: unknown row type"},
		{name: "lazy rows", text: "ROWS| N obj|LAZYCONS| G r|COLUMNS| x obj 1 r 2|ENDATA", want: mpsModel, warning: "lazy"},
		{name: "user cuts", text: "ROWS| N obj| G r|USERCUTS| L c|COLUMNS| x obj 1 r 2| x c 1|RHS| b c 1|ENDATA", want: mpsModel, warning: "left out"},
		{name: "scattered column", text: "ROWS| N o| G r|COLUMNS| x o 1| y r 3| x r 2|ENDATA", want: "min 1·x 0·y; r: 2·x 3·y [0,]", warning: "not together"},
		{name: "scattered repeat", text: mpsHead + " y r 3| x r 2|ENDATA", fault: "m:8: a repeated entry"},
		{name: "scattered repeat of a zero cost", text: "ROWS| N o|COLUMNS| x o 0| y o 3| x o 2|ENDATA", fault: "m:6: a repeated entry"},
		{name: "missing value", text: mpsHead + " y obj 1 r|ENDATA", fault: "m:7: expected a column and one or two pairs"},
		{name: "three pairs", text: mpsHead + " y obj 1 r 1 r 1|ENDATA", fault: "m:7: expected a column"},
		{name: "leading zeros", text: mpsHead + "RHS| b r 010|ENDATA", want: "min 1·x; r: 2·x [10,]"},
		{name: "hexadecimal", text: mpsHead + " y r 0x10|ENDATA", fault: `m:7: "0x10" is not a number`},
		{name: "nan", text: mpsHead + "RHS| b r nan|ENDATA", fault: `m:8: "nan" is not a number`},
		{name: "infinite entry", text: mpsHead + " y r inf|ENDATA", fault: "m:7: \"inf\" stands where a finite number"},
		{name: "infinite side", text: mpsHead + "RHS| b r -1.0E+30|ENDATA", want: "min 1·x; r: 2·x [,]", warning: "read as infinite"},
		{name: "impossible side", text: mpsHead + "RHS| b r Infinity|ENDATA", fault: "m:8: \"r\" cannot be at least +infinity"},
		{name: "equation with 1e30", text: equation + "RHS| b r 1e30|ENDATA", want: "min 0·x; r: 1·x [" + e30 + "," + e30 + "]"},
		{name: "side twice", text: mpsHead + "RHS| b r 1 r 1|ENDATA", fault: "m:8: row \"r\" has a second right-hand side"},
		{name: "unknown row in a skipped set", text: mpsHead + "RHS| b r 1| c s 1|ENDATA", fault: `m:9: unknown row "s"`},
		{name: "range before side", text: equation + "RANGES| a r -2|RHS| b r 5|ENDATA", want: "min 0·x; r: 1·x [3,5]"},
		{name: "infinite range", text: equation + "RANGES| r -inf|ENDATA", want: "min 0·x; r: 1·x [,0]"},
		{name: "range 1e30", text: equation + "RANGES| r 1e30|ENDATA", want: "min 0·x; r: 1·x [0," + e30 + "]", warning: "read as finite"},
		{name: "range twice", text: equation + "RANGES| r 1 r 2|ENDATA", fault: "second range"},
		{name: "range of the objective", text: mpsHead + "RANGES| obj 1|ENDATA", want: mpsModel, warning: "is ignored"},
		{name: "range without a side", text: mpsHead + "RHS| r -inf|RANGES| r 1|ENDATA", fault: "m:10: row \"r\" has a range but"},
	}
}

func mpsBounds() []reading {
	bounds := func(lines string) string { return mpsHead + "BOUNDS|" + lines + "|ENDATA" }
	marked := func(lines string) string {
		return "ROWS| N o|COLUMNS| m 'MARKER' 'INTORG'| x o 1| m 'marker' 'intend'| y o 1|BOUNDS|" + lines + "|ENDATA"
	}
	return []reading{
		{name: "FX", text: bounds(" fx b x -1"), want: mpsModel + "; x [-1,-1]"},
		{name: "MI keeps the upper", text: bounds(" UP b x 3| MI b x"), want: mpsModel + "; x [,3]"},
		{name: "FR with a value", text: bounds(" FR b x 0"), want: mpsModel + "; x [,]"},
		{name: "BV with a value and no set", text: bounds(" BV x 1"), want: mpsModel + "; x [0,1] int"},
		{name: "LI and UI", text: bounds(" LI b x 2| UI b x 5"), want: mpsModel + "; x [2,5] int"},
		{name: "UP 0", text: bounds(" UP b x 0"), want: mpsModel + "; x [0,0]"},
		{name: "negative UP, LO later", text: bounds(" UP b x -1| LO b x 0"), want: mpsModel + "; x [0,-1]"},
		{name: "10^30 in full", text: bounds(" UP b x " + e30), want: mpsModel + "; x [0," + e30 + "]"},
		{name: "10e29", text: bounds(" LO b x -10D29"), want: mpsModel + "; x [,]", warning: "read as infinite"},
		{name: "1e31", text: bounds(" UP b x 1e31"), want: mpsModel + "; x [0," + e30 + "0]", warning: "read as finite"},
		{name: "given twice", text: bounds(" UP b x 1| UP b x 2"), want: mpsModel + "; x [0,2]", warning: "m:9: this replaces the upper bound that line 8"},
		{name: "second set", text: bounds(" UP b x 1| LO c x 1"), want: mpsModel + "; x [0,1]", warning: `set "c" is skipped`},
		{name: "no value", text: bounds(" UP b x"), fault: "m:8: the UP bound of column \"x\" has no value"},
		{name: "new column", text: bounds(" UP b y 1"), want: "min 1·x 0·y; r: 2·x [0,]; y [0,1]", warning: `m:8: column "y" is only in BOUNDS`},
		{name: "no column", text: bounds(" UP b x 1| LO b 1"), fault: `m:9: unknown column "b"`},
		{name: "unknown type", text: bounds(" XX b x 1"), fault: "m:8: unknown bound type"},
		{name: "marked", text: marked(""), want: "min 1·x 1·y; x [0,1] int"},
		{name: "marked, with a lower bound", text: marked(" LO b x 2"), want: "min 1·x 1·y; x [2,] int"},
		{name: "semi-continuous", text: bounds(" SC b x 1"), fault: "m:8: semi-continuous"},
		{name: "quadratic", text: mpsHead + "QCMATRIX r| x x 1|ENDATA", fault: "m:7: quadratic"},
		{name: "quadratic after the end", text: mpsHead + "ENDATA|NAME t|QUADOBJ| x x 1|ENDATA", fault: "m:9: quadratic"},
		{name: "SOS", text: mpsHead + "SOS| S1 SOS s 1|ENDATA", fault: "m:7: special ordered sets (SOS)"},
		{name: "SOS marker", text: mpsHead + " S1 s 'MARKER' 'SOSORG'|ENDATA", fault: "m:7: special ordered sets (SOS)"},
		{name: "indicators", text: mpsHead + "INDICATORS| IF r x 1|ENDATA", fault: "m:7: indicator"},
	}
}

func mpsReadings() []reading {
	return slices.Concat(mpsLayouts(), mpsObjectives(), mpsRowsAndEntries(), mpsBounds(), mpsComments())
}

func TestReadMPS(t *testing.T) { checkReadings(t, lpfile.MPS, mpsReadings()) }
