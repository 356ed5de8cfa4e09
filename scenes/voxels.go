package scenes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"slices"

	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/csg/voxel"
	"kontur/mesh"
	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/text"
)

func readVoxelFile(path string) (*voxel.Model, error) {
	return disk.With(path, func(file *os.File, size int64) (*voxel.Model, error) {
		model, err := voxel.Read(file, size)
		return model, text.InFile(path, err)
	})
}

// slabShare is how thick a flat model is shown, as a share of its diagonal.
const slabShare = 0.1

func readVoxelScene(ctx context.Context, src *source, s *Scene) error {
	model, err := readVoxelFile(src.path)
	if err != nil {
		return err
	}
	f, dims := &Field{Name: s.Title, Field: model, Box: model.Box(), Levels: []float64{0}}, model.Dims()
	plane, isFlat := model.Plane()
	s.Kind = KindVoxel
	if isFlat {
		half := plane.Normal.Scale(slabShare * f.Box.Diagonal() / 2)
		f.Box, f.Closed = f.Box.Shift(half).Union(f.Box.Shift(half.Scale(-1))), true
		s.View = defaultView(f.Box)
		s.View.Plane = plane
		s.Facts = append(s.Facts, Fact{"dims", dims[:2]}, Fact{"plane", FormatPlane(plane)})
	} else {
		s.Facts = append(s.Facts, Fact{"dims", dims})
	}
	return s.addField(ctx, f)
}

// VoxelOptions tunes Scene.Voxels.
type VoxelOptions struct {
	// Grid is the number of voxels along each axis. With only the first set, it
	// counts along the longest side. A scan or a stored model otherwise keeps its own.
	Grid [3]int
	// Plane, if set, asks for a flat model of Window, or of all that the plane cuts.
	Plane  *geom.Plane
	Window *geom.Rect
	// Keep, if set, selects the cells of a CSG model. Otherwise all but void are taken.
	Keep func(mesh.Label) bool
}

// The numbers of voxels along the longest side when none is asked for.
const (
	usualVoxels     = 64
	usualFlatVoxels = 512
	// maxOwnVoxels is the largest scan that is stored sample for sample unasked.
	maxOwnVoxels = 1 << 24
)

// Voxels returns a functional-voxel model of the scene's field at its level, or
// else of its cells taken together.
func (s *Scene) Voxels(ctx context.Context, options VoxelOptions) (*voxel.Model, error) {
	switch {
	case len(s.Fields) > 1 || len(s.Fields) == 1 && s.Model != nil && options.Keep == nil:
		return nil, errors.New("a voxel model stores one function, but the scene has several: use one field, or choose cells")
	case len(s.Fields) == 1 && options.Keep == nil:
		return s.fieldVoxels(ctx, s.Fields[0], options)
	case s.Model == nil:
		return nil, errors.New("a mesh has no function to store; \"kontur relief\" makes it a scene that has")
	}
	keep, box := hasMatter, s.Box
	if options.Keep != nil {
		keep = func(c *csg.Cell) bool {
			return options.Keep(mesh.Label{Cell: c.ID, Name: c.Name, Material: c.Material})
		}
	}
	if s.options.Box == nil {
		const margin = 1.0 / 32 // leaves voxels on the outer side of every face
		box = s.keptExtent(keep)
		box = box.Grow(margin * box.Size().MaxAbs())
	}
	grid, err := options.grid(box)
	if err != nil {
		return nil, err
	}
	return voxel.FromCells(ctx, s.Model, keep, grid)
}

func hasMatter(c *csg.Cell) bool { return c.Material != 0 }

// keptExtent holds the root's cells that are kept, or that are filled and so may hold some.
func (s *Scene) keptExtent(keep func(*csg.Cell) bool) geom.Box {
	box := geom.EmptyBox()
	for i, c := range s.Model.Root.Cells {
		if !c.Outside && (c.Fill != nil || keep(c)) {
			box = box.Union(s.Model.Root.CellBounds(i))
		}
	}
	if box = box.Intersect(s.Bounds()); box.IsEmpty() {
		return s.Box
	}
	return box
}

func (s *Scene) fieldVoxels(ctx context.Context, f *Field, options VoxelOptions) (*voxel.Model, error) {
	levels, sign := f.levelsOr(s.View.Levels), 1.0
	if len(levels) != 1 {
		return nil, fmt.Errorf("a voxel model stores one level, not %d: choose it with --level", len(levels))
	}
	if f.InsideAbove {
		sign = -1
	}
	keepsOwn := options.Grid[0] == 0 && options.Plane == nil && s.options.Box == nil
	grid, err := options.grid(f.Box)
	switch own := f.Field.(type) {
	case *voxel.Model:
		if keepsOwn && levels[0] == 0 {
			return own, nil
		}
	case *field.Grid:
		if dims := own.Dims(); keepsOwn && dims[0]*dims[1]*dims[2] <= maxOwnVoxels {
			grid = voxel.Grid{Dims: dims, ToSpace: own.ToWorld()}
		} else if keepsOwn {
			grid = voxel.Filling(f.Box, [3]int{min(slices.Max(dims[:]), 256)})
		}
	}
	if err != nil {
		return nil, err
	}
	return voxel.FromField(ctx, f.Field, levels[0], sign, grid)
}

func (o VoxelOptions) grid(box geom.Box) (voxel.Grid, error) {
	if o.Plane == nil {
		return voxel.Filling(box, cmp.Or(o.Grid, [3]int{usualVoxels})), nil
	}
	window := o.Plane.Window(box)
	if window = *cmp.Or(o.Window, &window); !(min(window.Size().X, window.Size().Y) > 0) {
		return voxel.Grid{}, fmt.Errorf("the plane %s misses the model", FormatPlane(*o.Plane))
	}
	return voxel.Covering(*o.Plane, window, cmp.Or([2]int(o.Grid[:2]), [2]int{usualFlatVoxels})), nil
}

// HasMImages reports whether the scene has a function for MImage to show.
func (s *Scene) HasMImages() bool { return len(s.Fields) > 0 || s.Model != nil }

// MImage returns an M-image over a window of a plane: the n-th coefficient, from
// 1 to 5, of the tangent hyperplane of the scene's first field. For a CSG model
// the function is the distance, within the plane, to the boundary of its matter.
// The top row is at the window's greatest v, and the picture is clear where the
// function has no value.
func (s *Scene) MImage(ctx context.Context, n int, plane geom.Plane, window geom.Rect, size image.Point) (*image.NRGBA, error) {
	if len(s.Fields) > 0 {
		return voxel.ImageOn(ctx, s.Fields[0].Field, n-1, plane, window, size)
	}
	if s.Model == nil {
		return nil, errors.New("a mesh has no M-images")
	}
	grid := [2]int{min(max(size.X, size.Y), usualFlatVoxels)}
	model, err := voxel.FromCells(ctx, s.Model, hasMatter, voxel.Covering(plane, window, grid))
	if err != nil {
		return nil, err
	}
	return voxel.ImageOn(ctx, model, n-1, plane, window, size)
}
