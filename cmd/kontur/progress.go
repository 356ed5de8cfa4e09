package main

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progressDelay keeps quick stages from flashing a bar.
const progressDelay = 500 * time.Millisecond

// progressBar shows the running stage of long work, on a terminal only.
type progressBar struct {
	terminal io.Writer // nil when the output is not one

	mu      sync.Mutex
	stage   string
	started time.Time
	bar     *progressbar.ProgressBar
}

func newProgressBar(file *os.File) *progressBar {
	if !term.IsTerminal(int(file.Fd())) {
		return &progressBar{}
	}
	return &progressBar{terminal: file}
}

// report is a work.Progress. Errors in drawing the bar are of no consequence.
func (p *progressBar) report(stage string, done, total int) {
	if p.terminal == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if stage != p.stage || done >= total {
		p.erase()
		p.stage, p.started = stage, time.Now()
	}
	if time.Since(p.started) < progressDelay {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(total,
			progressbar.OptionSetWriter(p.terminal), progressbar.OptionSetDescription(stage),
			progressbar.OptionThrottle(progressDelay/5), progressbar.OptionSetPredictTime(false))
	}
	if p.bar.GetMax() != total {
		p.bar.ChangeMax(total)
	}
	_ = p.bar.Set(done)
}

// above returns a writer that takes the bar away first, so that no line starts in the middle of it.
func (p *progressBar) above(w io.Writer) io.Writer { return aboveBar{p, w} }

type aboveBar struct {
	bar *progressBar
	w   io.Writer
}

func (a aboveBar) Write(text []byte) (int, error) {
	a.bar.mu.Lock()
	defer a.bar.mu.Unlock()
	a.bar.erase()
	return a.w.Write(text)
}

func (p *progressBar) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
}

func (p *progressBar) erase() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}
