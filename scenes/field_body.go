package scenes

import (
	"context"
	"fmt"
	"math"
	"slices"

	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso"
	"kontur/mesh/section"
)

// fineness says, for each quality, about how many triangles a function's surfaces
// get, and the limits on the grid along the box's longest side.
var fineness = [...]struct{ triangles, least, most float64 }{
	Measured: {400_000, 256, 512},
	Display:  {200_000, 112, 384},
	Draft:    {30_000, 48, 128},
}

// capLift, relative to the box, parts the caps of nested levels in a picture.
const capLift = 1e-4

// draftSamples is about the most samples of a scan that a draft reads.
const draftSamples = 1 << 21

// fieldBody is a field in a scene.
type fieldBody struct {
	*Field
	position int // in the scene's Fields
	// area is about that of a function's surfaces at the field's own levels.
	area float64
}

func (b *fieldBody) label(level float64) mesh.Label {
	return mesh.Label{Kind: mesh.Level, Name: b.Name, Field: b.position, Level: level}
}

// sampling is the same for a mesh and a section of one quality, so that they meet.
func (b *fieldBody) sampling(box *geom.Box, quality Quality) iso.Options {
	options := iso.Options{Box: b.Box, InsideAbove: b.InsideAbove, Close: b.Closed}
	if box != nil {
		options.Box = *box
	}
	if grid, isScan := b.Field.Field.(*field.Grid); !isScan {
		options.Grid[0] = b.functionGrid(quality)
	} else if dims := grid.Dims(); quality == Draft && dims[0]*dims[1]*dims[2] > 4*draftSamples {
		stride := math.Cbrt(float64(dims[0]*dims[1]*dims[2]) / draftSamples)
		for axis, n := range dims {
			options.Grid[axis] = min(int(math.Ceil(float64(n)/stride)), iso.MaxGrid)
		}
	}
	return options
}

func (b *fieldBody) functionGrid(quality Quality) int {
	// A surface has about three triangles for each voxel's face that its area would cover.
	const trianglesPerFace = 3
	f := fineness[quality]
	if _, isQuick := b.Field.Field.(*formula.Formula); !isQuick {
		return int(f.least)
	}
	return int(min(max(b.Box.Size().MaxAbs()*math.Sqrt(f.triangles/(trianglesPerFace*b.area)), f.least), f.most))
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
		m, err := b.extract(ctx, level, sampling, options)
		if err != nil {
			return nil, err
		}
		if options.Largest > 0 {
			m = m.Largest(options.Largest)
		}
		if len(m.Triangles) > 0 {
			group.Parts = append(group.Parts, mesh.Part{Label: b.label(level), Mesh: m})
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

func (b *fieldBody) extract(ctx context.Context, level float64, sampling iso.Options, options MeshOptions) (*mesh.Mesh, error) {
	warn := func(format string, args ...any) {
		if options.Warn != nil && options.Quality != Draft {
			options.Warn(fmt.Sprintf("level %.7g ", level) + fmt.Sprintf(format, args...))
		}
	}
	_, isScan := b.Field.Field.(*field.Grid)
	if options.Grid[0] != 0 {
		sampling.Grid = options.Grid
	} else if options.Tol > 0 && !isScan {
		m, deviation, err := iso.ExtractWithin(ctx, b.Field.Field, level, options.Tol, sampling)
		if deviation > options.Tol {
			warn("is up to %.2g from the true surface, which is more than --tol: a finer grid would be too large", deviation)
		}
		return m, err
	}
	m, err := iso.Extract(ctx, b.Field.Field, level, sampling)
	if err != nil || isScan {
		return m, err
	}
	// A surface that the first look at the field has seen may yet slip through this grid.
	isLost := len(m.Triangles) == 0 && b.area > 0 && slices.Equal(b.Levels, []float64{level}) && sampling.Box == b.Box
	if isLost || !iso.IsResolved(m) {
		warn("has detail finer than the grid, so this mesh is not its shape; try a finer --grid or a smaller --box")
	}
	return m, nil
}

func (b *fieldBody) cut(ctx context.Context, plane geom.Plane, options CutOptions) (*section.Section, error) {
	sampling := b.sampling(options.Box, options.Quality)
	set := section.LevelSet{
		Field: b.Field.Field, Box: sampling.Box, Levels: b.levelsOr(options.Levels), InsideAbove: b.InsideAbove, Label: b.label(0),
	}
	// A window or a grid of its own marks a flat picture, which has no surface to meet.
	if options.Quality != Measured && options.Window == nil && options.Grid == [2]int{} {
		sampling.Walls = true // they close the outline where a surface ends inside the box
		for _, level := range set.Levels {
			surface, err := iso.Near(ctx, set.Field, level, plane, sampling)
			if err != nil {
				return nil, err
			}
			set.Surfaces = append(set.Surfaces, surface)
		}
	}
	return section.CutField(ctx, set, plane, options.Options)
}
