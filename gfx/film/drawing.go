package film

import (
	"context"
	"errors"
	"io"
)

func (s *Studio) writeDrawing(context.Context, io.Writer, Format, Shot) error {
	return errors.New("drawings with hidden lines removed are not written yet")
}
