package shaders_test

import (
	"fmt"
	"strings"

	"kontur/shaders"
)

// That the programs compile, and what they draw, is tested in gfx/render.
func ExampleSource() {
	source, err := shaders.Source("surface.frag", "CAP")
	fmt.Println(strings.Split(source, "\n")[:2], strings.Contains(source, "#include"), err)
	// Output: [#version 330 core #define CAP] false <nil>
}
