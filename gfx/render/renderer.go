//go:build cgo

package render

import (
	"fmt"
	"image"
	"regexp"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/scenes"
)

// Renderer draws in the OpenGL context that was current when it was made. It and
// its targets must be used on that context's thread, and end with the context.
type Renderer struct {
	programs map[programKey]*program
	// failure is the first program that did not compile.
	failure error

	isSoftware  bool
	largestSide int
	samples     int32
	widestLine  float32

	drawElementsInstanced unsafe.Pointer
	// bare is a vertex array for shaders that make their own vertices.
	bare    uint32
	ramp    *texture
	overlay *texture
	places  uint32 // a buffer of shape.Place
	quads   quadBuffer
}

// mostSamples is the number of samples in a pixel, where the driver has as many.
const mostSamples = 4

var softwareDriver = regexp.MustCompile(`(?i)llvmpipe|softpipe|swiftshader|software|basic render`)

// New loads OpenGL's functions through procAddress, such as glfw.GetProcAddress.
// Its errors are of type *UnavailableError.
func New(procAddress func(name string) unsafe.Pointer) (*Renderer, error) {
	if err := gl.InitWithProcAddrFunc(procAddress); err != nil {
		return nil, &UnavailableError{fmt.Sprintf("the graphics driver lacks OpenGL 3.3: it has no %v", err)}
	}
	r := &Renderer{
		programs:    map[programKey]*program{},
		isSoftware:  softwareDriver.MatchString(gl.GoStr(gl.GetString(gl.RENDERER))),
		largestSide: int(limit(gl.MAX_TEXTURE_SIZE)),
		samples:     min(mostSamples, limit(gl.MAX_COLOR_TEXTURE_SAMPLES), limit(gl.MAX_DEPTH_TEXTURE_SAMPLES)),
		widestLine:  1,
		ramp:        newRamp(),
		quads:       newQuadBuffer(),
	}
	r.drawElementsInstanced = procAddress("glDrawElementsInstanced")
	if limit(gl.CONTEXT_FLAGS)&gl.CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT == 0 {
		var widths [2]float32
		gl.GetFloatv(gl.ALIASED_LINE_WIDTH_RANGE, &widths[0])
		r.widestLine = widths[1]
	}
	gl.GenVertexArrays(1, &r.bare)
	gl.GenBuffers(1, &r.places)
	gl.Disable(gl.DITHER)
	return r, nil
}

func limit(name uint32) (value int32) {
	gl.GetIntegerv(name, &value)
	return value
}

const rampSteps = 256

func newRamp() *texture {
	ramp := image.NewNRGBA(image.Rect(0, 0, rampSteps, 1))
	for i := range rampSteps {
		ramp.SetNRGBA(i, 0, scenes.Ramp((float64(i)+0.5)/rampSteps))
	}
	return newImageTexture(ramp)
}

// check reports what has gone wrong since it was last called.
func (r *Renderer) check() error {
	switch code := gl.GetError(); {
	case r.failure != nil:
		return r.failure
	case code == gl.OUT_OF_MEMORY:
		return &UnavailableError{"the graphics driver is out of memory: try a smaller picture, or a part of the model with --box"}
	case code != gl.NO_ERROR:
		return &UnavailableError{fmt.Sprintf("the graphics driver failed with OpenGL error %#x", code)}
	}
	return nil
}

// fillViewport runs the current program, which starts with screen.vert, on every pixel.
func (r *Renderer) fillViewport() {
	gl.BindVertexArray(r.bare)
	gl.DrawArrays(gl.TRIANGLES, 0, 3)
}

// blendOver lays premultiplied colours over what is there.
func blendOver() {
	gl.Enable(gl.BLEND)
	gl.BlendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA)
}

func enable(capability uint32, on bool) {
	if on {
		gl.Enable(capability)
	} else {
		gl.Disable(capability)
	}
}

func pointer[T any](data []T) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(data)) }

func sizeOf[T any]() int {
	var zero T
	return int(unsafe.Sizeof(zero))
}
