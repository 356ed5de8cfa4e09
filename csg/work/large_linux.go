package work

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// hugePage is the usual size of a transparent huge page.
const hugePage = 2 << 20

// MakeLarge is make for a slice without pointers that is about to be filled. It
// asks for huge pages, since faulting in small ones can cost more than computing
// what goes in them.
func MakeLarge[T any](n int) []T {
	size := int(unsafe.Sizeof(*new(T)))
	if n*size < hugePage/2 {
		return make([]T, n)
	}
	// The spare room, which is never touched, lets the items lie in whole huge pages.
	items := make([]T, n+2*(hugePage/size+1))
	start := unsafe.Pointer(&items[0])
	skipped := int(-uintptr(start) % hugePage)
	pages := unsafe.Slice((*byte)(unsafe.Add(start, skipped)), (n*size+hugePage-1)/hugePage*hugePage)
	_ = unix.Madvise(pages, unix.MADV_HUGEPAGE) // it is only advice
	return items[(skipped+size-1)/size:][:n:n]
}
