package viewer

import (
	"cmp"
	"fmt"
	"strings"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/gfx/internal/ui"
)

func (a *app) talkNote() string {
	switch {
	case a.talk.isUnsaved:
		return counted(len(a.talk.slides), "slide") + ", not saved"
	case len(a.talk.slides) > 0:
		return counted(len(a.talk.slides), "slide")
	}
	return ""
}

// lineBreak stands for the end of a caption's line in a field, which has only one.
const lineBreak = " | "

func (a *app) slideControls(column *ui.Rect) {
	const shownRows = 5
	u, t := a.ui, &a.talk
	a.buttonRow(column,
		button("Add slide", "Keep this view as a slide (K)", a.addSlide),
		button("Save", "Save the view and the slides in a scene file (Ctrl+S)", a.save))
	if len(t.slides) == 0 {
		a.remark(column, "A slide keeps the camera, the plane, the levels and what is shown. The window moves smoothly from one to the next.")
		return
	}
	list, chosen := column.CutTop(float64(min(len(t.slides), shownRows))*rowHeight).Inset(-4, 0), -1
	if t.revealed != t.current && t.current >= 0 {
		u.Reveal("slides", list, t.current, rowHeight)
		t.revealed = t.current
	}
	u.List("slides", list, len(t.slides), rowHeight, func(i int, row ui.Rect) {
		heading, _, _ := strings.Cut(cmp.Or(t.slides[i].Caption, "(no caption)"), "\n")
		if u.Row(row, ui.Control{ID: fmt.Sprint("slide/", i+1), Label: fmt.Sprint(i+1, "  ", heading), On: i == t.current}).Clicked {
			chosen = i
		}
	})
	if column.CutTop(gap); t.current >= 0 {
		a.slideEditor(column)
	}
	if chosen >= 0 {
		t.isPlaying = false
		a.showSlide(chosen)
	}
}

func (a *app) slideEditor(column *ui.Rect) {
	u, t := a.ui, &a.talk
	slide := &t.slides[t.current]
	edit := u.Field(controlRow(column), ui.Field{
		ID: fmt.Sprint("caption/", t.current+1), Text: strings.ReplaceAll(slide.Caption, "\n", lineBreak),
		Placeholder: "Caption", Tooltip: "The slide's caption. A | between blanks starts a new line.",
	})
	if edit.Changed {
		slide.Caption, t.isUnsaved = strings.ReplaceAll(edit.Text, lineBreak, "\n"), true
	}
	if edit.Entered {
		u.Blur()
	}
	const shortest, longest = 0.1, 3600
	duration := ui.Slider{
		ID: "duration", Range: geom.Interval{Lo: 1, Hi: 20}, Knobs: []float64{stage.Duration(*slide)},
		Tooltip: "The move to the slide takes the first half of its time",
	}
	a.numberRow(column, "Seconds", duration, func(seconds float64) {
		slide.Duration, t.isUnsaved = min(max(ui.Snap(seconds, shortest), shortest), longest), true
	})
	a.buttonRow(column,
		button("Earlier", "Move this slide up", func() { a.shiftSlide(-1) }),
		button("Later", "Move this slide down", func() { a.shiftSlide(1) }),
		button("Retake", "Put the present view into this slide", a.retakeSlide),
		button("Remove", "Take this slide out of the talk", a.removeSlide))
}

func (a *app) talkControls(r ui.Rect) {
	u, t := a.ui, &a.talk
	play := ui.Control{ID: "play", Icon: ui.IconPlay, Bare: true, Tooltip: "Play the talk (Space)"}
	if t.isPlaying {
		play.Icon, play.Tooltip = ui.IconPause, "Pause (Space)"
	}
	if u.Button(r.CutRight(26), play) {
		a.togglePlaying()
	}
	if u.Button(r.CutRight(24), ui.Control{ID: "next", Icon: ui.IconRight, Bare: true, Tooltip: "Next slide (→)"}) {
		a.stepSlide(1)
	}
	if u.Button(r.CutLeft(24), ui.Control{ID: "previous", Icon: ui.IconLeft, Bare: true, Tooltip: "Previous slide (←)"}) {
		a.stepSlide(-1)
	}
	place := fmt.Sprintf("%d of %d", t.current+1, len(t.slides))
	if t.current < 0 {
		place = counted(len(t.slides), "slide")
	}
	u.Text(r, place, ui.Style{Size: 12, Align: ui.AlignCenter})
}
