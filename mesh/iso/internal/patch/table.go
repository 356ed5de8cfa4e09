package patch

import "sync"

// Variant tells the patches of one mask apart.
type Variant uint8

const (
	// None has no triangles.
	None Variant = iota
	// Only is the patch of a mask that IsPlain.
	Only
)

// Table holds the patch of every way in which a surface can pass through a voxel.
type Table struct {
	// Patches is indexed by mask and variant.
	Patches [256][]Patch

	plain   [256]bool
	choices [256][]choice // by the bits of the faces that join their inside corners
}

// choice is what is left to decide once the faces are.
type choice struct {
	variant Variant
	region  [8]uint8
	tunnels []tunnel
}

type tunnel struct {
	joins   [2]uint8 // regions
	variant Variant
}

var (
	rightHanded = sync.OnceValue(func() *Table { return newTable(false) })
	leftHanded  = sync.OnceValue(func() *Table { return newTable(true) })
)

// TableFor returns the table whose triangles face outward in a lattice that is mirrored, or is not.
func TableFor(mirrored bool) *Table {
	if mirrored {
		return leftHanded()
	}
	return rightHanded()
}

func newTable(mirrored bool) *Table {
	t := &Table{}
	for m := range t.Patches {
		mask, ambiguous := Mask(m), uint8(0)
		for face := range Faces {
			if mask.IsAmbiguous(face) {
				ambiguous |= 1 << face
			}
		}
		t.Patches[m], t.choices[m] = []Patch{None: {}}, make([]choice, ambiguous+1)
		for joined := range ambiguous + 1 {
			if joined&^ambiguous == 0 {
				t.choices[m][joined] = t.addChoice(mask, newGraph(mask, joined), mirrored)
			}
		}
		t.plain[m] = len(t.Patches[m]) == int(Only)+1
	}
	return t
}

func (t *Table) addChoice(mask Mask, g *graph, mirrored bool) choice {
	add := func(tube []int) Variant {
		t.Patches[mask] = append(t.Patches[mask], newPatch(g, tube, mirrored))
		return Variant(len(t.Patches[mask]) - 1)
	}
	c := choice{variant: add(nil), region: g.region}
	for a := range g.cycles {
		for b := range a {
			if regions, ok := g.mouths(a, b); ok {
				c.tunnels = append(c.tunnels, tunnel{regions, add([]int{a, b})})
			}
		}
	}
	return c
}

// IsPlain reports whether a mask has only one patch, whatever the values.
func (t *Table) IsPlain(mask Mask) bool { return t.plain[mask] }

// Choose returns the patch that has the topology of a voxel's trilinear function.
func (t *Table) Choose(v *Voxel) Variant {
	var joined uint8
	for face := range Faces {
		if v.Mask.IsAmbiguous(face) && v.JoinsInside(face) {
			joined |= 1 << face
		}
	}
	c := &t.choices[v.Mask][joined]
	if len(c.tunnels) == 0 {
		return c.variant
	}
	if passage, ok := v.findPassage(); ok {
		a, b := c.region[passage.corners[0]], c.region[passage.corners[1]]
		for _, tunnel := range c.tunnels {
			if tunnel.joins == [2]uint8{a, b} || tunnel.joins == [2]uint8{b, a} {
				return tunnel.variant
			}
		}
	}
	return c.variant
}
