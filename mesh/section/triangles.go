package section

import (
	"context"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/section/internal/fill"
)

// CutMesh returns the section of meshes that lie within bounds and face outward,
// with one region for each part that the plane meets. Outlines that close are
// filled. Those that do not, where a mesh is open, are the region's Beams. A face
// in the plane shows what is on the plane's positive side.
//
// Of the options, only Window and Box apply: the cut is exact.
func CutMesh(ctx context.Context, parts []mesh.Part, bounds geom.Box, plane geom.Plane, options Options) (*Section, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	grown := bounds.Grow(bounds.Diagonal() / 16) // keeps the border off the meshes
	whole := borderInBox(plane, grown, nil)
	result := &Section{Plane: plane, Window: plane.Window(bounds), Root: &Group{}}
	if options.Box != nil {
		grown, result.Window = grown.Intersect(*options.Box), plane.Window(*options.Box)
	}
	if options.Window != nil {
		result.Window = *options.Window
	}
	wanted := borderInBox(plane, grown, options.Window)
	if whole.IsEmpty() || wanted.IsEmpty() {
		return result, nil
	}
	regions, positiveSide := make([]Region, len(parts)), plane.Origin.AddScaled(grown.Diagonal(), plane.Normal)
	err := work.Each(ctx, "", len(parts), func(_, i int) error {
		face, loose, err := fill.Bodies(fill.Slice(parts[i].Mesh, plane, positiveSide, whole.Grain), whole, wanted)
		regions[i] = regionOf(parts[i].Label, face)
		regions[i].Beams = loose
		return err
	})
	if err != nil {
		return nil, err
	}
	result.Root.Regions = slices.DeleteFunc(regions, Region.isEmpty)
	return result, nil
}
