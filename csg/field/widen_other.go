//go:build !amd64 || purego

package field

func widen[T Sample](lo, hi, samples []T) (hasNaN bool) { return widenPlain(lo, hi, samples, 0) }
