package viewer

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"strings"

	"kontur/gfx/ui"
	"kontur/mesh"
	"kontur/mesh/meshio"
	"kontur/scenes"
	"kontur/scenes/output"
)

func (a *app) exportItems() []item {
	row := func(label, hint string, run func()) item {
		return item{Control: ui.Control{ID: "export/" + hint, Label: label, Hint: hint}, run: run}
	}
	heading := func(label string) item { return item{Control: ui.Control{Label: label}} }
	items := []item{
		row("Picture", "F12", func() { a.wantsPicture = true }),
		row("Scene file: view and slides", "Ctrl+S", a.save),
		heading("Surface"),
	}
	for _, format := range []struct {
		name string
		meshio.Format
	}{{"For printing", meshio.STL}, {"With named parts", meshio.OBJ}, {"With colours", meshio.PLY}, {"For the web", meshio.GLB}} {
		items = append(items, row(format.name, string(format.Format), func() { a.exportSurface(format.Format) }))
	}
	return items
}

// export writes a file in the working folder, under a name that is free. Exports
// take turns, and none cancels another.
func (a *app) export(suffix, extension string, write func(ctx context.Context, w io.Writer, warn func(string)) error) {
	stem, inputs := a.scene.Stem()+suffix, a.opened.Files
	a.lanes.export.Add(func(ctx context.Context) (func(), error) {
		path := scenes.FreePath(stem, extension)
		lines := []string{"Saved " + path}
		err := output.Write(ctx, path, inputs, func(w io.Writer) error {
			return write(ctx, w, func(warning string) { lines = append(lines, warning) })
		})
		return func() { a.inform(strings.Join(lines, "\n")) }, err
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
		group, err := scene.Mesh(ctx, scenes.MeshOptions{Levels: view.Levels, Keep: func(label mesh.Label) bool {
			return !label.IsVoid() && !scene.Look(label, &view).Hidden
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
