package scenes

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"image"
	"image/png"
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/heightmap"
	"kontur/scenes/internal/soup"
	"kontur/scenes/output"
)

// Relief is a scene's solids as pairs of height maps.
type Relief struct {
	Plane geom.Plane
	Pairs []*heightmap.Pair
	// Missed counts the bodies that have no pair, because no ray enters and leaves them.
	Missed int

	source *Scene
}

// Relief turns the scene's mesh, or the surface of whatever else it holds, into height maps.
func (s *Scene) Relief(ctx context.Context, options heightmap.Options) (*Relief, error) {
	group, err := s.Mesh(ctx, MeshOptions{Close: true, Levels: s.View.Levels, Keep: func(l mesh.Label) bool { return !l.IsVoid() }})
	if err != nil {
		return nil, err
	}
	var meshes []*mesh.Mesh
	triangles := 0
	err = group.Walk(func(part mesh.Part, place geom.Affine) error {
		if triangles += len(part.Mesh.Triangles); triangles > soup.MaxTriangles {
			return fmt.Errorf("the surface has more than the limit of %d triangles; --box takes a part of it", soup.MaxTriangles)
		}
		if place == geom.Identity() {
			meshes = append(meshes, part.Mesh)
			return nil
		}
		placed := &mesh.Mesh{Vertices: make([]geom.Vec, len(part.Mesh.Vertices)), Triangles: part.Mesh.Triangles}
		for v, p := range part.Mesh.Vertices {
			placed.Vertices[v] = place.Apply(p)
		}
		meshes = append(meshes, placed)
		return nil
	})
	if err != nil {
		return nil, err
	}
	pairs, missed, err := heightmap.FromMeshes(ctx, meshes, options)
	return &Relief{Plane: options.Plane, Pairs: pairs, Missed: missed, source: s}, err
}

// Save writes a scene file that rebuilds the solids, and beside it the maps as
// 16-bit PNG pictures. It returns the names of all, the scene file's last.
func (r *Relief) Save(ctx context.Context, path string) ([]string, error) {
	var paths []string
	var pictures []image.Image
	for i, pair := range r.Pairs {
		paths, pictures = append(paths, r.mapPath(path, i, "upper"), r.mapPath(path, i, "lower")), append(pictures, pair.Upper, pair.Lower)
	}
	paths = append(paths, path)
	for _, name := range paths {
		if err := output.Check(name, r.source.Files); err != nil {
			return nil, err
		}
	}
	// All is encoded before any file is replaced, so that an interruption leaves a set that belongs together.
	contents := make([]bytes.Buffer, len(paths))
	err := work.Each(ctx, "", len(pictures), func(_, i int) error {
		return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&contents[i], pictures[i])
	})
	err = cmp.Or(err, r.writeSceneFile(&contents[len(pictures)], path))
	for i := 0; i < len(paths) && err == nil; i++ {
		err = output.Write(context.WithoutCancel(ctx), paths[i], r.source.Files, func(w io.Writer) error {
			_, err := contents[i].WriteTo(w)
			return err
		})
	}
	return paths, err
}

// suffix numbers the pairs, if there are several.
func (r *Relief) suffix(pair int) string {
	if len(r.Pairs) == 1 {
		return ""
	}
	return fmt.Sprint(pair + 1)
}

func (r *Relief) mapPath(scenePath string, pair int, side string) string {
	return strings.TrimSuffix(scenePath, filepath.Ext(scenePath)) + "-" + side + r.suffix(pair) + ".png"
}

type reliefFile struct {
	Format   int                      `toml:"format"`
	Title    string                   `toml:"title"`
	Surfaces map[string]reliefSurface `toml:"surfaces"`
	Objects  []reliefObject           `toml:"object"`
}

type reliefSurface struct {
	Type      string     `toml:"type"`
	Base      string     `toml:"base"`
	Flip      bool       `toml:"flip,omitempty"`
	Heights   string     `toml:"heights"`
	Footprint [4]float64 `toml:"footprint"`
	Unit      float64    `toml:"unit"`
	Offset    float64    `toml:"offset"`
	NoData    int        `toml:"nodata"`
	Extend    bool       `toml:"extend,omitempty"`
}

type reliefObject struct {
	Name   string `toml:"name"`
	Region string `toml:"region"`
}

func (r *Relief) writeSceneFile(w io.Writer, path string) error {
	file := reliefFile{Format: fileFormat, Title: r.source.Title + " as height maps", Surfaces: map[string]reliefSurface{}}
	for i, pair := range r.Pairs {
		surface := func(side string, depth float64) reliefSurface {
			unit := pair.Depth.Len() / (math.MaxUint16 - 1)
			return reliefSurface{
				Type: "relief", Base: FormatPlane(geom.NewPlane(r.Plane.Normal, r.Plane.Offset()+depth)),
				Heights: filepath.Base(r.mapPath(path, i, side)), Footprint: pair.Footprint.Array(), Unit: unit, Offset: -unit,
			}
		}
		// Both maps have the same holes, and the upper one's walls are enough.
		lower, n := surface("lower", pair.Depth.Hi), r.suffix(i)
		lower.Flip, lower.Extend = true, true
		file.Surfaces["upper"+n], file.Surfaces["lower"+n] = surface("upper", pair.Depth.Lo), lower
		file.Objects = append(file.Objects, reliefObject{strings.TrimSpace(r.source.Stem() + " " + n), "-upper" + n + " -lower" + n})
	}
	return toml.NewEncoder(w).Encode(file)
}
