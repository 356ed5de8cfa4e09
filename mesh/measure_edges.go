package mesh

import (
	"context"
	"slices"
	"sync"

	"kontur/csg/work"
	"kontur/mesh/internal/disjoint"
)

// Edges are counted by their lower vertex, one share of the vertices at a time,
// so that the scratch space is a small part of the mesh's own.
const (
	maxShares = 64
	minShare  = 1 << 14
	// runLength is how many triangles are passed over together when none is in a share.
	runLength = 1 << 10
)

// run is some consecutive triangles, with the range of their vertex indices.
type run struct {
	triangles       [][3]uint32
	lowest, highest uint32
}

func splitIntoRuns(m *Mesh) []run {
	var runs []run
	for triangles := range slices.Chunk(m.Triangles, runLength) {
		r := run{triangles: triangles, lowest: unused}
		for _, t := range triangles {
			r.lowest, r.highest = min(r.lowest, t[0], t[1], t[2]), max(r.highest, t[0], t[1], t[2])
		}
		runs = append(runs, r)
	}
	return runs
}

// fans lists, for each vertex of a share, the higher end of every triangle side that starts there.
type fans struct {
	first, size uint32
	ends        []int // of each vertex's part of far
	far         []uint32
}

func (f *fans) of(v uint32) []uint32 { return f.far[f.ends[v-f.first]:f.ends[v-f.first+1]] }

// gather is a counting sort. Counts go in two places up, so that after they are
// summed, storing moves each start on to be the end of its own vertex's part.
func (f *fans) gather(runs []run) {
	f.ends = append(f.ends[:0], make([]int, f.size+2)...)
	f.scan(runs, false)
	for i := 1; i < len(f.ends); i++ {
		f.ends[i] += f.ends[i-1]
	}
	if sides := f.ends[f.size+1]; sides > len(f.far) {
		f.far = work.MakeLarge[uint32](sides + sides/8) // the next share may have a few more
	}
	f.scan(runs, true)
}

// scan counts the sides of each vertex or, once there is room for them, stores them.
func (f *fans) scan(runs []run, store bool) {
	for _, r := range runs {
		if r.highest < f.first || r.lowest >= f.first+f.size {
			continue
		}
		for _, t := range r.triangles {
			low, high := min(t[0], t[1], t[2]), max(t[0], t[1], t[2])
			middle := t[0] ^ t[1] ^ t[2] ^ low ^ high
			if low == middle || middle == high {
				continue
			}
			if v := low - f.first; v < f.size && store {
				f.far[f.ends[v+1]], f.far[f.ends[v+1]+1] = middle, high
				f.ends[v+1] += 2
			} else if v < f.size {
				f.ends[v+2] += 2
			}
			if v := middle - f.first; v < f.size && store {
				f.far[f.ends[v+1]] = high
				f.ends[v+1]++
			} else if v < f.size {
				f.ends[v+2]++
			}
		}
	}
}

// countEdges adds the numbers of edges of every sort to the components.
func countEdges(ctx context.Context, m *Mesh, parts partition, components []Measures) error {
	runs, share := splitIntoRuns(m), max(minShare, len(m.Vertices)/maxShares+1)
	scratch := make([]fans, work.Workers())
	var lock sync.Mutex
	var boundary [][2]uint32
	err := work.Each(ctx, "", (len(m.Vertices)+share-1)/share, func(worker, i int) error {
		f := &scratch[worker]
		f.first, f.size = uint32(i*share), uint32(min(share, len(m.Vertices)-i*share))
		f.gather(runs)
		for v, end := f.first, f.first+f.size; v < end; {
			c, tally := parts.of[v], edgeTally{}
			for ; v < end && parts.of[v] == c; v++ {
				tally.add(v, f.of(v))
			}
			if c != unused {
				lock.Lock()
				components[c].Edges += tally.edges
				components[c].NonManifoldEdges += tally.nonManifold
				boundary = append(boundary, tally.boundary...)
				lock.Unlock()
			}
		}
		return nil
	})
	countRims(boundary, parts, components)
	return err
}

type edgeTally struct {
	edges, nonManifold int
	boundary           [][2]uint32
}

// add counts the edges from v, given the far end of each once per triangle.
func (t *edgeTally) add(v uint32, far []uint32) {
	slices.Sort(far)
	for i, next := 0, 0; i < len(far); i = next {
		for next++; next < len(far) && far[next] == far[i]; next++ {
		}
		t.edges++
		if next-i == 1 {
			t.boundary = append(t.boundary, [2]uint32{v, far[i]})
		} else if next-i > 2 {
			t.nonManifold++
		}
	}
}

// countRims adds the boundary edges, and the connected pieces that they make, to the components.
func countRims(boundary [][2]uint32, parts partition, components []Measures) {
	var vertices []uint32
	for _, e := range boundary {
		vertices = append(vertices, e[0], e[1])
	}
	slices.Sort(vertices)
	vertices = slices.Compact(vertices)
	rims := disjoint.New(len(vertices))
	for _, e := range boundary {
		a, _ := slices.BinarySearch(vertices, e[0])
		b, _ := slices.BinarySearch(vertices, e[1])
		rims.Join(int32(a), int32(b))
		components[parts.of[e[0]]].BoundaryEdges++
	}
	for i, v := range vertices {
		c := &components[parts.of[v]]
		if c.rimVertices++; rims.Find(int32(i)) == int32(i) {
			c.rims++
		}
	}
}
