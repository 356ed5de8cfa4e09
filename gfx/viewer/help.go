package viewer

import (
	"slices"
	"strings"

	"kontur/gfx/internal/ui"
)

const (
	helpColumnWidth = 380
	helpRowHeight   = 22
)

// helpSheet lists the commands in as many columns as fit.
func (a *app) helpSheet() {
	u, groups := a.ui, commandGroups()
	for i := range groups {
		groups[i].commands = slices.DeleteFunc(groups[i].commands, func(c command) bool { return c.does == "" })
	}
	screen := u.Bounds().Inset(2*padding, 2*padding)
	count := min(max(int(screen.W/helpColumnWidth), 1), 3)
	columns, rows := slices.Collect(slices.Chunk(groups, len(groups)/count)), 0
	for _, column := range columns {
		n := 0
		for _, group := range column {
			n += len(group.commands) + 2
		}
		rows = max(rows, n)
	}
	card := screen.Centered(float64(count)*helpColumnWidth+2*padding, min(float64(rows)*helpRowHeight+2*padding, screen.H))
	u.Fill(u.Bounds(), ui.Fade(u.Theme.Panel, 0.6))
	isOpen := u.Popup("help", ui.Rect{X: card.X, Y: card.Y}, card.W, card.H, func(inside ui.Rect) {
		u.Scroll("help", inside, func(sheet *ui.Rect) {
			area := sheet.CutTop(float64(rows)*helpRowHeight).Inset(padding, 0)
			for i, groups := range columns {
				a.helpColumn(area.Column(i, count, padding), groups)
			}
		})
	})
	if !isOpen {
		a.chrome.menu = noMenu
	}
}

func (a *app) helpColumn(column ui.Rect, groups []commandGroup) {
	u, keysWidth := a.ui, 0.0
	for _, group := range groups {
		for _, c := range group.commands {
			keysWidth = max(keysWidth, a.keyCaps(ui.Rect{W: column.W}, c.keys)+gap)
		}
	}
	for _, group := range groups {
		column.CutTop(helpRowHeight * 0.7)
		u.Text(column.CutTop(helpRowHeight*1.3), group.name, ui.Style{Size: 15, Bold: true})
		for _, c := range group.commands {
			row := column.CutTop(helpRowHeight)
			a.keyCaps(row.CutLeft(keysWidth), c.keys)
			u.Text(row, c.does, ui.Style{Size: 12.5})
		}
	}
}

var keySigns = strings.NewReplacer(
	"Ctrl+Left Ctrl+Right Ctrl+Up Ctrl+Down", "Ctrl+arrows", "Right-drag", "Right-drag",
	"Left", "←", "Right", "→", "Up", "↑", "Down", "↓",
)

// keyCaps returns the width that the keys take. In a rectangle of no height it only measures.
func (a *app) keyCaps(r ui.Rect, keys string) float64 {
	left, u, style := r.X, a.ui, ui.Style{Size: 11.5, Align: ui.AlignCenter}
	for key := range strings.FieldsSeq(keySigns.Replace(keys)) {
		if isMac {
			key = strings.Replace(key, "Ctrl", "Cmd", 1)
		}
		face := r.CutLeft(max(u.Measure(key, style)+10, 20)).Inset(0, 2)
		u.Box(face, 4, u.Theme.Panel, u.Theme.Border)
		u.Text(face, key, style)
		r.CutLeft(3)
	}
	return r.X - left
}
