package mesh

// Kind says what a part of a surface, or a region of a section, stands for.
type Kind uint8

// The kinds of part and region.
const (
	Cell    Kind = iota // a CSG cell, or a body of a mesh file; void if Material is 0
	Level               // a level surface of a field, or what lies inside it
	Overlap             // where two or more cells claim the same points
	Gap                 // where a cell ought to be and none is
)

// Label identifies what is drawn. Everything with one label has one colour and
// one row in a table of measures.
type Label struct {
	Kind     Kind
	Cell     int
	Name     string
	Material int
	// Field is the position of a level's field in its scene, and Level its value.
	Field int
	Level float64
}

// IsVoid reports whether the label is a cell without material.
func (l Label) IsVoid() bool { return l.Kind == Cell && l.Material == 0 }
