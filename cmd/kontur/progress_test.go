package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// lateStage reports a stage that has run for longer than the delay.
func lateStage(bar *progressBar) {
	bar.report("cutting", 1, 4)
	bar.started = bar.started.Add(-progressDelay)
	bar.report("cutting", 2, 4)
}

func TestProgressShowsLongStagesAndYieldsToNotes(t *testing.T) {
	var screen bytes.Buffer
	bar := &progressBar{terminal: &screen}
	if bar.report("reading", 1, 4); screen.Len() > 0 {
		t.Errorf("a stage that has just begun drew %q", screen.String())
	}
	if lateStage(bar); !regexp.MustCompile(`cutting +50%`).Match(screen.Bytes()) {
		t.Errorf("a long stage drew %q", screen.String())
	}
	fmt.Fprint(bar.above(&screen), "a note")
	if !regexp.MustCompile(`\r +\ra note$`).Match(screen.Bytes()) {
		t.Errorf("the note is not on a cleared line: %q", screen.String())
	}
}

func TestProgressStaysOutOfFiles(t *testing.T) {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	lateStage(newProgressBar(log))
	if err := log.Close(); err != nil {
		t.Fatal(err)
	}
	if written, err := os.ReadFile(log.Name()); err != nil || len(written) > 0 {
		t.Errorf("the log holds %q, %v", written, err)
	}
}
