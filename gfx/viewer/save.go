package viewer

import (
	"cmp"

	"kontur/scenes"
)

func (a *app) save() {
	view := a.opened.View
	if a.scene == a.opened {
		view = a.pinnedView()
	}
	a.stopWatching() // the window's own save is no edit
	defer a.watch()
	path, err := a.opened.Save(a.ctx, view, a.talk.slides, a.savedAs)
	if err != nil {
		a.fail(err)
		return
	}
	if path == a.opened.Input {
		a.load(path, a.options, func(scene *scenes.Scene, _ error) { a.onDisk = cmp.Or(scene, a.onDisk) })
	}
	a.savedAs, a.talk.isUnsaved = path, false
	a.inform("Saved " + path)
}

// mayDiscardSlides warns once before slides are lost, and then lets it happen.
func (a *app) mayDiscardSlides() bool {
	const warning = "The slides are not saved. Ctrl+S saves them; do that again to go on without them."
	if !a.talk.isUnsaved || a.chrome.notice.text == warning {
		return true
	}
	a.warn(warning)
	return false
}
