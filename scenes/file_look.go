package scenes

import "kontur/scenes/internal/scenefile"

// readLook reads the keys color and opacity.
func readLook(t *scenefile.Table) Look {
	look := Look{Opacity: t.Number("opacity", 0)}
	if look.Opacity < 0 || look.Opacity > 1 {
		t.Failf("opacity", "want a number from 0 to 1")
	}
	look.Hidden = t.Has("opacity") && look.Opacity == 0
	switch value := t.Value("color").(type) {
	case nil:
	case string:
		if look.ByHeight = value == "height"; !look.ByHeight {
			var err error
			look.Color, err = parseColor(value)
			t.Check("color", err)
		}
	default:
		var err error
		look.Color, err = colorFromNumbers(t.Numbers("color"))
		t.Check("color", err)
	}
	return look
}
