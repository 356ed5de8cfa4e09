package shape

import (
	"cmp"
	"context"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
)

const (
	// blockTriangles is how many triangles of small meshes are joined in a block:
	// enough to outweigh the cost of a draw call.
	blockTriangles = 1024
	// blockSpread limits a block's size relative to its smallest mesh, which
	// float32 then still resolves to a part in ten thousand.
	blockSpread = 1000
	// A label's things are rare if it occurs at most rareCount times or, in a crowd
	// of more than crowd meshes, rareInCrowd times.
	rareCount, rareInCrowd, crowd = 48, 4, 2000
	// manyPlaces is the least number of places of a repeated piece.
	manyPlaces = 8
)

// item is a mesh on its way into a block.
type item struct {
	mesh  *mesh.Mesh
	place geom.Affine
	paint uint32
	box   geom.Box
	solid bool
	// number tells it from the set's other items.
	number int
	// walls is set for a solid that may touch others, and wallOf has each triangle's.
	walls  []wall
	wallOf []uint32
}

// member is what a group holds once its unshared subgroups are dissolved in it:
// the items of one block, or a placed shared group.
type member struct {
	items  []item
	pieces []*Piece
	group  *mesh.Group // of which it is a member
	shared mesh.Instance
	box    geom.Box
}

type builder struct {
	set     *Set
	paints  map[mesh.Label]uint32
	counts  []float64 // of each paint's placed meshes
	total   float64   // of the counts
	placed  map[*mesh.Group]float64
	uses    map[*mesh.Group]int
	groups  []*mesh.Group // each after those that it holds
	members map[*mesh.Group][]*member
	boxes   map[*mesh.Group]geom.Box
}

// Solids packs the surfaces of a group.
func Solids(ctx context.Context, root *mesh.Group) (*Set, error) { return build(ctx, root, false) }

