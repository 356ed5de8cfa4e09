//go:build cgo

package render

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/shaders"
)

type programKey struct{ vertex, fragment, defines string }

// program is a pair of shaders. Its setters need it to be the current one, and
// ignore a uniform that it lacks.
type program struct {
	id        uint32
	locations map[string]int32
	units     map[string]int32
}

// use makes a program current. It is compiled when first used, because on a
// software driver compiling all would delay the first picture.
func (r *Renderer) use(vertex, fragment string, defines ...string) *program {
	key := programKey{vertex, fragment, strings.Join(defines, " ")}
	p := r.programs[key]
	if p == nil {
		p = &program{gl.CreateProgram(), map[string]int32{}, map[string]int32{}}
		r.programs[key] = p
		if err := p.link(vertex, fragment, defines); err != nil {
			r.failure = cmp.Or[error](r.failure, &UnavailableError{"the graphics driver refuses a shader: " + err.Error()})
		}
	}
	gl.UseProgram(p.id)
	return p
}

func (p *program) link(vertex, fragment string, defines []string) error {
	if err := p.attach(gl.VERTEX_SHADER, vertex, defines); err != nil {
		return err
	}
	if err := p.attach(gl.FRAGMENT_SHADER, fragment, defines); err != nil {
		return err
	}
	gl.LinkProgram(p.id)
	var linked int32
	if gl.GetProgramiv(p.id, gl.LINK_STATUS, &linked); linked == gl.FALSE {
		return fmt.Errorf("%s with %s: %s", vertex, fragment, infoLog(p.id, gl.GetProgramInfoLog))
	}
	return nil
}

func (p *program) attach(kind uint32, name string, defines []string) error {
	source, err := shaders.Source(name, defines...)
	if err != nil {
		return err
	}
	text, free := gl.Strs(source + "\x00")
	defer free()
	shader := gl.CreateShader(kind)
	defer gl.DeleteShader(shader)
	gl.ShaderSource(shader, 1, text, nil)
	gl.CompileShader(shader)
	var compiled int32
	if gl.GetShaderiv(shader, gl.COMPILE_STATUS, &compiled); compiled == gl.FALSE {
		return fmt.Errorf("%s: %s", name, infoLog(shader, gl.GetShaderInfoLog))
	}
	gl.AttachShader(p.id, shader)
	return nil
}

func infoLog(object uint32, get func(object uint32, size int32, length *int32, log *uint8)) string {
	log, length := make([]uint8, 2048), int32(0)
	get(object, int32(len(log)), &length, &log[0])
	return strings.TrimSpace(string(log[:length]))
}

func (p *program) location(name string) int32 {
	location, known := p.locations[name]
	if !known {
		location = gl.GetUniformLocation(p.id, gl.Str(name+"\x00"))
		p.locations[name] = location
	}
	return location
}

// set gives a float, or a vector of up to four, its value.
func (p *program) set(name string, values ...float64) {
	var narrowed [4]float32
	for i, value := range values {
		narrowed[i] = float32(value)
	}
	setters := [...]func(int32, int32, *float32){gl.Uniform1fv, gl.Uniform2fv, gl.Uniform3fv, gl.Uniform4fv}
	setters[len(values)-1](p.location(name), 1, &narrowed[0])
}

func (p *program) setBool(name string, on bool) {
	value := int32(gl.FALSE)
	if on {
		value = gl.TRUE
	}
	gl.Uniform1i(p.location(name), value)
}

// sample binds a texture to a sampler, and leaves its unit active.
func (p *program) sample(name string, t *texture) {
	unit, known := p.units[name]
	if !known {
		unit = int32(len(p.units))
		p.units[name] = unit
		gl.Uniform1i(p.location(name), unit)
	}
	gl.ActiveTexture(gl.TEXTURE0 + uint32(unit))
	gl.BindTexture(t.kind, t.id)
}
