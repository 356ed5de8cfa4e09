package mcnp

import (
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
)

// slab is a pair of opposite faces of a lattice's element, which has
// lo < normal·p < hi. The first of the pair is at hi.
type slab struct {
	normal geom.Vec
	lo, hi float64
}

func (s slab) middle() float64 { return s.lo/2 + s.hi/2 }

// tiling returns the empty lattice whose element [0,0,0] is the cell, or nil after an error.
func (c *cellCard) tiling() *csg.Lattice {
	slabs := c.slabs()
	var lattice *csg.Lattice
	var err error
	switch {
	case slabs == nil:
	case c.lattice == 1 && len(slabs) <= 3:
		lattice, err = rectTiling(slabs)
	case c.lattice == 2 && (len(slabs) == 3 || len(slabs) == 4):
		lattice, err = c.hexTiling(slabs)
	default:
		c.errorf("the element has %d planes; LAT=1 needs 2, 4 or 6, and LAT=2 needs 6 or 8", 2*len(slabs))
	}
	if err != nil {
		c.errorf("%v", err)
	}
	return lattice
}

// slabs pairs the cell's planes in the order of its card.
func (c *cellCard) slabs() []slab {
	sides := c.region.Terms
	if c.region.Op != csg.Intersection || len(sides) == 0 || len(sides)%2 != 0 {
		c.errorf("a lattice's element must be the intersection of pairs of planes")
		return nil
	}
	var slabs []slab
	for i := 0; i < len(sides); i += 2 {
		normal, hi, isPlane := outwardPlane(sides[i])
		opposite, back, isOtherPlane := outwardPlane(sides[i+1])
		switch {
		case !isPlane || !isOtherPlane:
			c.errorf("a lattice's element must be bounded by planes only")
		case normal.Add(opposite).Len() > warnedSkew || hi+back <= 0:
			c.errorf("planes %d and %d on the card are not opposite faces of the lattice's element", i+1, i+2)
		}
		if c.failed {
			return nil
		}
		slabs = append(slabs, slab{normal, -back, hi})
	}
	return slabs
}

// outwardPlane returns a side of a plane as normal·p < offset.
func outwardPlane(side csg.Region) (normal geom.Vec, offset float64, ok bool) {
	if side.Surface == nil {
		return normal, 0, false
	}
	q, ok := side.Surface.Shape.(*csg.Quadric)
	if !ok || !q.IsPlane() {
		return normal, 0, false
	}
	normal, offset = q.B.Unit(), -q.At(geom.Vec{})/q.B.Len()
	if side.Op == csg.Positive {
		return geom.Vec{}.Sub(normal), -offset, true
	}
	return normal, offset, true
}

func rectTiling(slabs []slab) (*csg.Lattice, error) {
	// A missing pair is a slab of no width through the origin, which gives a zero step.
	if len(slabs) == 1 {
		slabs = append(slabs, slab{normal: slabs[0].normal.Perpendicular()})
	}
	if len(slabs) == 2 {
		slabs = append(slabs, slab{normal: slabs[0].normal.Cross(slabs[1].normal).Unit()})
	}
	solve := geom.Mat{slabs[0].normal, slabs[1].normal, slabs[2].normal}.Inverse()
	var steps [3]geom.Vec
	for i, s := range slabs {
		steps[i] = solve.Apply(geom.Axis(i).Scale(s.hi - s.lo))
	}
	return csg.NewRectLattice(solve.Apply(geom.V(slabs[0].middle(), slabs[1].middle(), slabs[2].middle())), steps)
}

func (c *cellCard) hexTiling(slabs []slab) (*csg.Lattice, error) {
	axis := slabs[0].normal.Cross(slabs[1].normal).Unit()
	ends := slab{normal: axis}
	if len(slabs) == 4 {
		ends = slabs[3]
	}
	i, j, third := slabs[0], slabs[1], slabs[2]
	// The third pair does not set an index, so it may come either way round.
	if third.normal.Dot(j.normal.Sub(i.normal)) < 0 {
		third = slab{third.normal.Scale(-1), -third.hi, -third.lo}
	}
	corners, isHexagon := hexagonCorners([3]slab{i, j, third}, ends)
	if math.Abs(third.normal.Dot(axis)) > warnedSkew {
		c.errorf("the first six planes of a LAT=2 cell must be the sides of a prism")
		return nil, nil
	}
	if !isHexagon {
		// Without an array, any two neighbouring faces may set the indices.
		if corners, isHexagon = hexagonCorners([3]slab{i, slabs[2], j}, ends); isHexagon {
			j, third = slabs[2], j
		} else {
			third, j = j, slab{slabs[2].normal.Scale(-1), -slabs[2].hi, -slabs[2].lo}
			corners, isHexagon = hexagonCorners([3]slab{i, j, third}, ends)
		}
		if !isHexagon || c.fill.isArray {
			c.errorf("the planes of a LAT=2 cell must make a hexagon in which the first and the third are neighbours")
			return nil, nil
		}
	}
	var center geom.Vec
	for _, corner := range corners {
		center = center.AddScaled(1.0/6, corner)
	}
	if slices.ContainsFunc([]slab{i, j, third}, func(s slab) bool { return math.Abs(s.normal.Dot(center)-s.middle()) > warnedSkew*(s.hi-s.lo) }) {
		c.notef("opposite sides of the hexagon differ in length, so its copies cannot fill space; it is evened out")
	}
	// A step leads from the middle of a face to the middle of the opposite one.
	step := func(face int) geom.Vec {
		v := corners[(face+5)%6].Add(corners[face]).Sub(corners[face+2]).Sub(corners[face+3]).Scale(0.5)
		return withoutNoise(v, 16*v.MaxAbs())
	}
	steps := [3]geom.Vec{step(0), step(1), axis.Scale((ends.hi - ends.lo) / axis.Dot(ends.normal))}
	return csg.NewHexLattice(withoutNoise(center, steps[0].Len()), steps, [3]geom.Vec{i.normal, j.normal, third.normal})
}

// hexagonCorners returns, midway between the ends, the corner after each face,
// going round through the first faces of the slabs and then their second ones.
func hexagonCorners(sides [3]slab, ends slab) (corners [6]geom.Vec, isHexagon bool) {
	var normals [6]geom.Vec
	var offsets [6]float64
	for i, s := range sides {
		normals[i], offsets[i], normals[i+3], offsets[i+3] = s.normal, s.hi, s.normal.Scale(-1), -s.lo
	}
	isHexagon = true
	for face := range corners {
		next := (face + 1) % 6
		solve := geom.Mat{normals[face], normals[next], ends.normal}.Inverse()
		corners[face] = solve.Apply(geom.V(offsets[face], offsets[next], ends.middle()))
		for other, normal := range normals {
			isHexagon = isHexagon && (other == face || other == next || normal.Dot(corners[face]) < offsets[other])
		}
	}
	return corners, isHexagon
}
