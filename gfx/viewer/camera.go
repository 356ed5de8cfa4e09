package viewer

import (
	"cmp"
	"image"
	"math"
	"time"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/gfx/viewer/internal/pick"
	"kontur/scenes"
)

// navigation is the state of the camera and the pointer in the pictures.
type navigation struct {
	// fitted stands in while the view has no camera of its own.
	fitted *fitted
	// chosen is the camera that the window last chose by itself. While it is still
	// in use, the user has not looked for a view, and the window may choose again.
	chosen scenes.Camera
	// lastFit is the last one that was fitted to the model, whoever picked its direction.
	// While it is still in use, the window may fit it again.
	lastFit        scenes.Camera
	refitsAfterCut bool
	glide          *glide
	drag           *drag
	// pointer is nil while it is outside the pictures.
	pointer *geom.Vec2
	hover   *pick.Hit
	// hovered is what was under the pointer when it was last picked.
	hovered underPointer
}

type fitted struct {
	camera scenes.Camera
	size   image.Point
}

// glide is a short flight of the camera, which keeps the user's bearings.
type glide struct {
	from, to camera.Camera
	start    time.Time
}

const glideTime = 350 * time.Millisecond

func (a *app) camera() camera.Camera {
	if a.view.Camera != nil {
		return camera.Of(&a.view)
	}
	if size := a.solidSize(); a.fitted == nil || a.fitted.size != size {
		a.fitted = &fitted{a.cameraFor(&a.view).Camera, size}
	}
	return a.cameraAt(a.fitted.camera)
}

// cameraAt returns the view's camera, put in another place.
func (a *app) cameraAt(place scenes.Camera) camera.Camera {
	c := camera.Of(&a.view)
	c.Camera = place
	return c
}

// cameraFor returns a view's camera, or else one that fits what is shown.
func (a *app) cameraFor(view *scenes.View) camera.Camera {
	return stage.Camera(cmp.Or(a.shown.scene, a.scene), view, a.shown.surfaces, a.solidSize(), a.sectionsOf(view))
}

// sectionsOf returns the shown sections if they are those of a view, and otherwise nil.
func (a *app) sectionsOf(view *scenes.View) *stage.Sections {
	if stage.Compare(&a.shown.view, view).Sections {
		return nil
	}
	return a.shown.sections
}

func (a *app) setCamera(c camera.Camera) { a.view.Camera, a.glide = &c.Camera, nil }

// pinCamera keeps a fitted camera from following later changes to the view.
func (a *app) pinCamera() {
	if a.view.Camera == nil && a.view.Layout != scenes.LayoutFlat && a.shown.scene != nil {
		a.chosen = a.camera().Camera
		a.view.Camera = new(a.chosen)
	}
}

// pinnedView returns a copy of the view that shows the same whenever it is shown.
func (a *app) pinnedView() scenes.View {
	a.pinCamera()
	a.refitsAfterCut = false // or the window would go on to show another
	view := a.view.Clone()
	view.Camera = new(a.destination().Camera)
	return view
}

// destination returns where the camera is, or is gliding to.
func (a *app) destination() camera.Camera {
	if a.glide != nil {
		return a.cameraAt(a.glide.to.Camera)
	}
	return a.camera()
}

func (a *app) glideTo(c camera.Camera) { a.glide = &glide{a.camera(), c, a.now} }

func (a *app) advanceGlide() (next time.Time) {
	if a.refitsAfterCut && a.sectionsOf(&a.view) != nil {
		a.refitsAfterCut = false
		a.refit()
	}
	g := a.glide
	if g == nil {
		return time.Time{}
	}
	t := min(float64(a.now.Sub(g.start))/float64(glideTime), 1)
	a.view.Camera, a.isDirty = new(camera.Between(g.from, g.to, t*t*(3-2*t)).Camera), true
	if t == 1 {
		a.glide = nil
	}
	return a.now
}

// sides has the angles of the front, the right, the top and the isometric view.
var sides = [][2]float64{{0, 0}, {90, 0}, {0, 90}, {45, math.Atan(1/math.Sqrt2) * 180 / math.Pi}}

func (a *app) lookFromSide(i int) { a.glideToFit(a.camera().FromAngles(sides[i][0], sides[i][1])) }

// glideToFit goes to the camera that looks the same way as c, and fits what is shown.
// Where sections are all that is drawn, it can fit them only once they have been cut.
func (a *app) glideToFit(c camera.Camera) {
	sections := a.sectionsOf(&a.view)
	a.glideTo(stage.Fit(c, stage.Outline(cmp.Or(a.shown.scene, a.scene), &a.view, a.shown.surfaces, sections), a.solidSize()))
	a.lastFit, a.refitsAfterCut = a.glide.to.Camera, sections == nil && !stage.ShowsSurfaces(&a.view)
}

// resetCamera looks from the scene's own direction, if it has one.
func (a *app) resetCamera() {
	a.view.Window = nil
	if own := a.scene.View.Camera; own != nil {
		a.glideToFit(a.cameraAt(*own))
	} else {
		a.faceCut()
	}
}

// faceCut goes to the camera that a view without one would get.
func (a *app) faceCut() {
	view := a.view
	view.Camera = nil
	a.glideToFit(a.cameraFor(&view))
	a.chosen = a.lastFit
}

func (a *app) isCameraChosen() bool {
	return a.view.Camera == nil || a.destination().Camera == a.chosen
}

// refit keeps the model in a picture whose shape or content has changed, unless the
// user has moved the camera since it last fitted.
func (a *app) refit() {
	if a.view.Camera == nil || a.view.Layout == scenes.LayoutFlat {
		return
	}
	if a.isCameraChosen() {
		a.glideToFit(a.destination())
		a.chosen = a.lastFit
	} else if a.destination().Camera == a.lastFit {
		a.glideToFit(a.destination())
	}
}

func (a *app) setLayout(layout scenes.Layout) {
	if layout != a.view.Layout {
		a.view.Layout = layout
		a.refit()
	}
}

func (a *app) turnCamera(yaw, pitch float64) { a.glideTo(a.destination().Orbit(yaw, pitch)) }
