package draft_test

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

const config = "<configuration></configuration>"

func run(ctx context.Context, t *testing.T, migrate func(d *draft.Draft, path string) error) (*plan.Plan, error) {
	root := cases.Lay(t, map[string]string{"App.csproj": `<Project Sdk="Microsoft.NET.Sdk" />`, "app.config": config})
	return draft.Run(ctx, plan.Input{Paths: []string{root}}, func(d *draft.Draft) error { return migrate(d, filepath.Join(root, "app.config")) })
}

func TestEditsThatAreNeverPlanned(t *testing.T) {
	for want, propose := range map[string]func(d *draft.Draft, path string){
		"malformed": func(d *draft.Draft, path string) { d.Edit(path, "test", rewrite.Insert(len(config), "<")) },
		"overlap": func(d *draft.Draft, path string) {
			d.Edit(path, "test", rewrite.Delete(rewrite.Span{End: 5}), rewrite.Insert(2, "x"))
		},
		"outside the repository": func(d *draft.Draft, path string) {
			d.Put(filepath.Join(path, "..", "..", "x"), "test", rewrite.NewText(""))
		},
	} {
		result, err := run(t.Context(), t, func(d *draft.Draft, path string) error { propose(d, path); return nil })
		if err == nil && result.Outcome == plan.Refused {
			err = errors.New(result.Findings[0].Message)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestARefusalCarriesEveryFaultAndNoWork(t *testing.T) {
	result, err := run(t.Context(), t, func(d *draft.Draft, path string) error {
		d.Delete(path, "test")
		d.Report(diag.Position{}, plan.Finding{Severity: plan.Warning, Message: "work for later"})
		return errors.Join(d.Apply(), diag.Errorf(diag.Position{File: path, Line: 2}, "second"), diag.Errorf(diag.Position{File: path, Line: 1}, "first in %s", path))
	})
	if err != nil {
		t.Fatal(err)
	}
	if result.Outcome != plan.Refused || len(result.Files) > 0 || len(result.Findings) != 2 || result.Findings[0].Message != "first in app.config" {
		t.Errorf("got %+v", result)
	}
}

func TestResetTakesEditsBack(t *testing.T) {
	result, err := run(t.Context(), t, func(d *draft.Draft, path string) error {
		d.Delete(path, "test")
		defer d.Reset(d.Original)
		return d.Apply()
	})
	if err != nil || result.Outcome != plan.NothingToDo {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestCancellingIsAnErrorAndNoRefusal(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := run(ctx, t, func(*draft.Draft, string) error { cancel(); return nil })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
