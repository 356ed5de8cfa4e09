package patch

import (
	"math"
	"slices"

	"kontur/csg/geom"
)

// Voxel is a trilinear function less its level, signed so that inside is positive.
type Voxel struct {
	Mask   Mask
	values [8]float64
	// tiesInside says on which side a value equal to the level lies. The level
	// counts as lowered by an infinitesimal, so it is the side above it.
	tiesInside bool
}

// farOutside stands for a value that is undefined or infinite. Its fourth power is finite.
const farOutside = 1e60

// NewVoxel takes each corner's difference from the level. Their sides are the mask's.
func NewVoxel(mask Mask, differences [8]float64, insideAbove bool) Voxel {
	v := Voxel{Mask: mask, tiesInside: insideAbove}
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
	if !v.Mask.Has(c[0]) {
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
		if p.corners[i] = around[first+2*i]; v.Mask.Has(p.corners[i]) != sides[first] {
			p.corners[i] += 4
		}
	}
	return p, true
}

// Clearance, in voxels, keeps vertices apart where a level equals a sample or a
// saddle. It is small enough not to show and large enough to survive float32.
const Clearance = 1.0 / 1024

// Fraction returns where the level crosses an edge, given its ends' differences from the level.
func Fraction(from, to float64) float64 {
	t := from / (from - to)
	switch {
	case t > 0 && t < 1:
		return t
	case from == 0:
		return Clearance
	case math.IsNaN(t):
		return 0.5
	case t <= 0:
		return Clearance
	}
	return 1 - Clearance
}

func (v *Voxel) at(p geom.Vec) float64 {
	lerp := func(a, b, t float64) float64 { return a + t*(b-a) }
	c := &v.values
	return lerp(lerp(lerp(c[0], c[1], p.X), lerp(c[2], c[3], p.X), p.Y), lerp(lerp(c[4], c[5], p.X), lerp(c[6], c[7], p.X), p.Y), p.Z)
}

// Outward returns the direction, in the unit cube, in which the function leaves the inside fastest.
func (v *Voxel) Outward(p geom.Vec) geom.Vec {
	fall := func(axis int) float64 { return v.at(p.With(axis, 0)) - v.at(p.With(axis, 1)) }
	return geom.V(fall(0), fall(1), fall(2))
}

// InnerVertices returns the places, in the unit cube, of the inner vertices of the voxel's patch.
func (v *Voxel) InnerVertices(p *Patch) (places [MaxInner]geom.Vec) {
	passage, _ := v.findPassage()
	for i, direction := range p.ring {
		places[i], _ = v.cast(passage.throat, direction)
	}
	for i, cycle := range p.hubs {
		var center geom.Vec
		for _, edge := range cycle {
			from, to := Ends[edge][0], Ends[edge][1]
			center = center.AddScaled(1/float64(len(cycle)), Corner(from).Lerp(Corner(to), Fraction(v.values[from], v.values[to])))
		}
		toSurface := v.Outward(center).Unit()
		if !v.isInside(v.at(center)) {
			toSurface = toSurface.Scale(-1)
		}
		if hit, ok := v.cast(center, toSurface); ok {
			center = hit
		}
		places[len(p.ring)+i] = center
	}
	return places
}

// cast returns where a ray from within the cube first meets the surface, or else
// the point halfway to where it leaves.
func (v *Voxel) cast(from, direction geom.Vec) (_ geom.Vec, found bool) {
	const strides, halvings = 4, 20
	ray := geom.Ray{Origin: from, Dir: direction}
	reach := max(0, geom.Box{Max: geom.V(1, 1, 1)}.Clip(ray, geom.Interval{Hi: 2}).Hi) * (1 - Clearance)
	startsInside := v.isInside(v.at(from))
	for stride := range strides {
		near, far := reach*float64(stride)/strides, reach*float64(stride+1)/strides
		if v.isInside(v.at(ray.At(far))) == startsInside {
			continue
		}
		for range halvings {
			if mid := (near + far) / 2; v.isInside(v.at(ray.At(mid))) == startsInside {
				near = mid
			} else {
				far = mid
			}
		}
		return ray.At(max(far, reach*Clearance)), true
	}
	return ray.At(reach / 2), false
}
