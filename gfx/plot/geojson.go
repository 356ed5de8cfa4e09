package plot

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"strconv"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section"
)

// properties are those of a feature. Area and perimeter are the table's.
type properties struct {
	Cell      int      `json:"cell"`
	Name      string   `json:"name"`
	Material  int      `json:"material"`
	Kind      string   `json:"kind"`
	Level     *float64 `json:"level,omitempty"`
	Area      float64  `json:"area"`
	Perimeter float64  `json:"perimeter"`
}

func (s *subject) writeGeoJSON(ctx context.Context, w *bufio.Writer) error {
	fmt.Fprint(w, `{"type":"FeatureCollection","features":[`)
	separator := "\n"
	for region := range s.Merged() {
		if err := ctx.Err(); err != nil {
			return err
		}
		p := properties{region.Cell, region.Name, region.Material, kindNames[region.Kind], nil, region.Area, region.Perimeter}
		if region.Kind == mesh.Level {
			p.Level = &region.Level
		}
		encoded, err := json.Marshal(p)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, `%s{"type":"Feature","properties":%s,"geometry":`, separator, encoded)
		writeGeometry(w, region)
		fmt.Fprint(w, "}")
		separator = ",\n"
	}
	fmt.Fprintln(w, "\n]}")
	return nil
}

func writeGeometry(w *bufio.Writer, region section.Region) {
	switch {
	case len(region.Beams) > 0 && len(region.Polygons) > 0: // an open mesh has outlines of both kinds
		fmt.Fprint(w, `{"type":"GeometryCollection","geometries":`)
		writeList(w, []section.Region{{Polygons: region.Polygons}, {Beams: region.Beams}}, func(r section.Region) { writeGeometry(w, r) })
	case len(region.Beams) > 0:
		fmt.Fprint(w, `{"type":"MultiLineString","coordinates":`)
		writeList(w, region.Beams, func(beam [2]geom.Vec2) { writePoints(w, beam[:]) })
	default:
		fmt.Fprint(w, `{"type":"MultiPolygon","coordinates":`)
		writeList(w, region.Polygons, func(p mesh.Polygon) {
			writeList(w, p.Rings(), func(ring mesh.Ring) { writePoints(w, append(ring[:len(ring):len(ring)], ring[0])) })
		})
	}
	fmt.Fprint(w, "}")
}

func writeList[T any](w *bufio.Writer, items []T, write func(T)) {
	_ = w.WriteByte('[') // here and below, an error stays in the buffer until it is flushed
	for i, item := range items {
		if i > 0 {
			_ = w.WriteByte(',')
		}
		write(item)
	}
	_ = w.WriteByte(']')
}

// writePoints keeps every digit, since rounding could make a valid polygon cross itself.
func writePoints(w *bufio.Writer, points []geom.Vec2) {
	writeList(w, points, func(p geom.Vec2) {
		text := strconv.AppendFloat(append(w.AvailableBuffer(), '['), p.X, 'g', -1, 64)
		_, _ = w.Write(append(strconv.AppendFloat(append(text, ','), p.Y, 'g', -1, 64), ']'))
	})
}
