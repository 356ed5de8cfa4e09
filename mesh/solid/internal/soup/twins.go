package soup

import "slices"

// Twins pairs half-edges, and keeps its memory from call to call.
type Twins struct {
	ends    []int32
	entries []uint64 // by lower vertex: the higher vertex, then the half-edge, then whether it falls
	twin    []int32
	// crowds lists the half-edges of each edge that has other than one each way.
	crowds [][]int32
}

// Match returns for each half-edge the one that runs the other way, or −1 if
// there is not exactly one. The result lasts until the next call.
func (t *Twins) Match(vertices, triangles int, corners func(triangle int) [3]int32) []int32 {
	t.bucket(vertices, triangles, corners)
	t.twin, t.crowds = slices.Grow(t.twin[:0], 3*triangles)[:3*triangles], t.crowds[:0]
	halfEdge := func(entry uint64) int32 { return int32(uint32(entry) >> 1) }
	start := int32(0)
	for _, end := range t.ends[:vertices] {
		entries := t.entries[start:end]
		start = end
		slices.Sort(entries)
		for len(entries) > 0 {
			count := 1
			for count < len(entries) && entries[count]>>32 == entries[0]>>32 {
				count++
			}
			if count == 2 && (entries[0]^entries[1])&1 == 1 {
				g, h := halfEdge(entries[0]), halfEdge(entries[1])
				t.twin[g], t.twin[h] = h, g
			} else {
				for _, entry := range entries[:count] {
					t.twin[halfEdge(entry)] = -1
				}
				if count > 1 {
					crowd := make([]int32, count)
					for i := range crowd {
						crowd[i] = halfEdge(entries[i])
					}
					t.crowds = append(t.crowds, crowd)
				}
			}
			entries = entries[count:]
		}
	}
	return t.twin
}

// bucket sorts the half-edges by their lower vertex.
func (t *Twins) bucket(vertices, triangles int, corners func(triangle int) [3]int32) {
	t.ends = append(t.ends[:0], make([]int32, vertices+1)...)
	t.entries = slices.Grow(t.entries[:0], 3*triangles)[:3*triangles]
	for i := range triangles {
		c := corners(i)
		t.ends[min(c[0], c[1])+1]++
		t.ends[min(c[1], c[2])+1]++
		t.ends[min(c[2], c[0])+1]++
	}
	for v := range vertices {
		t.ends[v+1] += t.ends[v]
	}
	for i := range triangles {
		c := corners(i)
		for k, from := range c {
			to := c[(k+1)%3]
			entry := uint64(max(from, to))<<32 | uint64(3*i+k)<<1
			if from > to {
				entry |= 1
			}
			t.entries[t.ends[min(from, to)]] = entry
			t.ends[min(from, to)]++
		}
	}
}
