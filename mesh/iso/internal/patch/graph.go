package patch

import "slices"

// graph is the way in which a surface meets the faces of a voxel.
type graph struct {
	// next leads from each crossed edge along an arc, with the inside on the right
	// when seen from outside the voxel.
	next   [Edges]int
	cycles [][]int
	// region is the same for corners that are joined without leaving the voxel's faces.
	region [8]uint8
}

// newGraph takes a bit for each ambiguous face that joins its inside corners.
func newGraph(mask Mask, joined uint8) *graph {
	g := &graph{region: [8]uint8{0, 1, 2, 3, 4, 5, 6, 7}}
	for face := range Faces {
		g.addFace(mask, face, joined>>face&1 == 1)
	}
	var visited [Edges]bool
	for first := range Edges {
		var cycle []int
		for edge := first; mask.Crosses(edge) && !visited[edge]; edge = g.next[edge] {
			visited[edge], cycle = true, append(cycle, edge)
		}
		if cycle != nil {
			g.cycles = append(g.cycles, cycle)
		}
	}
	return g
}

func (g *graph) addFace(mask Mask, face int, insideJoined bool) {
	corners := Faces[face]
	var crossed []int
	var enters []bool
	for i, a := range corners {
		if b := corners[(i+1)%4]; mask.Has(a) == mask.Has(b) {
			g.join(a, b)
		} else {
			crossed, enters = append(crossed, EdgeBetween(a, b)), append(enters, mask.Has(b))
		}
		if mask.IsAmbiguous(face) && mask.Has(a) == insideJoined {
			g.join(a, corners[(i+2)%4])
		}
	}
	// An arc cuts off the inside corner ahead of it, or else the outside one behind it.
	turn := 1
	if insideJoined {
		turn = len(crossed) - 1
	}
	for i, edge := range crossed {
		if enters[i] {
			g.next[edge] = crossed[(i+turn)%len(crossed)]
		}
	}
}

func (g *graph) join(a, b int) {
	kept, dropped := g.region[a], g.region[b]
	for c := range g.region {
		if g.region[c] == dropped {
			g.region[c] = kept
		}
	}
}

// beside returns the two regions that a cycle separates.
func (g *graph) beside(cycle int) []uint8 {
	ends := Ends[g.cycles[cycle][0]]
	return []uint8{g.region[ends[0]], g.region[ends[1]]}
}

// mouths returns the regions that a tube between two cycles would join. There is
// no such tube unless both cycles border on one other region, which goes around it.
func (g *graph) mouths(a, b int) (regions [2]uint8, ok bool) {
	first, second := g.beside(a), g.beside(b)
	for i, around := range first {
		if j := slices.Index(second, around); j >= 0 {
			return [2]uint8{first[1-i], second[1-j]}, true
		}
	}
	return regions, false
}
