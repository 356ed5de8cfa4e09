// Package hidden finds the lines of a model that can be seen from a camera: the
// vector picture of A. A. Pasko, V. V. Pilyugin and V. N. Pokrovskij, "Using of
// Computer Geometry for Analysis of Functions of Three Variables" (1986).
//
// The paper visits voxels in depth order. Here a ray goes to the eye from
// points along each line, which serves any mesh and any number of instances.
package hidden

import (
	"context"
	"image"
	"maps"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/gfx/camera"
	"kontur/mesh"
)

// Showing is how the parts with one label appear.
type Showing uint8

// The ways to appear.
const (
	Absent Showing = iota
	Clear          // drawn, and hiding nothing
	Opaque
)

// Scene is what is drawn, and from where.
type Scene struct {
	Surfaces *mesh.Group
	// Cut, if set, takes away the surfaces on its positive side. Caps are flat
	// meshes that it leaves alone.
	Cut     *geom.Plane
	Caps    *mesh.Group
	Showing func(mesh.Label) Showing

	Camera camera.Camera
	// Pixels is the size of the camera's picture, and Size the same in points.
	Pixels image.Point
	Size   geom.Vec2
}

// Lines are the visible lines, on the page, of the parts with one label.
type Lines struct {
	Label mesh.Label
	// Bold has the creases, rims and outlines. Net has the arcs that bound the
	// patches of a level surface.
	Bold, Net []mesh.Ring
}

// Lengths on the page, in points.
const (
	// Arcs shorter than finestNet would run together, and give way to those of a
	// grid whose step is coarseNet.
	finestNet = 3.5
	coarseNet = 5.5
	// slimmestPart is the width below which a part in a crowd is not drawn.
	slimmestPart = 1.5
)

// crowd is the count of placed parts above which only those that a ray from the
// eye meets are drawn, so that the cost follows the picture and not the model.
const crowd = 4000

// Trace returns the visible lines, caps first.
func Trace(ctx context.Context, scene *Scene) ([]Lines, error) {
	surfaces, err := newGroup(ctx, scene.Surfaces, scene.Showing)
	if err != nil {
		return nil, err
	}
	caps, err := newGroup(ctx, scene.Caps, scene.Showing)
	if err != nil {
		return nil, err
	}
	d := &drawing{eye: newEye(scene, surfaces, caps), ink: newInk(scene.Size), wires: map[*solid]*wire{}, rows: map[mesh.Label]int{}}
	parts, err := d.candidates(ctx)
	if err != nil {
		return nil, err
	}
	const batch = 256 // parts at a time, whose lines are traced together
	for done := 0; done < len(parts); done += batch {
		work.Report(ctx, "hiding lines", done, len(parts))
		if err := d.draw(ctx, parts[done:min(done+batch, len(parts))]); err != nil {
			return nil, err
		}
	}
	work.Report(ctx, "hiding lines", len(parts), len(parts))
	return d.lines, nil
}

type drawing struct {
	*eye
	ink   *ink
	wires map[*solid]*wire
	lines []Lines
	rows  map[mesh.Label]int // of lines
}

// placed is a part where it stands.
type placed struct {
	*member
	place geom.Affine
	isCap bool
}

func (d *drawing) candidates(ctx context.Context) (parts []placed, err error) {
	total := d.caps.parts + d.surfaces.parts
	var numbers []int64 // those of caps come first
	if total > crowd {
		if numbers, err = d.inSight(ctx); err != nil {
			return nil, err
		}
	} else {
		for number := range total {
			numbers = append(numbers, number)
		}
	}
	for _, number := range numbers {
		p := placed{isCap: number < d.caps.parts}
		if p.isCap {
			p.member, p.place = d.caps.part(number)
		} else {
			p.member, p.place = d.surfaces.part(number - d.caps.parts)
		}
		if total <= crowd || p.solid.width > slimmestPart*d.pointSize() {
			parts = append(parts, p)
		}
	}
	return parts, nil
}

