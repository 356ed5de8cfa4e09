package viewer

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

// notice is a message that goes away by itself.
type notice struct {
	text      string
	isWarning bool
	until     time.Time
}

func (a *app) tell(text string, isWarning bool) {
	const leastTime, timePerByte = 3 * time.Second, 50 * time.Millisecond
	stay := leastTime + time.Duration(len(text))*timePerByte
	if isWarning {
		stay *= 2
	}
	a.chrome.notice, a.isDirty = notice{text, isWarning, a.now.Add(stay)}, true
}

// flagAdvice is the clause in which a sentence speaks of the command line.
var flagAdvice = regexp.MustCompile(`; [^;\n]*--[a-z].*`)

// briefly makes one notice of the first few of some sentences. It leaves out their
// advice on flags, which are of no use in a window.
func briefly(sentences []string) string {
	const most = 3
	if len(sentences) > most {
		sentences = append(sentences[:most:most], fmt.Sprintf("and %d more", len(sentences)-most))
	}
	return flagAdvice.ReplaceAllString(strings.Join(sentences, "\n"), "")
}

func (a *app) inform(text string) { a.tell(text, false) }

func (a *app) warn(text string) { a.tell(text, true) }

// warnOf tells what is amiss with a result, unless that is only a draft.
func (a *app) warnOf(quality scenes.Quality, sentences []string) {
	if quality != scenes.Draft && len(sentences) > 0 {
		a.warn(briefly(sentences))
	}
}

func (a *app) fail(err error) { a.warn(err.Error()) }

// failInBackground keeps the reason on the screen if there is nothing else to see.
func (a *app) failInBackground(err error) {
	if a.shown.isEmpty() {
		a.asked.failure = err.Error()
	} else {
		a.fail(err)
	}
}

// updateNotices ends the notice when its time is up, and follows the work's progress.
func (a *app) updateNotices() (next time.Time) {
	c := &a.chrome
	if progress, _ := a.jobs.Progress(a.now); progress != c.progress {
		c.progress, a.isDirty = progress, true
	}
	if c.notice.text == "" {
		return time.Time{}
	}
	if !a.now.Before(c.notice.until) {
		c.notice, a.isDirty = notice{}, true
	}
	return c.notice.until
}

// messages stacks what the user must read at the top of the pictures.
func (a *app) messages(room ui.Rect) {
	c := &a.chrome
	if c.formula.fault != "" {
		if field, ok := a.ui.Place(formulaID); ok {
			a.message(&ui.Rect{X: field.X, Y: field.Bottom() - gap, W: field.W}, c.formula.fault, true, ui.AlignLeft)
		}
	}
	room = room.Inset(2*padding, 0)
	for _, fault := range a.standingFaults() {
		a.message(&room, fault, true, ui.AlignCenter)
	}
	if c.notice.text != "" {
		a.message(&room, c.notice.text, c.notice.isWarning, ui.AlignCenter)
	}
	if a.missesModel() {
		a.message(&room, "The plane misses the model.", false, ui.AlignCenter)
	}
	if a.shown.isEmpty() && c.progress.Activity != "" {
		a.ui.Text(room, c.progress.Activity+" "+a.scene.Title+"…", ui.Style{Size: 16, Color: a.ui.Theme.Muted, Align: ui.AlignCenter})
	}
}

// standingFaults returns the messages that stay for as long as their causes do.
func (a *app) standingFaults() (faults []string) {
	if a.chrome.fault != "" {
		faults = append(faults, a.chrome.fault)
	}
	if a.asked.failure != "" && a.shown.isEmpty() {
		faults = append(faults, a.asked.failure)
	}
	return faults
}

func (a *app) message(room *ui.Rect, text string, isWarning bool, align ui.Align) {
	const maxWidth, maxLines = 640, 12
	u, style := a.ui, ui.Style{}
	if isWarning {
		style.Color = u.Theme.Error
	}
	lines := u.Wrap(text, min(room.W, maxWidth)-2*padding, style)
	lines = lines[:min(len(lines), maxLines)]
	room.CutTop(padding)
	card, width := room.CutTop(float64(len(lines))*style.LineHeight()+padding), 0.0
	for _, line := range lines {
		width = max(width, u.Measure(line, style)+2*padding)
	}
	card.X, card.W = card.X+(card.W-width)*float64(align)/2, width
	u.Card(card)
	card = card.Inset(padding, padding/2)
	for _, line := range lines {
		u.Text(card.CutTop(style.LineHeight()), line, style)
	}
}
