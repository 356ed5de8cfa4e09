//go:build cgo && unix && !darwin

package viewer

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"kontur/csg/geom"
)

// The ball and the cube, in any light.
func isRed(c color.RGBA) bool  { return c.R > 60 && c.G < c.R/2 && c.B < c.R/2 }
func isBlue(c color.RGBA) bool { return c.B > 60 && c.R < c.B/4 && c.G < c.B/4 }

func isColor(want color.RGBA) func(color.RGBA) bool {
	return func(c color.RGBA) bool { return c == want }
}

// awaitDisc waits until a colour has the area of a disc seen square on.
func (u *user) awaitDisc(matches func(color.RGBA) bool, radius float64) {
	u.t.Helper()
	want := math.Pi * math.Pow(radius/u.twin.pixelSize(), 2)
	u.await(fmt.Sprintf("a disc of radius %.3g", radius), func(s screenshot) bool {
		return near(float64(s.count(u.twin.layout().solid.pixels, matches)), want, 0.06*want)
	})
}

func (u *user) awaitAt(what string, at geom.Vec2, matches func(color.RGBA) bool) {
	u.t.Helper()
	u.await(what, func(s screenshot) bool { return matches(s.at(at)) })
}

// slide clicks a slider at a value.
func (u *user) slide(id string, span geom.Interval, value float64) {
	track := u.twin.place(id).Inset(7, 0)
	u.drag(track.Center(), geom.V2(track.X+0.5+track.W*(value-span.Lo)/span.Len(), track.Center().Y))
}

func TestTheRealWindow(t *testing.T) {
	d := newDesktop(t)
	for _, scenario := range []struct {
		name string
		run  func(u *user)
	}{
		{"orbit and plane", orbitAndPlane}, {"sliders and handle", slidersAndHandle}, {"picking", picking},
		{"formula", typingAFormula}, {"reload", reloading}, {"slides, saving and rest", presenting},
	} {
		t.Run(scenario.name, func(t *testing.T) {
			u := d.open(t, nestedTalk)
			u.awaitDisc(isRed, 1)
			scenario.run(u)
		})
	}
	t.Run("no display", func(t *testing.T) {
		out, err := (&desktop{}).command(d.binary, "coupling").CombinedOutput()
		if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 3 || !strings.HasPrefix(string(out), "kontur: there is no display") {
			t.Errorf("got %v and %q, want status 3 and the reason alone", err, out)
		}
	})
}

func orbitAndPlane(u *user) {
	middle := u.twin.seen(0, 0, 0)
	u.awaitAt("the ball's cap in its own colour", middle, isColor(color.RGBA{255, 0, 0, 255}))
	u.awaitAt("the cube's cap in its own colour", u.twin.seen(1.5, 0, 0), isColor(color.RGBA{0, 0, 255, 255}))
	u.do("key", "--repeat", 16, "Up")
	u.awaitDisc(isRed, 0.6) // at y = 0.8
	u.drag(middle, middle.Sub(geom.V2(180/degreesPerPoint, 0)))
	u.awaitAt("the back of the cube, which hides the cap", middle, isBlue)
	u.do("key", "f")
	u.awaitDisc(isRed, 0.6)
}

func slidersAndHandle(u *user) {
	u.slide("parameter/r", geom.Interval{Lo: 0.2, Hi: 1.8}, 1.5)
	u.awaitDisc(isRed, 1.5)
	g := u.twin.planeHandle().grips[0]
	u.drag(g.at, g.at.AddScaled(1.2, g.normal))
	u.awaitDisc(isRed, 0.9)
	u.slide("plane", geom.Interval{Lo: -2, Hi: 2}, 0.9)
	u.awaitDisc(isRed, 1.2)
	g = u.twin.planeHandle().grips[1]
	u.drag(g.at, g.at.AddScaled(-g.arm.Len()*math.Pi/4, g.normal))
	u.await("the cap moved off the middle", func(s screenshot) bool {
		return isRed(s.at(u.twin.seen(0, 0, 1.2))) != isRed(s.at(u.twin.seen(0, 0, -1.2))) && isRed(s.at(u.twin.seen(0, 0, 0)))
	})
}

func picking(u *user) {
	u.click(u.twin.seen(1.5, 0, 1.5))
	u.await("the cube selected in the list", func(s screenshot) bool {
		row := u.twin.place("cell 1")
		return s.at(geom.V2(row.Right()-10, row.Center().Y)) != s.at(geom.V2(2, row.Center().Y))
	})
	u.do("key", "Delete")
	u.awaitAt("the background where the cube was", u.twin.seen(1.5, 0, 0), isColor(color.RGBA{255, 255, 255, 255}))
	u.awaitDisc(isRed, 1)
	u.do("key", "u")
	u.awaitAt("the cube again", u.twin.seen(1.5, 0, 0), isBlue)
}

