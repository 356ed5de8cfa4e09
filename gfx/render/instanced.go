package render

/*
#include <stdint.h>

#ifdef _WIN32
#define GL_CALL __stdcall
#else
#define GL_CALL
#endif

static void drawInstances(void *function, unsigned mode, int count, unsigned type, uintptr_t offset, int instances) {
	((void (GL_CALL *)(unsigned, int, unsigned, const void *, int))function)(mode, count, type, (const void *)offset, instances);
}
*/
import "C"

import (
	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/gfx/internal/shape"
)

// drawRuns calls glDrawElementsInstanced through C, because go-gl takes the offset
// as a pointer, and Go's runtime stops on a pointer that is a small number.
func (r *Renderer) drawRuns(runs []shape.Run, instances int) {
	for _, run := range runs {
		offset := C.uintptr_t(int(run.First) * sizeOf[uint32]())
		C.drawInstances(r.drawElementsInstanced, gl.TRIANGLES, C.int(run.Count), gl.UNSIGNED_INT, offset, C.int(instances))
	}
}
