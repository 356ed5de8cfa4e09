package viewer

import (
	"fmt"

	"kontur/gfx/internal/stage"
	"kontur/gfx/internal/ui"
	"kontur/mesh"
	"kontur/mesh/section"
)

func (a *app) measureNote() string {
	if a.objects.selected != nil {
		return "of " + a.objects.selected.name
	}
	return "of what is shown"
}

// isInTable reports whether a label's numbers belong in the table.
func (a *app) isInTable(label mesh.Label) bool {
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

func (a *app) sectionFigures() []figure {
	m, sum := &a.findings.measures, section.Total{}
	for _, total := range m.section {
		if a.isInTable(total.Label) {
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
	m, sum := &a.findings.measures, mesh.Measures{}
	for _, total := range m.surfaces {
		if a.isInTable(total.Label) {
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
	m := &a.findings.measures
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
