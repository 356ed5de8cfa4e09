package viewer

import (
	"math"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
)

// handle is the plane as a thing to take hold of: a frame around the section,
// with one grip that moves it and one on each side that tilts it.
type handle struct {
	frame [][2]geom.Vec2
	grips []grip // the first moves the plane
}

type grip struct {
	at geom.Vec2
	// normal is how far the grip goes on the screen when it goes a unit of length
	// along the plane's normal, or should seem to if the normal points at the eye.
	normal geom.Vec2
	// arm leads from the pivot to a grip that tilts, and is zero for the one that moves.
	arm, pivot geom.Vec
}

const (
	moveGripRadius = 12
	tiltGripRadius = 5.5
)

func (a *app) planeHandle() (h handle) {
	p, plane := a.layout().solid, a.view.Plane
	window := plane.Window(a.box())
	if window.IsEmpty() {
		window = shadow(a.box(), plane)
	}
	if p.IsEmpty() || !a.chrome.showsHandle || a.shown.scene == nil || a.talk.isPlaying || !a.showsPlane() {
		return h
	}
	window = window.Grow(window.Size().Len() * 0.012)
	c, pivot := a.camera(), plane.At(window.Center())
	corners := []geom.Vec2{window.Min, geom.V2(window.Max.X, window.Min.Y), window.Max, geom.V2(window.Min.X, window.Max.Y)}
	var movers, tilters []grip
	for i, corner := range corners {
		from, to := plane.At(corner), plane.At(corners[(i+1)%4])
		start, startSeen := p.project(c, from)
		if end, endSeen := p.project(c, to); startSeen && endSeen {
			h.frame = append(h.frame, [2]geom.Vec2{start, end})
		}
		if g, ok := a.gripAt(p, from); ok {
			movers = append(movers, g)
		}
		if g, ok := a.gripAt(p, from.Lerp(to, 0.5)); ok {
			g.arm, g.pivot = from.Lerp(to, 0.5).Sub(pivot), pivot
			tilters = append(tilters, g)
		}
	}
	h.grips = append([]grip{a.moveGrip(p, movers)}, tilters...)
	return h
}

// moveGrip picks the corner nearest the upper left, where no legend is. When the
// whole frame is out of sight, the grip waits there.
func (a *app) moveGrip(p pane, corners []grip) grip {
	if len(corners) == 0 {
		g, _ := a.gripAt(p, a.camera().Target)
		g.at = geom.V2(p.X+40, p.Y+40)
		return g
	}
	best := corners[0]
	for _, g := range corners {
		if g.at.X+g.at.Y < best.at.X+best.at.Y {
			best = g
		}
	}
	return best
}

func (a *app) gripAt(p pane, point geom.Vec) (g grip, isInSight bool) {
	c := a.camera()
	at, inFront := p.project(c, point)
	right, _, _ := c.Axes()
	small := c.Distance() / 1000
	stride := func(direction geom.Vec) geom.Vec2 {
		moved, _ := p.project(c, point.AddScaled(small, direction))
		return moved.Sub(at).Scale(1 / small)
	}
	g = grip{at: at, normal: stride(a.view.Plane.Normal)}
	if _, _, back := c.Axes(); math.Abs(back.Dot(a.view.Plane.Normal)) > 0.97 || g.normal.Len() < stride(right).Len()/5 {
		g.normal = geom.V2(0, math.Copysign(stride(right).Len(), back.Dot(a.view.Plane.Normal))) // down pulls it nearer
	}
	return g, inFront && p.Inset(moveGripRadius, moveGripRadius).Contains(at)
}

func (g grip) tilts() bool { return g.arm != geom.Vec{} }

// gripUnder returns the grip at a point, which may be missed by a little.
func (h handle) gripUnder(at geom.Vec2) (grip, bool) {
	for _, g := range h.grips {
		if g.at.Sub(at).Len() <= moveGripRadius+2 {
			return g, true
		}
	}
	return grip{}, false
}

// pull returns what a drag of a grip does, given how far the pointer has gone since the press.
func (a *app) pull(g grip) func(total geom.Vec2) {
	start := a.view.Plane
	from, _ := a.planePlace()
	return func(total geom.Vec2) {
		distance := total.Dot(g.normal) / g.normal.Dot(g.normal)
		if !g.tilts() {
			a.slidePlane(from+distance*start.Normal.Dot(planeAxis(start)), 1/g.normal.Len())
			return
		}
		degrees := math.Round(distance / g.arm.Len() * 180 / math.Pi)
		a.setPlane(tilted(start, g.pivot, g.arm.Cross(start.Normal), degrees))
	}
}

func (a *app) paintHandle() {
	h, u := a.planeHandle(), a.ui
	hot, isHot := a.hotGrip(h)
	u.Within(a.layout().solid.Rect, func() {
		paint := ui.Fade(u.Theme.Accent, 0.4)
		if isHot {
			paint = u.Theme.Accent
		}
		for _, side := range h.frame {
			u.Line(side[0], side[1], 1.2, paint)
		}
		for _, g := range h.grips {
			a.paintGrip(g, isHot && g.at == hot.at)
		}
	})
}

// hotGrip returns the grip that is held or pointed at. While one is held it is only said to be so.
func (a *app) hotGrip(h handle) (grip, bool) {
	if a.drag != nil || a.pointer == nil {
		return grip{}, a.drag != nil && a.drag.movesPlane
	}
	return h.gripUnder(*a.pointer)
}

func (a *app) paintGrip(g grip, isHot bool) {
	u, radius := a.ui, float64(moveGripRadius)
	if g.tilts() {
		radius = tiltGripRadius
	}
	if isHot {
		u.Disc(g.at, radius+4, ui.Fade(u.Theme.Accent, 0.25))
	}
	u.Disc(g.at, radius, u.Theme.Accent)
	if g.tilts() {
		u.Disc(g.at, radius-2, u.Theme.OnAccent)
		return
	}
	along := g.normal.Scale(1 / g.normal.Len())
	across := geom.V2(-along.Y, along.X)
	u.Line(g.at.AddScaled(-4, along), g.at.AddScaled(4, along), 1.6, u.Theme.OnAccent)
	for _, side := range []float64{-1, 1} {
		base := g.at.AddScaled(3.5*side, along)
		u.Triangle(g.at.AddScaled(9*side, along), base.AddScaled(4, across), base.AddScaled(-4, across), u.Theme.OnAccent)
	}
}
