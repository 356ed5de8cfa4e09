package shape

import (
	"container/heap"
	"math"

	"kontur/csg/geom"
)

// Detail says how much of a layer is drawn as it is.
type Detail struct {
	// Pixels is the width below which a box stands in for what it holds.
	Pixels float64
	// Error is how many pixels the vertices of repeated things may be moved.
	Error float64
	// Budget is about the most triangles to draw. Once half of them are spent,
	// Pixels and Error grow, until they reach Widest and half of it.
	Budget, Widest float64
}

const (
	// depthsCost is the cost, in triangles, of asking for depths.
	depthsCost = 30_000
	// waveCost ends a wave, so that a window can look for input every few hundredths of a second.
	waveCost = 100_000
	// queueCost is the least cost of a node that waits for its turn by depth.
	queueCost = 2000
	// boxCost is the cost of a stand-in, and leastFill the share of it that must
	// be filled, lest it join things that are far apart.
	boxCost   = 8
	leastFill = 0.25
	// longTriangle is the length in pixels at which a software driver takes twice as long.
	longTriangle = 60
	// A piece that is simplified has between these numbers of voxels across.
	fewestVoxels, mostVoxels = 3, 64
)

// Plan is a walk through a layer from front to back, which finds what can be seen.
type Plan struct {
	layer  *Layer
	sight  Sight
	detail Detail
	scale  float64 // from the set's lengths to the eye's

	wave   *Wave
	depths *Depths
	queue  queue
	// spent is the cost of what is drawn, and waiting that of the queue.
	spent, waiting float64
	// depthsDue is the cost after which depths are worth asking for again.
	depthsDue float64
	// coarseness multiplies the detail's Pixels and Error.
	coarseness float64
}

// Plan starts a walk. toEye leads from the set's frame to the eye's.
func (l *Layer) Plan(sight Sight, toEye geom.Affine, detail Detail) *Plan {
	p := &Plan{layer: l, sight: sight, detail: detail, wave: &Wave{}, scale: toEye.Linear[0].Len(), depthsDue: depthsCost / 2, coarseness: 1}
	if l.Cost() > 0 {
		p.visit(int32(len(l.set.nodes)-1), &toEye, l.Box())
	}
	return p
}

// Next returns the next things to draw, and whether there are more. Ever more seldom
// it calls drawn, to leave out what is behind the earlier waves; that may return nil.
func (p *Plan) Next(drawn func() *Depths) (wave *Wave, more bool) {
	if p.wantsDepths() {
		p.depths, p.depthsDue = drawn(), 2*p.spent+depthsCost
	}
	for full := p.spent + waveCost; len(p.queue) > 0 && p.spent < full && !p.wantsDepths(); {
		next := heap.Pop(&p.queue).(visit)
		p.waiting -= p.layer.summaries[next.node].cost
		if !p.hidden(next.foot) {
			p.open(next)
		}
	}
	wave, p.wave = p.wave, &Wave{}
	return wave, len(p.queue) > 0
}

func (p *Plan) wantsDepths() bool { return p.spent >= p.depthsDue && p.waiting > 4*depthsCost }

// visit is a node at one of its places.
type visit struct {
	node  int32
	toEye *geom.Affine
	// box holds all of the node that may show.
	box  geom.Box
	foot footprint
}

// visit takes a box, in the node's frame, outside which nothing of it shows.
func (p *Plan) visit(i int32, toEye *geom.Affine, within geom.Box) {
	sum := &p.layer.summaries[i]
	v := visit{node: i, toEye: toEye, box: sum.box}
	if !within.ContainsBox(v.box) {
		v.box = v.box.Intersect(within)
	}
	if sum.cost == 0 || v.box.IsEmpty() {
		return
	}
	if n := p.layer.set.nodes[i]; n.place != nil {
		within = p.layer.summaries[n.left].box
		if v.box != sum.box {
			within = n.place.Inverse().ApplyBox(v.box)
		}
		p.visit(n.left, new(n.place.Then(*toEye)), within)
		return
	}
	box, seen := newEyeBox(v.box, toEye), false
	switch v.foot, seen = p.sight.locate(&box); {
	case !seen:
	case sum.cost >= queueCost:
		p.waiting += sum.cost
		heap.Push(&p.queue, v)
	case !p.hidden(v.foot):
		p.open(v)
	}
}

func (p *Plan) hidden(foot footprint) bool {
	return p.depths != nil && p.depths.hides(foot.pixels, foot.depth)
}

func (p *Plan) open(v visit) {
	n, sum := p.layer.set.nodes[v.node], &p.layer.summaries[v.node]
	pixels := p.scale * p.sight.scale(v.foot.depth)
	if v.box = p.trim(v.box, v.toEye, pixels); v.box.IsEmpty() {
		return
	}
	switch {
	case p.isNarrow(sum, pixels) && (!p.layer.isStrip(sum) || p.spent > p.detail.Budget):
		p.addBox(band{v.box, sum.paint}, v.toEye, pixels)
	case sum.bands != nil && p.isNarrow(sum, pixels):
		for _, b := range sum.bands {
			p.addBox(b, v.toEye, pixels)
		}
	case n.piece != nil:
		d := p.drawing(v.node, pixels)
		p.wave.addPiece(n.piece, sum, d, *v.toEye, v.foot.cut, pixels)
		p.spend(d.cost, sum.length/sum.cost*pixels)
	default:
		p.visit(n.left, v.toEye, v.box)
		p.visit(n.right, v.toEye, v.box)
	}
}

func (p *Plan) addBox(b band, toEye *geom.Affine, pixels float64) {
	box, towardEye := newEyeBox(b.box, toEye), geom.Axis(2)
	if !p.sight.Orthographic {
		towardEye = box.center.Scale(-1)
	}
	p.wave.addBox(&box, towardEye, b.paint)
	p.spend(boxCost, excess(b.box)*pixels)
}

// isNarrow reports whether boxes may stand in for a node. Rare things keep their
// shape while the budget lasts, and open surfaces always.
func (p *Plan) isNarrow(sum *summary, pixels float64) bool {
	return median(sum.box.Size())*pixels < min(p.detail.Pixels*p.coarseness, p.detail.Widest) && (p.layer.set.flat || sum.marks&Open == 0) &&
		(!sum.rare || p.spent > p.detail.Budget) && sum.bulk > leastFill*measure(sum.box, p.layer.set.flat)
}

func (p *Plan) drawing(node int32, pixels float64) *drawing {
	piece, sum := p.layer.set.nodes[node].piece, &p.layer.summaries[node]
	side, width := min(p.detail.Error*p.coarseness, p.detail.Widest/2)/pixels, median(sum.box.Size())
	if piece.repeated && side*mostVoxels > width && width > 0 && !p.layer.isStrip(sum) {
		return p.layer.coarse(node, min(side, width/fewestVoxels))
	}
	return &drawing{piece.Block, sum.triangles, sum.lines, sum.cost}
}

// spend counts triangles that are some pixels long.
func (p *Plan) spend(cost, length float64) {
	p.spent += cost * (1 + min(length, float64(p.sight.Size.Y))/longTriangle)
	if over := p.spent/p.detail.Budget - 0.5; over > 0 {
		p.coarseness = math.Exp2(min(3*over, 8))
	}
}

// queue is a heap with the nearest visit on top.
type queue []visit

func (q queue) Len() int { return len(q) }

func (q queue) Less(i, j int) bool { return q[i].foot.depth < q[j].foot.depth }

func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }

func (q *queue) Push(v any) { *q = append(*q, v.(visit)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
