package openmc

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"kontur/scenes/internal/deck"
)

// item reads the fields of a surface, a cell or a lattice. What is wrong with
// them goes to the log under the item's name, and sets failed.
type item struct {
	*element
	id     int
	log    *deck.Log
	failed bool
}

// newItem returns nil for an element with no usable id. Fields that are not
// known get a warning, because a misspelt "region" would mean all space.
func newItem(e *element, log *deck.Log, known ...string) *item {
	word, found := e.field("id")
	id, err := strconv.Atoi(word)
	if !found {
		log.Errorf(e.at, "a %s has no id", e.name)
		return nil
	} else if err != nil {
		log.Errorf(e.at, "the id %q of a %s is not a whole number", word, e.name)
		return nil
	}
	for _, name := range e.fieldNames() {
		if name != "id" && name != "name" && !slices.Contains(known, name) {
			log.Notef(e.at, "%s %d: the unknown field %q is skipped", e.name, id, name)
		}
	}
	return &item{element: e, id: id, log: log}
}

func (it *item) errorf(format string, args ...any) {
	it.failed = true
	it.log.Errorf(it.at, "%s %d: %s", it.name, it.id, fmt.Sprintf(format, args...))
}

func (it *item) has(name string) bool {
	_, found := it.field(name)
	return found
}

func (it *item) text(name string) string {
	value, _ := it.field(name)
	return value
}

// nameOf returns a field's name of today, unless the item has only its former one.
func (it *item) nameOf(today, former string) string {
	if !it.has(today) && it.has(former) {
		return former
	}
	return today
}

// words returns a field's entries, of which there must be one of the counts, if any are given.
func (it *item) words(name string, counts []int) []string {
	value, found := it.field(name)
	words := strings.Fields(value)
	switch {
	case !found:
		it.errorf("%s is missing", name)
	case len(counts) > 0 && !slices.Contains(counts, len(words)):
		wanted := strings.ReplaceAll(strings.Trim(fmt.Sprint(counts), "[]"), " ", " or ")
		it.errorf("%s has %d values but needs %s", name, len(words), wanted)
	default:
		return words
	}
	return nil
}

// numbers returns nil after an error.
func (it *item) numbers(name string, counts ...int) []float64 {
	var numbers []float64
	for _, word := range it.words(name, counts) {
		x, err := strconv.ParseFloat(word, 64)
		if math.Abs(x) > deck.MaxMagnitude {
			it.errorf("%s in %s is beyond the limit of %g", word, name, deck.MaxMagnitude)
			return nil
		} else if err != nil || math.IsNaN(x) {
			it.errorf("%q in %s is not a number", word, name)
			return nil
		}
		numbers = append(numbers, x)
	}
	return numbers
}

// integers returns nil after an error.
func (it *item) integers(name string, counts ...int) []int {
	var integers []int
	for _, word := range it.words(name, counts) {
		n, err := strconv.Atoi(word)
		if err != nil {
			it.errorf("%q in %s is not a whole number", word, name)
			return nil
		}
		integers = append(integers, n)
	}
	return integers
}

// integer returns 0 after an error.
func (it *item) integer(name string) int {
	if n := it.integers(name, 1); n != nil {
		return n[0]
	}
	return 0
}
