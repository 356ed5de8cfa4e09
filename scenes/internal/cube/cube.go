// Package cube reads Gaussian cube files: densities, potentials and orbitals.
package cube

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// Recognises reports whether a lower-case file name is that of a cube file.
func Recognises(name string) bool {
	return strings.HasSuffix(name, ".cube") || strings.HasSuffix(name, ".cub")
}

// Read reads the first of a file's sets of values, in the file's own unit.
func Read(ctx context.Context, path string) (*volume.Volume, error) {
	lines, err := volume.OpenLines(path)
	if err != nil {
		return nil, err
	}
	defer lines.Close()
	rows, err := readRows(lines)
	if err != nil {
		return nil, err
	}
	layout := volume.Layout{Type: scalar.Float64, Transposed: true}
	var steps [3]geom.Vec
	for axis, row := range rows[1:] {
		layout.Dims[axis], steps[axis] = max(row.count, -row.count), row.vector
	}
	atoms := rows[0].count
	for range max(atoms, -atoms) {
		line, err := lines.Need("the last atom")
		if err != nil {
			return nil, err
		}
		if n := len(strings.Fields(line)); n < 4 || n > 5 {
			return nil, lines.Errorf("%s is not an atom's number, charge and place", text.Quote(line))
		}
	}
	if layout.Channels = rows[0].extra; atoms < 0 {
		if layout.Channels, err = readOrbitals(lines); err != nil {
			return nil, err
		}
	}
	part, err := lines.Rest(volume.Text)
	if err != nil {
		return nil, err
	}
	part.Whole = true
	v, err := volume.Read(ctx, path, layout, part)
	if err != nil {
		return nil, err
	}
	v.Place(steps, rows[0].vector)
	if v.Unit = "bohr"; slices.ContainsFunc(rows[1:], func(r row) bool { return r.count < 0 }) {
		v.Unit = "Å"
	}
	return v, nil
}

// row is the line of the origin, which counts the atoms, or that of an axis.
type row struct {
	count  int
	vector geom.Vec
	extra  int // after the origin: the number of values at each point
}

func readRows(lines *volume.Lines) (rows [4]row, err error) {
	for range 2 { // the comments, which may be blank
		if _, err := lines.Next(); err != nil && !volume.IsEnd(err) {
			return rows, err
		}
	}
	for i := range rows {
		line, err := lines.Need("the origin and the three axes")
		if err != nil {
			return rows, err
		}
		values, err := text.Numbers(line, 4)
		if err != nil {
			return rows, lines.Errorf("%w", err)
		}
		count, err := text.Integers(strings.Fields(line)[0], 1)
		if err != nil {
			return rows, lines.Errorf("%w", err)
		}
		if rows[i] = (row{count: count[0], vector: geom.V(values[1], values[2], values[3])}); len(values) > 4 {
			rows[i].extra = int(values[4])
		}
	}
	return rows, nil
}

// readOrbitals reads the number of orbitals, and passes over their indices.
func readOrbitals(lines *volume.Lines) (int, error) {
	word, _ := lines.Word(nil) // at the end of the file it is empty
	n, err := strconv.Atoi(string(word))
	if err != nil || n < 1 {
		return 0, lines.Errorf("%s is not a number of orbitals", text.Quote(string(word)))
	}
	for range n {
		if _, err := lines.Word(nil); err != nil {
			return 0, lines.Errorf("truncated: the file ends within the list of orbitals")
		}
	}
	return n, nil
}
