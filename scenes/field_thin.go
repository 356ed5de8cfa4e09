package scenes

import (
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/mesh/iso"
)

// levelMethod says how a level is meshed. Most are sampled on the grid of their
// quality; the rest of this file is about a formula with parts thinner than that.
type levelMethod struct {
	grid [3]int
	// asSolid means that it is meshed as a cell of a model would be, which is slower
	// but keeps any wall. The grid is for when that fails.
	asSolid bool
	// thin is what the grid may lose, if isThin is set, or barely resolves, if isRough is.
	thin            iso.ThinPart
	isThin, isRough bool
}

type methodKey struct {
	level   float64
	box     geom.Box
	quality Quality
}

const (
	// mostFolds is the area, in faces of its box, from which a surface is thin
	// only because there is so much of it. No mesher can help that.
	mostFolds = 20
	// finestWireGrid limits the grid that is refined for a wire or a speck, and
	// wireBudget its triangles, as a multiple of those of its quality.
	finestWireGrid = 2048
	wireBudget     = 16
)

// voxelsAcrossWire is how much finer that grid should be than one that just finds the wire.
var voxelsAcrossWire = [...]int{Measured: 4, Display: 2, Draft: 1}

// methodOnGrid is for a grid that must stay as it is.
func (b *fieldBody) methodOnGrid(level float64, sampling iso.Options) levelMethod {
	thin, isThin := iso.FindThin(b.Field.Field, level, sampling)
	return levelMethod{grid: sampling.Grid, thin: thin, isThin: isThin}
}

// methodFor is the same for a mesh and a section of one quality, so that they meet.
func (b *fieldBody) methodFor(level float64, sampling iso.Options, quality Quality) levelMethod {
	f, isFormula := b.Field.Field.(*formula.Formula)
	if !isFormula {
		return levelMethod{grid: sampling.Grid}
	}
	key := methodKey{level, sampling.Box, quality}
	method, known := b.methods.Load(key)
	if !known {
		method = b.chooseMethod(f, level, sampling, quality)
		b.methods.Store(key, method)
	}
	return method.(levelMethod)
}

func (b *fieldBody) chooseMethod(f *formula.Formula, level float64, sampling iso.Options, quality Quality) levelMethod {
	pieces := sampledPieces(f.Region(level))
	if quality == Draft && len(pieces) > 0 { // only a solid of quadrics keeps up with the mouse
		return levelMethod{grid: sampling.Grid}
	}
	method, side := b.methodOnGrid(level, sampling), b.Box.Size().MaxAbs()
	if !method.isThin || b.area > mostFolds*side*side {
		return method
	}
	// A solid keeps all walls, and whatever lies between its surfaces or within a quadric.
	isThinItself := func(piece *formula.Formula) bool {
		_, isThin := iso.FindThin(piece, 0, sampling)
		return isThin
	}
	// Sampled surfaces would coincide at a pole or at the edge of the domain.
	breaksOff := func(piece *formula.Formula) bool {
		return !piece.IsDefined(sampling.Box) || math.IsInf(piece.Range(sampling.Box).Len(), 0)
	}
	method.asSolid = !b.InsideAbove && !slices.ContainsFunc(pieces, breaksOff) &&
		(method.thin.IsFlat || !slices.ContainsFunc(pieces, isThinItself))
	if method.asSolid || method.thin.IsFlat {
		return method
	}
	return b.refineForWires(method, level, sampling, quality)
}

// hasSolidWall reports whether a level has a thin wall that its mesh will show, though no sketch does.
func (b *fieldBody) hasSolidWall(level float64) bool {
	f, isFormula := b.Field.Field.(*formula.Formula)
	if !isFormula {
		return false
	}
	method := b.chooseMethod(f, level, b.sampling(nil, Display), Display)
	return method.asSolid && method.thin.IsFlat
}

// refineForWires returns a method whose grid resolves the wires and specks, or else
// the given one. They have so little area that a much finer grid costs little.
func (b *fieldBody) refineForWires(coarse levelMethod, level float64, sampling iso.Options, quality Quality) levelMethod {
	finest := int(min(finestWireGrid, b.gridFor(wireBudget*fieldFineness[quality].triangles)))
	for sampling.Grid[0] < finest {
		sampling.Grid[0] = min(2*sampling.Grid[0], finest)
		if _, isThin := iso.FindThin(b.Field.Field, level, sampling); !isThin {
			wanted := voxelsAcrossWire[quality] * sampling.Grid[0]
			return levelMethod{grid: [3]int{min(wanted, finest)}, thin: coarse.thin, isRough: quality == Measured && wanted > finest}
		}
	}
	return coarse
}

// sampledPieces returns the surfaces of a formula's region that are not quadrics.
func sampledPieces(region csg.Region) (pieces []*formula.Formula) {
	for _, s := range region.Surfaces() {
		if piece, ok := s.Shape.(*csg.Implicit); ok {
			pieces = append(pieces, piece.Field.(*formula.Formula))
		}
	}
	return pieces
}
