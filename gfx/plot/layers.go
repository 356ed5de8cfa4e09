package plot

import (
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
	"kontur/mesh/section"
)

// The grades of polygon. Each has outlines of its own width, so that a model's
// vessels keep theirs however many pins there are inside.
const (
	large = iota // over largeSize across
	small
	fine // small, and on average under fineSize thick
	grades

	largeSize, fineSize = 40, 2 // points
	// inkShare is how much of the frame the outlines of a grade may cover. Fine
	// polygons get more than a hairline only while they are few enough to be overlooked.
	inkShare, fineShare = 0.12, 0.001
)

// layers returns the regions, and the faults over them.
func (s style) layers(f frame) []page.Layer {
	t := &translator{style: s, frame: f, lengths: map[*section.Group][grades]float64{}}
	lengths, area := t.outlineLengths(s.Root), 2*f.Size().X*f.Size().Y // twice, for each line is there from both sides
	t.widths[large] = min(outlineWidth, inkShare*area/lengths[large])
	t.widths[small] = min(outlineWidth, inkShare*area/(lengths[small]+lengths[fine]))
	t.widths[fine] = min(t.widths[small], max(hairline, fineShare*area/lengths[fine]))
	clip := f.Grow(faultWidth)
	var layers []page.Layer
	for _, name := range []string{"regions", "faults"} {
		t.faults, t.groups = name == "faults", map[*section.Group]placed{}
		if root := t.group(s.Root, f.window.Center()); root.Group != nil {
			layers = append(layers, page.Layer{Name: name, Group: root.Group, Shift: f.Center(), Clip: &clip})
		}
	}
	return layers
}

// translator turns groups of a section into groups of a page.
type translator struct {
	style
	frame
	// widths and lengths are those of the outlines of each grade.
	widths  [grades]float64
	lengths map[*section.Group][grades]float64
	// faults tells whether the layer at hand has the faults, or all else.
	faults bool
	groups map[*section.Group]placed
}

// placed is a group of the page, or nil, and the point of the plane that is its origin.
type placed struct {
	*page.Group
	origin geom.Vec2
}

func (t *translator) grade(p mesh.Polygon) int {
	switch {
	case p.Outer.Bounds().Size().Len()*t.scale > largeSize:
		return large
	case 2*p.Area()/p.Perimeter()*t.scale < fineSize:
		return fine
	}
	return small
}

func (t *translator) outlineLengths(g *section.Group) [grades]float64 {
	sums, known := t.lengths[g]
	if known {
		return sums
	}
	for _, region := range g.Regions {
		for _, p := range region.Polygons {
			sums[t.grade(p)] += p.Perimeter() * t.scale
		}
	}
	for _, instance := range g.Instances {
		for grade, length := range t.outlineLengths(instance.Group) {
			sums[grade] += length
		}
	}
	t.lengths[g] = sums
	return sums
}

// group writes a group about an origin that is near it, so that coordinates
// stay small however far out the model is.
func (t *translator) group(g *section.Group, origin geom.Vec2) placed {
	if done, known := t.groups[g]; known {
		return done
	}
	result := &page.Group{}
	for i := range g.Regions {
		if region := &g.Regions[i]; isFault(region.Label) == t.faults {
			result.Shapes = append(result.Shapes, t.shapes(region, origin)...)
		}
	}
	for _, instance := range g.Instances {
		if inner := t.group(instance.Group, anyPoint(instance.Group)); inner.Group != nil {
			result.Uses = append(result.Uses, page.Use{Group: inner.Group, Shift: t.offset(instance.Shift.Sub(origin).Add(inner.origin))})
		}
	}
	if t.vertices > denseVertices {
		lighten(result, t.format != PNG)
	}
	if len(result.Shapes)+len(result.Uses) == 0 {
		result = nil
	}
	t.groups[g] = placed{result, origin}
	return t.groups[g]
}

// anyPoint returns a point of a group.
func anyPoint(g *section.Group) geom.Vec2 {
	for _, region := range g.Regions {
		if len(region.Polygons) > 0 {
			return region.Polygons[0].Outer[0]
		}
		if len(region.Beams) > 0 {
			return region.Beams[0][0]
		}
	}
	if len(g.Instances) > 0 {
		return anyPoint(g.Instances[0].Group).Add(g.Instances[0].Shift)
	}
	return geom.Vec2{}
}

func (t *translator) shapes(region *section.Region, origin geom.Vec2) (shapes []page.Shape) {
	line := func(points []geom.Vec2) mesh.Ring {
		ring := make(mesh.Ring, len(points))
		for i, p := range points {
			ring[i] = t.offset(p.Sub(origin))
		}
		return ring
	}
	var rings [grades][]mesh.Ring
	for _, p := range region.Polygons {
		grade := slices.Index(t.widths[:], t.widths[t.grade(p)]) // grades of one width share a shape
		for _, ring := range p.Rings() {
			rings[grade] = append(rings[grade], line(ring))
		}
	}
	for grade, lines := range rings {
		if paint := t.paint(region.Label, t.widths[grade]); len(lines) > 0 && paint != (page.Paint{}) {
			shapes = append(shapes, page.Shape{Paint: paint, Lines: lines, Closed: true, Title: describe(region.Label)})
		}
	}
	if tint := stage.FlatPaint(t.Scene, t.View, region.Label).Color; len(region.Beams) > 0 && tint.A != 0 {
		beams := page.Shape{Paint: page.Paint{Stroke: tint, Width: beamWidth}, Title: describe(region.Label)}
		for _, beam := range region.Beams {
			beams.Lines = append(beams.Lines, line(beam[:]))
		}
		shapes = append(shapes, beams)
	}
	return shapes
}
