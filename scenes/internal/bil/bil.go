// Package bil reads ESRI's binary rasters, which have a text header in a file of
// their own: BIL, BIP, BSQ, FLT, and GTOPO30's DEM.
package bil

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/text"
)

var (
	extensions = []string{".bil", ".flt", ".dem", ".bip", ".bsq"}
	sizeKey    = regexp.MustCompile(`(?im)^\s*ncols[ \t:=]+\d`)
)

// Recognises reports whether a file is the data or the header of a raster, by
// its name in lower case and its first text.
func Recognises(name, head string) bool {
	return slices.Contains(extensions, filepath.Ext(name)) || filepath.Ext(name) == ".hdr" && sizeKey.MatchString(head)
}

// Read reads a raster, given either of its two files.
func Read(path string) (*dem.Raster, error) {
	headerPath, dataPath := disk.Sibling(path, ".hdr"), path
	other := headerPath
	if strings.EqualFold(filepath.Ext(path), ".hdr") {
		headerPath, dataPath = path, disk.Sibling(path, append(extensions, "")...)
		if other = dataPath; dataPath == "" || dataPath == path {
			return nil, text.Errorf(path, 0, "there is no %s file beside this header", strings.Join(extensions, ", "))
		}
	} else if headerPath == "" {
		return nil, text.Errorf(path, 0, "its header, a .hdr file of the same name, is missing")
	}
	header, err := text.ReadFile(headerPath)
	if err != nil {
		return nil, err
	}
	file, size, err := disk.Open(dataPath)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	r, err := decode(headerPath, header, dataPath, file, size)
	if err != nil {
		return nil, err
	}
	r.Files = append(r.Files, other)
	return r, r.ReadProjection(dataPath)
}

// layout says where the first band's samples are.
type layout struct {
	bits int
	// start and perRow are in bytes, and perSample in bits.
	start, perRow, perSample int64
}

func (l layout) rowSize(columns int) int64 {
	return (int64(columns-1)*l.perSample + int64(l.bits) + 7) / 8
}

func decode(headerPath, header, dataPath string, data io.ReaderAt, size int64) (*dem.Raster, error) {
	if strings.HasPrefix(header, "ENVI") {
		return nil, text.Errorf(headerPath, 1, "this is ENVI's header, not ESRI's; \"gdal_translate -of GTiff\" makes a file that is read")
	}
	h := dem.ReadHeader(headerPath, text.NewWords(headerPath, header, 1))
	r, noData := h.Raster(), h.NoData()
	isFLT := strings.EqualFold(filepath.Ext(dataPath), ".flt")
	l := readLayout(h, r, size, isFLT)
	choices := encodings(h, l.bits, isFLT, noData)
	if err := h.Err(); err != nil {
		return nil, err
	}
	if need := float64(l.start) + float64(r.Rows-1)*float64(l.perRow) + float64(l.rowSize(r.Columns)); need > float64(size) {
		return nil, text.Errorf(dataPath, 0, "the header claims %d×%d heights of %d bits, which take %.0f bytes, but the file has %d",
			r.Columns, r.Rows, l.bits, need, size)
	} else if size >= 2*(l.start+int64(r.Rows)*l.perRow) && !h.Has("nbands") {
		r.Notes = append(r.Notes, fmt.Sprintf("the file has %d bytes, of which the header accounts for only %.0f", size, need))
	}
	buffer := make([]byte, l.rowSize(r.Columns))
	readRow := func(j int, e encoding, heights []float64) error {
		if _, err := data.ReadAt(buffer, l.start+int64(j)*l.perRow); err != nil {
			return text.InFile(dataPath, err)
		}
		for i := range heights {
			if heights[i] = e.sample(buffer, int64(i)*l.perSample); dem.IsHole(heights[i], noData) {
				heights[i] = math.NaN()
			}
		}
		return nil
	}
	e, err := smoothest(choices, r, readRow)
	r.Format, r.Heights = "ESRI binary raster", make([]float64, r.Columns*r.Rows)
	for j := 0; j < r.Rows && err == nil; j++ {
		err = readRow(j, e, r.Row(j))
	}
	return r, err
}

func readLayout(h *dem.Header, r *dem.Raster, size int64, isFLT bool) layout {
	bands, columns := int64(h.Count("nbands", 1, 1)), int64(r.Columns)
	l := layout{start: int64(h.Count("skipbytes", 0, 0)), bits: 8}
	// With no NBITS, the size of the file tells.
	if bytes := (size - l.start) / bands / columns / int64(r.Rows); isFLT {
		l.bits = 32
	} else if bytes == 2 || bytes == 4 || bytes == 8 {
		l.bits = 8 * int(bytes)
	}
	if l.bits = h.Count("nbits", l.bits, 1); !slices.Contains([]int{1, 2, 4, 8, 16, 32, 64}, l.bits) {
		h.Fail("nbits", "must be 1, 2, 4, 8, 16, 32 or 64")
	}
	if bands > math.MaxUint16 {
		h.Fail("nbands", "is over the limit of %d", math.MaxUint16)
	}
	if bands > 1 {
		r.Notes = append(r.Notes, fmt.Sprintf("the raster has %d bands, and the first is shown", bands))
	}
	l.perSample = int64(l.bits)
	bandRow := max(int64(h.Count("bandrowbytes", 0, 0)), l.rowSize(r.Columns))
	switch key := h.Which("layout", "interleaving"); h.Word(key) {
	case "", "bil":
		l.perRow = max(int64(h.Count("totalrowbytes", 0, 0)), bands*bandRow)
	case "bip":
		l.perSample *= bands
		l.perRow = max(int64(h.Count("totalrowbytes", 0, 0)), (columns*l.perSample+7)/8)
	case "bsq":
		l.perRow = bandRow
	default:
		h.Fail(key, "must be BIL, BIP or BSQ")
	}
	return l
}
