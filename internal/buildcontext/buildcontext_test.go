package buildcontext_test

import (
	"path/filepath"
	"testing"

	"dotnet-base/internal/buildcontext"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/textfile"
	"dotnet-base/internal/workspace"
)

func TestBrings(t *testing.T) {
	const file = "src/App/App.csproj"
	for _, test := range []struct {
		name, instructions, ignore, ownIgnore string
		want                                  bool
	}{
		{name: "everything", instructions: "COPY . .", want: true},
		{name: "a folder above it", instructions: "ADD ./src/ /repo/src", want: true},
		{name: "a pattern", instructions: `COPY ["src/*/*.csproj", "./"]`, want: true},
		{name: "in a parent stage", instructions: "COPY . .\nFROM base", want: true},
		{name: "a bind mount", instructions: "RUN --mount=target=/repo dotnet build", want: true},
		{name: "a cache mount", instructions: "RUN --mount=type=cache,target=/repo dotnet build"},
		{name: "a mount of another folder", instructions: "RUN --mount=type=bind,source=docs,target=/repo dotnet build"},
		{name: "another folder", instructions: "COPY src/Ap src"},
		{name: "from another image", instructions: "COPY --from=other . ."},
		{name: "in another stage", instructions: "COPY . .\nFROM scratch"},
		{name: "ignored", instructions: "COPY . .", ignore: "# all\r\n**/App\r\n"},
		{name: "taken back", instructions: "COPY . .", ignore: "*\n!/src/App\n", want: true},
		{name: "its own ignore file outranks", instructions: "COPY . .", ignore: "src\n", ownIgnore: "docs\n", want: true},
	} {
		t.Run(test.name, func(t *testing.T) {
			files := map[string]string{"Dockerfile": "FROM sdk AS base\n" + test.instructions + "\n", ".dockerignore": test.ignore, file: ""}
			if test.ownIgnore != "" {
				files["Dockerfile.dockerignore"] = test.ownIgnore
			}
			root, tree := cases.Lay(t, files), workspace.Disk()
			dockerfile, err := textfile.NewScanner(root, nil, tree).Open(filepath.Join(root, "Dockerfile"))
			if err != nil {
				t.Fatal(err)
			}
			stages := dockerfile.Docker().Stages
			history := buildcontext.History(stages[len(stages)-1])
			if got := buildcontext.Of(tree, dockerfile).Brings(history, filepath.Join(root, file)); got != test.want {
				t.Errorf("got %t", got)
			}
		})
	}
}
