package disk

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// folderWith skips the test where the disk does not take the name.
func folderWith(t *testing.T, name string) string {
	folder := t.TempDir()
	path := filepath.Join(folder, name)
	if os.MkdirAll(filepath.Dir(path), 0o700) != nil || os.WriteFile(path, []byte("data"), 0o600) != nil {
		t.Skipf("the disk cannot have a file named %q", name)
	}
	return folder
}

func TestBesideFindsOtherSpellings(t *testing.T) {
	for name, c := range map[string]struct {
		named, stored string
		found         bool
	}{
		"from Windows":                   {`Данные\CT.RAW`, "данные/ct.raw", true},
		"Windows-1251 taken for Latin-1": {"scan_ÿ.raw", "scan_я.raw", true},
		"Latin-1 taken for Windows-1251": {"grцЯe", "größe", true},
		"unpacked without recoding":      {"срез.raw", "\xf1\xf0\xe5\xe7.raw", true},
		"from macOS":                     {"слой.raw", "слои\u0306.raw", true},
		"another name":                   {"срез.raw", "\xf1\xeb\xee\xe9.raw", false},
	} {
		t.Run(name, func(t *testing.T) {
			size, err := Size(Beside(filepath.Join(folderWith(t, c.stored), "a.mhd"), c.named))
			if c.found && size != 4 || !c.found && (err == nil || !strings.HasSuffix(err.Error(), c.named+": the file is missing")) {
				t.Errorf("got %d bytes and %v, want found: %v", size, err, c.found)
			}
		})
	}
}

func TestSiblingReplacesOrAddsAnExtension(t *testing.T) {
	for stored, found := range map[string]bool{"Карта.HDR": true, "карта.bil.hdr": true, "карта2.hdr": false} {
		if got := Sibling(filepath.Join(folderWith(t, stored), "карта.bil"), ".prj", ".hdr"); (filepath.Base(got) == stored) != found {
			t.Errorf("beside %s: got %q, want found: %v", stored, got, found)
		}
	}
}

func TestAFolderIsNoFile(t *testing.T) {
	if _, _, err := Open(t.TempDir()); err == nil || !strings.Contains(err.Error(), "not a regular file") {
		t.Errorf("got %v", err)
	}
}
