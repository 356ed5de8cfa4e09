package page

import (
	"math"
	"strconv"

	"kontur/csg/geom"
)

// resolution is the steps in a point that a file keeps. A wall a millionth of
// the picture thick still has two sides.
const resolution = 1e4

// appendNumber writes no exponent, which PDF does not have.
func appendNumber(dst []byte, x float64) []byte {
	return strconv.AppendFloat(dst, math.Round(x*resolution)/resolution+0, 'f', -1, 64) // adding zero turns −0 into 0
}

func appendPoint(dst []byte, p geom.Vec2) []byte {
	return appendNumber(append(appendNumber(dst, p.X), ' '), p.Y)
}

func number(x float64) string { return string(appendNumber(nil, x)) }

func point(p geom.Vec2) string { return string(appendPoint(nil, p)) }
