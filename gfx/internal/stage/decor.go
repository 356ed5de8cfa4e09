package stage

import (
	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

// Panes is where the parts of a picture are. Those that are not shown are empty.
type Panes struct {
	// Whole holds the others: the picture in space, the flat one, and the band for a caption.
	Whole, Solid, Flat, Band ui.Rect
}

// NewPanes shares some room out. See ui.Canvas.CaptionHeight for the band's height.
func NewPanes(whole ui.Rect, layout scenes.Layout, bandHeight float64) Panes {
	p, rest := Panes{Whole: whole}, whole
	p.Band = rest.CutBottom(bandHeight)
	switch layout {
	case scenes.LayoutFlat:
		p.Flat = rest
	case scenes.LayoutBoth:
		p.Solid, p.Flat = rest.Column(0, 2, 0), rest.Column(1, 2, 0)
	default:
		p.Solid = rest
	}
	return p
}

// Decor is what explains a picture, on the screen and in a file alike.
type Decor struct {
	Panes
	View *scenes.View
	// Camera is nil if there is no picture in space, and Window is exactly what the flat one shows.
	Camera  *camera.Camera
	Window  geom.Rect
	Key     Key
	Caption string
	// Transparent leaves the caption's band clear.
	Transparent bool
}

// Draw paints the triad, the axes, the key and the caption over the pictures.
func (d Decor) Draw(canvas *ui.Canvas) {
	room := d.Whole
	if room.CutBottom(d.Band.H); !d.Transparent {
		canvas.Fill(d.Band, Background(d.View))
	}
	if d.View.Axes && d.Camera != nil {
		right, up, _ := d.Camera.Axes()
		canvas.Triad(d.Solid, right, up)
	}
	if d.View.Axes && !d.Flat.IsEmpty() {
		canvas.Within(d.Flat, func() { canvas.Axes(d.Flat, d.View.Plane, d.Window) })
		room.CutBottom(ui.AxisHeight)
	}
	canvas.Within(room, func() {
		canvas.Legend(room, d.Key.Swatches)
		canvas.ColorBar(room, d.Key.Title, d.Key.Range, scenes.Ramp)
	})
	canvas.Within(d.Whole, func() { canvas.Caption(d.Whole, d.Band.H, d.Caption) })
}
