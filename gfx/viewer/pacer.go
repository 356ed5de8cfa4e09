package viewer

import (
	"image"
	"time"
)

// pacer chooses how well a picture is drawn: in full if that keeps up, and
// otherwise quickly while it changes. Once it rests, it is drawn in full in short
// steps, between which the window takes input.
type pacer struct {
	// fullTime is how long the last picture in full took, or 0 if that is not known,
	// and stepsTime how long the one in hand has taken so far.
	fullTime, stepsTime time.Duration
	// shrink divides the sides of a quick picture.
	shrink  float64
	changed time.Time
	// isRough is set while the picture on the screen is a quick one, and isRefining
	// once the steps toward its full one have begun.
	isRough, isRefining bool
	// isDrawing is set from a plan to draw at once until its record.
	isDrawing bool
}

const (
	frameTime    = 40 * time.Millisecond // 25 frames a second look smooth
	slowestFrame = 80 * time.Millisecond
	restTime     = 180 * time.Millisecond
)

// drawing is what a pacer asks for.
type drawing int

const (
	drawNothing drawing = iota
	drawQuickly
	drawInFull
	drawInSteps
)

// plan is told whether the picture differs from the one drawn last.
func (p *pacer) plan(now time.Time, hasChanged, mustBeFull bool) drawing {
	switch keepsUp := 0 < p.fullTime && p.fullTime <= frameTime; {
	case hasChanged && (mustBeFull || keepsUp), p.isRough && mustBeFull:
		p.isDrawing, p.isRough, p.isRefining = true, false, false
		return drawInFull
	case hasChanged:
		p.isDrawing, p.isRough, p.isRefining = true, true, false
		return drawQuickly
	case !p.due().IsZero() && !now.Before(p.due()):
		p.isRefining, p.stepsTime = true, 0
		return drawInSteps
	}
	return drawNothing
}

// forget is called while there is no picture: the next may be of a much larger model.
func (p *pacer) forget() { *p = pacer{shrink: p.shrink} }

// due returns when the steps toward a full picture are to begin, or the zero time.
func (p *pacer) due() time.Time {
	if !p.isRough || p.isRefining {
		return time.Time{}
	}
	return p.changed.Add(restTime)
}

// size returns that at which a picture is drawn.
func (p *pacer) size(full image.Point, isQuick bool) image.Point {
	if !isQuick || p.shrink <= 1 {
		return full
	}
	return image.Pt(max(int(float64(full.X)/p.shrink), 1), max(int(float64(full.Y)/p.shrink), 1))
}

// record learns from a picture that was drawn. scale is the pixels to a point:
// a quick picture keeps at least two thirds of a pixel for each.
func (p *pacer) record(now time.Time, took time.Duration, scale float64) {
	const step = 1.25
	if !p.isDrawing {
		return
	}
	switch p.changed, p.isDrawing = now, false; {
	case !p.isRough:
		p.fullTime = took + 1
	case took > slowestFrame:
		p.shrink = min(max(p.shrink, 1)*step, 1.5*scale)
	case took < frameTime:
		p.shrink /= step
	}
}

func (p *pacer) recordStep(took time.Duration, isLast bool) {
	if p.stepsTime += took; isLast {
		p.fullTime, p.isRough, p.isRefining = p.stepsTime+1, false, false
	}
}
