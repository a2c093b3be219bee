package workspace_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/workspace"
	"dotnet-base/rewrite"
)

// laySample makes a repository in which planSample needs every ability of the writer.
func laySample(t *testing.T) string {
	t.Helper()
	root := cases.Lay(t, files{
		"App.csproj":          "\uFEFF<Project>old</Project>\r\n",
		"lib/Lib.csproj":      "<Project>old caf\xe9</Project>",
		"build.sh":            "echo old\n",
		"shared/real.props":   "old\n",
		"gone/deep/last.txt":  "obsolete\n",
		"Directory.Build.rsp": "only read\n",
	})
	must(t, os.Chmod(filepath.Join(root, "build.sh"), 0o750))
	must(t, os.Link(filepath.Join(root, "build.sh"), filepath.Join(root, "lib", "twin.sh")))
	symlink(t, root, "lib/linked.props", "../shared/real.props")
	return root
}

// planSample is a small migration. It would plan less if it began from the files that an interrupted run left.
func planSample(ctx context.Context, root string) ([]workspace.Change, error) {
	r, err := workspace.Open(ctx, []string{root})
	if err != nil {
		return nil, err
	}
	tree, contents := r.Tree(), map[string]*rewrite.Text{}
	tree.Stat(filepath.Join(root, "lib", "Directory.Build.props"))
	for _, name := range []string{"Directory.Build.rsp", "App.csproj", "lib/Lib.csproj", "build.sh", "lib/linked.props"} {
		text, err := tree.ReadText(filepath.Join(root, name))
		if err != nil {
			return nil, err
		}
		if at := strings.Index(text.String(), "old"); at >= 0 {
			if contents[filepath.Join(root, name)], err = text.Apply(rewrite.Replace(rewrite.Span{Start: at, End: at + 3}, "new")); err != nil {
				return nil, err
			}
		}
	}
	// As with pins, what else there is to do shows only in a project that is still old.
	if contents[filepath.Join(root, "App.csproj")] != nil {
		contents[filepath.Join(root, "made", "deep", "pins.props")] = rewrite.NewText("pins\n")
		contents[filepath.Join(root, "made", "empty")] = rewrite.NewText("")
		contents[filepath.Join(root, "gone", "deep", "last.txt")] = nil
	}
	planned := tree.With(contents)
	return append(planned.Changes(), planned.Readings()...), nil
}

type planner func(ctx context.Context, root string) ([]workspace.Change, error)

func runSample(ctx context.Context, root string, hook func(number int, step string) error) error {
	return run(ctx, planSample, root, hook)
}

// run plans and writes. The hook, if any, is told the number of each step, from 1, and its name.
func run(ctx context.Context, plan planner, root string, hook func(number int, step string) error) error {
	changes, err := plan(ctx, root)
	if err != nil {
		return err
	}
	var steps atomic.Int32
	return workspace.WriteInSteps(ctx, root, changes, func(step string) error {
		if hook == nil {
			return nil
		}
		return hook(int(steps.Add(1)), step)
	})
}

// undisturbed gives the sample's state before and after a run, and the number of steps up to and with the one that
// commits it.
func undisturbed(t *testing.T) (before, after state, steps int) {
	t.Helper()
	root := laySample(t)
	before = stateOf(t, root)
	must(t, runSample(t.Context(), root, func(number int, step string) error {
		if step == "remove" {
			steps = number
		}
		return nil
	}))
	return before, stateOf(t, root), steps
}
