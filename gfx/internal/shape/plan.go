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
	// Budget is about the most triangles to draw. Once half of them are spent,
	// ever wider things get a stand-in.
	Budget float64
}

// Painter draws what a plan finds.
type Painter interface {
	// Paint draws a wave, which it may keep.
	Paint(*Wave)
	// Depths tells what is drawn so far, or returns nil if that hides nothing.
	Depths() *Depths
}

const (
	// depthsCost is the cost, in triangles, of asking for depths.
	depthsCost = 30_000
	// queueCost is the least cost of a node that waits for its turn by depth.
	queueCost = 2000
	// boxCost is the cost of a stand-in, and leastFill the share of it that must
	// be filled, lest it join things that are far apart.
	boxCost   = 8
	leastFill = 0.25
	// widestBox is the most pixels across that any stand-in has.
	widestBox = 40
)

// Plan walks the layer from front to back, and has painter draw what can be seen.
// toEye leads from the set's frame to the eye's. Between waves, which grow in size,
// it asks what is drawn, to leave out what is behind that.
func (l *Layer) Plan(sight *Sight, toEye geom.Affine, detail Detail, painter Painter) {
	if l.Cost() == 0 {
		return
	}
	p := planner{Layer: l, sight: sight, detail: detail, wave: &Wave{}, scale: toEye.Linear[0].Len(), narrow: detail.Pixels}
	p.visit(int32(len(l.set.nodes)-1), &toEye)
	for due := float64(depthsCost) / 2; len(p.queue) > 0; {
		if p.spent >= due && p.waiting > 4*depthsCost {
			painter.Paint(p.wave)
			p.wave, p.depths, due = &Wave{}, painter.Depths(), 2*p.spent+depthsCost
		}
		next := heap.Pop(&p.queue).(visit)
		p.waiting -= l.summaries[next.node].cost
		if !p.hidden(next.foot) {
			p.open(next)
		}
	}
	painter.Paint(p.wave)
}

type planner struct {
	*Layer
	sight  *Sight
	detail Detail
	scale  float64 // from the set's lengths to the eye's

	wave   *Wave
	depths *Depths
	queue  queue
	// spent is the cost of what is drawn, and waiting that of the queue.
	spent, waiting float64
	narrow         float64 // the present Detail.Pixels
}

// visit is a node at one of its places.
type visit struct {
	node  int32
	toEye *geom.Affine
	foot  footprint
}

func (p *planner) visit(i int32, toEye *geom.Affine) {
	sum := &p.summaries[i]
	if sum.cost == 0 {
		return
	}
	if n := p.set.nodes[i]; n.place != nil {
		p.visit(n.left, new(n.place.Then(*toEye)))
		return
	}
	box := newFrame(sum.box, toEye)
	foot, seen := p.sight.locate(&box)
	switch {
	case !seen:
	case sum.cost >= queueCost:
		p.waiting += sum.cost
		heap.Push(&p.queue, visit{i, toEye, foot})
	case !p.hidden(foot):
		p.open(visit{i, toEye, foot})
	}
}

func (p *planner) hidden(foot footprint) bool {
	return p.depths != nil && p.depths.hides(foot.pixels, foot.depth)
}

func (p *planner) open(v visit) {
	n, sum := p.set.nodes[v.node], &p.summaries[v.node]
	pixels := p.scale * p.sight.scale(v.foot.depth)
	switch {
	case p.wantsBox(sum, pixels):
		box, towardEye := newFrame(sum.box, v.toEye), geom.Axis(2)
		if !p.sight.Orthographic {
			towardEye = box.center.Scale(-1)
		}
		p.wave.addBox(&box, towardEye, uint32(len(p.set.Labels))+uint32(v.node))
		p.spend(boxCost)
	case n.piece != nil:
		p.wave.addPiece(n.piece, sum, *v.toEye, v.foot.cut, pixels)
		p.spend(sum.cost)
	default:
		p.visit(n.left, v.toEye)
		p.visit(n.right, v.toEye)
	}
}

// wantsBox reports whether a box is to stand in for a node. Rare things keep
// their shape while the budget lasts, and open surfaces always.
func (p *planner) wantsBox(sum *summary, pixels float64) bool {
	return median(sum.box.Size())*pixels < p.narrow && sum.marks&Open == 0 &&
		(!sum.rare || p.spent > p.detail.Budget) &&
		sum.bulk > leastFill*p.measure(sum.box)
}

func (p *planner) spend(cost float64) {
	p.spent += cost
	if excess := p.spent/p.detail.Budget - 0.5; excess > 0 {
		p.narrow = min(p.detail.Pixels*math.Exp2(4*excess), widestBox)
	}
}

// queue is a heap with the nearest visit on top.
type queue []visit

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].foot.depth < q[j].foot.depth }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(v any)        { *q = append(*q, v.(visit)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
