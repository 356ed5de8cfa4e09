// Package pick finds what a line of sight meets first. A CSG model is traced
// itself, so the answer is exact however thin a cell is; anything else is met
// by the polygons and triangles that show it.
package pick

import (
	"context"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/scenes"
)

// Hit is what is at a point.
type Hit struct {
	Point geom.Vec
	Label mesh.Label
	// IsBare is set where a plane has no region, and Label means nothing.
	IsBare bool
	// Path leads down to the cell, in a CSG model.
	Path []csg.Step
}

// Rival returns another cell that claims the point, at any level of the path, or nil.
func (h *Hit) Rival() *csg.Cell {
	for _, step := range h.Path {
		if step.Universe.Lattice != nil {
			continue
		}
		for _, i := range step.Universe.CellsIn(nil, geom.Box{Min: step.Point, Max: step.Point}) {
			if cell := step.Universe.Cells[i]; cell != step.Cell && cell.Region.Contains(step.Point) {
				return cell
			}
		}
	}
	return nil
}

// Picture is what is on the screen.
type Picture struct {
	Scene *scenes.Scene
	View  *scenes.View
	// Surfaces is nil if none are drawn.
	Surfaces *mesh.Group
	Sections []*section.Section
}

// glassy is the opacity below which a click goes through to what is behind, if anything is.
const glassy = 0.5

// search keeps the best hit so far: the nearest one that is solid, or else the nearest.
type search struct {
	Picture
	ray  geom.Ray
	best *Hit
	// depth is best's place along the ray.
	depth   float64
	isSolid bool
}

// Along returns what is seen along a span of a ray, or nil.
func (p Picture) Along(ctx context.Context, ray geom.Ray, span geom.Interval) *Hit {
	s := &search{Picture: p, ray: ray}
	box := p.Scene.Box
	span = box.Grow(box.Diagonal()*slack).Clip(ray, span)
	for _, cut := range p.Sections {
		if t := crossing(cut.Plane, ray); span.Contains(t) {
			s.offer(t, p.On(cut, cut.Plane.Project(ray.At(t))))
		}
	}
	if p.View.Mode == scenes.ModeCut {
		span = behind(p.View.Plane, ray, span)
	}
	if p.Surfaces == nil || span.IsEmpty() {
		return s.best
	}
	if p.Scene.Model != nil {
		s.trace(span)
	}
	if p.Scene.Model == nil || len(p.Scene.Fields) > 0 {
		s.meetSurfaces(ctx, span)
	}
	return s.best
}

// slack, as a part of the scene's size, is far above the rounding of a
// coordinate and far below anything that is drawn.
const slack = 1e-10

func crossing(plane geom.Plane, ray geom.Ray) float64 {
	return -plane.Distance(ray.Origin) / plane.Normal.Dot(ray.Dir)
}

// behind returns the part of a span that is on a plane's negative side.
func behind(plane geom.Plane, ray geom.Ray, span geom.Interval) geom.Interval {
	switch rate := plane.Normal.Dot(ray.Dir); {
	case rate > 0:
		span.Hi = min(span.Hi, crossing(plane, ray))
	case rate < 0:
		span.Lo = max(span.Lo, crossing(plane, ray))
	case plane.Distance(ray.Origin) > 0:
		return geom.NoNumbers()
	}
	return span
}

// opacity is 0 for what is not drawn in space.
func (s *search) opacity(label mesh.Label) float64 {
	if look := s.Scene.Look(label, s.View); !look.Hidden && stage.HasBody(s.Scene, label) {
		return look.Opacity
	}
	return 0
}

func (s *search) offer(depth float64, hit Hit) {
	opacity := 1.0
	if isPainted := s.View.Values || s.View.MImage > 0; hit.IsBare && !isPainted {
		return
	} else if !hit.IsBare {
		opacity = s.opacity(hit.Label)
	}
	isSolid := opacity >= glassy
	if opacity > 0 && (s.best == nil || (isSolid && !s.isSolid) || (isSolid == s.isSolid && depth < s.depth)) {
		s.best, s.depth, s.isSolid = &hit, depth, isSolid
	}
}

func cellLabel(cell *csg.Cell) mesh.Label {
	return mesh.Label{Kind: mesh.Cell, Cell: cell.ID, Name: cell.Name, Material: cell.Material}
}

func (s *search) trace(span geom.Interval) {
	sliver := s.Scene.Box.Diagonal() * slack
	for segment := range s.Scene.Model.Trace(s.ray, span) {
		if s.isSolid && s.depth <= segment.Lo {
			return
		}
		cell := segment.Cell
		if cell == nil || cell.Outside || segment.Len() <= sliver || s.opacity(cellLabel(cell)) == 0 {
			continue
		}
		s.offer(segment.Lo, Hit{Point: s.ray.At(segment.Lo), Label: cellLabel(cell), Path: s.Scene.Model.Path(s.ray.At(segment.Mid()))})
	}
}

// On returns what is at a point of a section, void and hidden cells included.
func (p Picture) On(cut *section.Section, uv geom.Vec2) Hit {
	hit := Hit{Point: cut.Plane.At(uv), IsBare: true}
	if model := p.Scene.Model; model != nil && p.Scene.Box.Diagonal() > 0 {
		// In a face of the model, a section shows the cell on its positive side.
		path := model.Path(hit.Point.AddScaled(p.Scene.Box.Diagonal()*slack, cut.Plane.Normal))
		if n := len(path); n > 0 && path[n-1].Cell != nil && !path[n-1].Cell.Outside {
			hit.Label, hit.Path, hit.IsBare = cellLabel(path[n-1].Cell), path, false
			return hit
		}
	}
	_ = cut.Root.Walk(func(region *section.Region, shift geom.Vec2) error { // the visit never fails
		if region.Kind == mesh.Cell && p.Scene.Model != nil {
			return nil
		}
		for _, polygon := range region.Polygons {
			if polygon.Contains(uv.Sub(shift)) {
				hit.Label, hit.IsBare = region.Label, false
			}
		}
		return nil
	})
	return hit
}
