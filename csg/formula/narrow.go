package formula

import "kontur/csg/geom"

// minNarrowed is the shortest tape that is worth shortening.
const minNarrowed = 32

// Within returns Range and IsDefined for a box, and a formula that is the same
// as f there. It is shorter if the box decides enough minima, maxima and conditions.
func (f *Formula) Within(box geom.Box) (narrowed *Formula, values geom.Interval, defined bool) {
	t := f.value
	if !t.hasChoices || len(t.nodes) < minNarrowed {
		result := t.over(box)
		return f, result.Interval, !result.partial
	}
	spans := make([]span, len(t.nodes))
	t.bound(box, spans)
	result := spans[t.results[0]]
	if shorter := t.decided(spans); 4*len(shorter.nodes) <= 3*len(t.nodes) {
		f = newFormula(shorter, f.kind, f.parameters)
	}
	return f, result.Interval, !result.partial
}

// decided returns the tape without the branches that the spans rule out.
func (t *tape) decided(spans []span) *tape {
	nodes, standIn := make([]node, len(t.nodes)), make([]ref, len(t.nodes))
	for i, n := range t.nodes {
		winner := n.op.winner(&spans[n.args[0]], &spans[n.args[1]])
		for k := range n.op.arity() {
			n.args[k] = standIn[n.args[k]]
		}
		if nodes[i], standIn[i] = n, ref(i); winner >= 0 {
			standIn[i] = n.args[winner]
		}
	}
	return newTape(nodes, standIn[t.results[0]])
}

// winner returns which operand is sure to be the result, or −1.
func (o op) winner(a, b *span) int {
	switch least := o == opMin || o == opEither; {
	case o == opSelect && a.Hi <= 0:
		return 2
	case o == opSelect && a.Lo > 0 && !a.partial:
		return 1
	case a.partial || b.partial:
		return -1
	case least && a.Hi < b.Lo, o == opMax && a.Lo > b.Hi:
		return 0
	case least && b.Hi < a.Lo, o == opMax && b.Lo > a.Hi:
		return 1
	}
	return -1
}
