package watch

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"
)

func TestEveryWayOfSavingIsSeen(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	folder, err := filepath.EvalSymlinks(t.TempDir())
	must(err)
	file, link := filepath.Join(folder, "модель 1.xml"), filepath.Join(t.TempDir(), "link.xml")
	must(os.WriteFile(file, nil, 0o600))
	must(os.Symlink(file, link))
	changes := make(chan struct{}, 100)
	w, err := New([]string{link}, func() { changes <- struct{}{} })
	must(err)
	defer w.Close()

	rename := func() {
		must(os.WriteFile(file+".new", []byte("b"), 0o600))
		must(os.Rename(file+".new", file))
	}
	overwrite := func() { must(os.WriteFile(file, []byte("a"), 0o600)) }
	for i, save := range []func(){overwrite, rename, rename, func() { must(os.Remove(file)) }, overwrite} {
		save()
		select {
		case <-changes:
		case <-time.After(time.Minute):
			t.Fatalf("save %d was not seen", i)
		}
	}
	if !w.concerns(fsnotify.Event{Name: filepath.Join(folder, "Модель 1.XML"), Op: fsnotify.Write}) {
		t.Error("the file is not known when its name comes in another case")
	}
	if w.concerns(fsnotify.Event{Name: file + ".swp", Op: fsnotify.Write}) {
		t.Error("another file in the folder counts as a change")
	}
}
