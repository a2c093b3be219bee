package workspace

import (
	"crypto/sha1"
	"strings"
	"testing"
)

func FuzzIndex(f *testing.F) {
	stat := strings.Repeat("\x00", 60)
	f.Add([]byte("DIRC\x00\x00\x00\x02\x00\x00\x00\x01" + stat + "\x00\x01a\x00"))
	f.Add([]byte("DIRC\x00\x00\x00\x04\x00\x00\x00\x02" + stat + "\x00\x02\x00ab\x00" + stat + "\x40\x02\x00\x00\x01c\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, name := range indexNames(data, sha1.Size) {
			if len(name) > maxPathLength || strings.Contains(name, "\x00") {
				t.Errorf("%q is not a path", name)
			}
		}
	})
}
