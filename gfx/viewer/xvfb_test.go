//go:build cgo && unix && !darwin

package viewer

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"kontur/csg/geom"
)

// patience is far more than any wait needs, so that a loaded machine fails no test.
const patience = 2 * time.Minute

// desktop is an X server of the test's own, with the program built for it.
type desktop struct{ binary, display, frameBuffer string }

func newDesktop(t *testing.T) *desktop {
	if testing.Short() {
		t.Skip("builds the program and starts an X server")
	}
	for _, tool := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed; make test installs it", tool)
		}
	}
	folder := t.TempDir()
	d := &desktop{binary: filepath.Join(folder, "kontur"), frameBuffer: filepath.Join(folder, "Xvfb_screen0")}
	if out, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", d.binary, "kontur/cmd/kontur").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	// The server picks a free display, and prints its number once it is ready.
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", fmt.Sprintf("%dx%dx24", rigSize.X, rigSize.Y),
		"-fbdir", folder, "-nolisten", "tcp", "-noreset", "-nocursor")
	out, err := server.StdoutPipe()
	must(t, err)
	must(t, server.Start())
	t.Cleanup(func() {
		_ = server.Process.Signal(os.Interrupt) // not Kill, so that it removes its socket
		_ = server.Wait()
	})
	number, err := bufio.NewReader(out).ReadString('\n')
	must(t, err)
	d.display = ":" + strings.TrimSpace(number)
	return d
}

// user works the real program with the mouse and the keyboard, and sees only its
// pixels and its files. twin is the same window without a display, and says where things are.
type user struct {
	*desktop
	t       *testing.T
	twin    *rig
	input   string
	program *exec.Cmd
	output  bytes.Buffer
	exited  chan struct{}
}

func (d *desktop) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Env = append(os.Environ(), "DISPLAY="+d.display)
	return cmd
}

func (d *desktop) open(t *testing.T, content string) *user {
	u := &user{desktop: d, t: t, twin: newNestedRig(t, content), input: writeInput(t, "nested.toml", content), exited: make(chan struct{})}
	u.do("mousemove", 400, 5)
	u.program = d.command(d.binary, u.input, "--size", fmt.Sprintf("%dx%d", rigSize.X, rigSize.Y))
	u.program.Dir, u.program.Stdout, u.program.Stderr = filepath.Dir(u.input), &u.output, &u.output
	must(t, u.program.Start())
	go func() {
		_ = u.program.Wait() // its status is in ProcessState
		close(u.exited)
	}()
	t.Cleanup(func() {
		_ = u.program.Process.Kill() // it may have quit already
		<-u.exited
		u.await("an empty screen", func(s screenshot) bool { return s.at(geom.V2(5, 5)) == color.RGBA{A: 255} })
	})
	return u
}

func (u *user) do(args ...any) {
	u.t.Helper()
	words := make([]string, len(args))
	for i, arg := range args {
		words[i] = fmt.Sprint(arg)
	}
	if out, err := u.command("xdotool", words...).CombinedOutput(); err != nil {
		u.t.Fatalf("xdotool %v: %v\n%s", words, err, out)
	}
}

func (u *user) click(at geom.Vec2) { u.do("mousemove", int(at.X), int(at.Y), "click", 1) }

func (u *user) drag(from, to geom.Vec2) {
	u.do("mousemove", int(from.X), int(from.Y), "mousedown", 1, "mousemove", int(to.X), int(to.Y), "mouseup", 1)
}

// screenshot is the server's frame buffer, which has the format of xwd.
type screenshot struct {
	pixels []byte
	stride int
}

func (s screenshot) at(p geom.Vec2) color.RGBA {
	pixel := s.pixels[int(p.Y)*s.stride+4*int(p.X):]
	return color.RGBA{pixel[2], pixel[1], pixel[0], 255}
}

func (s screenshot) count(area image.Rectangle, matches func(color.RGBA) bool) (n int) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if matches(s.at(geom.V2(float64(x), float64(y)))) {
				n++
			}
		}
	}
	return n
}

func (u *user) look() screenshot {
	const headerSizeAt, strideAt, colorCountAt, colorSize = 0, 48, 76, 12
	data, err := os.ReadFile(u.frameBuffer)
	must(u.t, err)
	field := func(offset int) int { return int(binary.BigEndian.Uint32(data[offset:])) }
	return screenshot{data[field(headerSizeAt)+colorSize*field(colorCountAt):], field(strideAt)}
}

func (u *user) await(what string, holds func(screenshot) bool) {
	u.t.Helper()
	exited := u.exited
	if u.hasExited() {
		exited = nil
	}
	for deadline := time.After(patience); !holds(u.look()); {
		select {
		case <-exited:
			u.t.Fatalf("the program ended (%v) before the screen showed %s:\n%s", u.program.ProcessState, what, &u.output)
		case <-deadline:
			u.t.Fatalf("the screen never showed %s", what)
		case <-time.After(60 * time.Millisecond):
		}
	}
}

func (u *user) hasExited() bool {
	select {
	case <-u.exited:
		return true
	default:
		return false
	}
}
