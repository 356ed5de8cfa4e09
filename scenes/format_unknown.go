package scenes

import (
	"bytes"
	"strings"
)

// strangers are files that users bring and kontur does not read, known by their first bytes.
var strangers = []struct{ magic, advice string }{
	{"\x1f\x8b", "this is a gzip archive; unpack it first"},
	{"PK\x03\x04", "this is a ZIP archive, as 3MF, .npz and .xlsx files also are; unpack it first, or export another format"},
	{"BZh9", "this is a bzip2 archive; unpack it first"},
	{"\xfd7zXZ\x00", "this is an xz archive; unpack it first"},
	{"\x28\xb5\x2f\xfd", "this is a Zstandard archive; unpack it first"},
	{"7z\xbc\xaf", "this is a 7-Zip archive; unpack it first"},
	{"\x89HDF\r\n", "this is an HDF5 file, which kontur does not read; for an OpenMC run, open its model.xml or geometry.xml"},
	{"ISO-10303-21", "this is a STEP file, which kontur does not read; export it as STL, OBJ or PLY"},
	{"\x89PNG", "this is one PNG picture; open the folder of a scan's slices, or name it as the heights of a relief"},
	{"glTF", "this is a GLB file, which kontur writes but does not read; export it as STL, OBJ or PLY"},
	{"version https://git-lfs", "this is a Git LFS pointer, and not the data; \"git lfs pull\" fetches that"},
}

// whyUnread says what a source is that no format has recognised.
func (src *source) whyUnread() string {
	if src.isFolder {
		return "this folder holds neither slices (DICOM, PNG or TIFF) nor an OpenMC model; name a file in it"
	}
	if len(src.head) == 0 {
		return "the file is empty"
	}
	for _, stranger := range strangers {
		if bytes.HasPrefix(src.head, []byte(stranger.magic)) {
			return stranger.advice
		}
	}
	var names []string
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return "not in a format that kontur reads (" + strings.Join(names, ", ") + ")"
}
