// Package rawscan reads samples that have no header, x fastest.
package rawscan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// Recognises reports whether a lower-case file name is one that raw samples have.
func Recognises(name string) bool { return filepath.Ext(strings.TrimSuffix(name, ".gz")) == ".raw" }

// Collections of scans name their files like skull_256x256x128_uint16.raw.
var (
	dimsInName = regexp.MustCompile(`(\d{1,9})x(\d{1,9})x(\d{1,9})`)
	typeInName = regexp.MustCompile(`(u?int(8|16|32|64)|float(16|32|64))([-_]?be[-_.])?`)
)

// Read reads a file that may be gzipped. Dimensions and a type that are not
// given are taken from the file's name, and a file of one byte to a voxel
// needs no type.
func Read(ctx context.Context, path string, dims [3]int, typeName string) (*volume.Volume, error) {
	name, given := strings.ToLower(filepath.Base(path)), dims != [3]int{} && typeName != ""
	part := volume.Part{Path: path, Whole: true}
	if strings.HasSuffix(name, ".gz") {
		part.Encoding = volume.Gzip
	}
	size, err := disk.Size(path)
	if err != nil {
		return nil, err
	}
	if match := dimsInName.FindStringSubmatch(name); dims == [3]int{} && match != nil {
		sizes, _ := text.Integers(strings.Join(match[1:], " "), 3) // the pattern lets only digits through
		dims = [3]int(sizes)
	}
	if header := disk.Sibling(path, ".mhd", ".nhdr"); dims == [3]int{} && header != "" {
		return nil, text.Errorf(path, 0, "raw data do not give their size; open %s, the header beside them", filepath.Base(header))
	}
	typeName = cmp.Or(typeName, strings.TrimRight(typeInName.FindString(name), "-_."))
	layout, err := layoutOf(dims, typeName, size, part.Encoding == volume.Raw)
	if err != nil {
		return nil, text.InFile(path, err)
	}
	v, err := volume.Read(ctx, path, layout, part)
	if err == nil && !given {
		v.Notef("read as %d×%d×%d samples of type %s; --dims and --type say otherwise", dims[0], dims[1], dims[2], cmp.Or(typeName, layout.Type.String()))
	}
	return v, err
}

func layoutOf(dims [3]int, typeName string, size int64, sizeTells bool) (volume.Layout, error) {
	l := volume.Layout{Dims: dims}
	if dims == [3]int{} {
		return l, errors.New("raw data need --dims NX,NY,NZ and --type, and may take --spacing")
	}
	n, err := volume.Count(dims[:]...)
	switch {
	case err != nil:
		return l, err
	case typeName == "" && sizeTells && size == int64(n):
		typeName = "uint8"
	case typeName == "":
		return l, errors.New("raw data need --type, such as uint8, int16, uint16be or float32")
	}
	if l.Type, l.BigEndian = parseType(typeName); l.Type == 0 {
		return l, fmt.Errorf("unknown --type %s; the types are int and uint 8, 16, 32 and 64, and float 16, 32 and 64, with \"be\" added for big-endian", text.Quote(typeName))
	}
	if need := int64(n) * int64(l.Type.Size()); sizeTells && size > need {
		return l, fmt.Errorf("the file has %d bytes, but %d×%d×%d samples of type %s take only %d: check --dims and --type", size, dims[0], dims[1], dims[2], l.Type, need)
	}
	return l, nil
}

var shortType = regexp.MustCompile(`^([uif])(8|16|32|64)$`)

// parseType takes uint16, ushort and u16, each with "be" or "le" at its end.
func parseType(name string) (kind scalar.Type, bigEndian bool) {
	name = strings.ToLower(name)
	if kind := scalar.TypeNamed(name); kind != 0 {
		return kind, false
	}
	if name, bigEndian = strings.CutSuffix(name, "be"); !bigEndian {
		name = strings.TrimSuffix(name, "le")
	}
	name = strings.TrimRight(name, "-_ ")
	if match := shortType.FindStringSubmatch(name); match != nil {
		name = map[string]string{"u": "uint", "i": "int", "f": "float"}[match[1]] + match[2]
	}
	return scalar.TypeNamed(name), bigEndian
}
