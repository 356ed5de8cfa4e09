package viewer

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"kontur/csg/formula"
	"kontur/gfx/viewer/internal/job"
	"kontur/scenes"
)

// load reads an input in the background, and hands the outcome to done.
func (a *app) load(input string, options scenes.Options, done func(*scenes.Scene, error)) {
	a.lanes.open.Cancel()
	a.lanes.open.Ask(a.now, func(ctx context.Context) (func(), error) {
		scene, err := scenes.Open(ctx, input, options)
		return func() { done(scene, err) }, nil
	})
}

// open replaces the scene by another input. If that fails, the scene stays.
func (a *app) open(input string, failed func(error)) {
	if !a.mayDiscardSlides() {
		return
	}
	a.load(input, scenes.Options{}, func(scene *scenes.Scene, err error) {
		if err != nil {
			failed(err)
			return
		}
		dark := a.view.Dark
		a.adopt(scene, scenes.Options{})
		a.view.Dark = a.view.Dark || (dark && a.chrome.prefersDark)
		if a.chrome.notice.text == "" && scene.Title != input {
			a.inform(scene.Title)
		}
	})
}

// drop opens a dropped file or folder: of several, the first.
func (a *app) drop(now time.Time, paths []string) {
	if a.now, a.isDirty = now, true; len(paths) > 0 {
		a.open(paths[0], a.fail)
	}
}

// openTyped opens what is in the formula field, and shows a fault in place.
func (a *app) openTyped() {
	entry := &a.chrome.formula
	if strings.TrimSpace(entry.text) == "" {
		return
	}
	typed := entry.text
	a.open(typedInput(typed), func(err error) {
		entry.fault, entry.column = err.Error(), 0
		if place, ok := errors.AsType[*formula.Error](err); ok {
			indent := len(typed) - len(strings.TrimLeft(typed, " "))
			entry.fault, entry.column = place.Cause, indent+place.Column
		}
	})
}

// typedInput does for a path what a shell would: it takes off the quotes with which
// a file manager copies one, and reads ~ as the home folder.
func typedInput(text string) string {
	text = strings.TrimSpace(text)
	for _, quote := range []string{`"`, `'`} {
		if inner, ok := strings.CutPrefix(text, quote); ok && strings.HasSuffix(inner, quote) {
			text = strings.TrimSuffix(inner, quote)
		}
	}
	if home, err := os.UserHomeDir(); err == nil && len(text) > 1 && text[0] == '~' && os.IsPathSeparator(text[1]) {
		return filepath.Join(home, text[2:])
	}
	return text
}

// stepBuiltin opens the built-in scene that is some places after the last one asked for.
func (a *app) stepBuiltin(by int) {
	all := scenes.Builtins()
	if !a.lanes.open.IsBusy() {
		a.chrome.builtin = slices.IndexFunc(all, func(b scenes.Builtin) bool { return b.Name == a.opened.Input })
	}
	if a.chrome.builtin < 0 {
		by = max(by, 1)
	}
	a.chrome.builtin = (a.chrome.builtin + by + len(all)) % len(all)
	a.open(all[a.chrome.builtin].Name, a.fail)
}

// adopt makes a scene the window's input.
func (a *app) adopt(scene *scenes.Scene, options scenes.Options) {
	a.opened, a.onDisk, a.options, a.savedAs = scene, scene, options, ""
	a.talk = talk{slides: slices.Clone(scene.Slides), current: -1, loops: a.talk.loops}
	a.lanes.ahead.Cancel()
	a.chrome.fault, a.chrome.formula = "", entry{text: formulaOf(scene)}
	if a.ui.Focused() == formulaID {
		a.ui.Blur() // so that keys act on what has been opened
	}
	a.lookAt(scene, scene.View)
	a.stopWatching()
	a.watch()
	a.inform(briefly(scene.Notes))
}

// formulaOf returns the text of a scene that is one formula, for the user to edit.
func formulaOf(scene *scenes.Scene) string {
	if scene.Kind == scenes.KindFormula && len(scene.Files) == 0 {
		return scene.Input
	}
	return ""
}

// lookAt cuts to a view of another scene.
func (a *app) lookAt(scene *scenes.Scene, view scenes.View) {
	a.view, a.navigation, a.objects = view.Clone(), navigation{}, objects{tab: firstTab(scene)}
	a.shown = content{}
	a.replaceScene(scene)
}

// replaceScene starts the work on a scene. What is shown stays until it is ready.
func (a *app) replaceScene(scene *scenes.Scene) {
	a.scene, a.asked, a.findings = scene, newRequests(a.now), findings{}
	l := &a.lanes
	for _, lane := range []*job.Lane{l.shape, l.cut, l.flat, l.check, l.measure, l.histogram, l.click} {
		lane.Cancel()
	}
	a.forgetHover()
	a.objects.setLabels(scene.Labels())
	a.objects.selected = nil
}
