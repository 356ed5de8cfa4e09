package section

import (
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/trapezoid"
)

// patch is a part of the plane.
type patch struct {
	pieces []trapezoid.Trapezoid
	// contested marks the pieces that already are in an overlap. It ends at the last of them.
	contested []bool
}

func (p *patch) add(contested bool, pieces ...trapezoid.Trapezoid) {
	if contested {
		p.contested = append(p.contested, make([]bool, len(p.pieces)-len(p.contested))...)
		p.contested = append(p.contested, slices.Repeat([]bool{true}, len(pieces))...)
	}
	if len(p.pieces)+len(pieces) > cap(p.pieces) {
		p.pieces = trapezoid.Roomy(p.pieces)
	}
	p.pieces = append(p.pieces, pieces...)
}

func (p *patch) isContested(piece int) bool { return piece < len(p.contested) && p.contested[piece] }

// framedPatch is a patch as one universe sees it.
type framedPatch struct {
	patch
	frame arc.Frame
}

func (p *patch) in(frame arc.Frame) framedPatch { return framedPatch{*p, frame} }

// view returns a view that holds the patch with room to spare, so that no curve
// ends on the patch's edge.
func (a *framedPatch) view(eps float64) *arc.View {
	const margin = 1.0 / 64
	rect := geom.EmptyRect()
	for _, t := range a.pieces {
		rect = rect.Union(t.Bounds())
	}
	return &arc.View{Frame: a.frame, Rect: rect.Grow(margin*rect.Size().Len() + 16*eps), Eps: eps}
}
