package scenes

import "kontur/scenes/internal/scenefile"

// readLook reads the keys color and opacity of a subject.
func (r *fileReader) readLook(t *scenefile.Table, subject Subject) Look {
	look := Look{Opacity: t.Number("opacity", 0)}
	if look.Opacity < 0 || look.Opacity > 1 {
		t.Failf("opacity", "want a number from 0 to 1")
	}
	if t.Has("opacity") && look.Opacity == 0 {
		r.unseen = append(r.unseen, subject)
	}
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

// hideUnseen hides by the view, and not by the looks, so that the window can show it all again.
func (r *fileReader) hideUnseen() {
	s := r.scene
	s.ensureView()
	s.View = s.View.Clone() // an import's slides may share its maps
	for _, subject := range r.unseen {
		s.View.Restyle(subject, func(o *Override) { o.Hidden = true })
	}
}
