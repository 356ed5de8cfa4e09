package iso

import (
	"context"
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
	"sync/atomic"
	"unsafe"

	"kontur/csg/work"
	"kontur/mesh/iso/internal/patch"
)

// maxTriangles limits a mesh to about 8 GB.
const maxTriangles = 1 << 28

// surveyor is one worker's part of the survey.
type surveyor struct {
	*extraction
	probe probe
	slab  *slab
	found []voxel
	room  []voxel // for the layers' lists
	kept  int
}

// keep copies a list into room that grows with what is kept, up to a few huge pages at a time.
func (s *surveyor) keep(voxels []voxel) []voxel {
	const most = (4 << 20) / int(unsafe.Sizeof(voxel{}))
	if s.kept += len(voxels); len(voxels) > len(s.room) {
		s.room = work.MakeLarge[voxel](max(len(voxels), min(16*s.kept, most)))
	}
	list := s.room[:copy(s.room, voxels)]
	s.room = s.room[len(list):]
	return list
}

// survey finds the voxels of every layer.
func (e *extraction) survey(ctx context.Context) error {
	if !e.nodes.hasVoxels() {
		return nil
	}
	e.layers = make([]layer, e.nodes.dims()[2])
	surveyors := make([]*surveyor, work.Workers())
	var triangles atomic.Int64
	return work.Each(ctx, "sampling", blocksFor(len(e.layers)), func(worker, blockLayer int) error {
		if surveyors[worker] == nil {
			surveyors[worker] = &surveyor{extraction: e, probe: e.newProbe(), slab: newSlab(e.nodes, e.near)}
		}
		if triangles.Add(int64(surveyors[worker].surveySlab(blockLayer))) > maxTriangles {
			return fmt.Errorf("the surface has more than %d triangles; use a coarser grid or a smaller box", maxTriangles)
		}
		return nil
	})
}

func (s *surveyor) surveySlab(blockLayer int) (triangles int) {
	s.slab.moveTo(blockLayer)
	s.probe.classify(s.slab)
	s.slab.complete()
	for k := s.slab.k; k < s.slab.k+min(blockSide, s.slab.layers); k++ {
		s.findVoxels(k - s.slab.k)
		if s.near != nil {
			s.found = slices.DeleteFunc(s.found, func(v voxel) bool {
				return s.near.misses([3]int{int(v.i), int(v.j), k}, [3]int{int(v.i) + 1, int(v.j) + 1, k + 1})
			})
		}
		s.layers[k] = s.decide(k)
		triangles += s.layers[k].triangles
		if s.caps != nil {
			s.caps.record(s.slab, k)
		}
	}
	return triangles
}

// findVoxels compares the four rows of nodes around each row of voxels, a word at a time.
func (s *surveyor) findVoxels(layer int) {
	slab, found := s.slab, s.found[:0]
	up := min(layer+1, slab.layers-1)*slab.layerBytes - layer*slab.layerBytes
	for bj := range slab.height {
		stretches := slab.stretches[slab.rowStarts[bj]:slab.rowStarts[bj+1]]
		for j := bj * blockSide; j < bj*blockSide+slab.rowsOf(bj) && len(stretches) > 0; j++ {
			row, back := slab.bits[slab.offset(0, j, layer):], min(1, slab.dims[1]-1-j)*slab.rowBytes
			for _, stretch := range stretches {
				word := func(offset int) uint64 { return binary.LittleEndian.Uint64(row[stretch.first+offset:]) }
				a, b, c, d := word(0), word(back), word(up), word(up+back)
				if past := uint(slab.dims[0] - stretch.first*blockSide); past < 64 {
					a, b, c, d = repeatBit(a, past), repeatBit(b, past), repeatBit(c, past), repeatBit(d, past)
				}
				all, some := a&b&c&d, a|b|c|d
				for met := (some | some>>1) &^ (all & (all >> 1)) & stretch.voxels; met != 0; met &= met - 1 {
					at := uint(bits.TrailingZeros64(met)) & 63
					mask := a>>at&3 | b>>at&3<<2 | c>>at&3<<4 | d>>at&3<<6
					found = append(found, voxel{uint16(stretch.first*blockSide) + uint16(at), uint16(j), patch.Mask(mask), patch.Usual})
				}
			}
		}
	}
	s.found = found
}

// repeatBit sets a bit of a word to the one before it.
func repeatBit(word uint64, at uint) uint64 { return word&^(1<<at) | word<<1&(1<<at) }

// decide chooses the patch of each voxel that was found in a layer, and counts.
func (s *surveyor) decide(k int) layer {
	l, dims := layer{voxels: s.keep(s.found)}, s.slab.dims
	lastI, lastJ, table := uint16(dims[0]-1), uint16(dims[1]-1), s.table
	var byMask [256]int
	for i := range l.voxels {
		v := &l.voxels[i]
		byMask[v.mask]++
		if isFlat := v.i == lastI || v.j == lastJ || k == dims[2]-1; isFlat || !table.IsPlain[v.mask] {
			if v.variant = patch.None; !isFlat {
				values := s.trilinear(s.probe, node{v.i, v.j, uint16(k)}, v.mask)
				v.variant = table.Choose(&values)
			}
			l.inner += s.patchOf(*v).Inner
			l.triangles += len(s.patchOf(*v).Triangles) - len(table.Usual[v.mask].Triangles)
		}
	}
	for mask, count := range byMask {
		l.triangles += count * len(table.Usual[mask].Triangles)
		for axis := range l.edges {
			l.edges[axis] += count * voxel{mask: patch.Mask(mask)}.owned(axis)
		}
	}
	for i := 0; i < len(l.voxels) && l.voxels[i].j == 0; i++ {
		for axis := range l.inFirstRow {
			l.inFirstRow[axis] += l.voxels[i].owned(axis)
		}
	}
	return l
}
