package meshio

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"image/color"
	"math"

	"kontur/csg/geom"
	"kontur/mesh"
)

// glb is a file in the making. Under its root there is a node for each label,
// which either shows a mesh or has a child for each placement of one.
type glb struct {
	gltfDocument
	data   []byte
	stored map[storedKey]storedMesh
}

// A mirrored placement gets a mirrored copy of its mesh and a proper rotation,
// because not every reader reverses the winding as the standard asks.
type storedKey struct {
	mesh     *mesh.Mesh
	material int
	mirrored bool
}

type storedMesh struct {
	index int
	// toPart leads from the stored vertices to those of the part.
	toPart geom.Affine
}

func writeGLB(w *bufio.Writer, g *mesh.Group, options Options) error {
	f := &glb{stored: map[storedKey]storedMesh{}}
	f.Asset, f.Scenes = gltfAsset{"2.0", "kontur"}, []gltfScene{{Nodes: []int{0}}}
	f.Nodes = []gltfNode{nodeAt(geom.Rotation(geom.Axis(0), -90))} // in glTF, y is up
	f.Nodes[0].Name = "model"
	for _, list := range placedParts(g) {
		node := f.addLabel(list, options.color(list[0].Label))
		f.Nodes[0].Children = append(f.Nodes[0].Children, len(f.Nodes))
		f.Nodes = append(f.Nodes, node)
	}
	return f.write(w)
}

// addLabel stores the parts of one label and returns the node that shows them all.
func (f *glb) addLabel(list []placed, c color.NRGBA) gltfNode {
	name := nameOf(list[0].Label)
	f.Materials = append(f.Materials, newMaterial(name, c))
	parent := gltfNode{Name: name}
	for _, p := range list {
		key := storedKey{p.Mesh, len(f.Materials) - 1, p.mirrored()}
		stored, known := f.stored[key]
		if !known {
			stored = f.addMesh(name, key)
			f.stored[key] = stored
		}
		node := nodeAt(stored.toPart.Then(p.place))
		node.Mesh = &stored.index
		if len(list) == 1 {
			node.Name = name
			return node
		}
		parent.Children = append(parent.Children, len(f.Nodes))
		f.Nodes = append(f.Nodes, node)
	}
	return parent
}

func nodeAt(place geom.Affine) gltfNode {
	m, t := place.Linear, place.Shift
	switch {
	case place == geom.Identity():
		return gltfNode{}
	case place.IsTranslation():
		return gltfNode{Translation: []float64{t.X, t.Y, t.Z}}
	}
	return gltfNode{Matrix: []float64{
		m[0].X, m[1].X, m[2].X, 0, m[0].Y, m[1].Y, m[2].Y, 0, m[0].Z, m[1].Z, m[2].Z, 0, t.X, t.Y, t.Z, 1,
	}}
}

func newMaterial(name string, c color.NRGBA) gltfMaterial {
	linear := func(channel uint8) float64 { // from sRGB
		x := float64(channel) / 255
		if x <= 0.04045 {
			return x / 12.92
		}
		return min(math.Pow((x+0.055)/1.055, 2.4), 1)
	}
	material := gltfMaterial{Name: name, DoubleSided: true, PBR: gltfPBR{
		BaseColor: [4]float64{linear(c.R), linear(c.G), linear(c.B), float64(c.A) / 255}, Roughness: 0.6,
	}}
	if c.A < 255 {
		material.AlphaMode = "BLEND"
	}
	return material
}