// inSight returns the parts that are nearest the eye at some point of the page.
func (d *drawing) inSight(ctx context.Context) ([]int64, error) {
	found := make([][]int64, int(d.Size.Y))
	bounds := d.surfaces.tree.bounds().Union(d.caps.tree.bounds())
	err := work.Each(ctx, "looking", len(found), func(_, y int) error {
		for x := range int(d.Size.X) {
			ray := d.Camera.Ray(geom.V2(float64(x)+0.5, float64(y)+0.5).Scale(float64(d.Pixels.X)/d.Size.X), d.Pixels)
			if d.Camera.Orthographic {
				ray.Origin = ray.At(bounds.Center().Sub(ray.Origin).Dot(ray.Dir) - bounds.Diagonal())
			}
			span := geom.Interval{Hi: math.Inf(1)}
			number := d.caps.cast(ray, &span, true)
			if span = d.kept(ray, span); span.Lo < span.Hi-depthSlack*d.pointSize() {
				if surface := d.surfaces.cast(ray, &span, true); surface >= 0 {
					number = d.caps.parts + surface
				}
			}
			if number >= 0 {
				found[y] = append(found[y], number)
			}
		}
		found[y] = slices.Compact(found[y])
		return nil
	})
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(found...)))), err
}

// stroke is a line of a part, and the runs of it that are seen.
type stroke struct {
	part  int
	isNet bool
	line  []geom.Vec
	runs  [][]geom.Vec2
}

// addWires finds the edges of those meshes that have not been met before.
func (d *drawing) addWires(ctx context.Context, parts []placed) error {
	missing := map[*solid]mesh.Label{}
	for _, p := range parts {
		if d.wires[p.solid] == nil {
			missing[p.solid] = p.label
		}
	}
	solids := slices.Collect(maps.Keys(missing))
	wires := make([]*wire, len(solids))
	if err := work.Each(ctx, "", len(solids), func(_, i int) error {
		wires[i] = newWire(solids[i].Mesh, missing[solids[i]].Kind == mesh.Level)
		return nil
	}); err != nil {
		return err
	}
	for i, s := range solids {
		d.wires[s] = wires[i]
	}
	return nil
}

func (d *drawing) draw(ctx context.Context, parts []placed) error {
	if err := d.addWires(ctx, parts); err != nil {
		return err
	}
	byPart := make([][]stroke, len(parts))
	if err := work.Each(ctx, "", len(parts), func(_, i int) error {
		byPart[i] = d.strokes(parts[i], i)
		return nil
	}); err != nil {
		return err
	}
	strokes := slices.Concat(byPart...)
	if err := work.Each(ctx, "", len(strokes), func(_, i int) error {
		strokes[i].runs = d.visible(strokes[i].line, !parts[strokes[i].part].isCap)
		return nil
	}); err != nil {
		return err
	}
	for _, s := range strokes {
		d.record(parts[s.part].label, s)
	}
	return nil
}

// strokes returns a part's lines in the world, the bold ones first.
func (d *drawing) strokes(p placed, index int) (strokes []stroke) {
	w, toPart := d.wires[p.solid], p.place.Inverse()
	eyeInPart, back := toPart.Apply(d.Camera.Eye), toPart.Linear.Apply(d.back)
	toEye := func(q geom.Vec) geom.Vec {
		if d.Camera.Orthographic {
			return back
		}
		return eyeInPart.Sub(q).Unit()
	}
	hasNet := !p.isCap && p.isOpaque && (p.label.Kind == mesh.Level || w.Diagonals != nil && w.CornerNormals == nil)
	isFine := w.pitch < finestNet*d.pointSize()
	bold, net := w.segments(toEye, hasNet && !isFine)
	sets := [][]segment{bold, net}
	for axis := 0; axis < 3 && hasNet && isFine; axis++ {
		sets = append(sets, w.contours(axis, coarseNet*d.pointSize()))
	}
	for i, set := range sets {
		for _, line := range chain(set) {
			for k, q := range line {
				line[k] = p.place.Apply(q)
			}
			strokes = append(strokes, stroke{part: index, isNet: i > 0, line: line})
		}
	}
	return strokes
}

// record keeps what is new of a stroke. The arcs of a net may crowd together
// near an outline, and are not taken for one another.
func (d *drawing) record(label mesh.Label, s stroke) {
	for _, run := range s.runs {
		pieces := d.ink.fresh(run)
		if len(pieces) == 0 {
			continue
		}
		if _, known := d.rows[label]; !known {
			d.rows[label], d.lines = len(d.lines), append(d.lines, Lines{Label: label})
		}
		if row := &d.lines[d.rows[label]]; s.isNet {
			row.Net = append(row.Net, pieces...)
		} else {
			row.Bold = append(row.Bold, pieces...)
			d.ink.mark(run)
		}
	}
}
