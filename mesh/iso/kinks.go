package iso

// Sharp edges are restored as in M. Attene, B. Falcidieno, J. Rossignac and
// M. Spagnuolo, "Edge-Sharpener" (2003), with the function's own tangent planes.

import (
	"cmp"
	"context"
	"math"

	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
)

const (
	// sharpCosine is that of the least angle between two faces that counts as an edge, about 18°.
	sharpCosine = 0.95
	// kinkReach, in voxels, is how far a kink may be from the side or the triangle that cuts it off.
	kinkReach = 2
	// kinkError, in voxels, is how far it may be from the surface.
	kinkError = 0x1p-22
)

// kink is a point at which two or three faces of the surface meet.
type kink struct {
	at      geom.Vec
	normals [3]mesh.Normal // of those faces
	found   bool
	vertex  uint32
}

// kinks holds the edges that min, max and abs put on a surface. A side whose ends
// are on different faces cuts such an edge off.
type kinks struct {
	*extraction
	box   geom.Box
	voxel float64
	// onSide goes by the side's ends in rising order, which is also that of the normals.
	onSide map[[2]uint32]*kink
	// isEnd marks the ends of those sides.
	isEnd []bool
	// surfaceTriangles is the number of the mesh's triangles that are not caps.
	surfaceTriangles int
}

func (e *extraction) mayHaveKinks() bool {
	f, ok := e.field.(*formula.Formula)
	return ok && f.HasKinks()
}

func sideBetween(a, b uint32) [2]uint32 { return [2]uint32{min(a, b), max(a, b)} }

func isSharp(a, b mesh.Normal) bool {
	return a.Vec().Dot(b.Vec()) < sharpCosine && a != noNormal && b != noNormal
}

func (e *extraction) findKinks(ctx context.Context, m *mesh.Mesh) (*kinks, error) {
	k := &kinks{extraction: e, onSide: map[[2]uint32]*kink{}, surfaceTriangles: len(m.Triangles)}
	if !e.mayHaveKinks() {
		return k, nil
	}
	k.box, k.voxel, k.isEnd = e.nodes.box(), e.nodes.longestEdge(), make([]bool, len(m.Vertices))
	var sides [][2]uint32
	for _, t := range m.Triangles {
		for c, from := range t {
			if side := sideBetween(from, t[(c+1)%3]); isSharp(m.Normals[side[0]], m.Normals[side[1]]) && k.onSide[side] == nil {
				k.onSide[side], sides = &kink{}, append(sides, side)
			}
		}
	}
	err := work.Each(ctx, "sharpening", len(sides), func(_, i int) error {
		a, b := sides[i][0], sides[i][1]
		*k.onSide[sides[i]] = k.between(m.Vertices[a], m.Vertices[b], m.Normals[a], m.Normals[b])
		return nil
	})
	for _, side := range sides {
		if k.onSide[side].found {
			k.isEnd[side[0]], k.isEnd[side[1]] = true, true
		} else {
			delete(k.onSide, side)
		}
	}
	return k, err
}

// face is a smooth part of the surface, known by a vertex on it and a tangent plane.
type face struct {
	vertex, normal geom.Vec
	offset         float64
}

func newFace(vertex geom.Vec, normal mesh.Normal) face {
	return face{vertex, normal.Vec(), normal.Vec().Dot(vertex)}
}

// between gives the same bits whichever end comes first, for copies of a side must agree.
func (k *kinks) between(a, b geom.Vec, atA, atB mesh.Normal) kink {
	if cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y), cmp.Compare(a.Z, b.Z)) > 0 {
		found := k.between(b, a, atB, atA)
		found.normals[0], found.normals[1] = found.normals[1], found.normals[0]
		return found
	}
	// The side would cross the edge here if the faces were unfolded.
	toEdge, beyond := math.Abs(atB.Vec().Dot(b.Sub(a))), math.Abs(atA.Vec().Dot(b.Sub(a)))
	start := a.Lerp(b, toEdge/(toEdge+beyond))
	across := atA.Vec().Cross(atB.Vec()).Unit()
	for axis := range 3 {
		if at := a.At(axis); at == b.At(axis) && (at == k.box.Min.At(axis) || at == k.box.Max.At(axis)) {
			found := k.meet(start, [3]face{newFace(a, atA), newFace(b, atB), {normal: geom.Axis(axis), offset: at}}, 2)
			found.at = found.at.With(axis, at) // a rim on the box stays there
			return found
		}
	}
	return k.meet(start, [3]face{newFace(a, atA), newFace(b, atB), {normal: across, offset: across.Dot(start)}}, 2)
}

// meet intersects three planes, of which the first few are faces. Each round takes
// their tangent planes closer to the result, until that lies on the surface.
func (k *kinks) meet(start geom.Vec, planes [3]face, faces int) kink {
	for nearer := 1.0 / 8; nearer > kinkError; nearer /= 16 {
		normals := geom.Mat{planes[0].normal, planes[1].normal, planes[2].normal}
		at := start.Add(normals.Inverse().Apply(geom.V(planes[0].offset, planes[1].offset, planes[2].offset).Sub(normals.Apply(start))))
		if !(at.Sub(start).Len() <= kinkReach*k.voxel) || normals[0].Dot(normals[1]) >= sharpCosine {
			break
		}
		if math.Abs(k.field.At(at)-k.level) <= kinkError*k.voxel*k.field.Gradient(at).Len() {
			found := kink{at: at, found: k.box.Grow(kinkError * k.voxel).Contains(at)}
			for i, normal := range normals {
				found.normals[i], _ = toNormal(normal)
			}
			return found
		}
		for i := range faces {
			k.takeTangent(&planes[i], at.Lerp(planes[i].vertex, nearer))
		}
	}
	return kink{}
}

// takeTangent moves a face's plane to a point, unless that belongs to another face.
func (k *kinks) takeTangent(f *face, p geom.Vec) {
	gradient := k.field.Gradient(p)
	if normal := gradient.Unit().Scale(k.outwardSign()); normal.Dot(f.normal) > sharpCosine {
		f.normal, f.offset = normal, normal.Dot(p)-k.outwardSign()*(k.field.At(p)-k.level)/gradient.Len()
	}
}
