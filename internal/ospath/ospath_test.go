package ospath

import "testing"

func TestParts(t *testing.T) {
	for _, c := range []struct {
		rules                            Rules
		path, root, dir, base, stem, ext string
		abs                              bool
	}{
		{Unix, "", "", "", "", "", "", false},
		{Unix, "/", "/", "", "", "", "", true},
		{Unix, "/a", "/", "/", "a", "a", "", true},
		{Unix, "a//b///My.App.csproj", "", "a/b", "My.App.csproj", "My.App", ".csproj", false},
		{Unix, "a.d/b/", "", "a.d/b", "", "", "", false},
		{Unix, `C:\a\b.`, "", "", `C:\a\b.`, `C:\a\b`, "", false},
		{Unix, ".editorconfig", "", "", ".editorconfig", "", ".editorconfig", false},
		{Windows, `C:\`, `C:\`, "", "", "", "", true},
		{Windows, `C:a.txt`, "C:", "C:", "a.txt", "a", ".txt", false},
		{Windows, `c:/a/b\c.txt`, "c:/", `c:\a\b`, "c.txt", "c", ".txt", true},
		{Windows, `\a`, `\`, `\`, "a", "a", "", false},
		{Windows, `\\host\share`, `\\host\share`, "", "", "", "", true},
		{Windows, `\\host\share\a`, `\\host\share`, `\\host\share`, "a", "a", "", true},
		{Windows, `\\?\C:\a`, `\\?\C:\`, `\\?\C:\`, "a", "a", "", true},
		{Windows, `\\?\UNC\host\share\a`, `\\?\UNC\host\share`, `\\?\UNC\host\share`, "a", "a", "", true},
	} {
		r := c.rules
		got := [...]any{r.Root(c.path), r.Dir(c.path), r.Base(c.path), r.Stem(c.path), r.Ext(c.path), r.IsAbs(c.path)}
		if want := [...]any{c.root, c.dir, c.base, c.stem, c.ext, c.abs}; got != want {
			t.Errorf("%s: got %#v, want %#v", c.path, got, want)
		}
	}
}

func TestTwoPaths(t *testing.T) {
	combine := func(r Rules, a, b string) string { return r.Combine(a, b) }
	for _, c := range []struct {
		apply      func(Rules, string, string) string
		rules      Rules
		a, b, want string
	}{
		{combine, Unix, "a", "b", "a/b"},
		{combine, Unix, "a", "/b", "/b"},
		{combine, Unix, "a", "", "a"},
		{combine, Windows, "a/", "b", "a/b"},
		{combine, Windows, "a", "D:b", "D:b"},
		{Rules.Full, Unix, "/r/s", "../a/./b//", "/r/a/b/"},
		{Rules.Full, Unix, "/r", "../../..", "/"},
		{Rules.Full, Unix, "/r", "/a/", "/a/"},
		{Rules.Full, Unix, "/r", `a\..`, `/r/a\..`},
		{Rules.Full, Windows, `C:\r\s`, "../a/./b//", `C:\r\a\b\`},
		{Rules.Full, Windows, `C:\r`, `..\..`, `C:\`},
		{Rules.Full, Windows, `C:\r`, "/a", `C:\a`},
		{Rules.Full, Windows, `C:\r`, "c:a", `C:\r\a`},
		{Rules.Full, Windows, `C:\r`, "D:a. ", `D:\a`},
		{Rules.Full, Windows, `\\host\share\r`, `..\..\a`, `\\host\share\a`},
		{Rules.Full, Windows, `C:\r`, `\\?\C:\a\..`, `\\?\C:\a\..`},
		{Rules.Resolve, Unix, "/r/s", `..\a\`, "/r/a"},
		{Rules.Resolve, Windows, `C:\r`, "../", `C:\`},
		{Rules.Relative, Unix, "/r/a", "/r/A/b/", "../A/b/"},
		{Rules.Relative, Unix, "/r/a/", "/r/a", "."},
		{Rules.Relative, Unix, "/r/a/b", "/r/", "../.."},
		{Rules.Relative, Windows, `C:\r\a`, `c:\R\A\b`, "b"},
		{Rules.Relative, Windows, `C:\r`, `D:\r`, `D:\r`},
	} {
		if got := c.apply(c.rules, c.a, c.b); got != c.want {
			t.Errorf("%s with %s: got %s, want %s", c.a, c.b, got, c.want)
		}
	}
}
