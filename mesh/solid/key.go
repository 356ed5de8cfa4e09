package solid

import (
	"encoding/binary"
	"math"

	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/geom"
)

// keyWriter spells windows so that those which differ only by rounding mostly
// get the same key. When they do not, all that is lost is the sharing of a mesh.
type keyWriter struct {
	bytes  []byte
	center geom.Vec
	unit   float64 // of lengths
	fields map[field.Field]int
}

func (k *keyWriter) key(w window) string {
	k.unit = math.Ldexp(1, math.Ilogb(rounding(w.box)))
	k.bytes, k.center = k.bytes[:0], geom.Vec{}
	k.number(float64(math.Ilogb(k.unit)))
	k.point(w.box.Min)
	k.point(w.box.Max)
	k.center = w.box.Center()
	k.region(w.region)
	return string(k.bytes)
}

// placedKey is key for a window together with a map from its frame.
func (k *keyWriter) placedKey(w window, m geom.Affine) string {
	k.key(w)
	k.frame(m)
	return string(k.bytes)
}

func (k *keyWriter) number(x float64) {
	k.bytes = binary.LittleEndian.AppendUint64(k.bytes, math.Float64bits(math.Round(x)+0))
}

func (k *keyWriter) length(x float64) { k.number(x / k.unit) }

func (k *keyWriter) point(p geom.Vec) {
	for _, x := range p.Array() {
		k.length(x)
	}
}

// direction takes a vector of about unit length.
func (k *keyWriter) direction(v geom.Vec) { k.point(v.Scale(k.unit / touching)) }

func (k *keyWriter) frame(m geom.Affine) {
	for _, row := range m.Linear {
		k.direction(row)
	}
	k.point(m.Shift)
}

func (k *keyWriter) region(r csg.Region) {
	k.bytes = binary.AppendUvarint(append(k.bytes, byte(r.Op)), uint64(len(r.Terms)))
	for _, term := range r.Terms {
		k.region(term)
	}
	if r.Surface == nil {
		return
	}
	switch s := r.Surface.Shape.(type) {
	case *csg.Quadric:
		k.quadric(s)
	case *csg.Torus:
		k.bytes = append(k.bytes, 't')
		k.frame(s.ToLocal)
		k.point(geom.V(s.Major, s.Axial, s.Radial))
	case *csg.Implicit:
		if _, known := k.fields[s.Field]; !known {
			k.fields[s.Field] = len(k.fields)
		}
		k.bytes = binary.AppendUvarint(append(k.bytes, 'i'), uint64(k.fields[s.Field]))
		k.frame(s.ToLocal)
	}
}

func (k *keyWriter) quadric(q *csg.Quadric) {
	if q.IsPlane() {
		k.bytes = append(k.bytes, 'p')
		k.direction(q.B.Unit())
		k.length(q.At(k.center) / q.B.Len())
		return
	}
	k.bytes = append(k.bytes, 'q')
	scale := 1 / max(q.A[0].MaxAbs(), q.A[1].MaxAbs(), q.A[2].MaxAbs())
	for axis, row := range q.A {
		k.direction(row.Scale(scale))
		// A cylinder is the same wherever on its axis its origin is.
		if row != (geom.Vec{}) || q.B.At(axis) != 0 {
			k.length(q.Origin.At(axis))
		}
	}
	k.point(q.B.Scale(scale))
	k.length(math.Copysign(math.Sqrt(math.Abs(q.C*scale)), q.C))
}
