package ui

import "math"

const (
	scrollBarWidth = 10
	notchDistance  = 48
)

// Scroll shows part of a column that may be higher than r. build lays its
// widgets out from the top of the column, by CutTop. The scroll bar lies over
// the column's right side.
func (u *Context) Scroll(id string, r Rect, build func(column *Rect)) {
	column := Rect{r.X, r.Y - u.scroll[id], r.W, r.H}
	top := column.Y
	u.Within(r, func() { build(&column) })
	u.scrollBar(id, r, column.Y-top)
}

// List shows n rows of one height, and makes only those in sight, so that its
// cost does not grow with n.
func (u *Context) List(id string, r Rect, n int, rowHeight float64, build func(i int, row Rect)) {
	height, width := float64(n)*rowHeight, r.W
	if height > r.H {
		width -= scrollBarWidth
	}
	offset := max(min(u.scroll[id], height-r.H), 0)
	u.Within(r, func() {
		for i := int(offset / rowHeight); i < n && float64(i)*rowHeight < offset+r.H; i++ {
			build(i, Rect{r.X, r.Y + float64(i)*rowHeight - offset, width, rowHeight})
		}
	})
	u.scrollBar(id, r, height)
}

// ScrollTo scrolls a column, which is shown in r, until as much of a part of it as fits is in sight.
func (u *Context) ScrollTo(id string, r, part Rect) {
	u.scroll[id] += min(max(part.Bottom()-r.Bottom(), 0), part.Y-r.Y)
}

// Reveal scrolls a list no more than it takes to show its i-th row.
func (u *Context) Reveal(id string, r Rect, i int, rowHeight float64) {
	u.scroll[id] = min(max(u.scroll[id], float64(i+1)*rowHeight-r.H), float64(i)*rowHeight)
}

func (u *Context) scrollBar(id string, r Rect, height float64) {
	hidden := height - r.H
	if hidden <= 0 {
		delete(u.scroll, id)
		return
	}
	offset := min(u.scroll[id], hidden)
	// At its end, a list leaves the wheel to what it is in.
	isAtEnd := (u.event.Notches > 0 && offset <= 0) || (u.event.Notches < 0 && offset >= math.Floor(hidden))
	if u.event.Kind == Scroll && u.pointsAt(r) && !isAtEnd {
		offset -= u.event.Notches * notchDistance
		u.event.Kind = None
	}
	lane := r.CutRight(scrollBarWidth)
	thumb := Rect{lane.X, 0, lane.W, min(max(lane.H*lane.H/height, 24), lane.H/1.1)}
	travel := lane.H - thumb.H
	thumb.Y = lane.Y + travel*offset/hidden
	t := u.Touch(id+"/bar", lane)
	if t.Pressed {
		if u.grab = thumb.H / 2; thumb.Contains(u.pointer) {
			u.grab = u.pointer.Y - thumb.Y
		}
	}
	if t.Dragged {
		offset = hidden * (u.pointer.Y - u.grab - lane.Y) / travel
	}
	u.scroll[id] = math.Round(min(max(offset, 0), hidden))
	paint := Fade(u.Theme.Muted, 0.45)
	if t.Hovered || t.Held {
		paint = u.Theme.Muted
	}
	u.Round(thumb.Inset(2.5, 1), 2.5, paint)
}
