package tfm

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for name, want := range map[string]string{
		"net8.0":                        ".NETCoreApp 8.0  0.0",
		" NET10.0-Windows10.0.19041.0 ": ".NETCoreApp 10.0 Windows 10.0.19041",
		"net8":                          ".NETCoreApp 8.0  0.0",
		"net9.0-windows7":               ".NETCoreApp 9.0 windows 7.0",
		"net10":                         ".NETFramework 1.0  0.0",
		"net472":                        ".NETFramework 4.7.2  0.0",
		"net40-client":                  ".NETFramework 4.0  0.0",
		"netcoreapp3.1":                 ".NETCoreApp 3.1  0.0",
		"xamarin.ios10":                 "Xamarin.iOS 1.0  0.0",
		".NETCoreApp, Version=v8.0":     ".NETCoreApp 8.0  0.0",
		"Custom,Version=v2":             "Custom 2.0  0.0",
	} {
		f := Parse(name)
		if got := fmt.Sprintf("%s %s %s %s", f.Family, f.Version, f.Platform, f.PlatformVersion); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
	for _, name := range []string{"", "banana", "net8.0;net9.0", "net8.0-", "net8.", "net8.0x", "net8.0-ios1x", "net1.2.3.4.5", ","} {
		if f := Parse(name); f != (Framework{Name: name, Family: Unsupported}) {
			t.Errorf("%q: got %+v", name, f)
		}
	}
}

func TestParseList(t *testing.T) {
	var got []string
	for _, f := range ParseList(";net8.0;\n NET8.0 ;net9.0-iOS18.0;;") {
		got = append(got, f.Name, f.Suffix())
	}
	if want := []string{"net8.0", "", "net9.0-iOS18.0", "-iOS18.0"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCanUse(t *testing.T) {
	for _, c := range []struct{ project, usable, unusable string }{
		{"net8.0", "net8.0 net5.0 netcoreapp3.1 netstandard2.1 any", "net9.0 net8.0-windows net48 banana monoandroid"},
		{"netcoreapp2.1", "netstandard2.0", "netstandard2.1"},
		{"net461", "net40-client netstandard2.0", "net462 netstandard2.1 net40-cf"},
		{"net46", "netstandard1.3", "netstandard1.4"},
		{"netstandard2.1", "netstandard1.0", "netcoreapp1.0 net45"},
		{"net8.0-windows10.0", "net8.0-Windows7.0 net6.0-windows net8.0", "net8.0-windows10.0.1 net8.0-ios"},
		{"net8.0-android", "monoandroid12.0 netstandard2.1", "xamarinios tizen"},
		{"uap10.0.16299", "netstandard2.0 win8", "netstandard2.1"},
	} {
		for _, library := range strings.Fields(c.usable + " " + c.unusable) {
			want := slices.Contains(strings.Fields(c.usable), library)
			if got := Parse(c.project).CanUse(Parse(library)); got != want {
				t.Errorf("%s can use %s: got %t", c.project, library, got)
			}
		}
	}
}

func TestNearest(t *testing.T) {
	for _, c := range [][3]string{
		{"net9.0", "netstandard2.1;net8.0;net6.0;net10.0", "net8.0"},
		{"net48", "netstandard2.0;net45", "net45"},
		{"net8.0-windows", "net8.0;net8.0-windows", "net8.0-windows"},
		{"net8.0-windows", "net6.0-windows;net7.0", "net7.0"},
		{"net8.0-android", "net5.0;monoandroid12.0", "monoandroid12.0"},
		{"net8.0-android", "net6.0;monoandroid12.0", "net6.0"},
		{"net8.0", "net9.0;net48", ""},
	} {
		if got, ok := Parse(c[0]).Nearest(ParseList(c[1])); got.Name != c[2] || ok != (c[2] != "") {
			t.Errorf("%s of %s: got %q, %t", c[0], c[1], got.Name, ok)
		}
	}
}

func TestTableNamesKnownFrameworks(t *testing.T) {
	for _, l := range slices.Concat(uses(), succeeds()) {
		if l.project.Family == Unsupported || l.library.Family == Unsupported {
			t.Errorf("%s %s", l.project.Name, l.library.Name)
		}
	}
}

func BenchmarkParseAndCanUse(b *testing.B) {
	for b.Loop() {
		Parse("net8.0-windows").CanUse(Parse("netstandard2.0"))
	}
}
