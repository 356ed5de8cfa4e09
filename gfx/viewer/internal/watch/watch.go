// Package watch tells when files have been saved.
package watch

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
)

// quiet is how long writing must pause for a save to count as finished. Editors
// save in several steps, and a file read between them is empty or missing.
const quiet = 120 * time.Millisecond

// Watcher watches a set of files and folders.
type Watcher struct {
	events *fsnotify.Watcher
	paths  sync.Map // its keys are made by key
	done   chan struct{}
}

// New calls changed, from another goroutine, after one of the files, or a file
// in one of the folders, has been written, replaced or removed.
//
// It watches the folders that hold the files: many editors save by renaming a
// new file over the old one, which would end a watch on the file itself.
func New(paths []string, changed func()) (*Watcher, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	w := &Watcher{events: events, done: make(chan struct{})}
	if err := w.Add(paths); err != nil {
		return nil, errors.Join(err, events.Close())
	}
	go w.listen(changed)
	return w, nil
}

// Add watches more paths, or the same ones where they lead now. Unlike a new
// Watcher, it does not forget a save that is still under way.
func (w *Watcher) Add(paths []string) error {
	for _, path := range paths {
		if err := w.add(path); err != nil {
			return err
		}
	}
	return nil
}

// add watches both a link and its target, for an editor may replace either.
func (w *Watcher) add(path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	target, _ := filepath.EvalSymlinks(path) // "" for a file that is being replaced just now
	folder, err := filepath.EvalSymlinks(filepath.Dir(path))
	if err != nil {
		return err
	}
	for _, name := range []string{filepath.Join(folder, filepath.Base(path)), target} {
		if name == "" {
			continue
		}
		w.paths.Store(key(name), true)
		if info, err := os.Lstat(name); err != nil || !info.IsDir() {
			name = filepath.Dir(name)
		}
		if err := w.events.Add(name); err != nil {
			return err
		}
	}
	return nil
}

// key ignores case, as the file systems of macOS and Windows do: a file may have been
// opened as Core.xml and be saved as core.xml. Elsewhere that costs a needless reload at worst.
func key(path string) string { return strings.ToLower(path) }

func (w *Watcher) has(path string) bool {
	_, found := w.paths.Load(key(path))
	return found
}

func (w *Watcher) concerns(event fsnotify.Event) bool {
	inFolder := w.has(filepath.Dir(event.Name)) && !strings.HasPrefix(filepath.Base(event.Name), ".")
	return event.Op != fsnotify.Chmod && (w.has(event.Name) || inFolder)
}

func (w *Watcher) listen(changed func()) {
	defer close(w.done)
	var settled <-chan time.Time
	for {
		select {
		case event, open := <-w.events.Events:
			if !open {
				return
			}
			if w.concerns(event) {
				settled = time.After(quiet)
			}
		case _, open := <-w.events.Errors:
			if !open {
				return
			}
			settled = time.After(quiet) // events were lost, and one may have been a save
		case <-settled:
			changed()
		}
	}
}

// Close ends the watch. changed is not called after it returns. A nil Watcher may be closed.
func (w *Watcher) Close() {
	if w != nil {
		_ = w.events.Close() // nothing was written, so nothing can be lost
		<-w.done
	}
}
