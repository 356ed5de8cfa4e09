package formula

import "math"

// trait is what a node's form says of its function.
type trait struct {
	// hasEdge means that it may have no value in some room, and not only at poles.
	hasEdge bool
	// pieces counts the functions without kinks and jumps that sums and choices
	// make it of. It is infinite if it is made in another way.
	pieces float64
}

// isSmooth means that the function is analytic almost everywhere, and so has no plateau.
func (t trait) isSmooth() bool { return !t.hasEdge && t.pieces == 1 }

func (g *graph) traits() []trait {
	traits := make([]trait, len(g.nodes))
	for i, n := range g.nodes {
		t := trait{hasEdge: g.limitsDomain(n), pieces: 1}
		for _, arg := range n.args[:n.op.arity()] {
			t.hasEdge, t.pieces = t.hasEdge || traits[arg].hasEdge, t.pieces*traits[arg].pieces
		}
		a, b, c := traits[n.args[0]].pieces, traits[n.args[1]].pieces, traits[n.args[2]].pieces
		switch {
		case n.op == opAbs:
			t.pieces = 2 * a
		case n.op == opMin || n.op == opMax || n.op == opEither:
			t.pieces = a + b
		case n.op == opSelect && g.isSimpleTest(n.args[0], traits):
			t.pieces = b + c
		case n.op.mayJump() || g.isConstantInDisguise(n) || t.pieces > 1 && g.parts(ref(i)) == nil:
			t.pieces = math.Inf(1)
		}
		traits[i] = t
	}
	return traits
}

// isConstantInDisguise accepts 0·a, 0/a, a − a and a/a, which a parameter's value can bring about.
func (g *graph) isConstantInDisguise(n node) bool {
	a, b := n.args[0], n.args[1]
	return (n.op == opMul || n.op == opDiv) && (g.is(a, 0) || g.is(b, 0)) || (n.op == opSub || n.op == opDiv) && a == b
}

// isSimpleTest accepts a comparison of two different smooth functions, in which ties have no room.
func (g *graph) isSimpleTest(r ref, traits []trait) bool {
	n := g.nodes[r]
	return (n.op == opLess || n.op == opAtMost) && n.args[0] != n.args[1] && traits[n.args[0]].isSmooth() && traits[n.args[1]].isSmooth()
}
