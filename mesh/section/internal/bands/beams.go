package bands

import (
	"context"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/fill"
)

// Beams returns, for each band, its segments along the middle of each row of
// the frame: the classical method, which the CONTOUR paper improves on.
func Beams(ctx context.Context, fn *Function, frame Frame, border fill.Border) ([][][2]geom.Vec2, error) {
	frame.Origin = frame.Origin.AddScaled(0.5, frame.V)
	frame.Tiles[1]--
	tr, err := newTree(ctx, fn, frame, border, Options{})
	if err != nil {
		return nil, err
	}
	beams := make([][][2]geom.Vec2, len(fn.Thresholds))
	for j := range int64(frame.Tiles[1] + 1) {
		tr.eachRun(j*unit, func(class int, run fill.Chord) {
			if run, inside := tr.border.Clip(run); inside && class < len(beams) && run.From != run.To {
				beams[class] = append(beams[class], [2]geom.Vec2{run.From, run.To})
			}
		})
	}
	return beams, nil
}

// eachRun visits the stretches of one class along a row of nodes.
func (tr *tree) eachRun(y int64, visit func(class int, run fill.Chord)) {
	crossings := make([]geom.Vec2, len(tr.Thresholds))
	a := node{0, y}
	start, class := tr.place(a), tr.class(tr.value(a))
	for range tr.Tiles[0] {
		b := node{a.x + unit, y}
		tr.crossSide(a, b, crossings, 0)
		for target := tr.class(tr.value(b)); class != target; {
			next := class + 1
			if target < class {
				next = class - 1
			}
			end := crossings[min(class, next)]
			visit(class, fill.Chord{From: start, To: end})
			start, class = end, next
		}
		a = b
	}
	visit(class, fill.Chord{From: start, To: tr.place(a)})
}
