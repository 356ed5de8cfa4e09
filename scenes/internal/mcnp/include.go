package mcnp

import (
	"errors"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"kontur/csg"
	"kontur/scenes/internal/text"
)

// maxIncludes limits the READ cards that one deck may obey.
const maxIncludes = 10_000

// includes is the state of a deck's READ cards.
type includes struct {
	readFile func(path string) (string, error)
	// chain is the files that are being read, from the deck inward, and files all but the deck.
	chain, files []string
	count, bytes int
}

var fileKeyword = regexp.MustCompile(`(?i)\sfile(?:\s*=\s*|\s+)("[^"]+"|'[^']+'|\S+)`)

// includedName returns the file that a READ card names, in its own case, or "".
func includedName(data string) string {
	if match := fileKeyword.FindStringSubmatch(data); match != nil {
		return strings.Trim(match[1], `"'`)
	}
	return ""
}

// include puts the lines of the named file in the place of a READ card.
func (s *splitter) include(c *card) {
	var data strings.Builder
	for _, l := range c.lines {
		data.WriteString(l.data + " ")
	}
	name := includedName(data.String())
	if name == "" {
		// Without FILE the card only switches the echo.
		if !strings.Contains(strings.ToLower(data.String()), "echo") {
			s.log.Errorf(c.at, "READ has no FILE")
		}
		return
	}
	if s.count++; s.count > maxIncludes || s.bytes > text.MaxSize {
		s.log.Errorf(c.at, "READ: more than the limit of %d files or %d MiB", maxIncludes, text.MaxSize>>20)
		s.block = blockCount
		return
	}
	path, content, err := s.find(name, c.at.File)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		s.log.Errorf(c.at, "READ: there is no file %s", path)
	case err != nil:
		s.log.Errorf(c.at, "READ: %v", err)
	case slices.ContainsFunc(s.chain, func(open string) bool { return filepath.Clean(open) == path }):
		s.log.Errorf(c.at, "READ: %s reads itself", path)
	default:
		if s.bytes += len(content); !slices.Contains(s.files, path) {
			s.files = append(s.files, path)
		}
		s.chain = append(s.chain, path)
		s.addLines(content, csg.Source{File: path})
		s.chain = s.chain[:len(s.chain)-1]
	}
}

// find looks beside the deck, where MCNP is run, and then beside the file with the card.
func (s *splitter) find(name, from string) (path, content string, err error) {
	name = filepath.Clean(filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")))
	places := []string{name}
	if !filepath.IsAbs(name) {
		places = []string{filepath.Join(filepath.Dir(s.chain[0]), name), filepath.Join(filepath.Dir(from), name)}
	}
	for _, path := range places {
		if content, err = s.readFile(path); !errors.Is(err, fs.ErrNotExist) {
			return path, content, err
		}
	}
	return places[0], "", err
}
