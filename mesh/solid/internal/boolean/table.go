package boolean

// table is a truth table about a point at which up to three sheets meet: bit i
// is the value in the octant that is below sheet k if bit k of i is set.
type table uint8

const (
	never  table = 0
	always table = 0xff
)

// belowSheet has the table of being below each of the three sheets.
var belowSheet = [3]table{0b10101010, 0b11001100, 0b11110000}

func constant(value bool) table {
	if value {
		return always
	}
	return never
}

func (t table) at(octant int) int8 { return int8(t >> octant & 1) }

// dependsOn reports whether each of the first n sheets bounds the region at the point.
func (t table) dependsOn(n int) bool {
	for k, below := range belowSheet[:n] {
		if (t&below)>>(1<<k) == t&^below {
			return false
		}
	}
	return true
}
