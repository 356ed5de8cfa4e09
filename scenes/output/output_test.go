package output

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func writing(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

// earlierResult returns a file that is alone in its folder.
func earlierResult(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "result.txt")
	if err := os.WriteFile(path, []byte("earlier"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func checkAlone(t *testing.T, path, want string) {
	t.Helper()
	got, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(filepath.Dir(path)); string(got) != want || len(entries) != 1 {
		t.Errorf("got %q among %d files, want %q alone", got, len(entries), want)
	}
}

func TestWriteReplacesAFileAndKeepsItsMode(t *testing.T) {
	path := earlierResult(t)
	if err := Write(t.Context(), path, nil, writing("new")); err != nil {
		t.Fatal(err)
	}
	checkAlone(t, path, "new")
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o600 {
		t.Errorf("mode %v", info.Mode())
	}
}

func TestFailureLeavesTheEarlierResult(t *testing.T) {
	path, broken := earlierResult(t), errors.New("broken")
	err := Write(t.Context(), path, nil, func(w io.Writer) error {
		return errors.Join(writing(strings.Repeat("x", 1<<20))(w), broken)
	})
	if !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	checkAlone(t, path, "earlier")
}

func TestInterruptionLeavesTheEarlierResult(t *testing.T) {
	path := earlierResult(t)
	ctx, cancel := context.WithCancel(t.Context())
	err := Write(ctx, path, nil, func(w io.Writer) error {
		defer cancel()
		return writing(strings.Repeat("x", 1<<20))(w)
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	checkAlone(t, path, "earlier")
}

func TestAnInputIsNotOverwrittenUnderAnotherName(t *testing.T) {
	input, link := earlierResult(t), filepath.Join(t.TempDir(), "link.txt")
	if err := os.Symlink(input, link); err != nil {
		t.Skip(err)
	}
	if err := Write(t.Context(), link, []string{input}, writing("new")); err == nil {
		t.Error("the input was accepted as the output")
	}
	checkAlone(t, input, "earlier")
}

func TestAWriteProtectedFileStays(t *testing.T) {
	path := earlierResult(t)
	if err := os.Chmod(path, 0o444); err != nil {
		t.Fatal(err)
	}
	if err := Write(t.Context(), path, nil, writing("new")); err == nil || !strings.Contains(err.Error(), "write-protected") {
		t.Errorf("got %v", err)
	}
	checkAlone(t, path, "earlier")
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestAFailedWriteIsTheMachinesError(t *testing.T) {
	err := writing("x")(guardedWriter{t.Context(), "a.svg", fullDisk{}})
	if _, ok := errors.AsType[*Error](err); !ok || err.Error() != "cannot write a.svg: no space left" {
		t.Errorf("got %v", err)
	}
}

func ExampleCheck() {
	fmt.Println(Check("output.go", []string{"./output.go"}))
	// Output: output.go is an input, and will not be overwritten: choose another name
}
