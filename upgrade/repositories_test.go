package upgrade_test

import (
	"slices"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/tfm"
	"dotnet-base/upgrade"
	"dotnet-base/upgrade/plan"
)

func TestPublicRepositories(t *testing.T) {
	for _, name := range []string{"jellyfin+jellyfin", "App-vNext+Polly", "dotnet+eShop", "serilog+serilog", "DapperLib+Dapper", "fixie+fixie"} {
		t.Run(name, func(t *testing.T) {
			root := cases.Copy(t, cases.Repository(t, name))
			checkReleaseAll(t, cases.Read(t, root))
			for _, project := range checkPreviewAndWrite(t, root).Projects {
				if project.Status == plan.Skipped {
					t.Logf("%s is skipped: %s", project.Path, project.Reason)
					continue
				}
				if newest := newestMajor(t, root, project.Path); newest >= 5 && newest != 10 {
					t.Errorf("%s stays on .NET %d: %s", project.Path, newest, project.Reason)
				}
			}
		})
	}
}

func newestMajor(t *testing.T, root, project string) (major int) {
	outer := evaluate(t, root, project)
	for _, framework := range tfm.ParseList(outer.Property("TargetFramework").Text + ";" + outer.Property("TargetFrameworks").Text) {
		if framework.Family == tfm.Core {
			major = max(major, framework.Version.Major)
		}
	}
	return major
}

// Most of dotnet/samples is not SDK style, and the rest is of every age.
func TestSamples(t *testing.T) {
	result := planned(t, upgrade.Options{To: net10}, cases.Repository(t, "dotnet+samples"))
	if result.Outcome != plan.Changes {
		t.Fatalf("the outcome is %s: %+v", result.Outcome, result.Findings)
	}
	if i := slices.IndexFunc(result.Projects, func(p plan.Project) bool { return p.Status != plan.Changed && p.Reason == "" }); i >= 0 {
		t.Errorf("no reason is given for leaving %s", result.Projects[i].Path)
	}
}
