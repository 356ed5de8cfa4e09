package scenes

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/scenes/internal/scenefile"
)

// surfaceType reads one type of table under [surfaces], and returns the
// surface's inside, before any scale, rotate or translate. It records faults in t.
type surfaceType func(r *fileReader, t *scenefile.Table) csg.Region

var surfaceTypes = map[string]surfaceType{
	"equation":   readEquationSurface,
	"box":        readBoxSurface,
	"torus":      readTorus,
	"revolution": readRevolution,
	"relief":     readRelief,
	"voxel":      readVoxelSurface,
}

var surfaceName = regexp.MustCompile(`^[\pL\p{Nd}_]+$`)

// readSurfaces returns the inside of each surface, by name.
func (r *fileReader) readSurfaces(values map[string]any) map[string]csg.Region {
	insides := map[string]csg.Region{}
	all := r.table(scenefile.Path{"surfaces"}, values)
	for position, name := range r.inFileOrder("surfaces", values) {
		var inside csg.Region
		switch value := values[name].(type) {
		case string:
			inside = r.equation(all, name)
		case map[string]any:
			inside = r.readSurfaceTable(r.table(scenefile.Path{"surfaces", name}, value))
		default:
			all.Failf(name, "want an equation in quotes, or a table")
		}
		if !surfaceName.MatchString(name) {
			all.Failf(name, "a surface's name is made of letters, digits and _")
		}
		id, err := strconv.Atoi(name)
		if err != nil {
			id = position + 1
		}
		for _, surface := range inside.Surfaces() {
			surface.ID, surface.Name = id, name
		}
		insides[name] = inside
	}
	return insides
}

func (r *fileReader) readSurfaceTable(t *scenefile.Table) csg.Region {
	read := surfaceTypes[t.String("type", "")]
	if read == nil {
		t.Failf("type", "want one of %s", strings.Join(slices.Sorted(maps.Keys(surfaceTypes)), ", "))
		return csg.Nothing()
	}
	inside, place := read(r, t), t.Placement()
	if !t.Done() {
		return csg.Nothing()
	}
	return moved(inside, place)
}

// moved keeps the region's own surfaces where nothing moves, so that neighbours share them.
func moved(region csg.Region, place geom.Affine) csg.Region {
	if place == geom.Identity() {
		return region
	}
	return region.Moved(place)
}

func insideOf(shape csg.Shape) csg.Region { return csg.Below(&csg.Surface{Shape: shape}) }

// equation reads the equation at a key, and returns its negative side.
func (r *fileReader) equation(t *scenefile.Table, key string) csg.Region {
	f, err := parseStrictly(t.String(key, "1"), r.values)
	if !t.Check(key, err) {
		return csg.Nothing()
	}
	return f.Region(0)
}

func readEquationSurface(r *fileReader, t *scenefile.Table) csg.Region {
	t.Require("equation")
	return r.equation(t, "equation")
}

func readBoxSurface(_ *fileReader, t *scenefile.Table) csg.Region {
	t.Require("box")
	if box := t.Box("box"); box != nil {
		return csg.InBox(*box)
	}
	return csg.Nothing()
}

func readTorus(_ *fileReader, t *scenefile.Table) csg.Region {
	t.Require("major", "minor")
	major, minor := t.Number("major", 1), t.Positive("minor", 1)
	if major <= -minor && minor > 0 {
		t.Failf("major", "at or below −minor nothing is left of a torus")
	}
	return insideOf(csg.NewTorus(t.Vec("center", geom.Vec{}), t.Direction("axis", geom.Axis(2)), major, t.Positive("axial", minor), minor))
}

func readRevolution(_ *fileReader, t *scenefile.Table) csg.Region {
	t.Require("profile")
	axis := t.Direction("axis", geom.Axis(2))
	across := axis.Perpendicular()
	place := geom.Affine{Linear: geom.Mat{across, axis.Cross(across), axis}.Transpose(), Shift: t.Vec("center", geom.Vec{})}
	var profile []geom.Vec2
	for _, row := range t.Rows("profile") {
		if len(row) != 2 {
			t.Failf("profile", "want a list of [r, z]")
			return csg.Nothing()
		}
		profile = append(profile, geom.V2(row[0], row[1]))
	}
	if len(profile) > maxProfilePoints {
		t.Failf("profile", "more than the limit of %d points", maxProfilePoints)
		return csg.Nothing()
	}
	solid, err := csg.Revolve(profile)
	if t.Has("profile") {
		t.Check("profile", err)
	}
	return moved(solid, place)
}

const maxProfilePoints = 2000
