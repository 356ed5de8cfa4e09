package mcnp

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"kontur/csg/geom"
)

const fourSurfaces = "1 px 0; 2 py 0; 3 pz 0; 4 so 5"

// truth gives an expression's value from whether each of fourSurfaces is positive.
type truth func(s [5]bool) bool

func wantTruth(t *testing.T, expression string, want truth) {
	t.Helper()
	model := read(t, titled("1 0 "+expression+" | "+fourSurfaces)).Model
	for row := range 16 {
		s := [5]bool{false, row&1 != 0, row&2 != 0, row&4 != 0, row&8 != 0}
		p := geom.Cube(1).Corner(row & 7).Scale(float64(1 + row&8))
		if got := cellAt(model, p) == 1; got != want(s) {
			t.Fatalf("%s at %v: got %v", expression, p, got)
		}
	}
}

func TestRegionsFollowTheirTruthTables(t *testing.T) {
	for expression, want := range map[string]truth{
		"1 -2:3":         func(s [5]bool) bool { return s[1] && !s[2] || s[3] },
		"(1:2)(3:4)":     func(s [5]bool) bool { return (s[1] || s[2]) && (s[3] || s[4]) },
		"-1:(2 3(-4))":   func(s [5]bool) bool { return !s[1] || s[2] && s[3] && !s[4] },
		"#(1 2:3)":       func(s [5]bool) bool { return (!s[1] || !s[2]) && !s[3] },
		"4#(1)#(2:-3)+4": func(s [5]bool) bool { return s[4] && !s[1] && !s[2] && s[3] },
	} {
		wantTruth(t, expression, want)
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		expression, want, _ := randomExpression(random, 4)
		wantTruth(t, expression, want)
	}
}

// randomExpression writes only the parentheses that binding needs.
func randomExpression(random *rand.Rand, depth int) (text string, value truth, isUnion bool) {
	if n := 1 + random.IntN(4); depth == 0 {
		positive := random.IntN(2) == 0
		return map[bool]string{false: "-"}[positive] + fmt.Sprint(n), func(s [5]bool) bool { return s[n] == positive }, false
	}
	a, f, aIsUnion := randomExpression(random, random.IntN(depth))
	b, g, bIsUnion := randomExpression(random, depth-1)
	switch random.IntN(5) {
	case 0:
		return "#(" + b + ")", func(s [5]bool) bool { return !g(s) }, false
	case 1, 2:
		return a + ":" + b, func(s [5]bool) bool { return f(s) || g(s) }, true
	}
	if aIsUnion {
		a = "(" + a + ")"
	}
	if bIsUnion {
		b = "(" + b + ")"
	}
	return a + " " + b, func(s [5]bool) bool { return f(s) && g(s) }, false
}

func TestCellsThatExcludeAllEarlierOnesStaySmall(t *testing.T) {
	const n = 60
	var cells, surfaces, earlier string
	for i := 1; i <= n; i++ {
		cells, surfaces = cells+fmt.Sprintf("%d 0 -%[1]d%s; ", i, earlier), surfaces+fmt.Sprintf("%d so %[1]d; ", i)
		earlier += fmt.Sprintf(" &; #%d", i)
	}
	model := read(t, titled(cells+"\n"+surfaces)).Model
	for radius := range n {
		for i, cell := range model.Root.Cells {
			if got := cell.Region.Contains(geom.V(float64(radius)+0.5, 0, 0)); got != (i == radius) {
				t.Fatalf("cell %d at the radius %d.5: got %v", cell.ID, radius, got)
			}
		}
	}
}

