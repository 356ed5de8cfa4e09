package scenes

import "kontur/csg/geom"

// Options is what the user says about an input beyond its name.
type Options struct {
	// Set gives values to parameters. A name that the input does not use is an error.
	Set map[string]float64
	// Box and Levels, where set, replace the input's own or the automatic choice.
	Box    *geom.Box
	Levels []float64

	// Dims, Type and Spacing describe a raw scan. Spacing also replaces that of
	// any other scan.
	Dims    [3]int
	Type    string
	Spacing geom.Vec

	// Exaggerate scales a terrain's heights; 0 means 1.
	Exaggerate float64

	// importers are the scene files whose imports have led to this input.
	importers []string
}
