// Package scalar names and decodes the types of number that binary files store.
package scalar

// Type is the way a file stores one number.
type Type uint8

// The types. The zero Type is none. Those after Float64 are widened on reading.
const (
	Uint8 Type = iota + 1
	Int8
	Uint16
	Int16
	Uint32
	Int32
	Float32
	Float64
	Uint64
	Int64
	Float16
)

var types = [...]struct {
	name string
	size int
}{
	Uint8: {"uint8", 1}, Int8: {"int8", 1}, Uint16: {"uint16", 2}, Int16: {"int16", 2},
	Uint32: {"uint32", 4}, Int32: {"int32", 4}, Uint64: {"uint64", 8}, Int64: {"int64", 8},
	Float16: {"float16", 2}, Float32: {"float32", 4}, Float64: {"float64", 8},
}

func (t Type) String() string { return types[t].name }

// Size returns the bytes that one number takes in a file.
func (t Type) Size() int { return types[t].size }

// IsReal reports whether the type is a floating-point one.
func (t Type) IsReal() bool { return t == Float16 || t == Float32 || t == Float64 }

// TypeOf returns the type of a kind, which is 'u', 'i' or 'f' as in NumPy, and
// a size in bytes, or 0 if there is none.
func TypeOf(kind byte, size int) Type {
	for t := Uint8; t <= Float16; t++ {
		if t.String()[0] == kind && t.Size() == size {
			return t
		}
	}
	return 0
}

// TypeNamed returns the type with a name such as "uint16", or a C name such as
// "unsigned short", or 0 if there is none.
func TypeNamed(name string) Type {
	for t := Uint8; t <= Float16; t++ {
		if name == t.String() || name == t.String()+"_t" {
			return t
		}
	}
	switch name {
	case "uchar", "unsigned char", "byte":
		return Uint8
	case "char", "signed char":
		return Int8
	case "ushort", "unsigned short", "unsigned short int":
		return Uint16
	case "short", "short int", "signed short", "signed short int":
		return Int16
	case "uint", "unsigned int":
		return Uint32
	case "int", "signed int":
		return Int32
	case "ulonglong", "unsigned long long", "unsigned long long int":
		return Uint64
	case "longlong", "long long", "long long int", "signed long long", "signed long long int":
		return Int64
	case "float":
		return Float32
	case "double":
		return Float64
	}
	return 0
}

// Kept returns the type in which a grid keeps numbers of this type.
func (t Type) Kept() Type {
	switch t {
	case Uint64, Int64:
		return Float64
	case Float16:
		return Float32
	}
	return t
}
