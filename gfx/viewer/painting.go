package viewer

import "kontur/scenes"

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
