package ljpeg

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var remake = flag.Bool("remake", false, "make the files in testdata anew from the pattern, with DCMTK")

// write stores the pattern as DICOM, compresses that, and keeps the JPEG stream alone.
func (p picture) write(t *testing.T, name string) {
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	folder := t.TempDir()
	must(os.WriteFile(filepath.Join(folder, "dump"), p.dump(), 0o600))
	for _, line := range []string{"dump2dcm +te +l 9999 dump plain", p.command + " plain packed"} {
		words := strings.Fields(line)
		command := exec.Command(words[0], words[1:]...)
		command.Dir, command.Stderr = folder, os.Stderr
		must(command.Run())
	}
	file, err := os.ReadFile(filepath.Join(folder, "packed"))
	must(err)
	start, end := bytes.Index(file, []byte{0xff, startOfImage, 0xff}), bytes.LastIndex(file, []byte{0xff, endOfImage})
	must(os.WriteFile(filepath.Join("testdata", name), file[start:end+2], 0o600))
}

// dump describes the pattern to dump2dcm.
func (p picture) dump() []byte {
	size, model := (p.bits+7)/8, "MONOCHROME2"
	if p.channels == 3 {
		model = "RGB"
	}
	var samples []string
	for i := range width * height * p.channels {
		samples = append(samples, fmt.Sprintf("%0*x", 2*size, pattern(i%p.channels, i/p.channels%width, i/p.channels/width, p.bits)))
	}
	return fmt.Appendf(nil, `(0008,0016) UI =SecondaryCaptureImageStorage
(0008,0018) UI [1.2.3]
(0028,0002) US %d
(0028,0004) CS [%s]
(0028,0006) US 0
(0028,0010) US %d
(0028,0011) US %d
(0028,0100) US %d
(0028,0101) US %d
(0028,0102) US %d
(0028,0103) US 0
(7fe0,0010) O%c %s
`, p.channels, model, height, width, 8*size, p.bits, p.bits-1, "BW"[size-1], strings.Join(samples, `\`))
}
