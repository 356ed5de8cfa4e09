// Package shaders holds kontur's GLSL 3.30 programs.
//
// Positions are in the eye's frame: x right, y up and z out of the picture, in
// units of the distance to the camera's target. Colours are sRGB, and those with an
// alpha are premultiplied once they leave a shader.
package shaders

import (
	"embed"
	"fmt"
	"strings"
)

//go:embed *.glsl *.vert *.frag
var files embed.FS

// Source returns a shader ready to compile: with its version, a #define for each
// of the given names, and the files that it names in #include lines.
func Source(name string, defines ...string) (string, error) {
	var source strings.Builder
	source.WriteString("#version 330 core\n")
	for _, define := range defines {
		fmt.Fprintf(&source, "#define %s\n", define)
	}
	err := include(&source, name)
	return source.String(), err
}

func include(source *strings.Builder, name string) error {
	text, err := files.ReadFile(name)
	if err != nil {
		return err
	}
	for line := range strings.Lines(string(text)) {
		if other, ok := strings.CutPrefix(line, "#include "); !ok {
			source.WriteString(line)
		} else if err := include(source, strings.Trim(other, "\"\r\n")); err != nil {
			return err
		}
	}
	return nil
}
