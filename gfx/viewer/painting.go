package viewer

import (
	"fmt"

	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

// painting is what is painted on the plane: the section's fill, a field's
// values, or, from 1, an M-image.
type painting int

const (
	fillPainting  painting = -1
	valuePainting painting = 0
)

func (a *app) painting() painting {
	if a.view.MImage == 0 && !a.view.Values {
		return fillPainting
	}
	return painting(a.view.MImage)
}

func (a *app) setPainting(p painting) {
	if p != a.painting() {
		a.pinCamera()
		a.view.Values, a.view.MImage = p == valuePainting, max(int(p), 0)
	}
}

// paintings returns those that the scene has.
func (a *app) paintings() []painting {
	paintings := []painting{fillPainting}
	if len(a.scene.Fields) > 0 {
		paintings = append(paintings, valuePainting)
	}
	for n := 1; n <= scenes.MaxMImage && a.scene.HasMImages(); n++ {
		paintings = append(paintings, painting(n))
	}
	return paintings
}

func (a *app) nextPainting() { a.setPainting(following(a.paintings(), a.painting())) }

func (a *app) paintingControls(column *ui.Rect) {
	kinds, buttons := []painting{fillPainting}, []ui.Control{{Label: "Filled", Tooltip: "Fill the inside of the section (G)"}}
	if len(a.scene.Fields) > 0 {
		kinds, buttons = append(kinds, valuePainting), append(buttons, ui.Control{Label: "Values", Tooltip: "Paint the field's values on the plane (G)"})
	}
	if a.scene.HasMImages() {
		kinds = append(kinds, max(a.painting(), 1))
		buttons = append(buttons, ui.Control{Label: "M-image", Tooltip: "Paint a coefficient of the function's tangent hyperplane (G)"})
	}
	if len(kinds) > 1 {
		a.setPainting(choose(a.ui, line(column), kinds, a.painting(), buttons))
	}
	if a.view.MImage == 0 {
		return
	}
	kinds, buttons = nil, nil
	for i, term := range []string{"x", "y", "z", "the value w", "1"} {
		name := "ABCDE"[i : i+1]
		kinds = append(kinds, painting(i+1))
		buttons = append(buttons, ui.Control{Label: name, Tooltip: fmt.Sprintf("%s, the coefficient of %s in Ax + By + Cz + Dw + E = 0", name, term)})
	}
	a.setPainting(choose(a.ui, line(column), kinds, a.painting(), buttons))
}
