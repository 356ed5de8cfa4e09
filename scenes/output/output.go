// Package output writes files so that an interruption, a full disk or an error
// leaves an earlier result whole.
package output

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Error is a failure of the machine to store a file, as opposed to a fault in
// what was to be written.
type Error struct {
	Path string
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("cannot write %s: %v", e.Path, e.Err) }

func (e *Error) Unwrap() error { return e.Err }

func failed(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err // its path is the temporary file's
	}
	return &Error{path, err}
}

// Check returns an error if path cannot be an output: it is one of inputs, a folder,
// write-protected, or in no folder. Call it before long work, to fail early.
func Check(path string, inputs []string) error {
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	existing, err := os.Stat(path)
	if err != nil {
		return nil //nolint:nilerr // a file that is not there is in nobody's way
	}
	if existing.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	for _, input := range inputs {
		if info, err := os.Stat(input); err == nil && os.SameFile(existing, info) {
			return fmt.Errorf("%s is an input, and will not be overwritten: choose another name", path)
		}
	}
	// A rename would replace the file whatever its mode says.
	if existing.Mode().Perm()&0o222 == 0 {
		return fmt.Errorf("cannot write %s: it is write-protected", path)
	}
	return nil
}

// Write stores what write produces at path, unless Check refuses. The writer is
// buffered, and fails once ctx has ended.
func Write(ctx context.Context, path string, inputs []string, write func(w io.Writer) error) error {
	return Replace(ctx, path, inputs, func(temporary string) error {
		file, err := os.OpenFile(temporary, os.O_WRONLY, 0)
		if err != nil {
			return failed(path, err)
		}
		buffered := bufio.NewWriterSize(guardedWriter{ctx, path, file}, 1<<18)
		if err = write(buffered); err == nil {
			err = buffered.Flush()
		}
		if closeErr := file.Close(); err == nil {
			err = failed(path, closeErr)
		}
		return err
	})
}

// Replace is Write for a producer that needs a file name, such as another
// program. The name is of an empty file with path's extension, beside it.
func Replace(ctx context.Context, path string, inputs []string, produce func(temporary string) error) error {
	if err := Check(path, inputs); err != nil {
		return err
	}
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	existing, statErr := os.Stat(target)
	if statErr == nil && !existing.Mode().IsRegular() {
		return produce(target) // a pipe or a device is written to, never replaced
	}
	temporary := filepath.Join(filepath.Dir(target), ".kontur-"+rand.Text()[:10]+filepath.Ext(path))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return failed(path, err)
	}
	defer func() { _ = os.Remove(temporary) }() // fails, harmlessly, after the rename
	if err := file.Close(); err != nil {
		return failed(path, err)
	}
	if err := produce(temporary); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if statErr == nil {
		if err := os.Chmod(temporary, existing.Mode().Perm()); err != nil {
			return failed(path, err)
		}
	}
	return failed(path, os.Rename(temporary, target))
}

type guardedWriter struct {
	ctx  context.Context
	path string
	file io.Writer
}

func (w guardedWriter) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := w.file.Write(p)
	return n, failed(w.path, err)
}
