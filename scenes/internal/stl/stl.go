// Package stl reads STL meshes, binary and text.
package stl

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh/shell"
	"kontur/scenes/internal/soup"
	"kontur/scenes/internal/text"
)

// A binary file is a title of 80 bytes, a count, and a record for each triangle.
const (
	headerSize = 84
	recordSize = 50
)

var textStart = regexp.MustCompile(`(?i)^\s*solid\b[^\n]*\s+facet\s+normal\s`)

// Recognises reports whether a file's name, in lower case, or its first text is an STL file's.
func Recognises(name, head string) bool {
	return strings.HasSuffix(name, ".stl") || textStart.MatchString(head[:min(len(head), 1024)])
}

// Read reads a file of the given size. Many binary files start with "solid" as
// text does, so the size decides first.
func Read(name string, r io.Reader, size int64) (*soup.Soup, error) {
	buffered := bufio.NewReaderSize(r, 1<<16)
	head, _ := buffered.Peek(1024) // a short file has a short head
	count := int64(-1)
	if len(head) >= headerSize {
		count = int64(binary.LittleEndian.Uint32(head[headerSize-4:]))
	}
	if size != headerSize+count*recordSize && isText(head) {
		content, err := text.ReadAll(name, buffered, size)
		if err != nil {
			return nil, err
		}
		return readText(name, content)
	}
	s, err := readBinary(buffered, size, count)
	if err != nil {
		return nil, text.InFile(name, err)
	}
	return s, nil
}

// isText looks past the title, where a binary file has zero bytes and text has none.
func isText(head []byte) bool {
	decoded := strings.ToLower(text.Head(head))
	return !strings.Contains(decoded, "\x00") && (strings.HasPrefix(strings.TrimSpace(decoded), "solid") || strings.Contains(decoded, "facet"))
}

func readBinary(r *bufio.Reader, size, count int64) (*soup.Soup, error) {
	s := &soup.Soup{Format: "binary STL", Welded: true}
	room, spare := (size-headerSize)/recordSize, (size-headerSize)%recordSize
	switch {
	case count < 0:
		return nil, fmt.Errorf("%d bytes are too few for an STL file", size)
	case count == 0 && spare == 0 && room > 0:
		count, s.Notes = room, append(s.Notes, fmt.Sprintf("the header counts no triangles, but the file holds %d", room))
	case count > room:
		return nil, fmt.Errorf("the header counts %d triangles, but the file has room for %d: it is cut short, or is not STL", count, room)
	case count < room:
		s.Notes = append(s.Notes, fmt.Sprintf("%d bytes after the last triangle are ignored", size-headerSize-count*recordSize))
	}
	if count > soup.MaxTriangles {
		return nil, soup.ErrTooLarge
	}
	if _, err := r.Discard(headerSize); err != nil {
		return nil, err
	}
	var welder shell.Welder
	var record [recordSize]byte
	number := func(i int) float64 { return float64(math.Float32frombits(binary.LittleEndian.Uint32(record[4*i:]))) }
	s.Triangles = work.MakeLarge[[3]uint32](int(count))
	for n := range s.Triangles {
		if _, err := io.ReadFull(r, record[:]); err != nil {
			return nil, err
		}
		for i := range 3 {
			p := geom.V(number(3*i+3), number(3*i+4), number(3*i+5)) // after the normal, which is never trusted
			if !p.IsFinite() {
				return nil, fmt.Errorf("triangle %d: %w", n+1, soup.CheckVertex(p))
			}
			s.Triangles[n][i] = welder.Add(p)
		}
	}
	s.Vertices = welder.Vertices
	return s, nil
}
