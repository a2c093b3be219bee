package wiring_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/bridge/wiring"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/draft"
	"dotnet-base/upgrade/plan"
)

func TestMissingWiring(t *testing.T) {
	root := cases.Lay(t, files{
		"a/A.csproj": element(`Type="Console"`), "b/B.csproj": declaring, "b/Directory.Build.props": emptyProps,
		"c/C.csproj": plain, "c/Directory.Build.props": element(`Base="9"`),
	})
	expect(t, inspect(t, root),
		"missing-bridge b/Directory.Build.props:1", "missing-bridge c/Directory.Build.props:1", "missing-bridge a/A.csproj:1", "missing-bridge a/A.csproj:1")
}

func bridged(t *testing.T, more files) (root string) {
	root = cases.Lay(t, files{".git/HEAD": "", "src/A/A.csproj": declaring})
	install(t, root)
	write(t, root, more)
	return root
}

func refresh(t *testing.T, root string) *plan.Plan {
	return migrate(t, root, func(d *draft.Draft) error { return wiring.Refresh(t.Context(), d, d.Repository.Selected) })
}

func TestStateOfTheFolder(t *testing.T) {
	const path = ".base/Base.props"
	current := bridge.New(nil).File(bridge.BaseProps).String()
	older := bridge.New(must(bases.Load(cases.Testdata("proposal", "bases")))).File(bridge.BaseProps).String()
	crlf := func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") }
	for name, test := range map[string]struct {
		content, refreshed string
		faults, warnings   []string
	}{
		"checked out on Windows": {content: "\uFEFF" + crlf(current), refreshed: "\uFEFF" + crlf(current)},
		"stale":                  {older, current, []string{"stale-bridge " + path + ":0"}, nil},
		"stale, on Windows":      {crlf(older), crlf(current), []string{"stale-bridge " + path + ":0"}, nil},
		"edited":                 {current + "\n", current, []string{"edited-bridge " + path + ":0"}, []string{"edited-bridge " + path + ":0"}},
		"deleted":                {"", current, []string{"missing-bridge " + path + ":0"}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			root := bridged(t, files{path: test.content})
			if test.content == "" {
				if err := os.Remove(filepath.Join(root, path)); err != nil {
					t.Fatal(err)
				}
			}
			expect(t, inspect(t, root), test.faults...)
			expect(t, findings(refresh(t, root)), test.warnings...)
			if cases.Read(t, root)[path] != test.refreshed {
				t.Error("the file is not the generated one")
			}
		})
	}
}

func TestRefreshOnlyReportsThatThereIsNoBridge(t *testing.T) {
	planned := refresh(t, cases.Lay(t, files{"a/A.csproj": declaring, "b/B.csproj": declaring}))
	expect(t, findings(planned), "missing-bridge a/A.csproj:1")
	if planned.Outcome != plan.NothingToDo {
		t.Errorf("it changes %v", planned.Files)
	}
}

func TestFaultsOutsideMSBuild(t *testing.T) {
	dockerfile := func(lines ...string) files {
		return files{"Dockerfile": "FROM sdk\n" + strings.Join(lines, "\n") + "\n"}
	}
	const copyProject, restore = "COPY src/A/A.csproj src/A/", "RUN dotnet restore src/A/A.csproj"
	for name, test := range map[string]struct {
		more files
		want string
	}{
		"git ignores it":          {files{".gitignore": ".*\n"}, "git-ignored-bridge .base/Project.props:0"},
		"git makes an exception":  {files{".gitignore": ".*\n!.base/\n"}, ""},
		"an old SDK":              {files{"global.json": `{"sdk": {"version": "5.0.100"}}`}, "sdk-too-old-for-bridge global.json:1"},
		"an old SDK that rolls":   {files{"global.json": `{"sdk": {"version": "5.0.100", "rollForward": "latestMajor"}}`}, ""},
		"a new SDK":               {files{"global.json": `{"sdk": {"version": "9.0.100"}}`}, ""},
		"restored before a copy":  {dockerfile(copyProject, restore, "COPY . ."), "docker-without-bridge Dockerfile:3"},
		"copied first":            {dockerfile(copyProject, "COPY .base/ .base/", restore), ""},
		"everything copied":       {dockerfile("COPY . .", restore), ""},
		"docker ignores it":       {merged(dockerfile("COPY . .", restore), files{".dockerignore": "**/.*\n"}), "docker-without-bridge Dockerfile:3"},
		"docker has an exception": {merged(dockerfile("COPY . .", restore), files{".dockerignore": "**/.*\n!.base\n"}), ""},
		"the context mounted":     {dockerfile(copyProject, "RUN --mount=type=bind,target=. dotnet restore"), ""},
		"an earlier stage":        {files{"Dockerfile": "FROM sdk AS a\n" + copyProject + "\nFROM a\n" + restore + "\n"}, "docker-without-bridge Dockerfile:4"},
	} {
		t.Run(name, func(t *testing.T) {
			root := bridged(t, test.more)
			expect(t, []string{strings.Join(inspect(t, root), ", "), strings.Join(findings(planBridge(t, root)), ", ")}, test.want, test.want)
		})
	}
}
