package artifacts

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/tfm"
	"dotnet-base/upgrade/plan"
)

// warnOfTools reports the packages and kinds of project that are known to break with the layout.
func (c *conversion) warnOfTools(ctx context.Context) error {
	camera := proof.Camera{Watched: []string{}}
	_, err := survey.Map(ctx, c.movers(), nil, func(p *project) (struct{}, error) {
		builds, err := survey.Builds(c.Original.Evaluator, p.path)
		if err != nil {
			return struct{}{}, err
		}
		defer survey.Release(builds)
		for _, b := range builds {
			snapshot, err := camera.Take(b)
			if err != nil {
				return struct{}{}, err
			}
			for _, t := range knowledge().Tools {
				c.warnOfPackages(t, snapshot.References)
				if at, found := t.foundIn(b.Evaluation); found {
					c.Report(at, t.finding(""))
				}
			}
		}
		return struct{}{}, nil
	})
	return err
}

func (c *conversion) warnOfPackages(t tool, references []proof.Reference) {
	for _, reference := range references {
		if reference.Type != proof.ProjectReference && isOneOf(reference.Include, t.Packages...) && !t.isFixedIn(reference.Version) {
			c.Report(reference.Definition.Position(), t.finding(fmt.Sprintf("%s %s: ", reference.Include, cmp.Or(reference.Version, "of unknown version"))))
		}
	}
}

// isFixedIn goes by the lowest version that a NuGet range allows, which is the one that restore picks.
func (t tool) isFixedIn(versionRange string) bool {
	lowest, _, _ := strings.Cut(strings.Trim(versionRange, "[]() "), ",")
	lowest, _, _ = strings.Cut(lowest, "-")
	version, known := tfm.ParseVersion(strings.ReplaceAll(strings.TrimSpace(lowest), "*", "9999"))
	fixed, hasFix := tfm.ParseVersion(t.FixedIn)
	return known && hasFix && version.Compare(fixed) >= 0
}

// foundIn looks for the tool's item or condition. What cannot be evaluated is not reported: these are only hints.
func (t tool) foundIn(evaluation *msbuild.Evaluation) (diag.Position, bool) {
	if t.Item != "" {
		if items, _ := evaluation.Items(t.Item); len(items) > 0 {
			return items[0].Definition.Position(), true
		}
	}
	if t.Condition == "" {
		return diag.Position{}, false
	}
	holds, _, _ := evaluation.Test(t.Condition, nil)
	return diag.Position{File: evaluation.Project.Path}, holds
}

func (t tool) finding(subject string) plan.Finding {
	finding := plan.Finding{Rule: "tool-" + t.Name, Severity: plan.Warning, Message: subject + t.Message, Remedy: t.Remedy, URL: t.URL}
	if t.OnlyANote {
		finding.Severity = plan.Note
	}
	return finding
}
