package viewer

import (
	"kontur/gfx/viewer/internal/job"
	"kontur/scenes"
)

// chrome is the state of the window's furniture, which no scene file stores.
type chrome struct {
	showsPanel, showsHandle, isFullScreen bool
	// windowed is showsPanel and showsHandle as they were before full screen.
	windowed [2]bool
	// prefersDark carries the user's choice over to the next scene.
	prefersDark bool
	isOpen      map[string]bool // by group of the panel
	// opening is a group that the panel is yet to scroll to.
	opening string
	// listRows is how many objects there is room for, and flexible the height
	// that the list and the selection's controls have taken in this pass.
	listRows int
	flexible float64
	menu     menu
	// builtin is the place in the list of the built-in scene last asked for.
	builtin int

	formula entry
	// swallowsChar drops the character of the key that has just focused a field.
	swallowsChar bool
	// rejected is the last value that a field of the panel would not take.
	rejected struct{ id, why string }

	notice notice
	// fault says why the input, as it now is on disk, is not what is shown.
	fault    string
	progress job.Progress
}

// entry is typed text, and what is wrong with it.
type entry struct {
	text, fault string
	column      int
}

func newChrome(options Options) chrome {
	c := chrome{
		showsPanel: !options.Play, showsHandle: !options.Play, listRows: leastListRows,
		isOpen: map[string]bool{
			planeGroup: true, levelGroup: true, parameterGroup: true, terrainGroup: true, objectGroup: true, faultGroup: true, measureGroup: true,
		},
	}
	if options.FullScreen {
		c.toggleFullScreen()
	}
	return c
}

// toggleFullScreen also clears the picture for an audience, and puts things back after.
func (c *chrome) toggleFullScreen() {
	if c.isFullScreen = !c.isFullScreen; c.isFullScreen {
		c.windowed, c.showsPanel, c.showsHandle = [2]bool{c.showsPanel, c.showsHandle}, false, false
	} else {
		c.showsPanel, c.showsHandle = c.windowed[0], c.windowed[1]
	}
}

func (a *app) toggleFullScreen() { a.chrome.toggleFullScreen() }

func (a *app) escape() {
	switch {
	case a.objects.selected != nil:
		a.objects.selected = nil
	case a.chrome.notice.text != "" || a.chrome.formula.fault != "":
		a.chrome.notice, a.chrome.formula.fault = notice{}, ""
	case a.chrome.isFullScreen:
		a.toggleFullScreen()
	}
}

func (a *app) startSearch() {
	a.chrome.showsPanel = true
	a.openGroup(objectGroup)
	a.ui.Focus(searchID)
}

// startFormula gives the keyboard to the formula field or, for the second of its keys, pastes there.
func (a *app) startFormula(which int) {
	if a.layout().toolbar.IsEmpty() {
		a.chrome.showsPanel = true
	}
	a.ui.Focus(formulaID)
	if pastes := which == 1; pastes {
		a.ui.Handle(pasteEvent, a.widgets)
	} else {
		a.chrome.swallowsChar = true
	}
}

func (a *app) switchColoring() {
	a.view.ColorBy = following([]scenes.ColorBy{scenes.ByMaterial, scenes.ByCell}, a.view.ColorBy)
}
