package film

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"os/exec"
	"strings"

	"kontur/gfx/render"
	"kontur/scenes/output"
)

func findFFmpeg() (string, error) {
	program, err := exec.LookPath("ffmpeg")
	if err != nil {
		return "", &render.UnavailableError{
			Reason: "an MP4 file needs ffmpeg: install it (sudo apt-get install ffmpeg), or write a .gif or numbered .png files",
		}
	}
	return program, nil
}

// writeMP4 pipes the frames to ffmpeg, which writes path's temporary file.
func (s *Studio) writeMP4(ctx context.Context, path, temporary string, f Film) error {
	program, err := findFFmpeg()
	if err != nil {
		return err
	}
	size := s.options.Size
	ffmpeg := exec.CommandContext(ctx, program, "-v", "error", "-y",
		"-f", "rawvideo", "-pix_fmt", "rgba", "-s", fmt.Sprintf("%dx%d", size.X, size.Y), "-r", fmt.Sprint(s.options.Rate), "-i", "pipe:0",
		// Players want even sides, and take colours to be BT.709.
		"-vf", "scale=2*ceil(iw/2):2*ceil(ih/2):out_color_matrix=bt709", "-pix_fmt", "yuv420p",
		"-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1",
		"-crf", "18", "-movflags", "+faststart",
		// "file:" keeps a name from being read as an option or a protocol.
		"-f", "mp4", "file:"+temporary)
	var complaint strings.Builder
	ffmpeg.Stderr = &complaint
	pipe, err := ffmpeg.StdinPipe()
	if err == nil {
		err = ffmpeg.Start()
	}
	if err != nil {
		return &output.Error{Path: path, Err: err}
	}
	var pipeErr error
	shootErr := s.shoot(ctx, f, func(_ int, picture *image.RGBA) error {
		_, pipeErr = pipe.Write(picture.Pix)
		return pipeErr
	})
	err = cmp.Or(pipe.Close(), ffmpeg.Wait(), pipeErr)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case shootErr != nil && pipeErr == nil:
		return shootErr
	case err != nil:
		return &output.Error{Path: path, Err: fmt.Errorf("ffmpeg: %w\n%s", err, strings.TrimSpace(complaint.String()))}
	}
	return nil
}
