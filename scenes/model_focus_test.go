package scenes

import (
	"fmt"
	"strings"
	"testing"

	"kontur/csg/geom"
)

func TestFirstViewFindsTheMachineInItsBuilding(t *testing.T) {
	for wall, wantsFocus := range map[int]bool{5000: true, 130: false} {
		var deck strings.Builder
		deck.WriteString("<geometry>")
		for i := 1; i <= 30; i++ {
			fmt.Fprintf(&deck, `<surface id="%d" type="sphere" coeffs="%d 50 0 1"/><cell id="%d" material="1" region="-%d"/>`, i, 8*i-124, i, i)
		}
		fmt.Fprintf(&deck, `<surface id="98" type="sphere" coeffs="0 0 0 %d"/><surface id="99" type="sphere" coeffs="0 0 0 %d"/>`, wall, wall+1)
		deck.WriteString(`<cell id="99" material="2" region="98 -99"/></geometry>`)
		s, err := openSceneFiles(t, Options{}, "geometry.xml", deck.String())
		if err != nil {
			t.Fatal(err)
		}
		middle := geom.V(0, 50, 0)
		if focused := s.View.Camera != nil && s.View.Camera.Target.Sub(middle).Len() < 1 && s.View.Plane.Distance(middle) == 0; focused != wantsFocus {
			t.Errorf("with a wall at %d: camera %v, plane %v", wall, s.View.Camera, s.View.Plane)
		}
	}
}
