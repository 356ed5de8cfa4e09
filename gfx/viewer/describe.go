package viewer

import (
	"fmt"
	"strings"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/gfx/viewer/internal/pick"
	"kontur/mesh"
	"kontur/scenes"
)

func pointText(p geom.Vec, precision float64) string {
	return fmt.Sprintf("(%s, %s, %s)", ui.Number(p.X, precision), ui.Number(p.Y, precision), ui.Number(p.Z, precision))
}

func describe(scene *scenes.Scene, hit *pick.Hit, precision float64) string {
	items := []string{pointText(hit.Point, precision)}
	switch label := hit.Label; {
	case hit.IsBare && scene.Model != nil:
		items = append(items, "no cell")
	case hit.IsBare:
	case label.Kind == mesh.Gap:
		items = append(items, "gap: no cell holds this point")
	case label.Kind == mesh.Level:
		items = append(items, "level "+ui.Number(label.Level, 0))
	default:
		items = append(items, strings.TrimSpace(fmt.Sprint("cell ", label.Cell, "  ", label.Name)))
		if scene.Kind == scenes.KindCSG || label.Material != label.Cell {
			items = append(items, materialName(scene, label.Material))
		}
	}
	if rival := hit.Rival(); rival != nil {
		items = append(items, fmt.Sprint("overlaps cell ", rival.ID))
	}
	if len(hit.Path) > 1 {
		items = append(items, pathText(hit.Path))
	}
	for i, f := range scene.Fields {
		name := "f"
		if len(scene.Fields) > 1 {
			name = fmt.Sprint("f", i+1)
		}
		if f.Box.Contains(hit.Point) {
			value := f.Field.At(hit.Point)
			items = append(items, name+" = "+ui.Number(value, f.Field.Gradient(hit.Point).Len()*precision/2))
		}
	}
	return strings.Join(items, separator)
}

// pathText names the cells and lattice elements from the root down.
func pathText(path []csg.Step) string {
	var steps []string
	for _, step := range path {
		if i := step.Element; step.Universe.Lattice != nil {
			steps = append(steps, fmt.Sprintf("lattice %d [%d, %d, %d]", step.Universe.ID, i[0], i[1], i[2]))
		} else if step.Cell != nil {
			steps = append(steps, fmt.Sprint(step.Cell.ID))
		}
	}
	return "path " + strings.Join(steps, " › ")
}

func materialName(scene *scenes.Scene, material int) string {
	switch {
	case material == 0:
		return "void"
	case scene.MaterialName(material) != "":
		return fmt.Sprintf("material %d  %s", material, scene.MaterialName(material))
	}
	return fmt.Sprint("material ", material)
}
