package viewer

import (
	"context"
	"fmt"
	"math"

	"kontur/gfx/internal/stage"
	"kontur/gfx/internal/ui"
	"kontur/gfx/viewer/internal/job"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/scenes"
)

// measures has one row for each label, so that hiding and selecting need no new work.
type measures struct {
	section []section.Total
	// isExact is unset while the section's numbers are those of the picture's own polygons.
	hasSection, isExact bool
	surfaces            []mesh.Total
	// surfacesOf is what surfaces were made for, and areExact is unset if they are from triangles made for display.
	surfacesOf *stage.Surfaces
	areExact   bool
}

// measuredSections returns the one whole section that is shown, or nil.
func (a *app) measuredSections() *stage.Sections {
	if a.view.Layout == scenes.LayoutFlat {
		return a.shown.flat
	}
	return a.shown.sections
}

// requestMeasures follows a drag with the numbers of what is drawn, and at rest cuts exactly.
func (a *app) requestMeasures() {
	r, sections, surfaces := &a.readings, a.measuredSections(), a.shown.surfaces
	if sections == nil || (sections == r.measured.sections && surfaces == r.measured.surfaces) {
		return
	}
	r.measured.sections, r.measured.surfaces = sections, surfaces
	m, scene, view := &r.measures, a.shown.scene, a.drawnView().Clone()
	isWhole := len(sections.Slices) == 1 && (a.view.Layout != scenes.LayoutFlat || a.view.Window == nil)
	steps := []job.Step{func(context.Context) (func(), error) {
		if !isWhole {
			return func() { m.isExact = false }, nil
		}
		totals := sections.Slices[0].Section.Totals()
		return func() { m.section, m.hasSection, m.isExact = totals, true, !sections.Exact }, nil
	}}
	if sections.Exact || !isWhole {
		steps = append(steps, func(ctx context.Context) (func(), error) {
			var heard stage.Warnings
			cut, err := scene.Section(ctx, sections.Plane, scenes.CutOptions{Options: section.Options{Warn: heard.Add}, Levels: view.Levels})
			if err != nil {
				return nil, err
			}
			totals := cut.Totals()
			return func() {
				m.section, m.hasSection, m.isExact = totals, true, len(heard.Sentences) == 0
				a.warnOf(scenes.Measured, heard.Sentences)
			}, nil
		})
	}
	if surfaces != nil && surfaces != m.surfacesOf && a.shown.quality != scenes.Draft {
		steps = append(steps, a.measureSurfaces(surfaces))
	}
	a.lanes.measure.Ask(a.now, steps...)
}

// measureSurfaces meshes a small model again, as finely as the command line does.
func (a *app) measureSurfaces(surfaces *stage.Surfaces) job.Step {
	m, scene := &a.readings.measures, a.shown.scene
	areExact := scene.Model != nil && len(scene.Fields) == 0 && len(surfaces.Warnings) == 0 && a.isSmall(surfaces)
	return func(ctx context.Context) (_ func(), err error) {
		group := surfaces.Group
		if areExact {
			if group, err = scene.Mesh(ctx, scenes.MeshOptions{Keep: func(label mesh.Label) bool { return stage.HasBody(scene, label) }}); err != nil {
				return nil, err
			}
		}
		totals, err := group.Totals(ctx)
		return func() {
			m.surfaces, m.surfacesOf, m.areExact = totals, surfaces, areExact || scene.Kind == scenes.KindMesh
		}, err
	}
}

func (a *app) isSmall(surfaces *stage.Surfaces) bool {
	const mostCells, mostTriangles = 30, 30000
	triangles := 0
	for part := range surfaces.Group.Distinct() {
		triangles += len(part.Mesh.Triangles)
	}
	return len(a.objects.labels) <= mostCells && triangles <= mostTriangles
}

func (a *app) measureNote() string {
	if a.objects.selected != nil {
		return "of " + a.objects.selected.name
	}
	return "of what is shown"
}

// counts reports whether a label's numbers belong in the table.
func (a *app) counts(label mesh.Label) bool {
	if selected := a.objects.selected; selected != nil {
		return holds(selected.subject, label)
	}
	return label.Kind != mesh.Overlap && label.Kind != mesh.Gap && stage.HasBody(a.scene, label) && !a.scene.Look(label, &a.view).Hidden
}

// figure is a row of the table. One that is not settled is still being worked out.
type figure struct {
	name, value string
	isSettled   bool
}

// significant writes a positive measure to some digits.
func significant(value float64, digits int) string {
	return ui.Number(value, math.Abs(value)*math.Pow10(1-digits))
}

func (a *app) sectionFigures() []figure {
	m, sum := &a.readings.measures, section.Total{}
	for _, total := range m.section {
		if a.counts(total.Label) {
			sum.Area, sum.Perimeter = sum.Area+total.Area, sum.Perimeter+total.Perimeter
			sum.Polygons, sum.Holes = sum.Polygons+total.Polygons, sum.Holes+total.Holes
		}
	}
	return []figure{
		{"Section area", significant(sum.Area, 6), m.isExact},
		{"Perimeter", significant(sum.Perimeter, 6), m.isExact},
		{"Polygons, holes", fmt.Sprint(sum.Polygons, ", ", sum.Holes), m.isExact},
	}
}

// surfaceText gives the digits that the measured mesh is good for.
func (m *measures) surfaceText(value float64) string {
	if m.areExact {
		return significant(value, 4)
	}
	return "≈ " + significant(value, 3)
}

func (a *app) surfaceFigures() []figure {
	m, sum := &a.readings.measures, mesh.Measures{}
	for _, total := range m.surfaces {
		if a.counts(total.Label) {
			sum = sum.Add(total.Measures)
		}
	}
	volume, pieces := "open surface", fmt.Sprint(sum.Components)
	if enclosed, isClosed := sum.Volume(); isClosed {
		volume = m.surfaceText(enclosed)
	}
	name := "Pieces"
	if genus, ok := sum.Genus(); ok {
		name, pieces = "Pieces, genus", fmt.Sprint(pieces, ", ", genus)
	}
	isSettled := m.surfacesOf == a.shown.surfaces
	figures := []figure{{"Surface area", m.surfaceText(sum.Area), isSettled}, {"Volume", volume, isSettled}}
	// Summed over the cells of a model, the topology tells nothing.
	if a.scene.Model == nil || a.objects.selected != nil || len(a.objects.labels) == 1 {
		figures = append(figures, figure{name, pieces, isSettled})
	}
	return figures
}

func (a *app) measureTable(column *ui.Rect) {
	m := &a.readings.measures
	a.figureRows(column, a.sectionFigures(), m.hasSection)
	if stage.ShowsSurfaces(&a.view) {
		a.figureRows(column, a.surfaceFigures(), m.surfacesOf != nil)
	}
	column.CutTop(4)
}

// figureRows keeps the rows whose values are yet to come, so that the panel does not jump.
func (a *app) figureRows(column *ui.Rect, figures []figure, areKnown bool) {
	u := a.ui
	for _, f := range figures {
		row, style := column.CutTop(19), ui.Style{Size: 12.5, Color: u.Theme.Muted}
		u.Text(row, f.name, style)
		if style.Align = ui.AlignRight; !areKnown {
			f.value = "…"
		} else if f.isSettled {
			style.Color = u.Theme.Text
		}
		u.Text(row, f.value, style)
	}
}
