package iso

import "kontur/csg/field"

// blockSide is the number of voxels along each side of a block.
const blockSide = field.BlockSide

// state says what is known of all nodes of a block, those on its far faces included.
type state uint8

const (
	outside state = iota
	inside
	mixed
)

// slab is one layer of blocks, with a bit for each node that says whether it is
// inside. A block's own nodes are a byte in each of 8 rows of 9 layers; the last
// layer is also the next slab's first.
type slab struct {
	dims [3]int // of the whole grid
	// k is the grid's index of the first layer, and layers how many there are.
	k, layers     int
	width, height int // in blocks
	states        []state
	near          *nearness

	bits                 []byte
	rowBytes, layerBytes int

	stretches []stretch
	rowStarts []int // in stretches, for each row of blocks and for the end
}

// stretch is some neighbouring mixed blocks in a row, whose nodes and one more fit a 64-bit word.
type stretch struct {
	first  int
	voxels uint64 // a bit for each
}

const maxStretch = 7

func blocksFor(nodes int) int { return (nodes-1)/blockSide + 1 }

func newSlab(nodes *nodeGrid, near *nearness) *slab {
	dims := nodes.dims()
	s := &slab{dims: dims, width: blocksFor(dims[0]), height: blocksFor(dims[1]), near: near}
	s.rowBytes = s.width + 8 // a word may be read from any block
	s.layerBytes = s.rowBytes * s.height * blockSide
	s.states, s.bits = make([]state, s.width*s.height), make([]byte, (blockSide+1)*s.layerBytes)
	return s
}

func (s *slab) moveTo(blockLayer int) {
	s.k = blockLayer * blockSide
	s.layers = min(blockSide+1, s.dims[2]-s.k)
}

func (s *slab) stateRow(bj int) []state { return s.states[bj*s.width:][:s.width] }

// offset returns the place in bits of a block's byte in a row of nodes.
func (s *slab) offset(bi, j, layer int) int { return layer*s.layerBytes + j*s.rowBytes + bi }

// rowsOf returns how many rows of nodes are a row of blocks' own.
func (s *slab) rowsOf(bj int) int { return min(blockSide, s.dims[1]-bj*blockSide) }

// nodesOf returns the first and the last node of the blocks from one up to another.
func (s *slab) nodesOf(from, to [2]int) (first, last [3]int) {
	return [3]int{from[0] * blockSide, from[1] * blockSide, s.k},
		[3]int{min(to[0]*blockSide, s.dims[0]-1), min(to[1]*blockSide, s.dims[1]-1), s.k + s.layers - 1}
}

// skips reports whether no wanted voxel has a corner in the blocks from one up to another.
func (s *slab) skips(from, to [2]int) bool {
	if s.near == nil {
		return false
	}
	first, last := s.nodesOf(from, to)
	return s.near.misses([3]int{first[0] - 1, first[1] - 1, first[2]}, last)
}

func (s *slab) isInside(i, j, layer int) bool {
	if known := s.stateRow(j / blockSide)[i/blockSide]; known != mixed {
		return known == inside
	}
	return s.bits[s.offset(i/blockSide, j, layer)]>>(i%blockSide)&1 == 1
}

// markEach marks the nodes of a block one at a time.
func (s *slab) markEach(bi, bj int, isInside func(node) bool) {
	for layer := range s.layers {
		for j := bj * blockSide; j < bj*blockSide+s.rowsOf(bj); j++ {
			var marks byte
			for i := range min(blockSide, s.dims[0]-bi*blockSide) {
				if isInside(node{uint16(bi*blockSide + i), uint16(j), uint16(s.k + layer)}) {
					marks |= 1 << i
				}
			}
			s.bits[s.offset(bi, j, layer)] = marks
		}
	}
}

// complete lists the stretches, and gives their voxels the bits of their far corners.
func (s *slab) complete() {
	s.stretches, s.rowStarts = s.stretches[:0], s.rowStarts[:0]
	for bj := range s.height {
		s.rowStarts = append(s.rowStarts, len(s.stretches))
		states := s.stateRow(bj)
		for bi := 0; bi < s.width; bi++ {
			if states[bi] != mixed {
				continue
			}
			first := bi
			for bi+1 < s.width && bi+1 < first+maxStretch && states[bi+1] == mixed {
				bi++
			}
			s.stretches = append(s.stretches, stretch{first, 1<<(min((bi+1)*blockSide, s.dims[0])-first*blockSide) - 1})
			s.markUniform(bi+1, bj, blockSide)
			for next := first; next <= bi+1; next++ {
				s.markUniform(next, bj+1, 1)
			}
		}
	}
	s.rowStarts = append(s.rowStarts, len(s.stretches))
}

// markUniform writes a block's state into its first rows, unless it is mixed.
func (s *slab) markUniform(bi, bj, rows int) {
	if bi >= s.width || bj >= s.height || s.stateRow(bj)[bi] == mixed {
		return
	}
	marks := -byte(s.stateRow(bj)[bi]) // all ones for inside
	for layer := range s.layers {
		for at, row := s.offset(bi, bj*blockSide, layer), 0; row < rows; at, row = at+s.rowBytes, row+1 {
			s.bits[at] = marks
		}
	}
}
