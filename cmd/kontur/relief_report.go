package main

import (
	"fmt"
	"math"
	"strings"

	"kontur/mesh"
	"kontur/mesh/heightmap"
	"kontur/scenes"
)

// reliefVolumes compares a mesh with its maps. An open mesh has no volume, and so no error.
type reliefVolumes struct {
	Triangles  int      `json:"triangles"`
	MeshVolume *float64 `json:"mesh_volume"`
	Volume     float64  `json:"volume"`
	// Error is relative to the mesh's volume.
	Error *float64 `json:"volume_error"`
}

func newReliefVolumes(m mesh.Measures, volume float64) reliefVolumes {
	v := reliefVolumes{Triangles: m.Triangles, Volume: volume}
	if own, closed := m.Volume(); closed && own > 0 {
		v.MeshVolume, v.Error = &own, new(volume/own-1)
	}
	return v
}

func (v reliefVolumes) row(name, grid string) []string {
	row := []string{name, grid, fmt.Sprint(v.Triangles), "open", formatNumber(v.Volume), "-"}
	if v.Error != nil {
		row[3], row[5] = formatNumber(*v.MeshVolume), fmt.Sprintf("%+.3f%%", 100**v.Error)
	}
	return row
}

type reliefBody struct {
	Grid [2]int `json:"grid"`
	reliefVolumes
	Rays      int `json:"rays"`
	Reentries int `json:"reentering_rays"`
	Unpaired  int `json:"unpaired_rays"`
}

type reliefReport struct {
	reliefVolumes
	Bodies   []reliefBody `json:"bodies"`
	Warnings []string     `json:"warnings"`
	Files    []string     `json:"files,omitempty"`
	Seconds  *seconds     `json:"seconds"`
}

func newReliefReport(relief *scenes.Relief, isSplit bool) *reliefReport {
	report, total := &reliefReport{Warnings: []string{}}, heightmap.Pair{}
	for _, p := range relief.Pairs {
		size := p.Upper.Bounds().Size()
		report.Bodies = append(report.Bodies, reliefBody{[2]int{size.X, size.Y}, newReliefVolumes(p.Mesh, p.Volume), p.Hits, p.Reentries, p.Unpaired})
		total.Mesh, total.Volume = total.Mesh.Add(p.Mesh), total.Volume+p.Volume
		total.Hits, total.Reentries, total.Unpaired = total.Hits+p.Hits, total.Reentries+p.Reentries, total.Unpaired+p.Unpaired
		if p.Reentries > 0 {
			report.warnOfReentry(p, len(relief.Pairs) > 1, !isSplit && p.Mesh.Components > 1)
		}
	}
	report.reliefVolumes = newReliefVolumes(total.Mesh, total.Volume)
	const tolerable = 0.01
	if relief.Missed > 0 {
		report.Warnings = append(report.Warnings, fmt.Sprintf("%d open or flat bodies are left out, since no ray enters and leaves them", relief.Missed))
	}
	if total.Unpaired > 0 {
		report.Warnings = append(report.Warnings, fmt.Sprintf("%d rays meet only one side of the open mesh, and leave holes in the maps", total.Unpaired))
	}
	if report.Error != nil && math.Abs(*report.Error) > tolerable && total.Reentries == 0 {
		report.Warnings = append(report.Warnings, "the volume is off by more than 1%: the shape has details that need a finer --grid")
	}
	return report
}

func (r *reliefReport) warnOfReentry(p *heightmap.Pair, isOneOfMany, maySplit bool) {
	subject, remedies := "the shape", []string{"another --plane"}
	if isOneOfMany {
		subject = fmt.Sprint("body ", len(r.Bodies))
	}
	if maySplit {
		remedies = append(remedies, "--split, if it is several bodies,")
	}
	r.Warnings = append(r.Warnings, fmt.Sprintf(
		"two height maps cannot represent %s: %d of %d rays enter it more than once, within %s, and the hollows between are filled; %s may help",
		subject, p.Reentries, p.Hits, formatBox(p.Reentered), strings.Join(remedies, " or ")))
}

func (r *reliefReport) rows() [][]string {
	rows := [][]string{{"body", "grid", "triangles", "mesh volume", "maps volume", "volume error"}}
	for i, b := range r.Bodies {
		rows = append(rows, b.row(fmt.Sprint(i+1), fmt.Sprintf("%d×%d", b.Grid[0], b.Grid[1])))
	}
	if len(r.Bodies) > 1 {
		rows = append(rows, r.row("total", ""))
	}
	return rows
}