// Complements of cells are simplified against each other, which must not change them.
func TestRandomComplementsOfCells(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		var cards, written []string
		for id := range 6 {
			own, _, _ := randomExpression(random, 1)
			card, full := own, own
			for other := range id {
				if form := []string{"", " #%s", " #%s", " (4:#%s)", " #(1 #%s)"}[random.IntN(5)]; form != "" {
					card, full = card+fmt.Sprintf(form, fmt.Sprint(other+2)), full+fmt.Sprintf(form, "("+written[other]+")")
				}
			}
			cards, written = append(cards, fmt.Sprintf("%d 0 %s", id+2, card)), append(written, full)
		}
		cells := read(t, titled(strings.Join(cards, "; ")+" | "+fourSurfaces)).Model.Root.Cells
		wantTruth(t, written[5], func(s [5]bool) bool {
			sign := map[bool]float64{false: -1, true: 1}
			return cells[5].Region.Contains(geom.V(sign[s[1]], sign[s[2]], sign[s[3]]).Scale(5 + 4*sign[s[4]]))
		})
	}
}

const (
	// sixUniverses has cell 10+n all over universe n.
	sixUniverses = "11 0 -9 u=1; 12 0 -9 u=2; 13 0 -9 u=3; 14 0 -9 u=4; 15 0 -9 u=5; 16 0 -9 u=6"
	sixElements  = "lat=1 u=7 fill=0:2 0:1 0:0 1 4i 6; " + sixUniverses + " | 1 px 1; 2 px -1; 3 py 1; 4 py -1; 5 rpp -1 1 -1 1 0 0; 9 so 99"
	halves       = "2 0 -2 u=1; 3 0 2 u=1"
	hexagons     = sixUniverses + " | 1 px 1; 2 px -1; 3 p .5 .8660254 0 1; 4 p .5 .8660254 0 -1; 5 p -.5 .8660254 0 1; 6 p -.5 .8660254 0 -1; " +
		"7 rhp 0 0 -1 0 0 2 1 0 0; 9 so 99"
)

var (
	inOrder    = []probe{{0, 0, 0, 11}, {2, 0, 50, 12}, {4, 0, 0, 13}, {0, 2, 0, 14}, {4, 2, 0, 16}, {-2, 0, 0, 0}, {0, 4, 0, 0}}
	inHexagons = []probe{{0, 0, 0, 11}, {2, 0, 0, 12}, {1, 1.73, 0, 14}, {-1, 1.73, 0, 13}, {-2, 0, 0, 16}, {0.99, 0, 0, 11}, {0, 1.15, 0, 11}, {0.01, 1.16, 0, 14}}
)

