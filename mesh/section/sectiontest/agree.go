package sectiontest

import (
	"fmt"
	"math"
	"math/rand/v2"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section"
)

// AgreesWithLocate compares the polygon at each of count random points of the window
// with the cell that Locate finds there, and overlaps with the cells that claim it.
// Points within tol of a side are excused.
func AgreesWithLocate(s *section.Section, model *csg.Model, tol float64, count int, random *rand.Rand) error {
	f := finder{tol: tol, bounds: map[*section.Group]geom.Rect{}}
	size := s.Window.Size()
	for range count {
		uv := s.Window.Min.Add(geom.V2(random.Float64()*size.X, random.Float64()*size.Y))
		// The lift puts the point on the positive side of a surface that the plane lies in.
		const lift = 1e-5
		want, contested := locate(model, s.Plane.At(uv).AddScaled(lift*tol, s.Plane.Normal))
		f.found, f.inOverlap, f.nearSide = nil, false, false
		f.search(s.Root, uv)
		if !f.nearSide && f.inOverlap != contested {
			return fmt.Errorf("at %v the section has an overlap: %v, and the model: %v", uv, f.inOverlap, contested)
		}
		if !f.nearSide && fmt.Sprint(f.found) != fmt.Sprint(want) {
			return fmt.Errorf("at %v the section has %+v, and Locate finds %+v", uv, f.found, want)
		}
	}
	return nil
}

// locate also reports whether a second cell claims the point, on any level.
func locate(model *csg.Model, p geom.Vec) (labels []mesh.Label, contested bool) {
	path := model.Path(p)
	for _, step := range path {
		if step.Cell != nil && !step.Cell.Outside {
			for _, i := range step.Universe.CellsIn(nil, geom.Box{Min: step.Point, Max: step.Point}) {
				other := step.Universe.Cells[i]
				contested = contested || (other != step.Cell && other.Region.Contains(step.Point))
			}
		}
	}
	switch cell := path[len(path)-1].Cell; {
	case cell != nil && !cell.Outside:
		labels = append(labels, mesh.Label{Cell: cell.ID, Name: cell.Name, Material: cell.Material})
	case cell == nil && (len(path) > 1 || model.World.Contains(p)):
		labels = append(labels, mesh.Label{Kind: mesh.Gap})
	}
	return labels, contested
}

type finder struct {
	tol                 float64
	bounds              map[*section.Group]geom.Rect
	found               []mesh.Label
	inOverlap, nearSide bool
}

func (f *finder) search(g *section.Group, p geom.Vec2) {
	bounds, known := f.bounds[g]
	if !known {
		bounds = g.Bounds().Grow(f.tol)
		f.bounds[g] = bounds
	}
	if !bounds.Contains(p) {
		return
	}
	for _, r := range g.Regions {
		for _, polygon := range r.Polygons {
			if !polygon.Outer.Bounds().Grow(f.tol).Contains(p) {
				continue
			}
			if inside := polygon.Contains(p); inside && r.Kind == mesh.Overlap {
				f.inOverlap = true
			} else if inside {
				f.found = append(f.found, r.Label)
			}
			f.nearSide = f.nearSide || distance(polygon, p) <= f.tol
		}
	}
	for _, instance := range g.Instances {
		f.search(instance.Group, p.Sub(instance.Shift))
	}
}

// distance returns how far p is from the nearest side of a polygon.
func distance(polygon mesh.Polygon, p geom.Vec2) float64 {
	least := math.Inf(1)
	for _, ring := range polygon.Rings() {
		for i, from := range ring {
			along := ring[(i+1)%len(ring)].Sub(from)
			off := p.Sub(from.AddScaled(min(max(p.Sub(from).Dot(along)/along.Dot(along), 0), 1), along))
			least = min(least, off.Dot(off))
		}
	}
	return math.Sqrt(least)
}

// FillsWindow checks the section of a model that has something everywhere: both the
// reported areas and the polygons' own must add up to the window, and no region's
// two areas may differ by more than chords within tol allow.
func FillsWindow(s *section.Section, tol float64) error {
	var reported, drawn float64
	err := s.Root.Walk(func(r *section.Region, _ geom.Vec2) error {
		own := 0.0
		for _, p := range r.Polygons {
			own += p.Area()
		}
		if !(math.Abs(own-r.Area) <= tol*r.Perimeter) {
			return fmt.Errorf("%+v reports the area %g, and its polygons have %g", r.Label, r.Area, own)
		}
		if r.Kind != mesh.Overlap {
			reported, drawn = reported+r.Area, drawn+own
		}
		return nil
	})
	const hairlines = 1e-7 // gaps too thin to report are in neither sum
	window := s.Window.Size().X * s.Window.Size().Y
	if err == nil && !(max(math.Abs(reported-window), math.Abs(drawn-window)) <= hairlines*window) {
		err = fmt.Errorf("the areas add up to %.12g and the polygons to %.12g, in a window of %.12g", reported, drawn, window)
	}
	return err
}
