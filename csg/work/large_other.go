//go:build !linux

package work

// MakeLarge is make for a slice without pointers that is about to be filled. On
// Linux it asks for huge pages.
func MakeLarge[T any](n int) []T { return make([]T, n) }
