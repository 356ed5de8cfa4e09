package iso

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// hugePage is the usual size of a transparent huge page.
const hugePage = 2 << 20

// makeLarge is make for a slice that is about to be filled. It asks for huge
// pages, since faulting in small ones costs more than computing their contents.
func makeLarge[T any](n int) []T {
	items := make([]T, n)
	if size := n * int(unsafe.Sizeof(*new(T))); size >= 2*hugePage {
		start := unsafe.Pointer(&items[0])
		toPage := int(-uintptr(start) % uintptr(os.Getpagesize()))
		_ = unix.Madvise(unsafe.Slice((*byte)(start), size)[toPage:], unix.MADV_HUGEPAGE) // it is only advice
	}
	return items
}