var placements = map[string]struct {
	cards  string
	probes []probe
}{
	"lattice by planes": {"1 0 -9 fill=7; 2 0 -1 2 -3 4 " + sixElements, inOrder},
	"lattice by an RPP": {"1 0 -9 fill=7; 2 0 -5 " + sixElements, inOrder},
	"first two planes swapped": {"1 0 -9 fill=7; 2 0 2 -1 -3 4 " + sixElements,
		[]probe{{0, 0, 0, 11}, {-2, 0, 0, 12}, {-4, 2, 0, 16}, {2, 0, 0, 0}}},
	"lattice with TRCL": {"1 0 -9 fill=7; 2 0 -5 *trcl=(10 0 0 90 0 90 180 90 90) " + sixElements,
		[]probe{{10, 0, 0, 11}, {10, 2, 0, 12}, {8, 4, 0, 16}, {12, 0, 0, 0}}},
	"lattice in a cell with TRCL": {"1 0 -9 fill=7 trcl=(0 0 0 0 1 0 -1 0 0); 2 0 -5 " + sixElements, []probe{{0, 4, 0, 13}, {-2, 0, 0, 14}}},
	"skew lattice": {"1 0 -9 fill=7; 2 0 -1 2 -3 4 lat=1 u=7 fill=0:1 0:1 0:0 1 2 3 4; " + sixUniverses + " | 1 p 1 -1 0 1; 2 p 1 -1 0 -1; 3 py 1; 4 py -1; 9 so 99",
		[]probe{{0, 0, 0, 11}, {2, 0, 0, 12}, {2, 2, 0, 13}, {4, 2, 0, 14}, {0, 2, 0, 0}}},
	"endless slabs, not recentred": {"1 0 -9 fill=7; 4 0 -3 4 lat=1 u=7 fill=1; " + halves + " | 2 pz 1; 3 pz 3; 4 pz 0; 9 so 99",
		[]probe{{5, 5, 0.9, 2}, {0, 0, 1.1, 3}, {0, 0, -29.1, 2}, {0, 0, 31.1, 3}}},
	"own universe, no element, moved entry": {"1 0 -9 fill=7; 4 5 1 -3 4 lat=1 u=7 fill=-1:2 0:0 0:0 7 0 1 1(0 0 1); " + halves + " | 2 pz 1; 3 pz 3; 4 pz 0; 9 so 99",
		[]probe{{0, 0, -1, 4}, {0, 0, 1, 0}, {0, 0, 4.5, 3}, {0, 0, 7.5, 2}}},
	"lattice with no FILL": {"1 0 -9 fill=7 (1); 4 5 1 -3 4 lat=1 u=7 | 3 pz 3; 4 pz 0; 9 so 99 | tr 0 0 1", []probe{{0, 0, 50, 4}}},
	"hexagons with slanted ends": {"1 0 -9 fill=7; 2 0 -1 2 -3 4 -5 6 -10 11 lat=2 u=7 fill=0:1 0:0 0:1 1 2 3 4; " + hexagons + "; 10 p 1 0 1 1; 11 p 1 0 1 -1",
		[]probe{{0, 0, 0, 11}, {2, 0, -2, 12}, {0.9, 0, 0.2, 13}, {2, 0, 0, 14}}},
	"world as a lattice": {"4 0 -3 4 lat=1 fill=0:1 0:0 0:0 1 0; " + halves + " | 2 pz 1; 3 pz 3; 4 pz 0", []probe{{0, 0, 2, 3}, {0, 0, 4, 0}}},
	"hexagons by planes": {"1 0 -9 fill=7; 2 0 -1 2 -3 4 -5 6 lat=2 u=7 fill=-1:1 0:1 0:0 6 1 2 3 4 5; " + hexagons, inHexagons},
	"hexagons by an RHP": {"1 0 -9 fill=7; 2 0 -7 lat=2 u=7 fill=-1:1 0:1 0:1 6 1 2 3 4 5 5 5r; " + hexagons, append(inHexagons[:8:8], probe{0, 0, 2, 15}, probe{0, 0, -2, 0})},
	"hexagons in another order": {"1 0 -9 fill=7; 2 0 -1 2 -5 6 -3 4 lat=2 u=7 fill=8; 21 0 -8 u=8; 22 0 8 u=8; " + hexagons + "; 8 cz .1",
		[]probe{{0, 0, 0, 21}, {-1, 1.73, 0, 21}, {4, 3.46, 0, 21}, {1, 0, 0, 22}}},

	"contents turn with their cell": {"1 0 -1 fill=1 *trcl=(0 0 0 30 60 90 120 30 90 90 90 0); " + halves + " | 1 sx 4 1; 2 px 4",
		[]probe{{3.45, 2, 0, 2}, {3.48, 2, 0, 3}, {3.2, 2.6, 0, 3}, {3.7, 1.4, 0, 2}, {4, 0, 0, 0}}},
	"FILL's transformation alone places": {"1 0 -1 fill=1 (5) trcl=(9 0 0); " + halves + " | 1 so 3; 2 px 0 | tr5 8 0 0", []probe{{7.9, 0, 0, 2}, {8.1, 0, 0, 3}}},
	"starred FILL":                       {"1 0 -1 *fill=1(0 1 0 90 0 90 180 90 90); " + halves + " | 1 so 3; 2 px 0", []probe{{2, 0.9, 0, 2}, {-2, 1.1, 0, 3}}},
	"TRCL after a surface's TR":          {"1 0 -1 trcl=6 | 1 5 so 1 | tr5 4 0 0; tr6 0 0 0 0 1 0 -1 0 0", []probe{{0, 4, 0, 1}, {4, 0, 0, 0}}},
	"LIKE replaces TRCL":                 {"1 0 -1 trcl=(5 0 0); 2 like 1 but trcl=(0 5 0); 3 0 #1#2 | 1 so 1", []probe{{5, 0, 0, 1}, {0, 5, 0, 2}, {5, 5, 0, 3}}},
	"moved surface by its new number":    {"7 0 -1 trcl=(5 0 0); 2 0 7001.1 | 1 rpp 0 1 0 1 0 1", []probe{{6.1, 0, 0, 2}, {2, 0, 0, 0}}},

	"parameters as data cards": {"9 0 -1; 2 0 -2; 3 0 2; 4 0 -3 4 | 1 so 9; 2 px 0; 3 px 2; 4 px -1 | u j -1 r 7; fill 7 2j 1; lat 3j 1",
		[]probe{{-0.5, 0, 0, 2}, {1, 0, 0, 3}, {2.5, 0, 0, 2}}},
	"transformations in data cards": {"1 0 -1; 2 0 -2; 3 0 2 | 1 so 3; 2 px 0 | u 0 1 1; *fill 1 (0 0 0 90 0 90 180 90 90); trcl 5; tr5 0 0 9",
		[]probe{{1, -1, 9, 2}, {-1, 1, 9, 3}}},
	"columns":                   {"1 0 -1; 2 0 -2; 3 0 2 | 1 so 3; 2 5 px 0 | # u fill tr5;  j 1 2;       1 j 0; r j 0; nps 1", []probe{{1.9, 0, 0, 2}, {2.1, 0, 0, 3}}},
	"columns with cell numbers": {"1 0 -1; 2 0 -2; 3 0 2 | 1 so 3; 2 px 0 | #  fill u; 3 j 1; 1 1 0; 2 j 1", []probe{{-1, 0, 0, 2}, {1, 0, 0, 3}}},
}

