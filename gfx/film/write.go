package film

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"kontur/csg/work"
	"kontur/gfx/plot"
	"kontur/scenes/output"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	PNG Format = ".png"
	GIF Format = ".gif"
	MP4 Format = ".mp4"
	SVG Format = ".svg"
	PDF Format = ".pdf"
)

// FormatOf tells a file's format from its name.
func FormatOf(path string) (Format, error) {
	switch format := Format(strings.ToLower(filepath.Ext(path))); format {
	case PNG, GIF, MP4, SVG, PDF:
		return format, nil
	}
	return "", fmt.Errorf("cannot tell what to write from the name %s: want .png, .gif, .mp4, .svg or .pdf", path)
}

// Moves reports whether one file of the format holds a whole film.
func (f Format) Moves() bool { return f == GIF || f == MP4 }

// Prepare reports, before long work, why a format cannot be written.
func (s *Studio) Prepare(format Format) error {
	switch {
	case format == SVG || format == PDF:
		return nil
	case format == MP4 && s.options.Transparent:
		return errors.New("an MP4 file has no transparent background: write a .gif or .png")
	case format == MP4:
		if _, err := findFFmpeg(); err != nil {
			return err
		}
	}
	return s.open()
}

// Write stores a film at path, and never over one of inputs. In a format that does
// not move, several frames go to numbered files. It returns the files' names.
func (s *Studio) Write(ctx context.Context, path string, inputs []string, f Film) ([]string, error) {
	format, err := FormatOf(path)
	if err == nil {
		err = s.Prepare(format)
	}
	switch {
	case err != nil:
		return nil, err
	case f.Frames < 1:
		return nil, errors.New("the film has no frames")
	case f.Frames > MaxFrames:
		return nil, fmt.Errorf("%d frames are more than the limit of %d", f.Frames, MaxFrames)
	case format == GIF:
		return []string{path}, output.Write(ctx, path, inputs, func(w io.Writer) error { return s.writeGIF(ctx, w, f) })
	case format == MP4:
		return []string{path}, output.Replace(ctx, path, inputs, func(temporary string) error { return s.writeMP4(ctx, path, temporary, f) })
	}
	paths := framePaths(path, f.Frames)
	for _, path := range paths {
		if err := output.Check(path, inputs); err != nil {
			return nil, err
		}
	}
	if format == PNG {
		return paths, s.shoot(ctx, f, func(frame int, picture *image.RGBA) error {
			return output.Write(ctx, paths[frame], inputs, func(w io.Writer) error { return png.Encode(w, picture) })
		})
	}
	drawingFormat := map[Format]plot.Format{SVG: plot.SVG, PDF: plot.PDF}[format]
	for frame, path := range paths {
		err := output.Write(ctx, path, inputs, func(w io.Writer) error { return s.writeDrawing(ctx, w, drawingFormat, f.Shot(frame)) })
		if err != nil {
			return nil, err
		}
	}
	return paths, nil
}

var numberPattern = regexp.MustCompile(`%(0[1-9])?d`)

// framePaths numbers frames from 1: where the name has %d or %04d, or else before
// its extension. One frame alone keeps the name as it is.
func framePaths(path string, frames int) []string {
	if frames == 1 {
		return []string{path}
	}
	folder, name := filepath.Split(path)
	before, after := strings.TrimSuffix(name, filepath.Ext(name))+"-", filepath.Ext(name)
	pattern := fmt.Sprintf("%%0%dd", max(4, len(strconv.Itoa(frames))))
	if at := numberPattern.FindStringIndex(name); at != nil {
		before, pattern, after = name[:at[0]], name[at[0]:at[1]], name[at[1]:]
	}
	paths := make([]string, frames)
	for i := range paths {
		paths[i] = folder + before + fmt.Sprintf(pattern, i+1) + after
	}
	return paths
}

// shoot draws each frame. One that repeats the last gets the very same picture.
func (s *Studio) shoot(ctx context.Context, f Film, store func(frame int, picture *image.RGBA) error) (err error) {
	drawing := ctx
	if f.Frames > 1 {
		drawing = work.WithProgress(ctx, nil) // the frames are counted, not the work on each
	}
	var last Shot
	var picture *image.RGBA
	for frame := range f.Frames {
		if err := ctx.Err(); err != nil {
			return err
		}
		if shot := f.Shot(frame); shot.Scene != last.Scene || shot.Caption != last.Caption || !reflect.DeepEqual(shot.View, last.View) {
			if picture, err = s.Picture(drawing, shot); err != nil {
				return err
			}
			last = shot
		}
		if err := store(frame, picture); err != nil {
			return err
		}
		work.Report(ctx, "drawing frames", frame+1, f.Frames)
	}
	return nil
}
