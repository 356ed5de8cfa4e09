package viewer

import (
	"image"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

// The sizes of the window's parts, in points.
const (
	toolbarHeight = 42
	statusHeight  = 26
	panelWidth    = 296
	controlHeight = 26
	rowHeight     = 24
	gap           = 6
	padding       = 12
)

// layout is where the window's parts are. Those that are not shown are empty.
type layout struct {
	toolbar, panel, status ui.Rect
	// pictures is the room that solid, flat and caption share.
	pictures, caption ui.Rect
	solid, flat       pane
}

// pane is the place of a picture, in points and in pixels.
type pane struct {
	ui.Rect
	pixels image.Rectangle
}

func (p pane) size() image.Point { return p.pixels.Size() }

// scale returns the pixels to a point.
func (p pane) scale() float64 { return float64(p.pixels.Dx()) / p.W }

// local turns a point of the window into pixels of the picture.
func (p pane) local(at geom.Vec2) geom.Vec2 { return at.Sub(geom.V2(p.X, p.Y)).Scale(p.scale()) }

// project returns the point of the window at which a camera sees a point in space.
func (p pane) project(c camera.Camera, point geom.Vec) (at geom.Vec2, ok bool) {
	at, ok = c.Project(point, p.size())
	return geom.V2(p.X, p.Y).AddScaled(1/p.scale(), at), ok
}

func (a *app) layout() (l layout) {
	rest := a.ui.Bounds()
	if !a.chrome.isFullScreen || a.chrome.showsPanel {
		l.toolbar, l.status = rest.CutTop(toolbarHeight), rest.CutBottom(statusHeight)
	}
	if a.chrome.showsPanel && rest.W > panelWidth*1.5 {
		l.panel = rest.CutLeft(panelWidth)
	}
	panes := stage.NewPanes(rest, a.view.Layout, a.captionHeight(rest))
	l.pictures, l.caption, l.solid.Rect, l.flat.Rect = rest, panes.Band, panes.Solid, panes.Flat
	for _, p := range []*pane{&l.solid, &l.flat} {
		if p.pixels = a.ui.Pixels(p.Rect); p.IsEmpty() || p.pixels.Empty() {
			*p = pane{}
		}
	}
	return l
}

// captionBand holds the height that some captions need in a room.
type captionBand struct {
	captions []string
	room     ui.Rect
	height   float64
}

// captionHeight is the same for all slides, so that the picture does not jump between them.
func (a *app) captionHeight(room ui.Rect) float64 {
	band, slides := &a.talk.band, a.talk.slides
	if a.talk.current < 0 {
		return 0
	}
	if room != band.room || !slices.EqualFunc(slides, band.captions, func(s scenes.Slide, caption string) bool { return s.Caption == caption }) {
		captions := stage.Captions(slides)
		*band = captionBand{captions, room, a.ui.CaptionHeight(room, captions...)}
	}
	return band.height
}

// solidSize returns the size of the picture in space, also while it is not shown.
func (a *app) solidSize() image.Point {
	if p := a.layout().solid; !p.IsEmpty() {
		return p.size()
	}
	return image.Pt(4, 3)
}

// widgets makes everything that can be clicked, from back to front.
func (a *app) widgets() {
	l := a.layout()
	if !l.panel.IsEmpty() {
		a.ui.Layer("panel", l.panel, func() { a.panel(l.panel) })
	}
	if !l.toolbar.IsEmpty() {
		a.ui.Layer("toolbar", l.toolbar, func() { a.toolbar(l.toolbar) })
		a.ui.Layer("status", l.status, func() { a.status(l.status) })
	}
	a.messages(l.pictures)
	a.openMenu()
}
