package diff_test

import (
	"strings"
	"testing"

	"dotnet-base/diff"
)

// The form of patches. That git applies them is tested beside the writer, in internal/workspace.
func TestPatch(t *testing.T) {
	const header = "diff --git a/f b/f\n--- a/f\n+++ b/f\n"
	for name, test := range map[string]struct {
		path          string
		before, after []byte
		want          string
	}{
		"no change":    {"f", []byte("a"), []byte("a"), ""},
		"BOM and CRLF": {"f", []byte("\uFEFFa\r\nb\r\n"), []byte("\uFEFFa\r\nc\r\n"), header + "@@ -1,2 +1,2 @@\n \uFEFFa\r\n-b\r\n+c\r\n"},
		"CR alone ends no line": {"f", []byte("a\rb"), []byte("a\rc"),
			header + "@@ -1 +1 @@\n-a\rb\n\\ No newline at end of file\n+a\rc\n\\ No newline at end of file\n"},
		"new and empty": {"f", nil, []byte{}, "diff --git a/f b/f\nnew file mode 100644\n"},
		"deleted, with an odd name": {"é f", []byte("a\n"), nil,
			`diff --git "a/\303\251 f" "b/\303\251 f"` + "\ndeleted file mode 100644\n" + `--- "a/\303\251 f"` + "\t\n+++ /dev/null\n@@ -1 +0,0 @@\n-a\n"},
	} {
		if got := string(diff.Patch(test.path, test.before, test.after)); got != test.want {
			t.Errorf("%s:\n got %q\nwant %q", name, got, test.want)
		}
	}
	if got := string(diff.Patch("f", []byte("\xff\xfea\x00"), []byte("\xff\xfeb\x00"))); !strings.Contains(got, "\nGIT binary patch\nliteral 4\n") {
		t.Errorf("UTF-16: got %q", got)
	}
}
