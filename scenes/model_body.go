package scenes

import (
	"cmp"
	"context"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/mesh/solid"
)

// modelBody is a CSG model, and the box that the user has limited it to, if any.
type modelBody struct {
	model *csg.Model
	box   *geom.Box
}

func (b modelBody) cut(ctx context.Context, plane geom.Plane, options CutOptions) (*section.Section, error) {
	cut := options.Options
	cut.Box = cmp.Or(cut.Box, b.box)
	// A cap at Display quality keeps the exact cut's chords, since the camera may come close.
	if cut.Tol == 0 && cut.Grid == [2]int{} {
		switch {
		case options.Quality != Measured && cut.Window != nil:
			cut.Tol = cut.Window.Size().Len() / halfPixelsAcross
		case options.Quality == Draft:
			cut.Tol = b.model.MatterExtent().Diagonal() / halfPixelsAcross
		}
	}
	return section.Cut(ctx, b.model, plane, cut)
}

// halfPixelsAcross is about the diagonal of a large window, in half pixels.
const halfPixelsAcross = 5000

var solidQuality = map[Quality]solid.Quality{Measured: solid.Measured, Display: solid.Display, Draft: solid.Draft}

func (b modelBody) mesh(ctx context.Context, options MeshOptions) (*mesh.Group, error) {
	build := solid.Options{
		Box: cmp.Or(options.Box, b.box), Tol: options.Tol, Grid: options.Grid, Keep: options.Keep, Quality: solidQuality[options.Quality],
	}
	// A picture is better with a cell missing than not at all; a file or a table is not.
	if options.Warn != nil || options.Quality != Measured {
		build.Warn = func(err *solid.CellError) {
			if options.Warn != nil {
				options.Warn(err.Error())
			}
		}
	}
	return solid.Build(ctx, b.model, build)
}
