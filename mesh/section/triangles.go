package section

import (
	"context"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/internal/sweep"
	"kontur/mesh/section/internal/bands"
)

// CutMesh returns the section of meshes that lie within bounds and face outward,
// with one region for each part that the plane meets. Outlines that close are
// filled. Those that do not, where a mesh is open, are the region's Beams. A face
// in the plane shows what is on the plane's positive side.
//
// Of the options, only Window and Box apply: the cut is exact.
func CutMesh(ctx context.Context, parts []mesh.Part, bounds geom.Box, plane geom.Plane, options Options) (*Section, error) {
	grown := bounds.Grow(bounds.Diagonal() / 16)
	whole := newFieldCut(LevelSet{Box: grown}, plane, Options{}).border
	result := &Section{Plane: plane, Window: plane.Window(bounds), Root: &Group{}}
	if options.Box != nil {
		grown, result.Window = grown.Intersect(*options.Box), plane.Window(*options.Box)
	}
	if options.Window != nil {
		result.Window = *options.Window
	}
	wanted := newFieldCut(LevelSet{Box: grown}, plane, options).border
	if len(whole.Corners) == 0 || len(wanted.Corners) == 0 {
		return result, nil
	}
	regions := make([]Region, len(parts))
	err := work.Each(ctx, "", len(parts), func(_, i int) (err error) {
		chords := bands.Slice(parts[i].Mesh, plane, plane.Origin.AddScaled(grown.Diagonal(), plane.Normal), whole.Grain)
		regions[i], err = fillOutline(chords, whole, wanted)
		regions[i].Label = parts[i].Label
		return err
	})
	result.Root.Regions = slices.DeleteFunc(regions, func(r Region) bool { return len(r.Polygons) == 0 && len(r.Beams) == 0 })
	return result, err
}

// fillOutline makes polygons within the whole border first, and then trims each
// by itself, because the bodies of a mesh file may overlap.
func fillOutline(chords []bands.Chord, whole, wanted bands.Border) (region Region, err error) {
	var edges [][2]geom.Vec2
	for _, c := range chords {
		if c.From != c.To {
			edges = append(edges, [2]geom.Vec2{c.From, c.To})
		}
	}
	loops, loose := sweep.Loops(edges)
	for _, e := range loose {
		if e, inside := trimSegment(e, wanted.Corners); inside {
			region.Beams = append(region.Beams, e)
		}
	}
	polygons, err := fillEdges(slices.Concat(loops...), func(geom.Vec2) bool { return false }, whole)
	if err != nil {
		return region, err
	}
	for _, p := range polygons {
		pieces := []mesh.Polygon{p}
		if slices.ContainsFunc(p.Outer, func(q geom.Vec2) bool { return !wanted.Corners.Encloses(q) }) {
			if pieces, err = fillEdges(edgesOf(p), p.Contains, wanted); err != nil {
				return region, err
			}
		}
		for _, piece := range pieces {
			piece = straightened(piece, wanted.Grain)
			region.Polygons = append(region.Polygons, piece)
			region.Area += piece.Area()
			region.Perimeter += piece.Perimeter()
		}
	}
	return region, nil
}

func edgesOf(p mesh.Polygon) (edges [][2]geom.Vec2) {
	for _, ring := range p.Rings() {
		for i, from := range ring {
			edges = append(edges, [2]geom.Vec2{from, ring[(i+1)%len(ring)]})
		}
	}
	return edges
}

// fillEdges asks holds only about points next to the border.
func fillEdges(edges [][2]geom.Vec2, holds func(geom.Vec2) bool, border bands.Border) ([]mesh.Polygon, error) {
	chords := make([]bands.Chord, len(edges))
	for i, e := range edges {
		chords[i] = bands.Chord{From: e[0], To: e[1]}
	}
	sign := func(p geom.Vec2) float64 {
		if holds(p) {
			return -1
		}
		return 1
	}
	filled, err := bands.Fill(&bands.Function{At: sign, Thresholds: []float64{0}}, [][]bands.Chord{chords}, border)
	if err != nil {
		return nil, err
	}
	return filled[0].Polygons, nil
}

// trimSegment returns the part of a segment within a convex ring.
func trimSegment(e [2]geom.Vec2, convex mesh.Ring) (trimmed [2]geom.Vec2, inside bool) {
	for i, corner := range convex {
		side := convex[(i+1)%len(convex)].Sub(corner)
		from, to := side.Cross(e[0].Sub(corner)), side.Cross(e[1].Sub(corner))
		switch {
		case from <= 0 && to <= 0:
			return e, false
		case from < 0:
			e[0] = e[0].Lerp(e[1], from/(from-to))
		case to < 0:
			e[1] = e[0].Lerp(e[1], from/(from-to))
		}
	}
	return e, true
}

// straightened drops the points at which a flat face merely passes from one triangle to the next.
func straightened(p mesh.Polygon, grain float64) mesh.Polygon {
	rings := p.Rings()
	for n, ring := range rings {
		var kept mesh.Ring
		last := ring[len(ring)-1]
		for i, q := range ring {
			next := ring[(i+1)%len(ring)]
			if i == len(ring)-1 && len(kept) > 0 {
				next = kept[0]
			}
			in, out := q.Sub(last), next.Sub(q)
			if in.Dot(out) <= 0 || math.Abs(in.Cross(out)) > grain/16*next.Sub(last).Len() {
				kept, last = append(kept, q), q
			}
		}
		if len(kept) >= 3 {
			rings[n] = kept
		}
	}
	return mesh.Polygon{Outer: rings[0], Holes: rings[1:]}
}
