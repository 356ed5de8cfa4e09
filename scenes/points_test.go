package scenes

import (
	"strings"
	"testing"

	"kontur/csg/geom"
)

var pointTables = []string{
	"x,y,z\n1.5,-2,3\n",
	"1.5 -2 3",
	"Detectors\n1.5,-2,3\n",
	"z, Y ,cell,X [cm]\n\n3,-2,,1.5\n",
	"# x y z\n1.5\t−2\t3\n",
	"name;x;y;z\na;1,5;-2;3\n",
}

func TestFormsOfAPointTable(t *testing.T) {
	for _, content := range pointTables {
		points, err := parsePoints("p", content)
		if want := (Point{geom.V(1.5, -2, 3), "1.5,-2,3"}); err != nil || len(points) != 1 || points[0] != want {
			t.Errorf("%q: got %v, %v", content, points, err)
		}
	}
}

func TestBadPointTables(t *testing.T) {
	for content, want := range map[string]string{
		"a,b,c\n1,2,3\n":     "p:1: the header must name the columns x, y and z",
		"x,y,z,x\n1,2,3,4\n": "p:1: two columns are named x",
		"x,y,z\n1,5,2,3\n":   "p:2: the row has 4 columns",
		"x,y,z\n1,2\n":       "p:2: column 3 has no number",
		"x,y,z\n1,2,inf\n":   "p:2: column 3",
	} {
		if _, err := parsePoints("p", content); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

func FuzzPoints(f *testing.F) {
	for _, content := range pointTables {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		points, _ := parsePoints("p", content)
		for _, p := range points {
			if again, err := parsePoints("p", "x,y,z\n"+p.Text); err != nil || again[0].At != p.At {
				t.Errorf("%v is written as %q, and read again as %v, %v", p.At, p.Text, again, err)
			}
		}
	})
}
