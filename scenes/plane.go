package scenes

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"kontur/csg"
	"kontur/csg/formula"
	"kontur/csg/geom"
)

// ParsePlane reads a linear equation such as "x=2" or "x+2y-z=3". The plane's
// positive side is where the left side is the greater.
func ParsePlane(text string) (geom.Plane, error) {
	f, err := parseStrictly(text, nil)
	if err != nil {
		return geom.Plane{}, err
	}
	coefficients, isQuadric := f.Quadric()
	q := csg.NewQuadric(coefficients)
	plane := geom.NewPlane(q.B, -q.C)
	if !isQuadric || !q.IsPlane() || !plane.Origin.IsFinite() || plane.Normal == (geom.Vec{}) || f.Kind() != formula.Equation {
		return geom.Plane{}, fmt.Errorf("%q is not a plane: want a linear equation such as x=2 or x+2y-z=3", text)
	}
	return plane, nil
}

// FormatPlane writes a plane as ParsePlane reads it, to twelve digits.
func FormatPlane(plane geom.Plane) string {
	number := func(x float64) string { return strconv.FormatFloat(x+0, 'g', 12, 64) }
	largest := plane.Normal.MaxAbs()
	var b strings.Builder
	for axis, n := range plane.Normal.Array() {
		switch {
		case n == 0:
			continue
		case n < 0:
			b.WriteByte('-')
		case b.Len() > 0:
			b.WriteByte('+')
		}
		if size := number(math.Abs(n) / largest); size != "1" {
			b.WriteString(size)
		}
		b.WriteByte("xyz"[axis])
	}
	return b.String() + "=" + number(plane.Offset()/largest)
}
