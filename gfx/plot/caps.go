package plot

import (
	"context"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
	"kontur/mesh/section"
)

// capsOf turns sections into flat meshes in space, with their instances.
func capsOf(sections []*section.Section) *mesh.Group {
	caps, made := &mesh.Group{}, map[*section.Group]*mesh.Group{}
	for _, cut := range sections {
		caps.Instances = append(caps.Instances, mesh.Instance{Group: capGroup(cut.Root, made), Place: cut.Plane.ToSpace()})
	}
	return caps
}

func capGroup(g *section.Group, made map[*section.Group]*mesh.Group) *mesh.Group {
	if made[g] != nil {
		return made[g]
	}
	flat := &mesh.Group{}
	for _, region := range g.Regions {
		m := &mesh.Mesh{}
		for _, polygon := range region.Polygons {
			first := uint32(len(m.Vertices))
			for _, p := range polygon.Points() {
				m.Vertices = append(m.Vertices, geom.V(p.X, p.Y, 0))
			}
			for _, t := range mesh.Triangulate(polygon) {
				m.Triangles = append(m.Triangles, [3]uint32{first + t[0], first + t[1], first + t[2]})
			}
		}
		m.CornerNormals = [][3]mesh.Normal{} // it has no creases to guess at
		flat.Parts = append(flat.Parts, mesh.Part{Label: region.Label, Mesh: m})
	}
	for _, instance := range g.Instances {
		shift := geom.V(instance.Shift.X, instance.Shift.Y, 0)
		flat.Instances = append(flat.Instances, mesh.Instance{Group: capGroup(instance.Group, made), Place: geom.Translation(shift)})
	}
	made[g] = flat
	return flat
}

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
	// ink sums red, green, blue and 1 over the painted area.
	ink [4]float64
}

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
		for k, channel := range [4]uint8{tint.R, tint.G, tint.B, 1} {
			s.ink[k] += region.Area * float64(channel)
		}
		for _, polygon := range region.Polygons {
			for _, ring := range polygon.Rings() {
				s.rings[i] = append(s.rings[i], page.SimplifyRing(ring, capTol/c.scale))
			}
		}
	}
	for _, instance := range g.Instances {
		for k, sum := range c.summary(instance.Group).ink {
			s.ink[k] += sum
		}
	}
	c.groups[g] = s
	return s
}

func (c *capPainter) paint(ctx context.Context, g *section.Group, shift geom.Vec2) {
	s := c.summary(g)
	if s.ink[3] == 0 || ctx.Err() != nil {
		return
	}
	box := page.Box(s.bounds, page.Paint{}).Lines[0]
	outline := c.project(box, shift)
	if len(outline) == 0 || !outline.Bounds().Overlaps(geom.Rect{Max: c.sheet.Size}) {
		return
	}
	if outline.Bounds().Size().Len() < leastCap {
		var mean page.Paint
		mean.Fill.R, mean.Fill.G, mean.Fill.B, mean.Fill.A = uint8(s.ink[0]/s.ink[3]), uint8(s.ink[1]/s.ink[3]), uint8(s.ink[2]/s.ink[3]), 255
		c.add(mean, outline)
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
