package facet

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// tube is the profile of a torus: an ellipse, less what lies beyond the axis.
type tube struct {
	major, axial, radial float64
	// scale is the length in space of the torus's own unit.
	scale float64
}

func torusLathe(t *csg.Torus, box geom.Box) *Lathe {
	fromLocal := t.ToLocal.Inverse()
	columns := fromLocal.Linear.Transpose()
	axis := columns[2].Unit()
	// Turn the local frame about its axis, to meet the meridians of other surfaces.
	x, _ := crossAxes(axis)
	x = t.ToLocal.Linear.Apply(x).With(2, 0).Unit()
	fromLocal.Linear = fromLocal.Linear.Mul(geom.Mat{x, geom.V(-x.Y, x.X, 0), geom.Axis(2)}.Transpose())
	across := max(columns[0].Len(), columns[1].Len())
	return &Lathe{
		Center: fromLocal.Shift, Axis: axis,
		Radius: across * (t.Major + t.Radial), Bend: max(across*t.Radial, columns[2].Len()*t.Axial),
		box: box, fromLocal: fromLocal, profile: tube{t.Major, t.Axial, t.Radial, across},
	}
}

func (t tube) lines(steps int, _ geom.Interval, swell float64) [][]geom.Vec2 {
	t.axial, t.radial = t.axial+swell/t.scale, t.radial+swell/t.scale
	at := func(d geom.Vec2) geom.Vec2 { return geom.V2(t.major+t.radial*d.X, t.axial*d.Y) }
	var line []geom.Vec2
	// A hole or a pole that is a small part of a step would only make slivers.
	clearance := t.radial * stepAngle(steps) * stepAngle(steps) / 1024
	for j := -steps / 2; j <= steps/2; j++ {
		if p := at(direction(j, steps)); p.X > clearance {
			line = append(line, p)
		}
	}
	if len(line) == 0 {
		return nil
	}
	if len(line) <= steps {
		cos := max(-t.major/t.radial, -1)
		pole := t.axial * math.Sqrt(1-cos*cos)
		line = append(append([]geom.Vec2{geom.V2(0, -pole)}, line...), geom.V2(0, pole))
	}
	return [][]geom.Vec2{line}
}
