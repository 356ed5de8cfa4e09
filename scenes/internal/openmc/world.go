package openmc

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
)

// enclosed returns what the boundary surfaces enclose, and false if there are none.
//
// The file does not say which side of such a surface is inside, and the outline
// need not be convex. But the surfaces cut space into chambers, each wholly in
// the problem or wholly out of it. The world is the chambers that hold part of a
// cell, less those more open than the rest: there a cell only reaches out past
// the boundary, or stands for the outside.
func enclosed(root *csg.Universe) (csg.Region, bool) {
	regions, walls := outermostWalls(root)
	if len(walls) == 0 {
		return csg.Region{}, false
	}
	var world []csg.Region
	fewest := math.MaxInt
	for _, sides := range occupiedChambers(regions, walls) {
		chamber := chamberRegion(walls, sides)
		open := openSides(chamber.Bounds())
		if open < fewest {
			fewest, world = open, nil
		}
		if open == fewest {
			world = append(world, chamber)
		}
	}
	return csg.Or(world...), true
}

// outermostWalls returns the cells' regions on the first level that has boundary
// surfaces, in the root's frame, and those surfaces.
func outermostWalls(root *csg.Universe) (regions []csg.Region, walls []*csg.Surface) {
	// A boundary below the root is in a universe that only wraps the model.
	const maxWrapped = 1 << 16
	type placed struct {
		region csg.Region
		fill   *csg.Fill // from the root's frame
	}
	level := []placed{{fill: &csg.Fill{Universe: root, ToLocal: geom.Identity()}}}
	for len(walls) == 0 && len(level) > 0 {
		var below []placed
		for _, parent := range level {
			if len(regions) > maxWrapped {
				return nil, nil
			}
			toLocal := parent.fill.ToLocal
			for _, cell := range parent.fill.Universe.Cells {
				region := cell.Region
				if toLocal != geom.Identity() {
					region = region.Moved(toLocal.Inverse())
				}
				regions = append(regions, csg.And(parent.region, region))
				if fill := cell.Fill; fill != nil {
					below = append(below, placed{regions[len(regions)-1], &csg.Fill{Universe: fill.Universe, ToLocal: toLocal.Then(fill.ToLocal)}})
				}
			}
		}
		all := csg.Region{Op: csg.Union, Terms: regions}
		if walls = slices.DeleteFunc(all.Surfaces(), func(s *csg.Surface) bool { return !s.Boundary }); len(walls) == 0 {
			regions, level = nil, below
		}
	}
	return regions, walls
}

// occupiedChambers shoots rays through each region. A chamber is named by a "-"
// or "+" for each wall.
func occupiedChambers(regions []csg.Region, walls []*csg.Surface) []string {
	const (
		rays = 1024
		// A shorter stretch, relative to the ray, lies between two copies of one surface.
		sliver = 1e-9
	)
	boxes := finiteBounds(regions)
	random := rand.New(rand.NewPCG(1, 1))
	found := map[string]bool{}
	sides := make([]byte, len(walls))
	for i, box := range boxes {
		for n := 0; n <= rays/len(boxes) && !box.IsEmpty(); n++ {
			from, to := randomPoint(random, box), randomPoint(random, box)
			ray := geom.Ray{Origin: from, Dir: to.Sub(from)}
			for _, span := range regions[i].Spans(nil, ray, box.Clip(ray, geom.AllNumbers())) {
				if span.Len() > sliver {
					p := ray.At(span.Lo + (0.1+0.8*random.Float64())*span.Len())
					for w, wall := range walls {
						if sides[w] = '+'; wall.Shape.At(p) < 0 {
							sides[w] = '-'
						}
					}
					found[string(sides)] = true
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// finiteBounds returns each region's box, cut off well beyond every finite side.
func finiteBounds(regions []csg.Region) []geom.Box {
	boxes, reach := make([]geom.Box, len(regions)), 0.0
	for i, region := range regions {
		boxes[i] = region.Bounds()
		for _, x := range boxes[i].Array() {
			if !math.IsInf(x, 0) {
				reach = max(reach, math.Abs(x))
			}
		}
	}
	if reach == 0 {
		reach = 1
	}
	for i := range boxes {
		boxes[i] = boxes[i].Intersect(geom.Cube(2 * reach))
	}
	return boxes
}

func randomPoint(random *rand.Rand, box geom.Box) geom.Vec {
	return box.Min.Add(geom.Diagonal(box.Size()).Apply(geom.V(random.Float64(), random.Float64(), random.Float64())))
}

func chamberRegion(walls []*csg.Surface, sides string) csg.Region {
	terms := make([]csg.Region, len(walls))
	for i, wall := range walls {
		if terms[i] = csg.Above(wall); sides[i] == '-' {
			terms[i] = csg.Below(wall)
		}
	}
	return csg.And(terms...)
}

func openSides(box geom.Box) int {
	open := 0
	for _, x := range box.Array() {
		if math.IsInf(x, 0) {
			open++
		}
	}
	return open
}
