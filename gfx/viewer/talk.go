package viewer

import (
	"context"
	"fmt"
	"slices"
	"time"

	"kontur/gfx/internal/stage"
	"kontur/scenes"
)

// talk is the slides, and where the window is among them.
type talk struct {
	slides []scenes.Slide
	// current is −1 before the first slide has been shown.
	current int
	// revealed is the slide that the panel last scrolled to.
	revealed int
	// since is when the current slide began, with the move to it.
	since                       time.Time
	move                        *slideMove
	isPlaying, loops, isUnsaved bool
	band                        captionBand
	// preparing is the scene of the next slide, if that is another, and prepared its content.
	preparing *scenes.Scene
	prepared  content
}

type slideMove struct {
	from, to scenes.View
	takes    time.Duration
}

// hurriedMove is the most that a move takes when it is not the one that the talk's author timed.
const hurriedMove = 700 * time.Millisecond

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }

func (t *talk) slide() (slide scenes.Slide, ok bool) {
	if t.current < 0 {
		return slide, false
	}
	return t.slides[t.current], true
}

// showSlide moves to a slide, or cuts to it if it shows another scene.
func (a *app) showSlide(i int) {
	t, slide := &a.talk, a.talk.slides[i]
	takes := seconds(stage.MoveTime(slide))
	if i != t.current+1 || i == 0 {
		takes = min(takes, hurriedMove)
	}
	t.current, t.since, t.move, a.glide, a.refitsAfterCut = i, a.now, nil, nil, false
	a.objects.selected, a.isDirty = nil, true
	if scene := slide.Shows(a.opened); scene != a.scene || a.shown.scene == nil {
		a.lookAt(scene, slide.View)
		a.usePrepared()
		return
	}
	move := &slideMove{a.view.Clone(), slide.View.Clone(), takes}
	move.from.Camera = new(a.camera().Camera)
	// A camera that fits must fit the picture that the slide will have.
	a.view.Layout = slide.View.Layout
	if slide.View.Layout != scenes.LayoutFlat {
		move.to.Camera = new(a.cameraFor(&move.to).Camera)
	}
	t.move = move
}

func (a *app) stepSlide(by int) {
	t := &a.talk
	if t.isPlaying = false; len(t.slides) == 0 {
		a.inform("There are no slides yet. K adds the current view as one.")
		return
	}
	if i := min(max(t.current+by, 0), len(t.slides)-1); i != t.current {
		a.showSlide(i)
	} else {
		a.finishSlideMove()
	}
}

func (a *app) togglePlaying() {
	t := &a.talk
	switch {
	case t.isPlaying || len(t.slides) == 0:
		a.stepSlide(0)
	default:
		a.showSlide((t.current + 1) % len(t.slides))
		t.isPlaying = true
	}
}

func (a *app) finishSlideMove() {
	if move := a.talk.move; move != nil {
		a.view, a.talk.move, a.fitted = move.to, nil, nil
	}
}

func (a *app) advanceTalk() (next time.Time) {
	t := &a.talk
	if a.shown.isEmpty() && a.jobs.IsBusy() {
		t.since = a.now // a slide's time runs from when it can be seen
	}
	if move := t.move; move != nil {
		part := float64(a.now.Sub(t.since)) / float64(move.takes)
		a.view, a.isDirty = stage.Between(a.scene, &move.from, &move.to, part, a.solidSize()), true
		if part >= 1 {
			a.finishSlideMove()
		}
		return a.now
	}
	slide, ok := t.slide()
	if !ok || !t.isPlaying {
		return time.Time{}
	}
	if due := t.since.Add(seconds(stage.Duration(slide))); a.now.Before(due) {
		return due
	}
	if t.current+1 < len(t.slides) || t.loops {
		a.showSlide((t.current + 1) % len(t.slides))
	} else {
		t.isPlaying, a.isDirty = false, true
	}
	return a.now
}

// prepareNext makes, while there is nothing else to do, the content of a next
// slide that shows another scene, so that the audience does not wait for it.
func (a *app) prepareNext() {
	t := &a.talk
	if t.current < 0 || t.current+1 == len(t.slides) || t.move != nil || a.jobs.IsBusy() {
		return
	}
	scene, view := t.slides[t.current+1].Shows(a.opened), &t.slides[t.current+1].View
	if scene == a.scene || scene == t.preparing {
		return
	}
	t.preparing, view = scene, new(view.Clone())
	a.lanes.ahead.Ask(a.now, func(ctx context.Context) (func(), error) {
		made, err := makeShape(ctx, content{}, scene, view, stage.ShowsSurfaces(view), scenes.Display)
		if err == nil {
			made, err = made.cutFor(ctx, *view)
		}
		return func() { t.prepared = made }, err
	})
}

// usePrepared shows what prepareNext has made, if it fits the view.
func (a *app) usePrepared() {
	made := a.talk.prepared
	a.lanes.ahead.Cancel()
	if a.talk.preparing, a.talk.prepared = nil, (content{}); made.base == a.scene && !stage.Compare(&made.view, &a.view).Surfaces {
		a.asked.shape, a.asked.hasMesh = &made.view, made.surfaces != nil
		a.asked.latest.Store(&made.view)
		a.showShape(made)
	}
}

// addSlide puts the view into the talk, after the current slide or else at the end.
func (a *app) addSlide() {
	t, slide := &a.talk, scenes.Slide{Duration: scenes.SlideDuration, View: a.pinnedView()}
	if a.scene != a.opened {
		slide.Scene = a.scene
	}
	if t.current++; t.current == 0 {
		t.current = len(t.slides)
	}
	t.slides, t.isUnsaved, t.isPlaying = slices.Insert(t.slides, t.current, slide), true, false
	a.openGroup(talkGroup)
	a.inform(fmt.Sprintf("Added slide %d. Give it a caption under Talk in the panel; Ctrl+S saves.", t.current+1))
}

func (a *app) retakeSlide() {
	a.talk.slides[a.talk.current].View, a.talk.isUnsaved = a.pinnedView(), true
}

func (a *app) shiftSlide(by int) {
	if t, to := &a.talk, a.talk.current+by; 0 <= to && to < len(t.slides) {
		t.slides[t.current], t.slides[to] = t.slides[to], t.slides[t.current]
		t.current, t.isUnsaved = to, true
	}
}

func (a *app) removeSlide() {
	t := &a.talk
	t.slides, t.isUnsaved, t.isPlaying = slices.Delete(t.slides, t.current, t.current+1), true, false
	if t.current = min(t.current, len(t.slides)-1); t.current >= 0 {
		a.showSlide(t.current)
	}
}
