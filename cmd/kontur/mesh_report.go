package main

import (
	"context"
	"slices"
	"strconv"

	"kontur/mesh"
)

// measureKeys are the JSON keys of a surface's measures.
type measureKeys struct {
	Triangles        int         `json:"triangles"`
	Vertices         int         `json:"vertices"`
	Area             float64     `json:"area"`
	Volume           *float64    `json:"volume"`
	Components       int         `json:"components"`
	Euler            int         `json:"euler"`
	Genus            *int        `json:"genus"`
	BoundaryEdges    int         `json:"boundary_edges"`
	NonManifoldEdges int         `json:"nonmanifold_edges"`
	Bounds           *[6]float64 `json:"bounds"`
}

func newMeasureKeys(m mesh.Measures) measureKeys {
	keys := measureKeys{
		Triangles: m.Triangles, Vertices: m.Vertices, Area: m.Area, Components: m.Components, Euler: m.Euler(),
		BoundaryEdges: m.BoundaryEdges, NonManifoldEdges: m.NonManifoldEdges,
	}
	if volume, closed := m.Volume(); closed {
		keys.Volume = &volume
	}
	if genus, ok := m.Genus(); ok {
		keys.Genus = &genus
	}
	if m.Triangles > 0 {
		keys.Bounds = new(m.Bounds.Array())
	}
	return keys
}

func (k measureKeys) cells() []string {
	volume, genus := "open", "-"
	if k.Volume != nil {
		volume = formatNumber(*k.Volume)
	}
	if k.Genus != nil {
		genus = strconv.Itoa(*k.Genus)
	}
	return []string{volume, formatNumber(k.Area), strconv.Itoa(k.Triangles), strconv.Itoa(k.Components), strconv.Itoa(k.Euler), genus}
}

type meshReport struct {
	measureKeys
	Parts    []partReport `json:"parts"`
	Warnings []string     `json:"warnings"`
	Seconds  *seconds     `json:"seconds"`
}

type partReport struct {
	labelKeys
	measureKeys
	Pieces []measureKeys `json:"by_component,omitempty"`

	label mesh.Label
}

func newMeshReport(totals []mesh.Total) *meshReport {
	report := &meshReport{measureKeys: newMeasureKeys(mesh.Sum(totals)), Parts: []partReport{}}
	for _, total := range totals {
		report.Parts = append(report.Parts, partReport{labelKeys: newLabelKeys(total.Label), measureKeys: newMeasureKeys(total.Measures), label: total.Label})
	}
	return report
}

// addComponents measures the components of the group's own parts, and of the
// groups placed directly in it, which is where a scene has its level surfaces.
func (r *meshReport) addComponents(ctx context.Context, group *mesh.Group) error {
	parts := slices.Clone(group.Parts)
	for _, instance := range group.Instances {
		parts = append(parts, instance.Group.Parts...)
	}
	for _, part := range parts {
		row := slices.IndexFunc(r.Parts, func(p partReport) bool { return p.label == part.Label })
		if row < 0 || r.Parts[row].Triangles != len(part.Mesh.Triangles) {
			continue // a cell with many instances has no one list of components
		}
		components, err := mesh.Components(ctx, part.Mesh)
		if err != nil {
			return err
		}
		for _, component := range components {
			r.Parts[row].Pieces = append(r.Parts[row].Pieces, newMeasureKeys(component))
		}
	}
	return nil
}

func (r *meshReport) rows() [][]string {
	var first mesh.Label
	if len(r.Parts) > 0 {
		first = r.Parts[0].label
	}
	rows := [][]string{append(labelHeading(first), "volume", "area", "triangles", "components", "euler", "genus")}
	for _, part := range r.Parts {
		rows = append(rows, append(labelCells(part.label), part.cells()...))
		for i, piece := range part.Pieces {
			rows = append(rows, append([]string{"", "  component " + strconv.Itoa(i+1), ""}, piece.cells()...))
		}
	}
	if len(r.Parts) != 1 {
		rows = append(rows, append([]string{"total", "", ""}, r.cells()...))
	}
	return rows
}