func typingAFormula(u *user) {
	field := u.twin.place(formulaID)
	u.click(field.Center())
	u.do("type", "x^2+y^2+z^2=4)")
	u.do("key", "Return")
	u.await("the field marked red", func(s screenshot) bool { return s.count(u.twin.ui.Pixels(field), isRed) > int(field.W) })
	u.do("key", "BackSpace", "Return")
	u.twin.enter(formulaID, "x^2+y^2+z^2=4")
	u.twin.settle()
	fill := u.twin.look(u.twin.objects.listed(u.twin.scene)[0]).Color
	u.await("the formula as the title", func(screenshot) bool { return u.command("xdotool", "search", "--name", `z\^2=4`).Run() == nil })
	u.awaitAt("the new model", u.twin.seen(0, 0, 0), func(c color.RGBA) bool { return !isRed(c) && c.R != c.B })
	u.do("key", "v")
	u.twin.press("V")
	u.twin.settle()
	u.awaitDisc(isColor(color.RGBA(fill)), 2)
}

func reloading(u *user) {
	withRadius := func(r string) []byte { return []byte(strings.Replace(nestedTalk, "value = 1,", "value = "+r+",", 1)) }
	u.do("key", "--repeat", 12, "Up")
	u.awaitDisc(isRed, 0.8)
	must(u.t, os.WriteFile(u.input, withRadius("0.75"), 0o600))
	u.awaitDisc(isRed, 0.45) // the plane has stayed at y = 0.6

	top := u.twin.layout().solid.pixels
	top.Max.Y = top.Min.Y + 60
	must(u.t, os.WriteFile(u.input, withRadius("oops"), 0o600))
	u.await("an error, and the last good model", func(s screenshot) bool { return s.count(top, isRed) > 50 && isRed(s.at(u.twin.seen(0, 0, 0))) })

	must(u.t, os.WriteFile(u.input+".new", withRadius("1.5"), 0o600))
	must(u.t, os.Rename(u.input+".new", u.input))
	u.awaitDisc(isRed, math.Sqrt(1.5*1.5-0.6*0.6))
	u.await("no error", func(s screenshot) bool { return s.count(top, isRed) == 0 })
}

func presenting(u *user) {
	u.do("key", "Right", "Right")
	u.twin.press("Right") // which makes room for the captions
	u.twin.settle()
	u.awaitAt("the second slide, past the ball", u.twin.seen(0, 0, 0), isBlue)
	u.do("key", "Right")
	u.await("the third slide, of the ball alone", func(s screenshot) bool { return s.count(u.twin.layout().solid.pixels, isBlue) == 0 })
	u.do("key", "Home")
	u.awaitAt("the first slide", u.twin.seen(1.5, 0, 0), isColor(color.RGBA{0, 0, 255, 255}))

	u.do("key", "F12", "k", "ctrl+s")
	folder := filepath.Dir(u.input)
	var shot image.Image
	u.await("a screenshot saved", func(screenshot) bool {
		content, _ := os.ReadFile(filepath.Join(folder, "nested.png"))
		shot, _ = png.Decode(strings.NewReader(string(content)))
		return shot != nil
	})
	if middle := shot.Bounds().Size().Div(2); !isRed(color.RGBAModel.Convert(shot.At(middle.X, middle.Y)).(color.RGBA)) {
		u.t.Error("the screenshot does not have the ball in its middle")
	}
	u.do("key", "Escape")
	u.awaitRest()

	u.do("key", "ctrl+q")
	select {
	case <-u.exited:
	case <-time.After(patience):
		u.t.Fatal("Ctrl+Q did not end the program")
	}
	saved, err := os.ReadFile(filepath.Join(folder, "nested-view.toml"))
	if must(u.t, err); strings.Count(string(saved), "[[slide]]") != 4 || !u.program.ProcessState.Success() || u.output.Len() > 0 {
		u.t.Errorf("got %v, the output %q and the file\n%s\nwant a quiet end and four slides", u.program.ProcessState, &u.output, saved)
	}
}

// awaitRest waits for a second in which the program's main thread is never run, where /proc tells that.
func (u *user) awaitRest() {
	last, since := "", time.Now()
	u.await("a window at rest", func(screenshot) bool {
		runs, err := os.ReadFile(fmt.Sprintf("/proc/%d/schedstat", u.program.Process.Pid))
		if string(runs) != last {
			last, since = string(runs), time.Now()
		}
		return err != nil || time.Since(since) > time.Second
	})
}
