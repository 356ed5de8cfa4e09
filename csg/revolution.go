package csg

import (
	"cmp"
	"errors"
	"slices"

	"kontur/csg/geom"
)

// Revolve returns the solid that a profile sweeps out when it turns about the z
// axis, as a region of exact cones, cylinders and planes. A point of the profile
// is (r, z). A profile that does not end where it starts is closed along the axis.
func Revolve(profile []geom.Vec2) (Region, error) {
	if len(profile) < 2 || slices.ContainsFunc(profile, func(p geom.Vec2) bool { return p.X < 0 }) {
		return Region{}, errors.New("a profile needs at least two points (r, z), none with r below zero")
	}
	if first, last := profile[0], profile[len(profile)-1]; first != last {
		profile = slices.Concat(profile, []geom.Vec2{{Y: last.Y}, {Y: first.Y}, first})
	}
	var edges []profileEdge
	var heights []float64
	for i := 1; i < len(profile); i++ {
		if a, b := profile[i-1], profile[i]; a.Y != b.Y {
			edges, heights = append(edges, newProfileEdge(a, b)), append(heights, a.Y, b.Y)
		}
	}
	slices.Sort(heights)
	heights = slices.Compact(heights)
	planes := make([]*Surface, len(heights))
	for i, z := range heights {
		planes[i] = &Surface{Shape: NewPlane(geom.Axis(2), z)}
	}

	// Between two heights the profile is a row of trapezoids, each a ring between two cones.
	var rings []Region
	for i := 1; i < len(heights); i++ {
		low, high := heights[i-1], heights[i]
		across := slices.DeleteFunc(slices.Clone(edges), func(e profileEdge) bool { return min(e.a.Y, e.b.Y) > low || max(e.a.Y, e.b.Y) < high })
		slices.SortFunc(across, func(e, f profileEdge) int { return cmp.Compare(e.radius(low/2+high/2), f.radius(low/2+high/2)) })
		for j := 1; j < len(across); j++ {
			inner, outer := across[j-1], across[j]
			if inner.passes(outer, low) || inner.passes(outer, high) {
				return Region{}, errors.New("the profile crosses itself")
			}
			if j%2 == 1 {
				rings = append(rings, And(Above(planes[i-1]), Below(planes[i]), inner.inside.Complement(), outer.inside))
			}
		}
	}
	if solid := Or(rings...); !solid.IsNothing() {
		return solid, nil
	}
	return Region{}, errors.New("the profile encloses nothing")
}

// profileEdge is a piece of a profile that is not level, with what is nearer the axis than it.
type profileEdge struct {
	a, b   geom.Vec2
	inside Region
}

func newProfileEdge(a, b geom.Vec2) profileEdge {
	if a.X == 0 && b.X == 0 {
		return profileEdge{a, b, Nothing()}
	}
	// x² + y² − (r + slope·z)², with z measured from a, stays exact as the cone nears a cylinder.
	slope := (b.X - a.X) / (b.Y - a.Y)
	cone := &Quadric{Origin: geom.V(0, 0, a.Y), A: geom.Diagonal(geom.V(1, 1, -slope*slope)), B: geom.V(0, 0, -2*a.X*slope), C: -a.X * a.X}
	return profileEdge{a, b, Below(&Surface{Shape: cone})}
}

func (e profileEdge) radius(z float64) float64 { return e.a.Lerp(e.b, (z-e.a.Y)/(e.b.Y-e.a.Y)).X }

// passes reports whether e is farther out than f at a height, by more than rounding.
func (e profileEdge) passes(f profileEdge, z float64) bool {
	return e.radius(z)-f.radius(z) > roundoff*max(e.a.X, e.b.X, f.a.X, f.b.X)
}
