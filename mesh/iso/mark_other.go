//go:build !amd64 || purego

package iso

import "kontur/csg/field"

func mark[T field.Sample](samples []T, marks []byte, test sampleTest, r rectangle) {
	markPlain(samples, marks, test, r)
}
