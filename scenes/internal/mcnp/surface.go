package mcnp

import (
	"fmt"
	"slices"
	"strings"

	"kontur/csg"
	"kontur/csg/geom"
)

// surfaceCard is a surface as cells use it. A macrobody or a cone of one sheet
// is a region of several quadrics.
type surfaceCard struct {
	*subject
	mnemonic string
	inside   csg.Region
	// facets are a macrobody's, each as the side that faces the body.
	facets []csg.Region
}

// valueCounts has the families of mnemonics; "*" stands for x, y or z.
var valueCounts = map[string][]int{
	"p": {4, 9}, "p*": {1}, "so": {1}, "s": {4}, "s*": {2}, "c/*": {3}, "c*": {1}, "k/*": {4, 5}, "k*": {2, 3},
	"sq": {10}, "gq": {10}, "t*": {6}, "*": {2, 4, 6},
	"box": {9, 12}, "rpp": {6}, "sph": {4}, "rcc": {7}, "rhp": {7, 8, 9, 15}, "hex": {7, 8, 9, 15}, "rec": {10, 12}, "trc": {8},
	"ell": {7}, "wed": {12}, "arb": {30},
}

// maxSurfaceValues is above any count, so that a few too many get the better message.
const maxSurfaceValues = 100

// family returns a mnemonic's key in valueCounts.
func family(mnemonic string) string {
	if strings.Contains(mnemonic, "*") {
		return ""
	}
	if _, whole := valueCounts[mnemonic]; whole || axisOf(mnemonic) < 0 {
		return mnemonic
	}
	return mnemonic[:len(mnemonic)-1] + "*"
}

func axisOf(mnemonic string) int { return strings.IndexByte("xyz", mnemonic[len(mnemonic)-1]) }

// cutBoundaryMark takes the "*" of a reflecting surface or the "+" of a white one off its card.
func cutBoundaryMark(words []word) (marked bool, rest []word) {
	if len(words) == 0 || words[0].text[0] != '*' && words[0].text[0] != '+' {
		return false, words
	}
	if len(words[0].text) == 1 {
		return true, words[1:]
	}
	return true, append([]word{{words[0].text[1:], words[0].line}}, words[1:]...)
}

func (r *reader) readSurface(c *card) {
	boundary, words := cutBoundaryMark(c.words())
	id, words, ok := r.cardNumber(c, words, "surface")
	if !ok {
		return
	}
	s := &surfaceCard{subject: r.subject(c, "surface %d", id)}
	if first := r.surfaces[id]; first != nil {
		s.errorf("duplicate number, first defined at %s", first.at)
	}
	r.surfaces[id] = s
	move := geom.Identity()
	if n, isNumber := firstInteger(words); isNumber {
		if words = words[1:]; n < 0 {
			boundary = true // periodic
		} else {
			move = r.numberedMove(s.subject, n)
		}
	}
	if s.readShape(words); s.failed {
		s.inside, s.facets = csg.Region{}, nil
		return
	}
	for _, surface := range s.inside.Surfaces() {
		surface.ID, surface.Boundary = id, boundary
	}
	s.inside = r.pool.place(s.inside, move)
	for i, facet := range s.facets {
		s.facets[i] = r.pool.place(facet, move)
	}
}

// cardNumber takes the number off a cell or surface card.
func (r *reader) cardNumber(c *card, words []word, kind string) (id int, rest []word, ok bool) {
	if id, ok = firstInteger(words); ok && id > 0 {
		return id, words[1:], true
	}
	r.log.Errorf(c.at, "a %s card must start with its number, not %q (a continuation needs five blanks before it, and a block a blank line)",
		kind, strings.Fields(c.lines[0].data)[0])
	return 0, nil, false
}

func firstInteger(words []word) (int, bool) {
	if len(words) == 0 {
		return 0, false
	}
	return words[0].integer()
}

