package textfile

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/workspace"
	"dotnet-base/rewrite"
)

// scannerOf lays files out beside a project in src/App.
func scannerOf(t testing.TB, files map[string]string) *Scanner {
	files = maps.Clone(files)
	files["src/App/App.csproj"], files["All.sln"] = "<Project />", ""
	root := cases.Lay(t, files)
	var paths []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		paths = append(paths, filepath.Join(root, name))
	}
	return NewScanner(root, paths, workspace.Disk())
}

func open(t testing.TB, s *Scanner, name string) *File {
	t.Helper()
	f, err := s.Open(filepath.Join(s.root, name))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// retargeted points every path into src/App/bin at out/App.
func retargeted(t testing.TB, f *File) string {
	t.Helper()
	root := f.scanner.root
	var edits []rewrite.Edit
	for _, m := range f.Mentions() {
		n := 1 + slices.IndexFunc(m.Segments, func(s Segment) bool { return s.Text == "bin" })
		for _, from := range m.From {
			if n == 0 || m.InComment || !f.Editable() || m.Resolve(from, n) != filepath.Join(root, "src", "App", "bin") {
				continue
			}
			if edit, ok := m.Retarget(from, n, filepath.Join(root, "out", "App")); ok {
				edits = append(edits, edit)
			}
		}
	}
	text, err := f.Text.Apply(edits...)
	if err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// In a sample, «old→new» is a piece that changes.
var samples = []struct{ name, file, text string }{
	{"sh", "run.sh", "dotnet «src/App/bin→out/App»/App.dll # src/App/bin/x\ncp \"./«src/App/bin→out/App»/$C/\"* /usr/bin/\n"},
	{"sh without an extension", "eng/run", "#!/usr/bin/env bash\nls «src/App/bin→out/App»\n"},
	{"sh folders", "run.sh", "(cd src/App && ls «bin→../../out/App»/x)\nls bin/x\npushd src\nls «App/bin→../out/App»\npopd\ncd $X\nls src/App/bin\n"},
	{"sh variables", "eng/run.sh", "ROOT=\"$(cd \"$(dirname \"${BASH_SOURCE[0]}\")/..\" && pwd)\"\nls \"$ROOT\"/«src/App/bin→out/App» $OTHER/src/App/bin\nV=$(cat $(dirname $0)/../«src/App/bin→out/App»/v)\n"},
	{"sh options", "run.sh", "x --in=«src/App/bin→out/App» \\\n -p:A=«src/App/bin→out/App» -v «src/App/bin→out/App»:/app https://h/src/App/bin\n"},
	{"a quotation that ends in the path", "run.sh", "ls \"src/App\"/bin/x\n"},
	{"PowerShell", "eng/a.ps1", "<# src/App/bin\n#>\n$root = Split-Path -Parent $PSScriptRoot\n$a = \"$PSScriptRoot\\..\\«src\\App\\bin→out\\App»\\x\"\ngci (Join-Path $root '«src/App/bin→out/App»') `\n $root/«src/App/bin→out/App»\n"},
	{"cmd", "eng/a.cmd", "REM ..\\src\\App\\bin\n\"%~dp0..\\«src\\App\\bin→out\\App»\\a.exe\" %*\nset \"R=%~dp0..\"\ncd /d %R%\\src\ndir «App\\bin→..\\out\\App»\n"},
	{"launch.json", ".vscode/launch.json", "{ // é src/App/bin/x\n\"program\": \"${workspaceFolder}\\\\«src\\\\App\\\\bin→out\\\\App»\\\\a.dll\",\n}"},
	{"tasks.json", ".vscode/tasks.json", `{"tasks": [{"command": "ls", "args": ["«bin→../../out/App»/x"], "options": {"cwd": "${workspaceFolder}/src/App"}}, {"command": "ls «src/App/bin→out/App»"}]}`},
	{"workflow", ".github/workflows/a.yml", `jobs:
  a:
    name: é # src/App/bin/x
    defaults: {run: {working-directory: src}}
    steps:
      - run: | # first
          ls «App/bin→../out/App» # App/bin/x
          ls ${{ github.workspace }}/«src/App/bin→out/App»
      - run: >-
          ls
          «bin→../../out/App»/${{ matrix.c }}
        working-directory: src/App
      - with:
          path: &p |
            «src/App/bin→out/App»/*.dll
            !«src/App/bin→out/App»/x.dll
          other: ["é", "«src\\App\\bin→out\\App»", 'it''s', '«src/App/bin→out/App»']
  b:
    steps:
      - {uses: actions/checkout@v4, with: {path: main}}
      - run: ls src/App/bin
`},
	{"pipeline", "ci/build.yml", "variables:\n  app: src/App\nsteps:\n- task: Copy@1\n  inputs:\n    a: '$(Build.SourcesDirectory)/«src/App/bin→out/App»'\n    arguments: -o «src/App/bin→out/App»\n- script: ls $(app)/«bin→../../out/App»\n"},
	{"YAML that does not parse", ".github/workflows/a.yml", "a: [\nrun: ls src/App/bin\n"},
	{"compose", "compose.yaml", "services:\n  a:\n    volumes:\n      - ./«src/App/bin→out/App»:/app:ro\n    command: ls src/App/bin\n"},
	{"Dockerfile", "src/App/Dockerfile", `FROM sdk AS build
WORKDIR /repo
COPY ["src/App/App.csproj", "src/App/"]
COPY . .
WORKDIR "/repo/src/App"
RUN ls \
# bin/x
  «bin→../../out/App»/x /usr/bin/x
FROM build AS more
RUN <<EOF
ls /repo/«src/App/bin→out/App»
EOF
FROM runtime
COPY --from=more /repo/«src/App/bin→out/App»/x .
COPY «src/App/bin→out/App»/x .
`},
	{"a path cannot leave the context", "src/App/Dockerfile", "FROM sdk\nCOPY App.csproj bin/x /app/\n"},
	{"nuspec", "src/App/App.nuspec", `<package><file src="«bin→..\..\out\App»\a.dll" target="bin\a" /></package>`},
	{"publish profile", "src/App/Properties/PublishProfiles/a.pubxml", `<Project><PublishDir>«bin→..\..\out\App»\p\</PublishDir></Project>`},
	{"MSBuild", "src/B/B.csproj", `<Project><PropertyGroup><Up>$(MSBuildThisFileDirectory)..\</Up></PropertyGroup><!-- ..\App\bin\a -->
<HintPath>..\«App\bin→..\out\App»\$(Configuration)\a.dll</HintPath><None Include="a;$(Up)/«App/bin→../out/App»/*" />
<Exec Command="x &quot;$(SolutionDir)«src\App\bin→out\App»&quot; «bin→../../out/App»/a" WorkingDirectory="../App" /></Project>`},
	{"source code", "A.cs", `var a = "src/App/bin/a";`},
}

func sides(sample string) (before, after string) {
	for {
		same, rest, found := strings.Cut(sample, "«")
		if before, after = before+same, after+same; !found {
			return before, after
		}
		old, rest, _ := strings.Cut(rest, "→")
		replacement, rest, _ := strings.Cut(rest, "»")
		before, after, sample = before+old, after+replacement, rest
	}
}

func TestRetarget(t *testing.T) {
	for _, sample := range samples {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			t.Run(sample.name, func(t *testing.T) {
				before, want := sides(strings.ReplaceAll(sample.text, "\n", lineEnd))
				f := open(t, scannerOf(t, map[string]string{sample.file: before}), sample.file)
				if got := retargeted(t, f); got != want {
					t.Errorf("with line end %q, got\n%s\nwant\n%s", lineEnd, got, want)
				}
			})
		}
	}
}

func TestANameThatNeedsQuotes(t *testing.T) {
	f := open(t, scannerOf(t, map[string]string{"a.sh": `ls a/b "a/b"`}), "a.sh")
	bare, quoted := f.Mentions()[0], f.Mentions()[1]
	if _, ok := bare.Replace(0, 1, "My App"); ok {
		t.Error("a space went into a word with no quotes")
	}
	if _, ok := quoted.Replace(0, 1, "My App"); !ok {
		t.Error("a space was refused between quotes")
	}
	if _, ok := quoted.Replace(0, 1, "$(reboot)"); ok {
		t.Error("a name became a command")
	}
}

func TestComposeGivesTheContext(t *testing.T) {
	s := scannerOf(t, map[string]string{
		"src/App/Dockerfile": "FROM sdk\nCOPY . .\n",
		"compose.yaml":       "services:\n  a:\n    build: {context: src, dockerfile: App/Dockerfile}\n",
	})
	if got, want := open(t, s, "src/App/Dockerfile").Docker().Context, filepath.Join(s.root, "src"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestScanPicksTextThatHoldsANeedle(t *testing.T) {
	s := scannerOf(t, map[string]string{
		"a.sh": "NET8.0", "b.sh": "other", "c.bin": "net8.0\x00", "d.json": strings.Repeat("net8.0", MaxSize/5), "e.md": "net8.0",
		"f.ps1": "\xff\xfen\x00e\x00t\x008\x00.\x000\x00",
	})
	query := Query{Needles: []string{"net8.0"}, Skip: func(_ string, kind Kind) bool { return kind == Prose }}
	got, err := Scan(t.Context(), s, query, func(f *File) (string, error) { return filepath.Base(f.Path), nil })
	if want := []string{"a.sh", "f.ps1"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestDamagedFilesKeepTheirSpansInOrder(t *testing.T) {
	s := scannerOf(t, map[string]string{})
	cases.Property(t, 200, func(t *rapid.T) {
		sample := rapid.SampledFrom(samples).Draw(t, "sample")
		text, _ := sides(sample.text)
		for range rapid.IntRange(1, 6).Draw(t, "cuts") {
			at := rapid.IntRange(0, len(text)).Draw(t, "at")
			end := min(len(text), at+rapid.IntRange(0, 8).Draw(t, "length"))
			text = text[:at] + rapid.SampledFrom([]string{"", `"`, "'", "$(", ")", "\\", "\n", "%", "#", " ", "=", "\xe9", "&", "/"}).Draw(t, "junk") + text[end:]
		}
		for _, m := range s.file(filepath.Join(s.root, sample.file), rewrite.NewText(text)).Mentions() {
			end := m.Start
			for _, segment := range m.Segments {
				if segment.Start < end || segment.End > m.End || m.End > len(text) {
					t.Fatalf("%q: segment %v lies outside %v", text, segment, m.Span)
				}
				end = segment.End
			}
		}
	})
}
