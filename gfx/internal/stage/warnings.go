package stage

import (
	"slices"
	"sync"
)

// Warnings collects sentences from any goroutine, each once.
type Warnings struct {
	mutex sync.Mutex
	// Sentences may be read once the work is done.
	Sentences []string
}

// Add takes a sentence.
func (w *Warnings) Add(sentence string) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if !slices.Contains(w.Sentences, sentence) {
		w.Sentences = append(w.Sentences, sentence)
	}
}

// WarningsOf returns those of some surfaces and sections, any of which may be nil.
func WarningsOf(surfaces *Surfaces, sections ...*Sections) (sentences []string) {
	if surfaces != nil {
		sentences = append(sentences, surfaces.Warnings...)
	}
	for _, s := range sections {
		if s != nil {
			sentences = append(sentences, s.Warnings...)
		}
	}
	return sentences
}
