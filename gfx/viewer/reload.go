package viewer

import (
	"maps"
	"reflect"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/viewer/internal/watch"
	"kontur/scenes"
)

func (a *app) stopWatching() {
	a.watcher.Close()
	a.watcher = nil
}

// watch adds the input's files to those that are watched.
func (a *app) watch() {
	var err error
	switch {
	case a.watcher != nil:
		err = a.watcher.Add(a.opened.Files)
	case len(a.opened.Files) > 0:
		a.watcher, err = watch.New(a.opened.Files, func() {
			a.fileChanged.Store(true)
			a.wake()
		})
	}
	if err != nil {
		a.warn("Changes to the file cannot be watched, so press R to reload it: " + err.Error())
	}
}

// reload reads the input again. If it is broken now, the last good model stays.
func (a *app) reload() {
	a.load(a.opened.Input, a.options, func(scene *scenes.Scene, err error) {
		if err != nil {
			a.chrome.fault = err.Error() + "\nThis is the last model that could be read. It reloads when the file is saved again."
			return
		}
		a.chrome.fault = ""
		a.renew(scene)
		a.watch()
		a.inform("Reloaded " + scene.Title)
	})
}

// renew puts a new reading of the input under the view that the user has.
func (a *app) renew(scene *scenes.Scene) {
	a.finishSlideMove()
	a.pinCamera()
	old, wasOwn, t := a.onDisk, a.scene == a.opened, &a.talk
	if a.opened, a.onDisk = scene, scene; !t.isUnsaved {
		t.slides, t.current = slices.Clone(scene.Slides), min(t.current, len(scene.Slides)-1)
	}
	slide, isOnSlide := t.slide()
	isEdited := isOnSlide && !t.isUnsaved && (t.current >= len(old.Slides) || !reflect.DeepEqual(old.Slides[t.current].View, slide.View))
	switch {
	case isEdited || (isOnSlide && wasOwn != (slide.Scene == nil)):
		a.lookAt(slide.Shows(scene), slide.View)
	case isOnSlide:
		a.view = withoutStale(a.view, a.scene, slide.Shows(scene))
		a.replaceScene(slide.Shows(scene))
	case wasOwn:
		a.view = withoutStale(followEdits(a.view, old, scene), old, scene)
		a.replaceScene(scene)
	default:
		a.lookAt(scene, scene.View)
	}
}

// followEdits returns the user's view, unless the file's own has been edited.
// Even then the camera and the plane stay, if the edit was not to them.
func followEdits(view scenes.View, old, scene *scenes.Scene) scenes.View {
	edited, was := scene.View.Clone(), old.View.Clone()
	// A file that gives no plane, or a camera by angles, has ones that follow its box.
	isSameBox := old.Box == scene.Box
	if isSameBox && edited.Plane != was.Plane {
		view.Plane = edited.Plane
	}
	if isSameBox && !reflect.DeepEqual(edited.Camera, was.Camera) {
		view.Camera = edited.Camera
	}
	edited.Plane, edited.Camera, was.Plane, was.Camera = geom.Plane{}, nil, geom.Plane{}, nil
	if reflect.DeepEqual(edited, was) {
		return view
	}
	edited.Plane, edited.Camera = view.Plane, view.Camera
	return edited
}

// withoutStale drops the user's levels and parameters where the file has new ones.
func withoutStale(view scenes.View, old, scene *scenes.Scene) scenes.View {
	maps.DeleteFunc(view.Parameters, func(name string, _ float64) bool {
		was, _ := parameter(old, name)
		now, exists := parameter(scene, name)
		return !exists || now.Value != was.Value
	})
	if len(scene.Fields) == 0 || (scene.Kind == scenes.KindScene && len(old.Fields) > 0 && !slices.Equal(old.Fields[0].Levels, scene.Fields[0].Levels)) {
		view.Levels = nil
	}
	return view
}

func parameter(scene *scenes.Scene, name string) (p scenes.Parameter, exists bool) {
	if i := slices.IndexFunc(scene.Parameters, func(p scenes.Parameter) bool { return p.Name == name }); i >= 0 {
		return scene.Parameters[i], true
	}
	return p, false
}
