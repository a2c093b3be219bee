package function

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"dotnet-base/internal/ospath"
	"dotnet-base/rewrite"
)

// tree serves the same files under / and under C:\.
type tree struct{ fstest.MapFS }

func (tree) name(path string) string {
	return strings.TrimSuffix("root"+strings.ReplaceAll(strings.TrimPrefix(path, "C:"), `\`, "/"), "/")
}

func (t tree) ReadText(path string) (*rewrite.Text, error) {
	if strings.HasSuffix(path, "outside.txt") {
		return nil, ErrOffLimits
	}
	data, err := t.ReadFile(t.name(path))
	if err != nil {
		return nil, err
	}
	return rewrite.Decode(data)
}

func (t tree) Stat(path string) (isDir, exists bool) {
	info, err := t.MapFS.Stat(t.name(path))
	return err == nil && info.IsDir(), err == nil
}

func (t tree) ReadDir(path string) ([]fs.DirEntry, error) { return t.MapFS.ReadDir(t.name(path)) }

func newContext(paths ospath.Rules) *Context {
	ctx := &Context{Paths: paths, Searches: new(SearchCache), OS: "linux", ProjectDir: "/r/src", ThisDir: "/r/", Files: tree{fstest.MapFS{
		"root/r/mark.txt":       {Data: []byte("\xff\xfe1\x00\r\x00\n\x00")},
		"root/r/src/mark.txt":   {Data: []byte("caf\xe9")},
		"root/r/src/[a].cs":     {},
		"root/r/src/sub/b.cs":   {},
		"root/r/src/sub/README": {},
	}}}
	if paths == ospath.Windows {
		ctx.OS, ctx.ProjectDir, ctx.ThisDir = "windows", `C:\r\src`, `C:\r\`
	}
	return ctx
}

// evaluate runs a chain such as "IO.Path::GetFileName a/b » PadLeft 3 » [] 0". A first step with no "::" is text.
// Spaces divide arguments, "·" is a space, and "∅" is the empty string.
func evaluate(ctx *Context, chain string) (value Value, err error) {
	literal := strings.NewReplacer("·", " ", "∅", "").Replace
	for i, step := range strings.Split(chain, " » ") {
		words := strings.Split(step, " ")
		var args []Value
		for _, word := range words[1:] {
			if args = append(args, literal(word)); word == "null" {
				args[len(args)-1] = nil
			}
		}
		typeName, name, isStatic := strings.Cut(words[0], "::")
		switch {
		case isStatic:
			var static Func
			if static, err = Static(fullName(typeName), name); err == nil {
				value, err = static(ctx, args)
			}
		case i == 0:
			value = literal(step)
		case words[0] == "[]":
			value, err = Index(value, args[0])
		default:
			value, err = Member(words[0])(ctx, value, args)
		}
		if err != nil {
			return nil, err
		}
	}
	return value, nil
}

func fullName(typeName string) string {
	switch typeName {
	case "MSBuild":
		return typeName
	case "Regex":
		return "System.Text.RegularExpressions.Regex"
	case "RuntimeInformation":
		return "System.Runtime.InteropServices.RuntimeInformation"
	}
	return "System." + typeName
}

// expect checks lines of the form "chain → result". The result is escaped text, or "unknown", "refused" or "error"
// with a part of the message.
func expect(t *testing.T, ctx *Context, table string) {
	t.Helper()
	for line := range strings.Lines(strings.TrimSpace(table)) {
		chain, want, _ := strings.Cut(strings.TrimSpace(line), " → ")
		value, err := evaluate(ctx, chain)
		got := strings.NewReplacer(" ", "·", "\r", "␍", "\n", "␊").Replace(Format(value))
		if got == "" {
			got = "∅"
		}
		if err != nil {
			kind := "error"
			if _, ok := errors.AsType[*UnknownError](err); ok {
				kind = "unknown"
			} else if _, ok := errors.AsType[LimitError](err); ok {
				kind = "refused"
			}
			if part, ok := strings.CutPrefix(want, kind+" "); ok && strings.Contains(err.Error(), part) {
				continue
			}
			got = kind + " " + err.Error()
		}
		if got != want {
			t.Errorf("%s: got %.200s, want %s", chain, got, want)
		}
	}
}

func TestResolution(t *testing.T) {
	expect(t, newContext(ospath.Unix), `
		Text.StringBuilder::new → error not a type
		Boolean::Parse true → error not a type
		IO.File::Delete a → error not a function
		MSBuild::IsAwesome → error not a function
		MSBuild::Add 1 → error takes 1 arguments
		DateTime::Now → unknown from one build to the next
		DateTime::get_Now → unknown from one build to the next
		Runtime.InteropServices.OSPlatform::get_OSX → OSX
		abc » get_Length → 3
		Guid::NewGuid → unknown from one build to the next
		MSBuild::GetVsInstallRoot → unknown machine
		Math::Sinh 1 → unknown not implemented
		a » Reverse → error no member Reverse
		a » Normalize → unknown not implemented
		Environment::GetEnvironmentVariable CI » Trim → error null`)
}

func TestEscaping(t *testing.T) {
	const special = "%*?@$();'"
	if got := Escape(special); got != "%25%2a%3f%40%24%28%29%3b%27" {
		t.Errorf("got %s", got)
	}
	for text, want := range map[string]string{"%41%3b": "A;", "%DATE%": "ÚTE%", "%%41%4": "%A%4", "%+1%zz": "%+1%zz", "%2541": "%41"} {
		if got := Unescape(text); got != want {
			t.Errorf("Unescape(%q) = %q, want %q", text, got, want)
		}
		if got := Unescape(Escape(text + special)); got != text+special {
			t.Errorf("%q came back as %q", text, got)
		}
	}
	expect(t, newContext(ospath.Unix), `
		MSBuild::Escape a;b → a%3bb
		MSBuild::Escape a;b » Length → 3
		MSBuild::Unescape a%3Bb → a;b
		MSBuild::ConvertFromBase64 YTti → a;b
		a;b » Trim → a%3bb
		,a,,$ » Split , → a;;%24`)
}

func TestLengthLimit(t *testing.T) {
	expect(t, newContext(ospath.Unix), `
		a » PadLeft 2000000000 → refused limit
		a » PadLeft 1048576 » Length → 1048576
		a » PadLeft 1000000 x » Replace x xx → refused limit
		a » PadLeft 100000 ; » Split ; » Length → 100000
		a » PadLeft 100001 ; » Split ; → refused elements
		a » PadLeft 100001 » ToCharArray → refused elements
		éab » Trim `+strings.Repeat("é", 100)+`b → a
		String::new x 2000000000 → refused limit
		String::Format {0,2000000000} a → refused limit
		Int32::Parse 1 » ToString D999999999 → refused limit
		Regex::Replace `+strings.Repeat("a", 2000)+` . $_ → refused limit
		Regex::IsMatch a `+strings.Repeat("a", maxPatternLength+1)+` → refused limit`)
}

// Whatever a project passes, a member answers or fails; it never panics.
func TestNoMemberPanics(t *testing.T) {
	ctx := newContext(ospath.Unix)
	match, _ := evaluate(ctx, "Regex::Match ab (a)")
	regex, _ := evaluate(ctx, "Regex::new (a)")
	values := []Value{nil, "", "a😀", "-1", "2", "2147483647", "NaN", "{0:", 1.5, []Value{"a"}}
	receivers := []Value{"", "ab😀", int64(1), 1.5, true, char('a'), version{1, 2}, []Value{}, match, regex, collection{}, directory("/")}
	argLists := [][]Value{nil}
	for i := 0; len(argLists[i]) < 3; i++ {
		for _, value := range values {
			argLists = append(argLists, append(slices.Clone(argLists[i]), value))
		}
	}
	tryAll := func(members []member, receiver Value) {
		for _, m := range members {
			for _, args := range argLists {
				ctx.LookUps = 0
				if value, err := m.invoke(m.name, &call{Context: ctx, receiver: receiver, args: slices.Clone(args), patterns: new(patternCache)}); err == nil {
					Format(value)
				} else if value != nil {
					t.Errorf("%s%q gave both %v and %v", m.name, args, value, err)
				}
			}
		}
	}
	tryAll(slices.Concat(intrinsics, stringStatics, charStatics, pathStatics, fileStatics, directoryStatics, regexStatics,
		versionStatics, mathStatics, convertStatics, doubleStatics, environmentStatics, runtimeStatics, platformStatics,
		systemStatics, integerRange{0, 255}.statics()), nil)
	for _, receiver := range receivers {
		if _, isText := receiver.(string); isText {
			tryAll(stringMembers, receiver)
		}
		tryAll(slices.Concat(membersOf(receiver), objectMembers), receiver)
	}
}
