package plot

import (
	"cmp"
	"context"
	"image/color"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
	"kontur/mesh/section"
)

// Lengths on the page, in points. In perspective no two instances are alike, so
// each is written out, no finer than this.
const (
	capTol = 0.03
	// leastCap is the size below which a group is painted as one patch, in the mean of its colours.
	leastCap = 2.5
)

// capPainter projects the regions of one section.
type capPainter struct {
	*drawing
	plane  geom.Plane
	scale  float64 // points to the plane's unit, at the camera's target
	shapes []page.Shape
	rows   map[page.Paint]int // of shapes
	groups map[*section.Group]*capSummary
}

// capSummary is a group made as simple as the page allows.
type capSummary struct {
	bounds geom.Rect
	rings  [][]mesh.Ring // by region
	// area is what is painted, and colorSum the integral of red, green and blue over it.
	area     float64
	colorSum geom.Vec
}

func (s *capSummary) meanColor() color.NRGBA {
	mean := s.colorSum.Scale(1 / s.area)
	return color.NRGBA{uint8(math.Round(mean.X)), uint8(math.Round(mean.Y)), uint8(math.Round(mean.Z)), 255}
}

// fillSections paints the sections from the farthest. Seen from behind, a cap
// is covered by its own solid, and is not painted.
func (d *drawing) fillSections(ctx context.Context) error {
	if d.Cut != nil && !d.Camera.Sees(*d.Cut) {
		return nil
	}
	_, _, back := d.Camera.Axes()
	nearness := func(cut *section.Section) float64 {
		if d.Camera.Orthographic {
			return cut.Plane.Offset() * cut.Plane.Normal.Dot(back)
		}
		distance := cut.Plane.Distance(d.Camera.Eye)
		return min(distance, -distance)
	}
	for _, cut := range slices.SortedStableFunc(slices.Values(d.Sections), func(a, b *section.Section) int { return cmp.Compare(nearness(a), nearness(b)) }) {
		if err := d.fillSection(ctx, cut); err != nil {
			return err
		}
	}
	return nil
}

// fillSection paints the regions of one section as the camera sees them.
func (d *drawing) fillSection(ctx context.Context, cut *section.Section) error {
	c := &capPainter{
		drawing: d, plane: cut.Plane, rows: map[page.Paint]int{}, groups: map[*section.Group]*capSummary{},
		scale: d.sheet.Size.X / float64(d.Size.X) / d.Camera.PixelSize(d.Size),
	}
	for _, total := range cut.Totals() {
		if !total.IsVoid() {
			d.shown = append(d.shown, total.Label)
		}
	}
	c.paint(ctx, cut.Root, geom.Vec2{})
	d.sheet.Add("section", c.shapes...)
	return ctx.Err()
}

func (c *capPainter) summary(g *section.Group) *capSummary {
	if c.groups[g] != nil {
		return c.groups[g]
	}
	s := &capSummary{bounds: g.Bounds(), rings: make([][]mesh.Ring, len(g.Regions))}
	for i, region := range g.Regions {
		tint := stage.Paint(c.Scene, c.View, region.Label).Color
		if tint.A == 0 || region.Kind == mesh.Overlap {
			continue
		}
		s.area += region.Area
		s.colorSum = s.colorSum.AddScaled(region.Area, geom.V(float64(tint.R), float64(tint.G), float64(tint.B)))
		for _, polygon := range region.Polygons {
			for _, ring := range polygon.Rings() {
				s.rings[i] = append(s.rings[i], page.SimplifyRing(ring, capTol/c.scale))
			}
		}
	}
	for _, instance := range g.Instances {
		inner := c.summary(instance.Group)
		s.area, s.colorSum = s.area+inner.area, s.colorSum.Add(inner.colorSum)
	}
	c.groups[g] = s
	return s
}

func (c *capPainter) paint(ctx context.Context, g *section.Group, shift geom.Vec2) {
	s := c.summary(g)
	if s.area == 0 || ctx.Err() != nil {
		return
	}
	box := page.Box(s.bounds, page.Paint{}).Lines[0]
	outline := c.project(box, shift)
	if len(outline) == 0 || !outline.Bounds().Overlaps(geom.Rect{Max: c.sheet.Size}) {
		return
	}
	if outline.Bounds().Size().Len() < leastCap {
		c.add(page.Paint{Fill: s.meanColor()}, outline)
		return
	}
	for i, rings := range s.rings {
		paint := page.Paint{Fill: stage.FlatPaint(c.Scene, c.View, g.Regions[i].Label).Color}
		for _, ring := range rings {
			c.add(paint, c.project(ring, shift))
		}
	}
	for _, instance := range g.Instances {
		c.paint(ctx, instance.Group, shift.Add(instance.Shift))
	}
}

func (c *capPainter) add(paint page.Paint, ring mesh.Ring) {
	if _, known := c.rows[paint]; !known {
		c.rows[paint], c.shapes = len(c.shapes), append(c.shapes, page.Shape{Paint: paint, Closed: true})
	}
	if shape := &c.shapes[c.rows[paint]]; len(ring) > 0 {
		shape.Lines = append(shape.Lines, ring)
	}
}

// project cuts off the part of a ring that is behind the camera, or nearly so.
func (c *capPainter) project(ring mesh.Ring, shift geom.Vec2) (seen mesh.Ring) {
	const nearest = 1e-3 // of the distance to the target
	near := geom.Plane{Origin: c.Camera.Eye.Lerp(c.Camera.Target, nearest), Normal: c.Camera.Target.Sub(c.Camera.Eye)}
	keep := func(p geom.Vec) {
		at, _ := c.Camera.Project(p, c.Size) // it is in front
		seen = append(seen, at.Scale(c.sheet.Size.X/float64(c.Size.X)))
	}
	seen = slices.Grow(seen, len(ring))
	for i := range ring {
		p, q := c.plane.At(ring[i].Add(shift)), c.plane.At(ring[(i+1)%len(ring)].Add(shift))
		dp, dq := near.Distance(p), near.Distance(q)
		if dp > 0 || c.Camera.Orthographic {
			keep(p)
		}
		if dp > 0 != (dq > 0) && !c.Camera.Orthographic {
			keep(p.Lerp(q, dp/(dp-dq)))
		}
	}
	return seen
}
