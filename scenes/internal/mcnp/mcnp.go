// Package mcnp reads the geometry of an MCNP input deck, by the rules of the
// MCNP 6.3.1 manual (LA-UR-24-24602 Rev. 1).
package mcnp

import (
	"context"
	"fmt"
	"os"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/scenes/internal/deck"
	"kontur/scenes/internal/text"
)

// Read reads a deck and the files that its READ cards name.
func Read(ctx context.Context, path string) (*deck.Deck, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parse(ctx, path, content, readRegularFile)
}

// readRegularFile keeps a READ card from waiting on a pipe or a device.
func readRegularFile(path string) (string, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", fmt.Errorf("%s is not a plain file", path)
	}
	return text.ReadFile(path)
}

// reader holds what a deck defines, by number. What could not be read is
// entered too, so that one mistake gives one error.
type reader struct {
	log        *deck.Log
	transforms map[int]*transformCard
	surfaces   map[int]*surfaceCard
	cells      map[int]*cellCard
	order      []*cellCard
	universes  map[int]*csg.Universe
	materials  map[int]string
	pool       surfacePool

	// spareSides and spareElements are what is left of the limits.
	spareSides, spareElements int
	// references is how many cells are waiting for the one that is being read.
	references int
}

func parse(ctx context.Context, path, content string, readFile func(string) (string, error)) (*deck.Deck, error) {
	input := split(path, content, readFile, margin{})
	result, err := readCards(ctx, path, input)
	if err == nil || ctx.Err() != nil {
		return result, err
	}
	if line := phitsSection(content); line > 0 {
		return nil, text.Errorf(path, line, "this section is of a PHITS input, which cannot be read; only MCNP's can")
	}
	if input.margin.isSpare() {
		if old := split(path, content, readFile, margin{isCut: true}); old.margin.isSpare() {
			old.log.Notef(*old.margin.first, "what stands beyond column %d is no valid input, so it is skipped, as before MCNP 6.2", oldColumns)
			if result, oldErr := readCards(ctx, path, old); oldErr == nil {
				return result, nil
			}
		}
	}
	return nil, err
}

func readCards(ctx context.Context, path string, input *splitter) (*deck.Deck, error) {
	r := &reader{
		log: input.log, transforms: map[int]*transformCard{}, surfaces: map[int]*surfaceCard{}, cells: map[int]*cellCard{},
		universes: map[int]*csg.Universe{}, materials: map[int]string{}, pool: newSurfacePool(),
		spareSides: maxCopiedSides, spareElements: deck.MaxElements,
	}
	if r.log.Failed() {
		return nil, r.log.Err()
	}
	if cells := input.blocks[cellBlock]; len(cells) == 0 {
		return nil, text.Errorf(path, 0, "the deck has no cell cards")
	} else if len(cells) > deck.MaxCells {
		return nil, text.Errorf(path, 0, "more cells than the limit of %d", deck.MaxCells)
	}
	if len(input.blocks[surfaceBlock]) == 0 {
		return nil, text.Errorf(path, 0, "the deck has no surface cards, which follow the cells after a blank line")
	}
	parameters := r.readData(input.blocks[dataBlock])
	if err := each(ctx, input.blocks[surfaceBlock], r.readSurface); err != nil {
		return nil, err
	}
	if err := each(ctx, input.blocks[cellBlock], r.declareCell); err != nil {
		return nil, err
	}
	if err := each(ctx, r.order, r.readCell); err != nil {
		return nil, err
	}
	for _, p := range parameters {
		r.applyParameter(p)
	}
	if err := each(ctx, r.order, func(c *cellCard) { r.regionOf(c) }); err != nil {
		return nil, err
	}
	root := r.assemble()
	if r.log.Failed() {
		return nil, r.log.Err()
	}
	model := &csg.Model{Root: root, MaterialNames: r.materialNames(), CellCount: len(r.cells), SurfaceCount: len(r.surfaces)}
	return &deck.Deck{Model: model, Title: input.title, Files: input.files, Notes: r.log.Notes()}, nil
}

func each[T any](ctx context.Context, items []T, read func(T)) error {
	for _, item := range items {
		if err := ctx.Err(); err != nil {
			return err
		}
		read(item)
	}
	return nil
}

// subject is the cell, surface or data card that messages are about.
type subject struct {
	name   string
	at     csg.Source
	log    *deck.Log
	failed bool
}

func (r *reader) subject(c *card, format string, args ...any) *subject {
	return &subject{name: fmt.Sprintf(format, args...), at: c.at, log: r.log}
}

func (s *subject) errorf(format string, args ...any) { s.errorAt(s.at.Line, format, args...) }

// errorAt is for a mistake on one line of a long card.
func (s *subject) errorAt(line int, format string, args ...any) {
	s.failed = true
	s.log.Errorf(csg.Source{File: s.at.File, Line: line}, "%s: %s", s.name, fmt.Sprintf(format, args...))
}

func (s *subject) notef(format string, args ...any) {
	s.log.Notef(s.at, "%s: "+format, append([]any{s.name}, args...)...)
}

func vector(v []float64) geom.Vec { return geom.V(v[0], v[1], v[2]) }
