package plot

import (
	"cmp"
	"context"
	"image/color"
	"math"
	"slices"
	"strconv"

	"kontur/csg/geom"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
	"kontur/mesh/section"
)

// labelSizes, in points, are tried in turn.
var labelSizes = []float64{8, 6.5, 5}

// tag is a label at a point of a group's plane.
type tag struct {
	page.Text
	at geom.Vec2
}

// labeller finds the labels of each distinct group once.
type labeller struct {
	style
	scale float64
	found map[*section.Group][]tag
}

// tags returns a label for each polygon that has room for one, with scale
// points to the plane's unit.
func (s style) tags(ctx context.Context, scale float64) ([]tag, error) {
	tags := (&labeller{s, scale, map[*section.Group][]tag{}}).group(ctx, s.Root)
	return tags, ctx.Err()
}

func (s style) labels(ctx context.Context, f frame) ([]page.Text, error) {
	tags, err := s.tags(ctx, f.scale)
	texts := make([]page.Text, len(tags))
	for i, t := range tags {
		texts[i], texts[i].Anchor = t.Text, f.place(t.at)
	}
	return texts, err
}

func (l *labeller) group(ctx context.Context, g *section.Group) []tag {
	tags, known := l.found[g]
	if known || ctx.Err() != nil {
		return tags
	}
	for _, region := range g.Regions {
		paint := l.paint(region.Label, outlineWidth)
		if paint == (page.Paint{}) {
			continue
		}
		for _, polygon := range region.Polygons {
			if t, fits := l.tag(polygon, wordings(region.Label)); fits {
				t.Color = against(paint.Fill)
				tags = append(tags, t)
			}
		}
	}
	for _, instance := range g.Instances {
		for _, t := range l.group(ctx, instance.Group) {
			tags = append(tags, tag{t.Text, t.at.Add(instance.Shift)})
		}
	}
	l.found[g] = tags
	return tags
}

// wordings returns what a label may say, from the longest.
func wordings(label mesh.Label) []string {
	number := strconv.Itoa(label.Cell)
	switch {
	case isFault(label):
		return []string{kindNames[label.Kind]}
	case label.Kind == mesh.Level:
		return []string{typeset(strconv.FormatFloat(label.Level, 'g', 6, 64))}
	case label.Name != "":
		return []string{number + " " + label.Name, number}
	}
	return []string{number}
}

// against returns black or white, whichever shows better on a fill.
func against(fill color.NRGBA) color.NRGBA {
	if color.GrayModel.Convert(fill).(color.Gray).Y < 110 {
		return color.NRGBA{255, 255, 255, 255}
	}
	return color.NRGBA{A: 255}
}

func (l *labeller) tag(polygon mesh.Polygon, wordings []string) (tag, bool) {
	for _, words := range wordings {
		for _, size := range labelSizes {
			const air = 1 // point
			room := geom.V2(page.Width(words, size)+2*air, page.CapHeight*size+2*air).Scale(1 / l.scale)
			if at, fits := roomIn(polygon, room); fits {
				return tag{page.Text{Words: words, Size: size, Align: page.Middle}, at}, true
			}
		}
	}
	return tag{}, false
}

// roomIn finds the centre of a rectangle of the given size that lies in a
// polygon. It tries rows across the polygon and takes the widest free stretch,
// with a liking for the middle row.
func roomIn(polygon mesh.Polygon, size geom.Vec2) (centre geom.Vec2, found bool) {
	const rows = 12 // on either side of the middle
	bounds, best := polygon.Outer.Bounds(), 0.0
	slack := bounds.Size().Sub(size)
	if slack.X < 0 || slack.Y < 0 {
		return centre, false
	}
	for row := -rows; row <= rows; row++ {
		share := float64(row) / (rows + 1)
		y := bounds.Center().Y + share*slack.Y/2
		blocked := blockedSpans(polygon, geom.Interval{Lo: y - size.Y/2, Hi: y + size.Y/2})
		for i, reach := 0, math.Inf(-1); i < len(blocked); i++ {
			free := geom.Interval{Lo: reach, Hi: blocked[i].Lo}
			score := min(free.Len(), 3*size.X) * (1 - share*share/2)
			if at := geom.V2(free.Mid(), y); i > 0 && free.Len() >= size.X && score > best && polygon.Contains(at) {
				centre, best = at, score
			}
			reach = max(reach, blocked[i].Hi)
		}
	}
	return centre, best > 0
}

// blockedSpans returns, in order, the ranges of x over which edges pass through a strip of y.
func blockedSpans(polygon mesh.Polygon, strip geom.Interval) (spans []geom.Interval) {
	for _, ring := range polygon.Rings() {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			if max(a.Y, b.Y) < strip.Lo || min(a.Y, b.Y) > strip.Hi {
				continue
			}
			from, to := a.X, b.X
			if a.Y != b.Y {
				xAt := func(y float64) float64 { return a.X + (b.X-a.X)*min(max((y-a.Y)/(b.Y-a.Y), 0), 1) }
				from, to = xAt(strip.Lo), xAt(strip.Hi)
			}
			spans = append(spans, geom.Interval{Lo: min(from, to), Hi: max(from, to)})
		}
	}
	slices.SortFunc(spans, func(a, b geom.Interval) int { return cmp.Compare(a.Lo, b.Lo) })
	return spans
}
