package viewer

import (
	"fmt"
	"strings"
	"testing"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

func (r *rig) reads(at geom.Vec2, wanted ...string) {
	r.t.Helper()
	got := r.pointAt(at)
	for _, want := range wanted {
		if !strings.Contains(got, want) || (want == "" && got != "") {
			r.t.Errorf("the status line reads %q, want %q in it", got, want)
		}
	}
}

func TestPickingHidingAndIsolating(t *testing.T) {
	r := newNestedRig(t, nested)
	middle, side := r.seen(0, 0, 0), r.seen(1.5, 0, 0.5)
	r.reads(middle, "(0, 0, 0)", "cell 2  ball")
	r.reads(side, "(1.5, 0, 0.5)", "cube")
	r.reads(r.seen(2.6, 0, 1), "")

	r.clickAt(middle)
	if r.settle(); r.figure("Section area") != "3.14159" || r.figure("Volume") != "4.189" {
		t.Errorf("the selected ball has the section %s and the volume %s", r.figure("Section area"), r.figure("Volume"))
	}
	r.press("Delete")
	r.reads(middle, "(0, 1, 0)", "cube") // the far wall of the hollow
	if r.figure("Section area") != "12.8584" {
		t.Errorf("got the area %s without the ball, want 16 − π", r.figure("Section area"))
	}
	r.press("U")
	r.clickAt(middle)
	r.settle()
	r.press("I")
	r.reads(side, "")
	r.click("Whole")
	r.settle()
	r.reads(middle, "(0, -1, 0)", "ball")
}

func TestAClickGoesThroughGlass(t *testing.T) {
	r := newNestedRig(t, nested+"mode = \"whole\"\n")
	r.reads(r.seen(0, 0, 0), "(0, -2, 0)", "cube")
	r.click("cell 1")
	r.enter("opacity/value", "0.2")
	r.click("color/2")
	if got, want := r.view.Overrides[scenes.Subject{Kind: scenes.CellSubject, ID: 1}], (scenes.Override{Color: scenes.PaletteColor(3), Opacity: 0.2}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	r.reads(r.seen(0, 0, 0), "ball")
	r.reads(r.seen(1.5, 0, 0), "(1.5, -2, 0)", "cube")
}

func TestDoubleClickCentresTheOrbit(t *testing.T) {
	r := newNestedRig(t, nested)
	at := r.seen(1.5, 0, -1)
	r.clickAt(at)
	r.send(ui.Event{Kind: ui.Press, At: at, Clicks: 2})
	r.send(ui.Event{Kind: ui.Release, At: at})
	if r.settle(); r.camera().Target.Sub(geom.V(1.5, 0, -1)).Len() > 1e-9 {
		t.Errorf("got the target %v, want (1.5, 0, -1)", r.camera().Target)
	}
}

// pins is a deck: a lattice of two pins in a box, and two balls that overlap above it.
const pins = `two pins
1 1 -1 -1 u=1 imp:n=1
2 2 -1  1 u=1 imp:n=1
3 0 -2 3 -4 5 lat=1 u=2 fill=0:1 0:0 0:0 1 1 imp:n=1
4 0 -6 fill=2 imp:n=1
5 1 -1 -7 imp:n=1
6 2 -1 -8 imp:n=1
7 0 6 7 8 imp:n=0

1 cz 0.5
2 px 1
3 px -1
4 py 1
5 py -1
6 rpp -1 3 -1 1 -1 1
7 s 0 0.5 3 1
8 s 1.99 0.5 3 1

m1 92235 1
m2 1001 1
`

func TestADeckShowsLatticePathsAndFaults(t *testing.T) {
	r := newRig(t, writeInput(t, "pins.i", pins))
	r.enter("plane/value", "y = 0")
	r.settle()
	r.reads(r.seen(2.1, 0, 0), "cell 1", "material 1", "path 4 › lattice 2 [1, 0, 0] › 1")
	if r.faultNote() != "1 found" {
		t.Fatalf("got faults %q, want the one overlap", r.faultNote())
	}
	r.click("fault/1")
	r.settle()
	if fault := geom.V(0.995, 0.5, 3); r.camera().Target.Sub(fault).Len() > 0.1 || r.pixelSize() > 0.005 || !near(r.view.Plane.Distance(fault), 0, 0.1) {
		t.Errorf("got the target %v and pixels of %v, want a close look at %v", r.camera().Target, r.pixelSize(), fault)
	}
	r.reads(r.layout().solid.Center(), "cell 5", "overlaps cell 6")
}

func TestAModelOfVoidAloneIsPickedAndMeasured(t *testing.T) {
	r := newRig(t, writeInput(t, "void.i", "void\n1 0 -1 imp:n=1\n2 0 1 imp:n=0\n\n1 so 1\n\nmode n\n"))
	if r.reads(r.seen(0, 0, 0), "cell 1"); r.figure("Section area") != "3.14159" || r.figure("Volume") != "4.189" {
		t.Errorf("got the area %s and the volume %s, want the ball's", r.figure("Section area"), r.figure("Volume"))
	}
}

func TestPickingATerrainAndAMesh(t *testing.T) {
	r := newRig(t, writeInput(t, "hill.asc", "ncols 3\nnrows 3\nxllcenter 1000\nyllcenter 1000\ncellsize 10\n1 1 1\n1 4 1\n1 1 1\n"))
	r.enter("exaggerate/value", "2.5")
	if r.settle(); r.box().Max.Z != 10 {
		t.Errorf("got the top at %v, want 4 × 2.5", r.box().Max.Z)
	}
	r = newRig(t, writeInput(t, "corner.obj", "v 0 0 0\nv 4 0 0\nv 0 4 0\nv 0 0 4\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"))
	r.enter("plane/value", "y = 1")
	r.press("1")
	r.settle()
	r.reads(r.seen(1, 1, 0.5), "(1, 1, 0.5)", "cell 1")
	r.press("3")
	r.settle()
	r.reads(r.seen(1, 2, 1), "(1, 2, 1)", "cell 1")
	r.reads(r.seen(3, 0.5, 0.5), "") // which has been cut away
}

func TestShowingOneCellOfAHiddenMaterial(t *testing.T) {
	r := newRig(t, writeInput(t, "pins.i", pins))
	r.click("eye/material 1")
	r.click("Cells")
	r.click("eye/cell 5")
	for _, row := range r.objects.listed(r.scene) {
		if got, want := r.look(row).Hidden, row.subject.ID == 1; got != want {
			t.Errorf("%s: got hidden %v, want %v", row.name, got, want)
		}
	}
}

func TestSearchingTenThousandCells(t *testing.T) {
	r := newRig(t, writeInput(t, "pins.i", pins))
	labels := r.objects.labels[:0:0]
	for i := range 10000 {
		label := r.objects.labels[0]
		label.Cell, label.Material, label.Name = i+1, i%7+1, fmt.Sprint("Твэл ", i/100)
		labels = append(labels, label)
	}
	r.objects.setLabels(labels)
	r.click("Cells")
	r.press("Ctrl+F")
	r.typeText("твэл 9876")
	r.press("Enter")
	if rows := r.objects.listed(r.scene); len(rows) != 1 || r.objects.selected == nil || r.objects.selected.subject.ID != 9876 {
		t.Fatalf("got %d rows and the selection %v, want cell 9876 alone", len(rows), r.objects.selected)
	}
	r.click(searchID)
	r.press("Ctrl+A", "Delete", "Esc")
	r.objects.scrollsToSelection = true
	r.place("cell 9876")
}
