package soup

import (
	"context"
	"errors"
	"fmt"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/shell"
)

// Part is an object of a file, or all of them, turned outward.
type Part struct {
	Name     string
	Mesh     *mesh.Mesh
	Measures mesh.Measures
	shells   *shell.Shells
	// Mended is Mesh with its hairline cracks closed, or Mesh itself.
	Mended         *mesh.Mesh
	mendedMeasures mesh.Measures
}

// Parts returns a part for each named object if all are closed solids. Otherwise
// the names only group the faces of something larger, and the file is one part.
func (s *Soup) Parts(ctx context.Context) ([]*Part, error) {
	if len(s.Triangles) == 0 {
		return nil, errors.New("the file has no faces: points, lines and free-form patches are not read")
	}
	s.unfoldPolygons()
	names, lists := s.byName()
	if len(names) == 1 {
		part, _, err := newPart(ctx, names[0], &s.Mesh, s.Welded)
		return []*Part{part}, err
	}
	var parts []*Part
	for i, m := range shell.Separate(s.Vertices, lists) {
		part, wasInward, err := newPart(ctx, names[i], m, s.Welded)
		if err != nil {
			return nil, err
		}
		if part.mendedMeasures.BoundaryEdges > 0 || wasInward { // the latter may be another's cavity
			part, _, err = newPart(ctx, "", &s.Mesh, false)
			return []*Part{part}, err
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// byName gathers the triangles of each name. Objects without one stay apart.
func (s *Soup) byName() (names []string, lists [][][3]uint32) {
	index, end := map[string]int{}, len(s.Triangles)
	objects := append(append([]object{{}}, s.objects...), object{first: end})
	for i, o := range objects[:len(objects)-1] {
		next := objects[i+1].first
		switch n, known := index[o.name]; {
		case o.first == next:
		case known && o.name != "":
			lists[n] = append(lists[n], s.Triangles[o.first:next]...)
		default:
			index[o.name], names, lists = len(names), append(names, o.name), append(lists, s.Triangles[o.first:next:next])
		}
	}
	return names, lists
}

// newPart welds only a mesh that is open, so that solids which touch stay apart.
func newPart(ctx context.Context, name string, m *mesh.Mesh, welded bool) (p *Part, wasInward bool, err error) {
	p = &Part{Name: name, Mesh: m}
	if p.Measures, err = mesh.Measure(ctx, m); err != nil {
		return nil, false, err
	}
	if p.Measures.BoundaryEdges > 0 && !welded {
		p.Mesh = shell.Weld(m)
	}
	if p.shells = shell.Orient(p.Mesh, shell.Options{}); p.shells.Turned > 0 || p.Mesh != m {
		if p.Measures, err = mesh.Measure(ctx, p.Mesh); err != nil {
			return nil, false, err
		}
	}
	return p, p.shells.Turned == len(m.Triangles), p.mend(ctx)
}

// crackWidth is how far apart two copies of a vertex may be, as a share of the
// mesh's size: what six printed digits, or a few roundings to float32, leave.
const crackWidth = 2e-6

func (p *Part) mend(ctx context.Context) error {
	p.Mended, p.mendedMeasures = p.Mesh, p.Measures
	if p.Measures.BoundaryEdges == 0 {
		return nil
	}
	mended := shell.Mend(p.Mesh, crackWidth*p.Measures.Bounds.Diagonal())
	shell.Orient(mended, shell.Options{})
	measures, err := mesh.Measure(ctx, mended)
	if measures.BoundaryEdges < p.Measures.BoundaryEdges && measures.Triangles > 0 {
		p.Mended, p.mendedMeasures = mended, measures
	}
	return err
}

// Summary is all the parts of a file together.
type Summary struct {
	Stored, Mended           mesh.Measures
	Bodies, Cavities, Turned int
}

// Summarize adds parts up.
func Summarize(parts []*Part) Summary {
	s := Summary{Stored: mesh.Measures{Bounds: geom.EmptyBox()}}
	for _, p := range parts {
		s.Stored, s.Mended = s.Stored.Add(p.Measures), s.Mended.Add(p.mendedMeasures)
		s.Bodies += p.shells.Pieces - p.shells.Cavities
		s.Cavities += p.shells.Cavities
		s.Turned += p.shells.Turned
	}
	return s
}

// Notes tells what was repaired, and what could not be.
func (s Summary) Notes() (notes []string) {
	if s.Turned > 0 {
		notes = append(notes, fmt.Sprintf("%d of the %d triangles faced the wrong way, and were turned", s.Turned, s.Stored.Triangles))
	}
	switch {
	case s.Mended.BoundaryEdges > 0:
		notes = append(notes, fmt.Sprintf(
			"the mesh is open along %d edges: it has no volume, and a section is filled only where its outline closes", s.Stored.BoundaryEdges))
	case s.Stored.BoundaryEdges > 0:
		notes = append(notes, fmt.Sprintf(
			"the mesh is open along %d edges, but only by rounding: pictures, sections and reliefs close these cracks", s.Stored.BoundaryEdges))
	}
	return notes
}
