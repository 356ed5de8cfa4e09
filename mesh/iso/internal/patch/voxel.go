package patch

import (
	"math"
	"slices"

	"kontur/csg/geom"
)

// Voxel is a trilinear function less its level, signed so that inside is positive.
type Voxel struct {
	mask   Mask
	values [8]float64
	// tiesInside says on which side a value equal to the level lies. The level
	// counts as lowered by an infinitesimal, so it is the side above it.
	tiesInside bool
}

// farOutside stands for a value that is undefined or infinite. Its fourth power is finite.
const farOutside = 1e60

// NewVoxel takes each corner's difference from the level. Their sides are the mask's.
func NewVoxel(mask Mask, differences [8]float64, insideAbove bool) Voxel {
	v := Voxel{mask: mask, tiesInside: insideAbove}
	for c, d := range differences {
		if v.values[c] = math.Abs(d); !(v.values[c] <= math.MaxFloat64) {
			v.values[c] = farOutside
		}
		if !mask.Has(c) {
			v.values[c] = -v.values[c]
		}
	}
	return v
}

func (v *Voxel) isInside(value float64) bool { return value > 0 || value == 0 && v.tiesInside }

// JoinsInside is the hyperbola test: whether the centre of an ambiguous face's
// hyperbola is inside. The value there has the sign of the inside diagonal's
// product less the outside one's, which both voxels at the face compute alike.
func (v *Voxel) JoinsInside(face int) bool {
	c := Faces[face]
	inside, outside := v.values[c[0]]*v.values[c[2]], v.values[c[1]]*v.values[c[3]]
	if !v.mask.Has(c[0]) {
		inside, outside = outside, inside
	}
	return inside > outside || inside == outside && v.tiesInside
}

// passage is a place where two opposite upright edges are joined through the voxel's interior.
type passage struct {
	corners [2]int // one on each edge
	throat  geom.Vec
}

// findPassage sweeps a slice up through the voxel. Every piece of a slice reaches
// one of its corners a, b, c, d, and the diagonal from a to c is joined where
// a·c − b·d is positive. That is quadratic in the height, so a join that no face
// shows is found at its extremum.
func (v *Voxel) findPassage() (passage, bool) { return v.sweep(0) }

// tieShift, relative to a voxel's values, stands for the infinitesimal where the
// level is exactly that of a saddle. Its square must outweigh rounding.
const tieShift = 0x1p-22

// sweep is findPassage with all values raised by shift.
func (v *Voxel) sweep(shift float64) (passage, bool) {
	around := [4]int{0, 1, 3, 2}
	var low, rise [4]float64
	for i, c := range around {
		low[i], rise[i] = v.values[c]+shift, v.values[c+4]-v.values[c]
	}
	square := rise[0]*rise[2] - rise[1]*rise[3]
	linear := low[0]*rise[2] + low[2]*rise[0] - low[1]*rise[3] - low[3]*rise[1]
	constant := low[0]*low[2] - low[1]*low[3]
	height := -linear / (2 * square)
	if !(height > 0 && height < 1) {
		return passage{}, false
	}
	// The discriminant is exact for whole numbers, among which ties are common.
	discriminant := linear*linear - 4*square*constant
	if discriminant == 0 && shift == 0 {
		if shift = tieShift * (slices.Max(v.values[:]) - slices.Min(v.values[:])); !v.tiesInside {
			shift = -shift
		}
		return v.sweep(shift)
	}
	var slice [4]float64
	for i := range slice {
		slice[i] = low[i] + height*rise[i]
	}
	sides := [4]bool{v.isInside(slice[0]), v.isInside(slice[1]), v.isInside(slice[2]), v.isInside(slice[3])}
	if !(discriminant > 0) || sides != [4]bool{sides[0], !sides[0], sides[0], !sides[0]} {
		return passage{}, false
	}
	first := 0 // of the diagonal that the extremum favours
	if square > 0 {
		first = 1
	}
	twist := slice[0] - slice[1] + slice[2] - slice[3]
	p := passage{throat: geom.V((slice[0]-slice[3])/twist, (slice[0]-slice[1])/twist, height)}
	for i := range p.corners {
		if p.corners[i] = around[first+2*i]; v.mask.Has(p.corners[i]) != sides[first] {
			p.corners[i] += 4
		}
	}
	return p, true
}
