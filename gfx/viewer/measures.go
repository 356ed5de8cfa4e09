package viewer

import (
	"context"

	"kontur/gfx/internal/stage"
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
	r, sections, surfaces := &a.findings, a.measuredSections(), a.shown.surfaces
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
	m, scene := &a.findings.measures, a.shown.scene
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
