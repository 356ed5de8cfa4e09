package mcnp

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"kontur/csg"
	"kontur/scenes/internal/deck"
)

const (
	// A card starts in the first startColumns of a line, and MCNP reads lineColumns.
	startColumns, lineColumns = 5, 128
	tabColumns                = 8
)

const (
	cellBlock = iota
	surfaceBlock
	dataBlock
	blockCount
)

// card is one statement of a deck, without its comments.
type card struct {
	at    csg.Source
	lines []cardLine
	// remark is the "$" comment on the first line.
	remark string
}

type cardLine struct {
	data   string
	number int
}

func (c *card) words() []word {
	gaps := 0
	for _, l := range c.lines {
		gaps += 1 + min(strings.Count(l.data, " "), len(l.data)/2)
	}
	words := make([]word, 0, gaps)
	for _, l := range c.lines {
		words = scan(words, l.data, l.number)
	}
	return words
}

func (c *card) isTable() bool { return strings.HasPrefix(c.lines[0].data, "#") }

// line is a line of the file, taken apart.
type line struct {
	data, remark                                     string
	isBlank, isComment, startsCard, goesOn, overlong bool
}

func cleanLine(raw string) line {
	body := strings.TrimLeftFunc(raw, unicode.IsSpace)
	l := line{isBlank: body == "", startsCard: width(raw[:len(raw)-len(body)]) < startColumns}
	if l.isBlank {
		return l
	}
	second, _ := utf8.DecodeRuneInString(body[1:])
	if l.startsCard && body[0]|0x20 == 'c' && (len(body) == 1 || unicode.IsSpace(second)) {
		return line{isComment: true}
	}
	data, remark, _ := strings.Cut(raw, "$")
	data = strings.TrimRightFunc(data, unicode.IsSpace)
	l.overlong, l.remark = width(data) > lineColumns, strings.TrimSpace(remark)
	data, l.goesOn = strings.CutSuffix(data, "&")
	l.data = strings.TrimSpace(data)
	return l
}

// width returns the columns that text takes once its tabs are expanded.
func width(text string) int {
	columns := 0
	for _, r := range text {
		columns = columnAfter(columns, r)
	}
	return columns
}

func columnAfter(columns int, r rune) int {
	if r == '\t' {
		return (columns/tabColumns + 1) * tabColumns
	}
	return columns + 1
}

// splitter sorts the lines of a deck, and of the files that it reads, into cards.
type splitter struct {
	title  string
	blocks [blockCount][]*card
	includes
	margin margin

	log   *deck.Log
	block int
	// open is the card that the next line may continue, and must if goesOn.
	open   *card
	goesOn bool
	// spareBlank is a blank line that came where a block should have begun.
	spareBlank *csg.Source
}

func split(path, content string, readFile func(string) (string, error), m margin) *splitter {
	log := &deck.Log{}
	s := &splitter{log: log, margin: m, includes: includes{readFile: readFile, chain: []string{path}}}
	number := 1
	first, rest, _ := strings.Cut(content, "\n")
	if strings.HasPrefix(strings.ToLower(strings.TrimSpace(first)), "message:") {
		for blank := false; !blank; number++ {
			blank = strings.TrimSpace(first) == ""
			first, rest, _ = strings.Cut(rest, "\n")
		}
	}
	s.title = strings.TrimSpace(first)
	if words := scan(nil, cleanLine(first).data, 0); looksLikeCell(words) && len(words) > 2 && !words[2].isName() {
		log.Notef(csg.Source{File: path, Line: number}, "this line looks like a cell card, but it is the deck's title")
	}
	s.addLines(rest, csg.Source{File: path, Line: number})
	if !log.Failed() {
		s.checkBlocks()
	}
	return s
}

// checkBlocks names a missing or a stray blank line, which would otherwise make an error of every card after it.
func (s *splitter) checkBlocks() {
	firstWords := func(c *card) []word { return scan(nil, c.lines[0].data, 0) }
	if i := slices.IndexFunc(s.blocks[cellBlock], func(c *card) bool { return looksLikeSurface(firstWords(c)) }); i >= 0 {
		s.log.Errorf(s.blocks[cellBlock][i].at, "this is a surface card; the blank line before the surfaces is missing")
	} else if cards := s.blocks[surfaceBlock]; len(cards) > 0 && looksLikeCell(cards[0].words()) && !looksLikeSurface(cards[0].words()) &&
		slices.ContainsFunc(s.blocks[dataBlock], func(c *card) bool { return looksLikeSurface(firstWords(c)) }) {
		s.log.Errorf(cards[0].at, "this is a cell card, but the blank line before it has ended the cells")
	}
}

// addLines takes the lines of one file that come after the given place.
func (s *splitter) addLines(content string, at csg.Source) {
	for raw := range strings.Lines(content) {
		if at.Line++; s.block == blockCount {
			return
		}
		l := cleanLine(raw)
		if !l.isComment {
			if kept := s.margin.take(raw, at); len(kept) < len(raw) {
				l = cleanLine(kept)
			}
		}
		switch {
		case l.isBlank:
			s.closeCard()
			s.endBlock(at)
		case l.data != "":
			s.addLine(l, at)
		case l.goesOn:
			s.goesOn = true
		}
	}
	s.closeCard()
}

func (s *splitter) endBlock(at csg.Source) {
	switch {
	case s.block == blockCount:
	case len(s.blocks[s.block]) > 0:
		s.block++
	case s.spareBlank == nil:
		s.spareBlank = &at
	}
}

func (s *splitter) addLine(l line, at csg.Source) {
	if s.open == nil || l.startsCard && !s.goesOn && !s.isTableRow(l) {
		if s.block != dataBlock && l.data[0]|0x20 == 'c' {
			s.log.Notef(at, "taken as a comment, though MCNP wants a blank after the C, in columns 1-5")
			return
		}
		if s.closeCard(); s.block == blockCount {
			return
		}
		if s.spareBlank != nil {
			s.log.Notef(*s.spareBlank, "this blank line is skipped, though MCNP would end a block at it")
			s.spareBlank = nil
		}
		s.open = &card{at: at, remark: l.remark}
	}
	if l.overlong && s.block != dataBlock {
		s.log.Notef(at, "the whole line is read, though MCNP stops at column %d", lineColumns)
	}
	s.open.lines = append(s.open.lines, cardLine{l.data, at.Line})
	// The column form ignores "&".
	s.goesOn = l.goesOn && (s.block != dataBlock || !s.open.isTable())
}

// isTableRow tells a row of the column form, which may start in any column, from the next card.
func (s *splitter) isTableRow(l line) bool {
	if s.block != dataBlock || !s.open.isTable() {
		return false
	}
	words := scan(nil, l.data, 0)
	return len(words) > 0 && !words[0].isName() && words[0].text != "#"
}

func (s *splitter) closeCard() {
	c := s.open
	s.open, s.goesOn = nil, false
	if c == nil {
		return
	}
	if first := strings.Fields(c.lines[0].data)[0]; strings.EqualFold(first, "read") {
		s.include(c)
	} else {
		s.blocks[s.block] = append(s.blocks[s.block], c)
	}
}
