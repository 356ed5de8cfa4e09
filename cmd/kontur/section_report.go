package main

import (
	"strconv"

	"kontur/mesh"
	"kontur/mesh/section"
)

type sectionReport struct {
	Plane struct {
		Origin [3]float64 `json:"origin"`
		U      [3]float64 `json:"u"`
		V      [3]float64 `json:"v"`
	} `json:"plane"`
	Window      [4]float64     `json:"window"`
	Area        float64        `json:"area"`
	Perimeter   float64        `json:"perimeter"`
	Vertices    int            `json:"vertices"`
	OverlapArea float64        `json:"overlap_area"`
	GapArea     float64        `json:"gap_area"`
	Regions     []regionReport `json:"regions"`
	Warnings    []string       `json:"warnings"`
	Seconds     *seconds       `json:"seconds"`
}

type regionReport struct {
	labelKeys
	Area      float64 `json:"area"`
	Perimeter float64 `json:"perimeter"`
	Polygons  int     `json:"polygons"`
	Holes     int     `json:"holes"`

	label mesh.Label
}

func newSectionReport(cut *section.Section, totals []section.Total) *sectionReport {
	r := &sectionReport{Window: cut.Window.Array(), Regions: []regionReport{}}
	r.Plane.Origin, r.Plane.U, r.Plane.V = cut.Plane.Origin.Array(), cut.Plane.U.Array(), cut.Plane.V.Array()
	for _, t := range totals {
		switch t.Kind {
		case mesh.Overlap:
			r.OverlapArea += t.Area
		case mesh.Gap:
			r.GapArea += t.Area
		default:
			r.Area, r.Perimeter, r.Vertices = r.Area+t.Area, r.Perimeter+t.Perimeter, r.Vertices+t.Vertices
			r.Regions = append(r.Regions, regionReport{newLabelKeys(t.Label), t.Area, t.Perimeter, t.Polygons, t.Holes, t.Label})
		}
	}
	return r
}

func (r *sectionReport) rows() [][]string {
	var first mesh.Label
	if len(r.Regions) > 0 {
		first = r.Regions[0].label
	}
	rows := [][]string{append(labelHeading(first), "area", "perimeter", "polygons", "holes")}
	for _, region := range r.Regions {
		rows = append(rows, append(labelCells(region.label),
			formatNumber(region.Area), formatNumber(region.Perimeter), strconv.Itoa(region.Polygons), strconv.Itoa(region.Holes)))
	}
	if len(r.Regions) != 1 {
		rows = append(rows, []string{"total", "", "", formatNumber(r.Area), formatNumber(r.Perimeter)})
	}
	return rows
}