func TestPlacements(t *testing.T) {
	for name, c := range placements {
		t.Run(name, func(t *testing.T) { wantCells(t, read(t, titled(c.cards)), c.probes...) })
	}
}

func TestEqualElementsShareACell(t *testing.T) {
	d := read(t, titled("1 0 -9 fill=7; 4 0 -3 4 lat=1 u=7 fill=0:4 0:0 0:0 1 7 1 1(0 0 1) 1(0 0 1); "+halves+" | 2 pz 1; 3 pz 3; 4 pz 0; 9 so 99"))
	if got := len(d.Model.Root.Cells[0].Fill.Universe.DistinctCells()); got != 3 {
		t.Errorf("got %d distinct elements, want 3", got)
	}
}

func TestMaterialsAndTheOutsideWorld(t *testing.T) {
	for cards, want := range map[string]string{
		"1 4 1 -1 imp:n,p=0; 2 like 1 but imp:p=1 mat=5 rho=2; 3 like 2 but imp:p=0; 4 0 1 | 1 so 1": "4 true, 5 false, 5 true, 0 false, ",
		"1 0 -1 imp:e,p,n 0 1 0; 2 like 1 but imp:p=0; 3 0 1 imp:n,p=0,0 | 1 so 1":                   "0 false, 0 true, 0 true, ",
		"1 0 -1; 2 0 -1; 3 0 1 | 1 so 1 | # imp:n imp:p; 3 0; 2 0 1; 1 0 0 &; nps 1":                 "0 true, 0 false, 0 true, ",
		"3 0 -1; 1 0 -1; 2 0 1 | 1 so 1 | imp:n 0 0 1; imp:p 1 0 0":                                  "0 false, 0 true, 0 false, ",
		"1 0 -1; 2 0 -1 | 1 so 1 | # imp:n imp:e; 2 0 0; 1 1 0":                                      "0 false, 0 true, ",
	} {
		got := ""
		for _, cell := range read(t, titled(cards)).Model.Root.Cells {
			got += fmt.Sprintf("%d %v, ", cell.Material, cell.Outside)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", cards, got, want)
		}
	}
}
