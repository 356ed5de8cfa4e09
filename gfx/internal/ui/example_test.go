package ui_test

import (
	"fmt"
	"image"
	"time"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
)

func Example() {
	u := ui.NewContext(ui.NewCanvas(image.NewRGBA(image.Rect(0, 0, 200, 100)), 1, false), nil)
	widgets := func() {
		if u.Button(ui.Rect{X: 10, Y: 10, W: 80, H: 26}, ui.Control{Label: "Flip"}) {
			fmt.Println("clicked")
		}
	}
	u.Handle(ui.Event{Kind: ui.Press, At: geom.V2(30, 20)}, widgets)
	u.Handle(ui.Event{Kind: ui.Release, At: geom.V2(30, 20)}, widgets)
	u.Paint(time.Now(), widgets)
	fmt.Println(u.Covered())
	// Output:
	// clicked
	// [(0,0)-(96,64)]
}
