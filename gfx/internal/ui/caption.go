package ui

import (
	"math"
	"strings"
)

// A caption has a band of its own under the picture, so that it hides nothing. Its
// size follows that of the room which they share. Of several lines, the first is a heading.

// CaptionHeight returns the height of a band, at the foot of room, that holds any one
// of some captions. It leaves the picture two thirds of the room, whatever they need.
func (c *Canvas) CaptionHeight(room Rect, captions ...string) (height float64) {
	for _, text := range captions {
		if text != "" {
			_, size := c.setCaption(room, text)
			height = max(height, size.H+captionSize(room))
		}
	}
	return math.Floor(min(height, room.H/3))
}

// Caption paints one in the middle of a band of the given height at the foot of room.
func (c *Canvas) Caption(room Rect, height float64, text string) {
	if text == "" {
		return
	}
	lines, box := c.setCaption(room, text)
	size := captionSize(room)
	box.X, box.Y = room.Center().X-box.W/2, room.Bottom()-max((height+box.H)/2, box.H)
	c.Round(box, size/2, Fade(c.Theme.Raised, 0.88)) // for a clear background, or words that overflow the band
	box.CutTop(size / 4)
	for _, line := range lines {
		c.Text(box.CutTop(line.style.LineHeight()), line.text, line.style)
	}
}

func captionSize(room Rect) float64 { return math.Round(min(max(min(room.H/34, room.W/48), 11), 40)) }

type captionLine struct {
	text  string
	style Style
}

// setCaption breaks a caption into lines, and returns the size of the card around them.
func (c *Canvas) setCaption(room Rect, text string) (lines []captionLine, card Rect) {
	size, paragraphs := captionSize(room), strings.Split(strings.TrimSpace(text), "\n")
	card.H = size / 2
	for i, paragraph := range paragraphs {
		style := Style{Size: size, Align: AlignCenter, Bold: i == 0 && len(paragraphs) > 1}
		if i > 0 {
			style.Size = math.Round(0.85 * size)
		}
		for _, line := range c.Wrap(paragraph, min(room.W-4*size, 56*size), style) {
			lines = append(lines, captionLine{line, style})
			card.W, card.H = max(card.W, c.Measure(line, style)+2*size), card.H+style.LineHeight()
		}
	}
	return lines, card
}
