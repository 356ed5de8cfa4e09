package patch

import "sync"

// Variant tells the patches of one mask apart.
type Variant uint8

const (
	// None has no triangles.
	None Variant = iota
	// Usual is the patch in which no face and no tunnel joins inside corners.
	Usual
)

// Table holds the patch of every way in which a surface can pass through a voxel.
type Table struct {
	// Usual is each mask's patch of variant Usual.
	Usual [256]Patch
	// IsPlain says which masks have no other patch, whatever the values.
	IsPlain [256]bool

	// The rest is worked out when a mask first needs it: a smooth surface needs little.
	variants [256]func() *variants
}

// variants is all patches of one mask.
type variants struct {
	patches []Patch
	choices []choice // by the bits of the faces that join their inside corners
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

// TableFor returns the table whose triangles face outward in a grid that is mirrored, or is not.
func TableFor(mirrored bool) *Table {
	if mirrored {
		return leftHanded()
	}
	return rightHanded()
}

func newTable(mirrored bool) *Table {
	t := &Table{}
	for m := range t.Usual {
		mask, g := Mask(m), newGraph(Mask(m), 0)
		t.Usual[m], t.IsPlain[m] = newPatch(g, nil, mirrored), mask.ambiguousFaces() == 0 && len(g.cycles) < 2
		t.variants[m] = sync.OnceValue(func() *variants { return newVariants(mask, mirrored) })
	}
	return t
}

func (m Mask) ambiguousFaces() (faces uint8) {
	for face := range Faces {
		if m.IsAmbiguous(face) {
			faces |= 1 << face
		}
	}
	return faces
}

func newVariants(mask Mask, mirrored bool) *variants {
	ambiguous := mask.ambiguousFaces()
	v := &variants{patches: []Patch{None: {}}, choices: make([]choice, ambiguous+1)}
	for joined := range ambiguous + 1 {
		if joined&^ambiguous == 0 {
			v.choices[joined] = v.addChoice(newGraph(mask, joined), mirrored)
		}
	}
	return v
}

func (v *variants) addChoice(g *graph, mirrored bool) choice {
	add := func(tube []int) Variant {
		v.patches = append(v.patches, newPatch(g, tube, mirrored))
		return Variant(len(v.patches) - 1)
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

var noPatch Patch

// Patch returns a variant of a mask's patch.
func (t *Table) Patch(mask Mask, variant Variant) *Patch {
	switch variant {
	case None:
		return &noPatch
	case Usual:
		return &t.Usual[mask]
	}
	return &t.variants[mask]().patches[variant]
}

// Choose returns the patch that has the topology of a voxel's trilinear function.
func (t *Table) Choose(v *Voxel) Variant {
	var joined uint8
	for face := range Faces {
		if v.mask.IsAmbiguous(face) && v.JoinsInside(face) {
			joined |= 1 << face
		}
	}
	c := &t.variants[v.mask]().choices[joined]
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
