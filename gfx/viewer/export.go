package viewer

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"strings"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/gfx/internal/ui"
	"kontur/gfx/plot"
	"kontur/mesh"
	"kontur/mesh/meshio"
	"kontur/scenes"
	"kontur/scenes/output"
)

// export writes a file in the working folder, under a name that is free. Exports
// take turns, and none cancels another.
func (a *app) export(suffix, extension string, write func(ctx context.Context, w io.Writer, warn func(string)) error) {
	stem, inputs := a.scene.Stem()+suffix, a.opened.Files
	a.lanes.export.Add(func(ctx context.Context) (func(), error) {
		path := scenes.FreePath(stem, extension)
		var heard stage.Warnings
		err := output.Write(ctx, path, inputs, func(w io.Writer) error { return write(ctx, w, heard.Add) })
		return func() { a.inform(strings.TrimSpace("Saved " + path + "\n" + briefly(heard.Sentences))) }, err
	})
}

// exportSection cuts exactly: all of the section, or what a zoomed flat picture shows of it.
func (a *app) exportSection(format plot.Format) {
	base, view := a.scene, a.view.Clone()
	var window *geom.Rect
	if flat := a.layout().flat; !flat.IsEmpty() && view.Window != nil && !stage.IsComparison(&view) {
		window = new(a.flatWindow(flat))
	}
	a.export("-section", string(format), func(ctx context.Context, w io.Writer, warn func(string)) error {
		scene, err := base.With(ctx, view.Parameters)
		if err != nil {
			return err
		}
		options := stage.CutOptions(&view, scenes.Measured, warn)
		options.Window = window
		cut, err := scene.Section(ctx, view.Plane, options)
		if err != nil {
			return err
		}
		return plot.Write(ctx, w, format, cut, plot.Options{Scene: scene, View: &view})
	})
}

// exportSurface meshes what is not hidden, whole and as finely as for measuring.
func (a *app) exportSurface(format meshio.Format) {
	base, view := a.scene, a.view.Clone()
	a.export("", string(format), func(ctx context.Context, w io.Writer, warn func(string)) error {
		scene, err := base.With(ctx, view.Parameters)
		if err != nil {
			return err
		}
		group, err := scene.Mesh(ctx, scenes.MeshOptions{Levels: view.Levels, Warn: warn, Keep: func(label mesh.Label) bool {
			return stage.HasBody(scene, label) && !scene.Look(label, &view).Hidden
		}})
		if err != nil {
			return err
		}
		return meshio.Write(w, group, format, meshio.Options{Warn: warn, Color: func(label mesh.Label) color.NRGBA {
			look := scene.Look(label, &view)
			return ui.Fade(look.Color, look.Opacity)
		}})
	})
}

// savePicture joins the drawn pictures, by their places in the window, and what
// explains them. The handle and the widgets are left out.
func (a *app) savePicture(pictures map[image.Rectangle]*image.RGBA) {
	a.wantsPicture = false
	l, whole := a.layout(), image.NewRGBA(a.ui.Image().Rect)
	for place, picture := range pictures {
		draw.Draw(whole, place, picture, image.Point{}, draw.Src)
	}
	a.decorate(ui.NewCanvas(whole, a.scale, a.view.Dark), l)
	shot := whole.SubImage(a.ui.Pixels(l.pictures))
	a.export("", ".png", func(_ context.Context, w io.Writer, _ func(string)) error { return png.Encode(w, shot) })
}
