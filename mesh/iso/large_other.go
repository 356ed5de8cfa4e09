//go:build !linux

package iso

func makeLarge[T any](n int) []T { return make([]T, n) }
