package scenes

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/scenes/internal/scenefile"
	"kontur/scenes/internal/text"
)

// object is an [[object]] while its place among the others is worked out.
type object struct {
	cell  *csg.Cell
	table *scenefile.Table
	// own is the region as written, before parents and children have had their say.
	own      csg.Region
	inside   string
	material string // its name, where the file gives that and no number
	parent   *object
	children []*object
}

// readObjects makes one cell of each object, beside those of an imported model.
func (r *fileReader) readObjects(tables []map[string]any, insides map[string]csg.Region) {
	if len(tables) == 0 {
		return
	}
	model := r.modelToExtend()
	model.CellCount, model.SurfaceCount = model.CellCount+len(tables), model.SurfaceCount+len(insides)
	taken := map[int]bool{}
	for _, u := range (&csg.Model{Root: model.Root}).Universes() {
		for _, cell := range u.DistinctCells() {
			taken[cell.ID] = true
		}
	}
	objects := make([]*object, len(tables))
	for i, values := range tables {
		o := r.readObject(r.table(scenefile.Path{"object", strconv.Itoa(i)}, values), i+1, insides)
		if taken[o.cell.ID] {
			o.table.Failf("id", "another cell has the id %d; give this object one of its own", o.cell.ID)
		}
		objects[i], taken[o.cell.ID] = o, true
	}
	linkParents(objects)
	if r.doc.Err() != nil {
		return
	}
	var cells []*csg.Cell
	for _, o := range objects {
		o.cell.Region, cells = o.room(), append(cells, o.cell)
	}
	nameMaterials(model.MaterialNames, objects, r.scene.materials)
	model.Root = &csg.Universe{Cells: append(cells, model.Root.Cells...)}
	r.scene.setModel(model)
}

// modelToExtend returns a new model with the imported one's cells, if there are any.
func (r *fileReader) modelToExtend() *csg.Model {
	model := &csg.Model{Root: &csg.Universe{}, World: csg.Nothing(), MaterialNames: map[int]string{}}
	if old := r.scene.Model; old != nil {
		model.Root.Cells, model.World, model.CellCount, model.SurfaceCount = old.Root.Cells, old.World, old.CellCount, old.SurfaceCount
		maps.Copy(model.MaterialNames, old.MaterialNames)
		if old.Root.Lattice != nil {
			model.Root.Cells = []*csg.Cell{{Region: csg.InBox(old.Extent()), Fill: &csg.Fill{Universe: old.Root, ToLocal: geom.Identity()}}}
		}
	}
	return model
}

func (r *fileReader) readObject(t *scenefile.Table, position int, insides map[string]csg.Region) *object {
	t.Require("region")
	cell := &csg.Cell{
		ID: t.Int("id", position, 1, math.MaxInt32), Name: t.String("name", ""),
		Source: csg.Source{File: r.doc.File, Line: t.Line()},
	}
	material, isNamed := t.Value("material").(string)
	if !isNamed {
		cell.Material = t.Int("material", cell.ID, 0, math.MaxInt32)
	} else if material == "" {
		t.Failf("material", "want a number or a name")
	}
	region, err := csg.ParseRegion(t.String("region", ""), func(name string) (csg.Region, error) {
		inside, ok := insides[name]
		switch {
		case ok:
			return inside, nil
		case len(insides) == 0:
			return inside, fmt.Errorf("there is no surface %s: the file has no [surfaces]", name)
		}
		return inside, fmt.Errorf("there is no surface %s; the nearest is %s", name, text.Nearest(name, slices.Sorted(maps.Keys(insides))))
	})
	t.Check("region", err)
	o := &object{cell: cell, table: t, own: r.readCopies(t, moved(region, t.Placement())), inside: t.String("inside", ""), material: material}
	r.scene.looks[cell.ID] = r.readLook(t, Subject{CellSubject, cell.ID})
	t.Done()
	return o
}

// nameMaterials numbers the materials that are given by name, with the least
// numbers that are free, and calls a material that is an object's own after it.
func nameMaterials(names map[int]string, objects []*object, imported []int) {
	numbers, taken := map[string]int{"void": 0}, map[int]bool{}
	for _, number := range imported {
		taken[number] = true
		if _, known := numbers[names[number]]; !known {
			numbers[names[number]] = number
		}
	}
	for _, o := range objects {
		taken[o.cell.Material] = true
		if !o.table.Has("material") && names[o.cell.Material] == "" {
			names[o.cell.Material] = o.cell.Name
		}
	}
	free := 1
	for _, o := range objects {
		if o.material == "" {
			continue
		}
		if _, known := numbers[o.material]; !known {
			for taken[free] {
				free++
			}
			numbers[o.material], names[free], taken[free] = free, o.material, true
		}
		o.cell.Material = numbers[o.material]
	}
}

// maxNesting limits how many objects may be inside one another.
const maxNesting = 256

func linkParents(objects []*object) {
	byName := map[string][]*object{}
	for _, o := range objects {
		byName[o.cell.Name] = append(byName[o.cell.Name], o)
	}
	for _, o := range objects {
		switch parents := byName[o.inside]; {
		case o.inside == "":
		case len(parents) == 0:
			o.table.Failf("inside", "no object is named %q", o.inside)
		case len(parents) > 1:
			o.table.Failf("inside", "%d objects are named %q", len(parents), o.inside)
		default:
			o.parent, parents[0].children = parents[0], append(parents[0].children, o)
		}
	}
	for _, o := range objects {
		for depth, p := 0, o.parent; p != nil; depth, p = depth+1, p.parent {
			if p == o {
				o.table.Failf("inside", "%q is inside itself", o.cell.Name)
				return
			}
			if depth == maxNesting {
				o.table.Failf("inside", "its parents go round in a circle, or nest deeper than the limit of %d", maxNesting)
				return
			}
		}
	}
}

// room returns the object's region, cut to its parents and without its children.
func (o *object) room() csg.Region {
	terms := []csg.Region{o.own}
	for p := o.parent; p != nil; p = p.parent {
		terms = append(terms, p.own)
	}
	for _, child := range o.children {
		terms = append(terms, child.own.Complement())
	}
	return csg.And(terms...)
}
