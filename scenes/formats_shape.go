package scenes

import (
	"context"
	"io"
	"os"
	"strings"

	"kontur/csg/voxel"
	"kontur/scenes/internal/ascgrid"
	"kontur/scenes/internal/bil"
	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/hgt"
	"kontur/scenes/internal/obj"
	"kontur/scenes/internal/ply"
	"kontur/scenes/internal/soup"
	"kontur/scenes/internal/stl"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/tiff"
)

// shapeFormats are meshes, terrain and functional-voxel models.
func shapeFormats() []format {
	list := []format{
		meshFormat("STL", stl.Read, func(src *source) bool { return stl.Recognises(src.name, src.text) }),
		meshFormat("OBJ", obj.Read, func(src *source) bool { return obj.Recognises(src.name) }),
		meshFormat("PLY", ply.Read, func(src *source) bool { return ply.Recognises(src.name, src.text) }),
		{"functional-voxel model", isVoxelFile, readVoxelScene},
	}
	for _, f := range terrainFormats {
		list = append(list, format{f.name, f.holds, func(_ context.Context, src *source, s *Scene) error {
			raster, err := f.read(src.path)
			if err != nil {
				return err
			}
			return text.InFile(src.path, s.setTerrain(raster))
		}})
	}
	return list
}

func meshFormat(name string, read func(name string, r io.Reader, size int64) (*soup.Soup, error), recognises func(*source) bool) format {
	return format{
		name:       name,
		recognises: func(src *source) bool { return len(src.head) > 0 && recognises(src) },
		read: func(ctx context.Context, src *source, s *Scene) error {
			faces, err := disk.With(src.path, func(file *os.File, size int64) (*soup.Soup, error) { return read(src.path, file, size) })
			if err != nil {
				return err
			}
			return text.InFile(src.path, s.setMeshes(ctx, faces))
		},
	}
}

// terrainFormat is also read for the heights of a relief in a scene file.
type terrainFormat struct {
	name       string
	recognises func(*source) bool
	read       func(path string) (*dem.Raster, error)
}

func (f terrainFormat) holds(src *source) bool { return len(src.head) > 0 && f.recognises(src) }

// A header of a binary raster can look like the start of an ASCII grid, so it is asked for first.
var terrainFormats = []terrainFormat{
	{"SRTM", func(src *source) bool { return hgt.Recognises(src.name) }, readSRTM},
	{"ESRI raster", func(src *source) bool { return bil.Recognises(src.name, src.text) && !isGridNamedDEM(src) }, bil.Read},
	{"GeoTIFF", func(src *source) bool { return tiff.Recognises(src.head) && tiff.IsMap(src.path) }, tiff.ReadHeights},
	{"ESRI ASCII grid", func(src *source) bool { return ascgrid.Recognises(src.text) }, readASCIIGrid},
}

func isGridNamedDEM(src *source) bool {
	return strings.HasSuffix(src.name, ".dem") && ascgrid.Recognises(src.text)
}

func readSRTM(path string) (*dem.Raster, error) {
	return disk.With(path, func(file *os.File, size int64) (*dem.Raster, error) { return hgt.Read(path, file, size) })
}

func readASCIIGrid(path string) (*dem.Raster, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	raster, err := ascgrid.Parse(path, content)
	if err != nil {
		return nil, err
	}
	return raster, raster.ReadProjection(path)
}

func isVoxelFile(src *source) bool {
	return strings.HasPrefix(string(src.head), voxel.Magic) || len(src.head) > 0 && strings.HasSuffix(src.name, ".fvm")
}
