// Package deck holds what the readers of transport codes' input share: their
// result, their limits, and a log that gathers every error of one run.
package deck

import "kontur/csg"

// Limits on a model, far above what the transport codes can run.
const (
	// MaxCells counts a cell once for each material that it has.
	MaxCells = 10_000_000
	// MaxElements is for all lattices together.
	MaxElements = 50_000_000
	// MaxNesting is how deep universes may lie in each other.
	MaxNesting = 100
	// MaxMagnitude keeps the fourth powers in a torus's equation finite.
	MaxMagnitude = 1e60
)

// Deck is a model as it was read.
type Deck struct {
	Model *csg.Model
	// Title is empty if the input has none.
	Title string
	// Files lists those that were read beside the one that was asked for.
	Files []string
	// Notes are warnings, one sentence each.
	Notes []string
}
