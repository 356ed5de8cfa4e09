package plot

import (
	"context"
	"image/color"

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

// labelTexts returns the tags where they are on the page.
func (s style) labelTexts(ctx context.Context, f frame) ([]page.Text, error) {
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
