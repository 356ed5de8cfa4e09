package scenes

import (
	"context"

	"kontur/scenes/internal/deck"
	"kontur/scenes/internal/mcnp"
	"kontur/scenes/internal/openmc"
)

func modelFormats() []format {
	return []format{
		{name: "OpenMC", recognises: isOpenMC, read: readOpenMC},
		{name: "MCNP", recognises: func(src *source) bool { return mcnp.Recognises(src.text) }, read: readMCNP},
	}
}

func isOpenMC(src *source) bool {
	if src.isFolder {
		return openmc.FileIn(src.path) != ""
	}
	return openmc.Recognises(src.text)
}

func readOpenMC(ctx context.Context, src *source, s *Scene) error {
	path := src.path
	if src.isFolder {
		path = openmc.FileIn(path)
		s.Files = append(s.Files, path)
	}
	d, err := openmc.Read(ctx, path)
	if err != nil {
		return err
	}
	s.setDeck("OpenMC", d)
	return nil
}

func readMCNP(ctx context.Context, src *source, s *Scene) error {
	d, err := mcnp.Read(ctx, src.path)
	if err != nil {
		return err
	}
	s.setDeck("MCNP", d)
	return nil
}

// setDeck makes a transport code's model the scene's content.
func (s *Scene) setDeck(format string, d *deck.Deck) {
	s.Kind = KindCSG
	s.Files, s.Notes = append(s.Files, d.Files...), append(s.Notes, d.Notes...)
	s.Facts = append(s.Facts, Fact{"format", format}, Fact{"unit", "cm"})
	if d.Title != "" {
		s.Facts = append(s.Facts, Fact{"deck_title", d.Title})
	}
	s.setModel(d.Model)
	s.focusOnDetail()
	universes, lattices := map[int]bool{}, map[int]bool{} // by id, since instances may be copies
	for _, u := range d.Model.Universes() {
		if u.Lattice != nil {
			lattices[u.ID] = true
		} else {
			universes[u.ID] = true
		}
	}
	s.Facts = append(s.Facts, Fact{"universes", len(universes)}, Fact{"lattices", len(lattices)}, Fact{"materials", len(s.materials)})
}
