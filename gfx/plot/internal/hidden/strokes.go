package hidden

import (
	"context"
	"maps"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
)

// Lengths on the page, in points.
const (
	// Arcs shorter than finestNet would run together, and give way to those of a
	// grid whose step is coarseNet.
	finestNet = 3.5
	coarseNet = 5.5
)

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

// draw traces the lines of some parts on all cores, and records them in order.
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