func build(ctx context.Context, root *mesh.Group, flat bool) (*Set, error) {
	b := builder{
		set: &Set{flat: flat}, paints: map[mesh.Label]uint32{}, uses: map[*mesh.Group]int{},
		members: map[*mesh.Group][]*member{}, boxes: map[*mesh.Group]geom.Box{},
	}
	b.list(root)
	b.count(root)
	kept := slices.DeleteFunc(b.groups, func(g *mesh.Group) bool { return g != root && b.uses[g] == 1 })
	var blocks []*member
	for _, g := range kept {
		items, shared := b.dissolve(g)
		if err := findWalls(ctx, items); err != nil {
			return nil, err
		}
		blocks = append(blocks, b.gather(g, items, shared)...)
	}
	err := work.Each(ctx, "", len(blocks), func(_, i int) error {
		m := blocks[i]
		m.pieces = b.pack(m.items, m.box.Center())
		for _, piece := range m.pieces {
			piece.repeated = b.placed[m.group] >= manyPlaces
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	roots := map[*mesh.Group]int32{}
	for _, g := range kept {
		if len(b.members[g]) > 0 {
			roots[g] = b.link(b.members[g], roots)
		}
	}
	return b.set, nil
}

func (b *builder) list(g *mesh.Group) {
	if b.uses[g]++; b.uses[g] > 1 {
		return
	}
	for _, instance := range g.Instances {
		b.list(instance.Group)
	}
	b.groups = append(b.groups, g)
}

// count numbers the labels and finds how often each is placed.
func (b *builder) count(root *mesh.Group) {
	placed := map[*mesh.Group]float64{root: 1}
	b.placed = placed
	for _, g := range slices.Backward(b.groups) {
		for _, instance := range g.Instances {
			placed[instance.Group] += placed[g]
		}
		for _, part := range g.Parts {
			paint, known := b.paints[part.Label]
			if !known {
				paint = uint32(len(b.counts))
				b.paints[part.Label], b.counts = paint, append(b.counts, 0)
				b.set.Labels = append(b.set.Labels, part.Label)
			}
			b.counts[paint] += placed[g]
			b.total += placed[g]
		}
	}
}

func (b *builder) isRare(paint uint32) bool {
	return b.counts[paint] <= rareInCrowd || b.counts[paint] <= rareCount && b.total <= crowd
}

// dissolve returns the meshes of a group and of its unshared subgroups, and the
// places of the shared ones.
func (b *builder) dissolve(g *mesh.Group) (items []item, shared []*member) {
	var dissolve func(g *mesh.Group, place geom.Affine)
	dissolve = func(g *mesh.Group, place geom.Affine) {
		for _, part := range g.Parts {
			if part.Mesh != nil && len(part.Mesh.Triangles)+len(part.Mesh.Creases) > 0 {
				items = append(items, item{
					mesh: part.Mesh, place: place, paint: b.paints[part.Label], box: place.ApplyBox(bounds(part.Mesh)),
					solid: part.Kind == mesh.Cell && !b.set.flat, number: b.set.items,
				})
				b.set.items++
			}
		}
		for _, instance := range g.Instances {
			instance.Place = instance.Place.Then(place)
			if b.uses[instance.Group] == 1 {
				dissolve(instance.Group, instance.Place)
			} else if box := b.boxes[instance.Group]; !box.IsEmpty() {
				shared = append(shared, &member{shared: instance, box: instance.Place.ApplyBox(box)})
			}
		}
	}
	dissolve(g, geom.Identity())
	return items, shared
}

// gather records the members of a group, and returns those that are blocks.
func (b *builder) gather(g *mesh.Group, items []item, shared []*member) []*member {
	blocks := cluster(nil, items)
	b.members[g], b.boxes[g] = append(shared, blocks...), geom.EmptyBox()
	for _, m := range b.members[g] {
		m.group, b.boxes[g] = g, b.boxes[g].Union(m.box)
	}
	return blocks
}

func bounds(m *mesh.Mesh) geom.Box {
	box := geom.EmptyBox()
	for _, p := range m.Vertices {
		if !box.Contains(p) {
			box = box.Extend(p)
		}
	}
	return box
}

// cluster appends blocks of items that lie together.
func cluster(blocks []*member, items []item) []*member {
	if len(items) == 0 {
		return blocks
	}
	box, triangles, smallest := geom.EmptyBox(), 0, items[0].box.Diagonal()
	for _, it := range items {
		box, triangles, smallest = box.Union(it.box), triangles+len(it.mesh.Triangles), min(smallest, it.box.Diagonal())
	}
	if len(items) == 1 || triangles <= blockTriangles && box.Diagonal() <= blockSpread*smallest {
		return append(blocks, &member{items: items, box: box})
	}
	low, high := halve(items, func(it item) geom.Box { return it.box })
	return cluster(cluster(blocks, low), high)
}

// halve splits two or more things across the direction in which their middles are
// most spread. It splits between the rows of a lattice, not within one.
func halve[T any](things []T, box func(T) geom.Box) (low, high []T) {
	middles := geom.EmptyBox()
	for _, thing := range things {
		middles = middles.Extend(box(thing).Center())
	}
	axis := middles.LongestAxis()
	at := func(thing T) float64 { return box(thing).Span(axis).Mid() }
	slices.SortFunc(things, func(a, b T) int { return cmp.Compare(at(a), at(b)) })
	gap := func(i int) float64 { return at(things[i]) - at(things[i-1]) }
	split := len(things) / 2
	for i := max(1, len(things)/3); i <= len(things)*2/3; i++ {
		if gap(i) > 2*gap(split) {
			split = i
		}
	}
	return things[:split], things[split:]
}

// link adds the nodes over some members, and returns the topmost.
func (b *builder) link(members []*member, roots map[*mesh.Group]int32) int32 {
	switch m := members[0]; {
	case len(members) > 1:
		low, high := halve(members, func(m *member) geom.Box { return m.box })
		return b.add(node{left: b.link(low, roots), right: b.link(high, roots)})
	case m.pieces == nil:
		return b.add(node{place: new(m.shared.Place), left: roots[m.shared.Group]})
	default:
		return b.linkPieces(m.pieces)
	}
}

// linkPieces relies on the order of a block's pieces, in which neighbours lie together.
func (b *builder) linkPieces(pieces []*Piece) int32 {
	if len(pieces) == 1 {
		return b.add(node{piece: pieces[0]})
	}
	return b.add(node{left: b.linkPieces(pieces[:len(pieces)/2]), right: b.linkPieces(pieces[len(pieces)/2:])})
}

func (b *builder) add(n node) int32 {
	b.set.nodes = append(b.set.nodes, n)
	return int32(len(b.set.nodes) - 1)
}
