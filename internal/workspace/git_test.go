package workspace

import (
	"crypto/sha1"
	"strings"
	"testing"
)

// FuzzGlob requires that the shortcut by a literal never changes an answer.
func FuzzGlob(f *testing.F) {
	f.Add(`**/[!a-c][[:digit:]]\*é?/**`, "x/d1*é1/y")
	f.Add(`[]\]-]*.user`, "].user")
	f.Fuzz(func(t *testing.T, pattern, path string) {
		g, ok := parseGlob(pattern)
		if !ok {
			return
		}
		path = bytesAsRunes(path)
		if matcher, err := g.matcher(); err != nil || matcher.MatchString(path) != g.matches(path) {
			t.Errorf("%q is read as %v (%v), with the literal %q", pattern, matcher, err, g.literal)
		}
	})
}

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
