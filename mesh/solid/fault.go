package solid

import (
	"fmt"

	"kontur/csg"
)

// CellError is what went wrong with a cell.
type CellError struct {
	Cell *csg.Cell
	Err  error
}

func (e *CellError) Error() string {
	if e.Cell.Source.File == "" {
		return fmt.Sprintf("cell %d: %v", e.Cell.ID, e.Err)
	}
	return fmt.Sprintf("%s: cell %d: %v", e.Cell.Source, e.Cell.ID, e.Err)
}

func (e *CellError) Unwrap() error { return e.Err }

// report tells of each faulty cell once, in an order that the threads have no part in.
func report(pieces []*piece, warn func(*CellError)) error {
	told := map[*csg.Cell]bool{}
	for _, p := range pieces {
		meshed, _ := p.job.meshed()
		fault := meshed.fault()
		if meshed.err != nil && warn == nil {
			return &CellError{p.cell, fault}
		}
		if fault != nil && warn != nil && !told[p.cell] {
			told[p.cell] = true
			warn(&CellError{p.cell, fault})
		}
	}
	return nil
}

func (j *job) fault() error {
	switch {
	case j.err != nil:
		return fmt.Errorf("cannot be meshed: %w", j.err)
	case j.result.Lost != nil:
		p := *j.result.Lost
		return fmt.Errorf("near (%.4g, %.4g, %.4g) it has a part that is thinner than the grid, and may be lost; try a smaller box or a finer grid", p.X, p.Y, p.Z)
	case j.result.Distance > j.fineness.Distance:
		return fmt.Errorf("its mesh is up to %.2g from the true surface", j.result.Distance)
	case j.fineness.Measure && j.fineness.VolumeError > 0 && j.result.VolumeError > promisedVolumeError:
		return fmt.Errorf("the volume of its triangles is off by about %.2g%%", 100*j.result.VolumeError)
	}
	return nil
}
