package sweep

// Loops joins directed edges into loops that pass no vertex twice, and returns
// the edges that are left over.
func Loops[V comparable](edges [][2]V) (loops [][][2]V, loose [][2]V) {
	// Edges are numbered from 1, so that a missing entry means none.
	leaving, sibling := make(map[V]int, len(edges)), make([]int, len(edges)+1)
	for i, e := range edges {
		sibling[i+1], leaving[e[0]] = leaving[e[0]], i+1
	}
	var path [][2]V
	place := map[V]int{} // in the path, of the edge that leaves a vertex
	for _, first := range edges {
		for at := first[0]; leaving[at] > 0 || len(path) > 0; {
			next := leaving[at]
			if next == 0 { // a dead end: step back
				last := path[len(path)-1]
				path, loose, at = path[:len(path)-1], append(loose, last), last[0]
				delete(place, at)
				continue
			}
			leaving[at], place[at] = sibling[next], len(path)
			path, at = append(path, edges[next-1]), edges[next-1][1]
			if start, closes := place[at]; closes {
				loops = append(loops, append([][2]V(nil), path[start:]...))
				for _, e := range path[start:] {
					delete(place, e[0])
				}
				path = path[:start]
			}
		}
	}
	return loops, loose
}
