package patch

import (
	"math"

	"kontur/csg/geom"
)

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
			center = center.AddScaled(1/float64(len(cycle)), cornerPlace(from).Lerp(cornerPlace(to), Fraction(v.values[from], v.values[to])))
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