func (s *surfaceCard) readShape(words []word) {
	if len(words) == 0 {
		s.errorf("the mnemonic is missing")
		return
	}
	s.mnemonic = words[0].text
	counts, known := valueCounts[family(s.mnemonic)]
	if !known {
		s.errorf("unknown mnemonic %q", s.mnemonic)
		return
	}
	v := zeroJumps(s.values(words[1:], maxSurfaceValues))
	if v == nil {
		return
	}
	if !slices.Contains(counts, len(v)) {
		wanted := strings.ReplaceAll(strings.Trim(fmt.Sprint(counts), "[]"), " ", " or ")
		s.errorf("%s has %d values but needs %s", strings.ToUpper(s.mnemonic), len(v), wanted)
		return
	}
	if build := macrobodies[s.mnemonic]; build != nil {
		s.facets = build(s.subject, v)
		s.inside = csg.And(s.facets...)
	} else {
		s.inside = s.simpleShape(v)
	}
	for _, surface := range s.inside.Surfaces() {
		if q, ok := surface.Shape.(*csg.Quadric); ok && !s.failed && isDegenerate(q) {
			s.errorf("these values give no surface")
		}
	}
}

func isDegenerate(q *csg.Quadric) bool {
	all := q.Origin.Add(q.A[0]).Add(q.A[1]).Add(q.A[2]).Add(q.B).Add(geom.V(q.C, 0, 0))
	return !all.IsFinite() || q.IsPlane() && q.B == geom.Vec{}
}

// simpleShape returns the negative side of any surface but a macrobody.
func (s *surfaceCard) simpleShape(v []float64) csg.Region {
	axis := max(axisOf(s.mnemonic), 0)
	along := geom.Axis(axis)
	switch family(s.mnemonic) {
	case "p":
		if len(v) == 9 {
			return s.planeThrough(vector(v), vector(v[3:]), vector(v[6:]))
		}
		return below(csg.NewPlane(vector(v), v[3]))
	case "p*":
		return below(csg.NewPlane(along, v[0]))
	case "so":
		return below(csg.NewSphere(geom.Vec{}, v[0]))
	case "s":
		return below(csg.NewSphere(vector(v), v[3]))
	case "s*":
		return below(csg.NewSphere(along.Scale(v[0]), v[1]))
	case "c/*":
		across := [3]geom.Vec{geom.V(0, v[0], v[1]), geom.V(v[0], 0, v[1]), geom.V(v[0], v[1], 0)}
		return below(csg.NewCylinder(across[axis], along, v[2]))
	case "c*":
		return below(csg.NewCylinder(geom.Vec{}, along, v[0]))
	case "k/*":
		return s.cone(vector(v), along, v[3], append(v, 0)[4])
	case "k*":
		return s.cone(along.Scale(v[0]), along, v[1], append(v, 0)[2])
	case "sq":
		if v[6] > 0 {
			s.notef("readers differ on the sense of an SQ with G > 0; it follows the coefficients, as in the manual")
		}
		return below(&csg.Quadric{Origin: vector(v[7:]), A: geom.Diagonal(vector(v)), B: vector(v[3:]).Scale(2), C: v[6]})
	case "gq":
		return below(csg.NewQuadric([10]float64(v)))
	case "t*":
		if v[4] == 0 || v[5] == 0 {
			s.errorf("a semi-axis of the torus is zero")
		}
		return below(csg.NewTorus(vector(v), along, v[3], v[4], v[5]))
	}
	return s.revolved(along, v)
}

// cone keeps both sheets for sheet 0, or the one that opens toward sheet·axis.
func (s *subject) cone(apex, axis geom.Vec, tan2, sheet float64) csg.Region {
	both := below(csg.NewCone(apex, axis, tan2))
	switch {
	case tan2 < 0:
		s.errorf("the cone's squared tangent is negative")
	case sheet == 1 || sheet == -1:
		return csg.And(both, behind(apex, axis.Scale(-sheet)))
	case sheet != 0:
		s.errorf("the cone's sheet must be 1 or -1")
	}
	return both
}

func below(shape csg.Shape) csg.Region { return csg.Below(&csg.Surface{Shape: shape}) }

// behind returns the side of a plane that its outward normal points away from.
// The plane itself faces up an axis, so that bodies which touch share it.
func behind(point, outward geom.Vec) csg.Region {
	n := withoutNoise(outward, outward.MaxAbs()).Unit()
	if n.Z < 0 || n.Z == 0 && (n.Y < 0 || n.Y == 0 && n.X < 0) {
		return behind(point, geom.Vec{}.Sub(outward)).Complement()
	}
	return below(csg.NewPlane(n, n.Dot(point)))
}
