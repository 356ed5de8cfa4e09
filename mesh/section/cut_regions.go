package section

import (
	"context"
	"slices"

	"kontur/mesh"
	"kontur/mesh/section/internal/rings"
)

// regions outlines the faces and gathers them by label.
func (d *drawing) regions(ctx context.Context) ([]Region, error) {
	faces, err := d.cells.Faces(ctx, len(d.labels))
	if err != nil {
		return nil, err
	}
	overlaps, err := d.overlaps.Faces(ctx, 1)
	if err != nil {
		return nil, err
	}
	labels := append(d.labels, mesh.Label{Kind: mesh.Overlap})
	var regions []Region
	positions := map[mesh.Label]int{}
	for i, face := range append(faces, overlaps...) {
		if labels[i].Kind != mesh.Cell {
			face = withoutHairlines(face, faultWidth*d.eps)
		}
		if len(face.Polygons) == 0 {
			continue
		}
		if d.spacing.OnGrid() {
			face = rings.FaceOf(face.Polygons)
		}
		at, known := positions[labels[i]]
		if !known {
			at, regions = len(regions), append(regions, Region{Label: labels[i]})
			positions[labels[i]] = at
		}
		r := &regions[at]
		r.Polygons, r.Area, r.Perimeter = append(r.Polygons, face.Polygons...), r.Area+face.Area, r.Perimeter+face.Perimeter
	}
	return regions, nil
}

// faultWidth is the least mean width of a gap or an overlap, in units of eps: a
// billionth of the model. Surfaces written with ten digits leave thinner ones.
const faultWidth = 256

func withoutHairlines(face rings.Face, width float64) rings.Face {
	face.Polygons = slices.DeleteFunc(face.Polygons, func(p mesh.Polygon) bool {
		area, perimeter := p.Area(), p.Perimeter()
		hairline := 2*area < width*perimeter
		if hairline {
			face.Area, face.Perimeter = face.Area-area, face.Perimeter-perimeter
		}
		return hairline
	})
	return face
}