func (f *glb) addMesh(name string, key storedKey) storedMesh {
	vertices, normals, triangles := withOneNormalEach(key.mesh)
	toPart := storageFrame(vertices, key.mirrored)
	toStored := toPart.Inverse()
	primitive := gltfPrimitive{Attributes: map[string]int{}, Material: key.material}

	bounds := geom.EmptyBox()
	for _, v := range vertices {
		v = rounded(toStored.Apply(v))
		bounds, f.data = bounds.Extend(v), appendFloat32s(f.data, v)
	}
	ends := bounds.Array()
	primitive.Attributes["POSITION"] = f.addAccessor(gltfVertexBuffer,
		gltfAccessor{ComponentType: gltfFloat32, Count: len(vertices), Type: "VEC3", Min: ends[:3], Max: ends[3:]})

	for _, n := range normals {
		unit := toStored.Linear.Apply(n.Vec()).Unit()
		if !unit.IsFinite() || unit == (geom.Vec{}) {
			unit = geom.Axis(2) // the standard allows no other length than 1
		}
		f.data = appendFloat32s(f.data, unit)
	}
	if len(normals) > 0 {
		primitive.Attributes["NORMAL"] = f.addAccessor(gltfVertexBuffer,
			gltfAccessor{ComponentType: gltfFloat32, Count: len(normals), Type: "VEC3"})
	}

	for _, triangle := range triangles {
		for _, corner := range outward(key.mirrored) {
			f.data = binary.LittleEndian.AppendUint32(f.data, triangle[corner])
		}
	}
	primitive.Indices = f.addAccessor(gltfIndexBuffer,
		gltfAccessor{ComponentType: gltfUint32, Count: 3 * len(triangles), Type: "SCALAR"})

	f.Meshes = append(f.Meshes, gltfMesh{name, []gltfPrimitive{primitive}})
	return storedMesh{len(f.Meshes) - 1, toPart}
}

// storageFrame is at the centre of a mesh that is so far from the origin that
// float32 would lose a digit of its detail there.
func storageFrame(vertices []geom.Vec, mirrored bool) geom.Affine {
	const far = 10 // in the mesh's own sizes
	bounds, frame := geom.EmptyBox(), geom.Identity()
	for _, v := range vertices {
		bounds = bounds.Extend(v)
	}
	if mirrored {
		frame = geom.Scaling(geom.V(-1, 1, 1))
	}
	if bounds.Center().MaxAbs() > far*bounds.Size().MaxAbs() {
		frame.Shift = bounds.Center()
	}
	return frame
}

// withOneNormalEach splits the vertices on sharp edges.
func withOneNormalEach(m *mesh.Mesh) (vertices []geom.Vec, normals []mesh.Normal, triangles [][3]uint32) {
	if len(m.CornerNormals) == 0 {
		return m.Vertices, m.Normals, m.Triangles
	}
	type corner struct {
		vertex uint32
		normal mesh.Normal
	}
	index := make(map[corner]uint32, len(m.Vertices))
	triangles = make([][3]uint32, len(m.Triangles))
	for t, triangle := range m.Triangles {
		for i, v := range triangle {
			c := corner{v, m.CornerNormals[t][i]}
			at, known := index[c]
			if !known {
				at = uint32(len(vertices))
				index[c], vertices, normals = at, append(vertices, m.Vertices[v]), append(normals, c.normal)
			}
			triangles[t][i] = at
		}
	}
	return vertices, normals, triangles
}

// addAccessor describes the data that was appended since the last one.
func (f *glb) addAccessor(target int, accessor gltfAccessor) int {
	if f.Buffers == nil {
		f.Buffers = []gltfBuffer{{}}
	}
	start := f.Buffers[0].ByteLength
	f.Buffers[0].ByteLength = len(f.data)
	accessor.BufferView = len(f.BufferViews)
	f.BufferViews = append(f.BufferViews, gltfBufferView{ByteOffset: start, ByteLength: len(f.data) - start, Target: target})
	f.Accessors = append(f.Accessors, accessor)
	return len(f.Accessors) - 1
}

func (f *glb) write(w *bufio.Writer) error {
	description, err := json.Marshal(f.gltfDocument)
	if err != nil {
		return err
	}
	for len(description)%4 != 0 {
		description = append(description, ' ')
	}
	chunkHeader := func(kind string, content []byte) []byte {
		return append(binary.LittleEndian.AppendUint32(nil, uint32(len(content))), kind...)
	}
	pieces := [][]byte{[]byte("glTF\x02\x00\x00\x00"), make([]byte, 4), chunkHeader("JSON", description), description}
	if len(f.data) > 0 {
		pieces = append(pieces, chunkHeader("BIN\x00", f.data), f.data)
	}
	length := 0.0
	for _, piece := range pieces {
		length += float64(len(piece))
	}
	if length > math.MaxUint32 {
		return &LimitError{"bytes", length, math.MaxUint32}
	}
	binary.LittleEndian.PutUint32(pieces[1], uint32(length))
	for _, piece := range pieces {
		if _, err := w.Write(piece); err != nil {
			return err
		}
	}
	return nil
}
