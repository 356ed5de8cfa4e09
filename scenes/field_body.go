package scenes

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso"
	"kontur/mesh/section"
)

// capLift, relative to the box, parts the caps of nested levels in a picture.
const capLift = 1e-4

// fieldBody is a field in a scene.
type fieldBody struct {
	*Field
	position int // in the scene's Fields
	// area is about that of a function's surfaces at the field's own levels.
	area float64
	// methods has the levelMethod for each methodKey so far, since every cut asks again.
	methods sync.Map
}

func (b *fieldBody) label(level float64) mesh.Label {
	return mesh.Label{Kind: mesh.Level, Name: b.Name, Field: b.position, Level: level}
}

func (b *fieldBody) mesh(ctx context.Context, options MeshOptions) (*mesh.Group, error) {
	sampling := b.sampling(options.Box, options.Quality)
	sampling.Close = sampling.Close || options.Close
	group := &mesh.Group{}
	levels := slices.Compact(slices.Sorted(slices.Values(b.levelsOr(options.Levels))))
	for i, level := range levels {
		if options.Quality != Measured {
			sampling.Lift = capLift * sampling.Box.Diagonal() * float64(b.depth(i, len(levels)))
		}
		if options.Keep != nil && !options.Keep(b.label(level)) {
			continue
		}
		part, err := b.surface(ctx, level, sampling, options)
		if err != nil {
			return nil, err
		}
		if options.Largest > 0 {
			if kept := part.Mesh.Largest(options.Largest); kept != part.Mesh {
				part.Mesh, part.Bulge = kept, mesh.Bulge{}
			}
		}
		if part.Label = b.label(level); len(part.Mesh.Triangles) > 0 {
			group.Parts = append(group.Parts, part)
		}
	}
	return group, nil
}

// depth returns how many of some rising levels are around the one at a position.
func (b *fieldBody) depth(position, levels int) int {
	if b.InsideAbove {
		return position
	}
	return levels - 1 - position
}

// surface returns one level as a part without its label.
func (b *fieldBody) surface(ctx context.Context, level float64, sampling iso.Options, options MeshOptions) (mesh.Part, error) {
	warn := func(format string, args ...any) {
		if options.Warn != nil && options.Quality != Draft {
			options.Warn(fmt.Sprintf("level %.7g", level) + fmt.Sprintf(format, args...))
		}
	}
	var method levelMethod
	if options.Grid[0] == 0 {
		method = b.methodFor(level, sampling, options.Quality)
	} else {
		sampling.Grid, options.Tol = options.Grid, 0
		method = b.methodOnGrid(level, sampling)
	}
	if method.asSolid {
		if part, ok := b.solidify(ctx, level, sampling, options, warn); ok || ctx.Err() != nil {
			return part, ctx.Err()
		}
	}
	sampling.Grid = method.grid
	if _, isScan := b.Field.Field.(*field.Grid); isScan {
		m, err := iso.Extract(ctx, b.Field.Field, level, sampling)
		return mesh.Part{Mesh: m}, err
	}
	m, err := b.extract(ctx, level, sampling, options.Tol, warn)
	if err != nil {
		return mesh.Part{}, err
	}
	// A surface that the first look at the field has seen may yet slip through this grid.
	isLost := len(m.Triangles) == 0 && b.area > 0 && slices.Equal(b.Levels, []float64{level}) && sampling.Box == b.Box
	const advice = "try a finer --grid or a smaller --box"
	switch at := method.thin.At; {
	case isLost || !iso.IsResolved(m):
		warn(" has detail finer than the grid, so this mesh is not its shape; %s", advice)
	case method.isRough && options.Tol == 0:
		warn(" has a part near (%.4g, %.4g, %.4g) that is only a few voxels thick, so its measures are rough; %s", at.X, at.Y, at.Z, advice)
	case method.isThin:
		warn(" has a part near (%.4g, %.4g, %.4g) that is thinner than the grid, and may be lost; %s", at.X, at.Y, at.Z, advice)
	}
	return mesh.Part{Mesh: m}, nil
}

// extract samples a function on its grid or, if a tolerance is set, on one that keeps to that.
func (b *fieldBody) extract(ctx context.Context, level float64, sampling iso.Options, tol float64, warn levelWarner) (*mesh.Mesh, error) {
	if tol == 0 {
		return iso.Extract(ctx, b.Field.Field, level, sampling)
	}
	m, deviation, err := iso.ExtractWithin(ctx, b.Field.Field, level, tol, sampling)
	if deviation > tol {
		warn(" is up to %.2g from the true surface, which is more than --tol: a finer grid would be too large", deviation)
	}
	return m, err
}

// levelWarner continues a sentence that starts with the name of a level.
type levelWarner func(format string, args ...any)

func (b *fieldBody) cut(ctx context.Context, plane geom.Plane, options CutOptions) (*section.Section, error) {
	sampling := b.sampling(options.Box, options.Quality)
	set := section.LevelSet{
		Field: b.Field.Field, Box: sampling.Box, Levels: b.levelsOr(options.Levels), InsideAbove: b.InsideAbove, Label: b.label(0),
	}
	// A window or a grid of its own marks a flat picture, which has no surface to meet.
	if options.Quality != Measured && options.Window == nil && options.Grid == [2]int{} {
		var err error
		if set.Surfaces, err = b.surfacesNear(ctx, plane, set.Levels, sampling, options.Quality); err != nil {
			return nil, err
		}
	}
	return section.CutField(ctx, set, plane, options.Options)
}

// surfacesNear returns the triangles of each level that may meet a plane. It returns
// none if a level is meshed as a solid, for that follows the true curves.
func (b *fieldBody) surfacesNear(ctx context.Context, plane geom.Plane, levels []float64, sampling iso.Options, quality Quality) ([]*mesh.Mesh, error) {
	var surfaces []*mesh.Mesh
	for _, level := range levels {
		method := b.methodFor(level, sampling, quality)
		if method.asSolid {
			return nil, nil
		}
		near := sampling
		near.Grid, near.Walls = method.grid, true // walls close the outline where a surface ends inside the box
		surface, err := iso.Near(ctx, b.Field.Field, level, plane, near)
		if err != nil {
			return nil, err
		}
		surfaces = append(surfaces, surface)
	}
	return surfaces, nil
}
