package workspace_test

import (
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/workspace"
)

const slnHeader = "\nMicrosoft Visual Studio Solution File, Format Version 12.00\n# Visual Studio Version 17\n"

func sln(paths ...string) string {
	text := slnHeader + `Project("{2150e333-8fdc-42a3-9474-1a3956d46de8}") = "folder.proj", "folder.proj", "{1}"` + "\nEndProject\n"
	for _, path := range paths {
		text += `Project("{9A19103F-16F7-4668-BE54-9A1E7A4F7556}") = "The "best", really", "` + path + `", "{2}"` + "\nEndProject\n"
	}
	return text + "Global\nEndGlobal\n"
}

func slnx(paths ...string) string {
	text := "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<Solution>\n  <!-- <Project Path=\"Other.csproj\" /> -->\n  <Folder Name=\"/src/\">\n"
	for _, path := range paths {
		text += `    <Project Path="` + strings.ReplaceAll(path, "&", "&amp;") + "\"><BuildDependency Project=\"Other.csproj\" /></Project>\n"
	}
	return text + "  </Folder>\n</Solution>\n"
}

func slnf(solution string, paths ...string) string {
	list := `"` + strings.ReplaceAll(strings.Join(paths, `", "`), `\`, `\\`) + `",`
	return "{\n  // a comment\n  \"solution\": {\n    \"path\": \"" + solution + "\",\n    \"projects\": [" + list + "]\n  }\n}\n"
}

func TestSolutionsAsTheyAreSaved(t *testing.T) {
	entries := []string{`src\Café & Co\A.csproj`, "./SRC/b/b.FSPROJ", `http://localhost/site/`}
	for form, save := range cases.Forms {
		t.Run(form, func(t *testing.T) {
			root := projects(t, ".git/HEAD", "src/Café & Co/A.csproj", "src/B/B.fsproj", "Other.csproj")
			for name, content := range (files{
				"All.sln": sln(entries...), "All.SLNX": slnx(entries...),
				"filters/Old.slnf": slnf(`..\\All.sln`, entries...), "filters/New.slnf": slnf("../all.slnx", entries...),
			}) {
				put(t, root, name, save(content))
			}
			for _, name := range []string{"All.sln", "All.SLNX", "filters/Old.slnf", "filters/New.slnf"} {
				r := open(t, root, name)
				wantEqual(t, name, relative(r, r.Selected), []string{"src/B/B.fsproj", "src/Café & Co/A.csproj"})
				wantEqual(t, name, skipped(r), nil)
			}
		})
	}
}

func TestSolutionEntriesThatAreSkipped(t *testing.T) {
	parent := projects(t, "Out.csproj", "repo/.git/HEAD", "repo/A.csproj", "repo/B.csproj", "repo/sub/.git", "repo/sub/S.csproj")
	root := filepath.Join(parent, "repo")
	symlink(t, root, "up", "..")
	put(t, root, "All.sln", sln("A.csproj", `..\Out.csproj`, `up\Out.csproj`, "Gone.csproj", `sub\S.csproj`, "Caf\xe9.csproj"))
	put(t, root, "Some.slnf", slnf("All.sln", "A.csproj", "B.csproj"))
	r := open(t, root, "All.sln", "Some.slnf")
	wantEqual(t, "selected", relative(r, r.Selected), []string{"A.csproj"})
	wantEqual(t, "skipped", skipped(r), []string{
		"../Out.csproj: All.sln lists it, but it lies outside the repository",
		"B.csproj: Some.slnf lists it, but All.sln does not",
		"Caf\xe9.csproj: All.sln lists it, but its name is written in a legacy code page; save the solution as UTF-8",
		"Gone.csproj: All.sln lists it, but there is no such file",
		"sub/S.csproj: All.sln lists it, but it belongs to a submodule or another git repository",
		"up/Out.csproj: All.sln lists it, but it lies outside the repository",
	})
}

func TestMalformedSolutions(t *testing.T) {
	for _, test := range []struct{ name, content, cause string }{
		{"a.sln", "", "a.sln:1:1: it is not a solution"},
		{"a.sln", sln(), "lists no project"},
		{"a.sln", slnHeader + `Project("{1}") = "A", "A.csproj"`, "a.sln:4:1: this project entry is malformed"},
		{"a.sln", slnHeader + "<<<<<<< HEAD\n" + `Project("{1}") = "A", "A.csproj", "{2}"`, "a.sln:4:1: the file holds the markers of a merge conflict"},
		{"a.sln", cases.Forms["UTF-16LE"](sln("A.csproj"))[2:], "UTF-16 or UTF-32 with no byte order mark"},
		{"a.slnx", "<Solution>\n<Project>\n</Solution>", "a.slnx:3:1: not well-formed"},
		{"a.slnx", "<Project />", "not <Solution>"},
		{"a.slnx", `<!DOCTYPE s [<!ENTITY e "A.csproj">]><Solution><Project Path="&e;" /></Solution>`, "five entities"},
		{"a.slnf", `{"solution": `, "a.slnf:1:14: not valid JSON"},
		{"a.slnf", `{"solution": {"path": "a.sln", "projects": [1]}}`, "a.slnf:1:45: it is not a solution filter"},
		{"a.slnf", slnf("gone.sln", "A.csproj"), "a.slnf:4:13: the filter names the solution gone.sln, but there is no such file"},
		{"a.slnf", slnf("../a.sln", "A.csproj"), "outside the repository"},
	} {
		root := projects(t, "A.csproj")
		put(t, root, test.name, test.content)
		_, err := tryOpen(t, root, test.name)
		wantFault(t, err, test.name, test.cause)
	}
}

func FuzzSolution(f *testing.F) {
	f.Add(sln(`src\A.csproj`, `..\B.csproj`))
	f.Add(slnx("src/A.csproj", "/B.csproj"))
	f.Add(slnf("All.sln", `src\A.csproj`))
	root := cases.Lay(f, files{"src/A.csproj": project, "All.sln": sln(`src\A.csproj`)})
	r, err := workspace.Open(f.Context(), []string{root})
	must(f, err)
	f.Fuzz(func(t *testing.T, content string) {
		for _, name := range []string{"f.sln", "f.slnx", "f.slnf"} {
			if selected, err := r.SelectFrom(name, content); err != nil {
				wantFault(t, err, "", "")
			} else if len(selected) > 0 {
				wantEqual(t, name, relative(r, selected), []string{"src/A.csproj"})
			}
		}
	})
}
