package mesh

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
)

// Total is the measures of everything in a group that has one label.
type Total struct {
	Label
	Measures
}

// Totals returns one row per label, summed over its instances, in order of kind,
// cell, field and level. Areas and volumes include the parts' bulges. Its cost
// follows the distinct groups, not their copies.
func (g *Group) Totals(ctx context.Context) ([]Total, error) {
	var meshes []*Mesh
	t := totaller{meshIndex: map[*Mesh]int{}, known: map[turnedGroup][]Total{}}
	for part := range g.Distinct() {
		t.meshIndex[part.Mesh], meshes = len(meshes), append(meshes, part.Mesh)
	}
	t.measures = make([]Measures, len(meshes))
	err := work.Each(ctx, "measuring", len(meshes), func(_, i int) (err error) {
		t.measures[i], err = Measure(ctx, meshes[i])
		return err
	})
	if err != nil {
		return nil, err
	}
	totals := t.totals(turnedGroup{g, geom.Identity().Linear})
	for i := range totals {
		if totals[i].Kind == Level { // its inside may be all that is around it
			totals[i].enclosed = math.Abs(totals[i].enclosed)
		}
	}
	slices.SortStableFunc(totals, func(a, b Total) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Cell, b.Cell), cmp.Compare(a.Field, b.Field), cmp.Compare(a.Level, b.Level))
	})
	return totals, nil
}

// Sum returns the measures of all rows together.
func Sum(totals []Total) Measures {
	sum := Measures{Bounds: geom.EmptyBox()}
	for _, row := range totals {
		sum = sum.Add(row.Measures)
	}
	return sum
}

// turnedGroup is a group in one orientation. Its copies' bounds differ only by a shift.
type turnedGroup struct {
	group *Group
	turn  geom.Mat
}

// totaller sums each group once for each orientation in which it is placed.
type totaller struct {
	meshIndex map[*Mesh]int
	measures  []Measures
	known     map[turnedGroup][]Total
}

// copies is all instances of one turned group in a parent.
type copies struct {
	turnedGroup
	count  int
	shifts geom.Box
}

func (t *totaller) totals(g turnedGroup) []Total {
	if totals, ok := t.known[g]; ok {
		return totals
	}
	var totals []Total
	rows := map[Label]int{}
	add := func(label Label, m Measures, count int) {
		if _, ok := rows[label]; !ok {
			rows[label], totals = len(totals), append(totals, Total{Label: label})
		}
		totals[rows[label]].Measures = totals[rows[label]].addCopies(m, count)
	}
	for _, part := range g.group.Parts {
		m := t.measures[t.meshIndex[part.Mesh]]
		m.Area, m.enclosed = m.Area+part.Bulge.Area, m.enclosed+part.Bulge.Volume
		if g.turn != geom.Identity().Linear {
			m.Bounds = turnedBounds(part.Mesh, g.turn)
		}
		add(part.Label, m, 1)
	}
	for _, c := range g.children() {
		for _, row := range t.totals(c.turnedGroup) {
			row.Bounds = geom.Box{Min: row.Bounds.Min.Add(c.shifts.Min), Max: row.Bounds.Max.Add(c.shifts.Max)}
			add(row.Label, row.Measures, c.count)
		}
	}
	t.known[g] = totals
	return totals
}

func (g turnedGroup) children() []copies {
	var children []copies
	index := map[turnedGroup]int{}
	for _, instance := range g.group.Instances {
		child := turnedGroup{instance.Group, g.turn.Mul(instance.Place.Linear)}
		i, ok := index[child]
		if !ok {
			i, index[child] = len(children), len(children)
			children = append(children, copies{turnedGroup: child, shifts: geom.EmptyBox()})
		}
		children[i].count++
		children[i].shifts = children[i].shifts.Extend(g.turn.Apply(instance.Place.Shift))
	}
	return children
}

func turnedBounds(m *Mesh, turn geom.Mat) geom.Box {
	bounds := geom.EmptyBox()
	for _, t := range m.Triangles {
		for _, v := range t {
			if p := turn.Apply(m.Vertices[v]); !bounds.Contains(p) {
				bounds = bounds.Extend(p)
			}
		}
	}
	return bounds
}
