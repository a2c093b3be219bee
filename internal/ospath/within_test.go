package ospath

import (
	"path/filepath"
	"testing"
)

func TestWithin(t *testing.T) {
	for _, test := range []struct {
		folder, path string
		want         bool
	}{
		{"/a", "/a", true}, {"/a", "/a/b", true}, {"/a/", "/a/b", true}, {"/", "/a", true}, {"/", "/", true},
		{"/a", "/ab", false}, {"/a/b", "/a", false}, {"", "/a", false},
	} {
		if got := Within(filepath.FromSlash(test.folder), filepath.FromSlash(test.path)); got != test.want {
			t.Errorf("Within(%q, %q) = %v", test.folder, test.path, got)
		}
	}
}

func TestEncloses(t *testing.T) {
	for _, test := range []struct {
		folder, path string
		want         bool
	}{
		{"/a", "/a/", true}, {"/a/.", "/b/../a/c", true}, {"/a", "/a/..b", true},
		{"/a", "/a/../b", false}, {"/a", "/ab", false}, {"/a", "a", false},
	} {
		if got := Encloses(filepath.FromSlash(test.folder), filepath.FromSlash(test.path)); got != test.want {
			t.Errorf("Encloses(%q, %q) = %v", test.folder, test.path, got)
		}
	}
}
