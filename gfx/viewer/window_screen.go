//go:build cgo

package viewer

import (
	"image"
	"time"

	"kontur/gfx/render"
	"kontur/gfx/viewer/internal/job"
	"kontur/mesh"
	"kontur/scenes"
)

// screen draws an app. It keeps each pane's picture, so that a change to the
// widgets alone costs no 3D drawing.
type screen struct {
	renderer *render.Renderer
	panes    [2]drawnPane
}

type drawnPane struct {
	target *render.Target
	drawn  picture
	pacer  pacer
}

func newScreen(renderer *render.Renderer) *screen {
	return &screen{renderer, [2]drawnPane{{target: renderer.NewTarget()}, {target: renderer.NewTarget()}}}
}

// draw fills the window's back buffer and swaps it in. It returns when it must be called again.
func (s *screen) draw(a *app, swap func()) (next time.Time, err error) {
	start, pictures := time.Now(), a.pictures()
	for i, p := range pictures {
		if err := s.panes[i].update(a, p, i == 1); err != nil {
			return next, err
		}
	}
	next = a.paint()
	s.renderer.Clear(&a.view)
	shots := map[image.Rectangle]*image.RGBA{}
	for i, p := range pictures {
		// While the next scene is being made, the last one stays up.
		if pane := &s.panes[i]; pane.drawn.scene != nil && pane.drawn.place == p.place {
			pane.target.Show(p.place, a.ui.Image().Rect.Dy())
			if a.wantsPicture {
				shots[p.place] = pane.target.Read()
			}
		}
	}
	s.renderer.Overlay(a.ui.Image(), a.ui.Covered())
	if a.wantsPicture {
		a.savePicture(shots)
	}
	swap() // OpenGL works behind the calls, so only now is the time known
	for i := range s.panes {
		pacer := &s.panes[i].pacer
		pacer.record(time.Now(), time.Since(start), a.scale)
		next = job.Sooner(next, pacer.due())
	}
	return next, nil
}

// isRefining reports whether a quick picture is being replaced by a full one.
func (s *screen) isRefining() bool { return s.panes[0].pacer.isRefining || s.panes[1].pacer.isRefining }

// refine takes one step of that work, if there is any.
func (s *screen) refine(a *app) error {
	for i := range s.panes {
		if pane, start := &s.panes[i], time.Now(); pane.pacer.isRefining {
			done, err := pane.target.Step()
			pane.pacer.recordStep(time.Since(start), done)
			a.isDirty = a.isDirty || done
			return err
		}
	}
	return nil
}

func (d *drawnPane) update(a *app, p picture, isFlat bool) error {
	if p.scene == nil {
		if d.pacer.forget(); !a.jobs.IsBusy() || a.chrome.progress.Activity != "" {
			d.drawn = picture{}
		}
		return nil
	}
	work := d.pacer.plan(a.now, !p.equals(d.drawn), a.wantsPicture)
	if work == drawNothing {
		return nil
	}
	d.drawn, d.drawn.view = p, new(p.view.Clone())
	size := d.pacer.size(p.place.Size(), work == drawQuickly)
	frame := render.Frame{
		Scene: p.scene, View: d.drawn.view, Camera: p.camera, Size: size, Surfaces: p.surfaces, Sections: p.sections,
		Flat: isFlat, Quick: work == drawQuickly, Scale: a.scale * float64(size.X) / float64(p.place.Dx()),
	}
	if p.selected != (scenes.Subject{}) {
		frame.Selected = func(label mesh.Label) bool { return holds(p.selected, label) }
	}
	if work == drawInSteps {
		return d.target.Begin(frame)
	}
	return d.target.Draw(frame)
}
