package formula

// The tape and its shortening follow M. Keeter, "Massively Parallel Rendering
// of Complex Closed-Form Implicit Surfaces" (2020).

import (
	"slices"

	"kontur/csg/geom"
)

// tape is a straight list of the operations that lead to some results. Each
// writes to a register, which is used again once its value is dead.
type tape struct {
	nodes     []node
	results   []ref
	register  []int32 // by node
	registers int
	// hasChoices says whether knowing the box could make the tape shorter.
	hasChoices bool
}

// newTape keeps those of the nodes that the results need.
func newTape(nodes []node, results ...ref) *tape {
	needed := make([]bool, len(nodes))
	for _, r := range results {
		needed[r] = true
	}
	count := 0
	for i := len(nodes) - 1; i >= 0; i-- {
		if n := &nodes[i]; needed[i] {
			count++
			for _, arg := range n.args[:n.op.arity()] {
				needed[arg] = true
			}
		}
	}
	t := &tape{nodes: make([]node, 0, count)}
	moved := make([]ref, len(nodes))
	for i, n := range nodes {
		if !needed[i] {
			continue
		}
		for k := range n.op.arity() {
			n.args[k] = moved[n.args[k]]
		}
		moved[i], t.nodes = ref(len(t.nodes)), append(t.nodes, n)
		t.hasChoices = t.hasChoices || n.op.isChoice()
	}
	for _, r := range results {
		t.results = append(t.results, moved[r])
	}
	t.allocate()
	return t
}

// graph returns the tape's nodes, in the same places, for more to be built on.
func (t *tape) graph() *graph {
	g := newGraph()
	g.nodes = slices.Clone(t.nodes)
	for i, n := range g.nodes {
		g.known[n] = ref(i)
	}
	return g
}

// allocate never gives a node the register of one of its own operands, which in
// a batch may have another shape.
func (t *tape) allocate() {
	lastUse := make([]int, len(t.nodes))
	for i, n := range t.nodes {
		for _, arg := range n.args[:n.op.arity()] {
			lastUse[arg] = i
		}
	}
	for _, r := range t.results {
		lastUse[r] = len(t.nodes)
	}
	t.register = make([]int32, len(t.nodes))
	var free []int32
	for i, n := range t.nodes {
		if len(free) == 0 {
			free = append(free, int32(t.registers))
			t.registers++
		}
		t.register[i], free = free[len(free)-1], free[:len(free)-1]
		for k, arg := range n.args[:n.op.arity()] {
			if lastUse[arg] == i && !slices.Contains(n.args[:k], arg) {
				free = append(free, t.register[arg])
			}
		}
	}
}

// stackRoom is how many values an evaluation keeps without allocating.
const stackRoom = 48

// at returns the results at a point.
func (t *tape) at(p geom.Vec) (results [4]float64) {
	var room [stackRoom]float64
	r := room[:]
	if t.registers > len(r) {
		r = make([]float64, t.registers)
	}
	for i := range t.nodes {
		n := &t.nodes[i]
		a, b, value := r[t.register[n.args[0]]], r[t.register[n.args[1]]], 0.0
		switch n.op { // the commonest operations are spared a call
		case opConst:
			value = n.constant()
		case opX, opY, opZ:
			value = p.At(int(n.op - opX))
		case opAdd:
			value = a + b
		case opSub:
			value = a - b
		case opMul:
			value = a * b
		case opSquare:
			value = a * a
		default:
			value = n.op.apply(a, b, r[t.register[n.args[2]]])
		}
		r[t.register[i]] = value
	}
	for k, result := range t.results {
		results[k] = r[t.register[result]]
	}
	return results
}

// over bounds the first result over a box.
func (t *tape) over(box geom.Box) span {
	var room [stackRoom]span
	spans := room[:]
	if len(t.nodes) > len(spans) {
		spans = make([]span, len(t.nodes))
	}
	t.bound(box, spans)
	return spans[t.results[0]]
}

// bound fills in the span of every node over a box.
func (t *tape) bound(box geom.Box, spans []span) {
	for i := range t.nodes {
		switch n := &t.nodes[i]; n.op {
		case opConst:
			spans[i] = exactly(n.constant())
		case opX, opY, opZ:
			spans[i] = span{Interval: box.Span(int(n.op - opX))}
		default:
			spans[i] = n.op.over(&spans[n.args[0]], &spans[n.args[1]], &spans[n.args[2]])
		}
	}
}
