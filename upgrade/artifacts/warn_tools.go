package artifacts

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/textfile"
	"dotnet-base/internal/tfm"
	"dotnet-base/upgrade/plan"
)

// warnOfTools reports the packages and kinds of project that are known to break with the layout.
func (c *conversion) warnOfTools(ctx context.Context) error {
	camera := proof.Camera{Watched: []string{}}
	c.warnOfInferredRuntimes()
	return survey.Each(ctx, c.movers(), nil, func(p *project) error {
		builds, err := survey.Builds(c.Original.Evaluator, p.path)
		if err != nil {
			return err
		}
		defer survey.Release(builds)
		for _, b := range builds {
			snapshot, err := camera.Take(b)
			if err != nil {
				return err
			}
			for _, t := range knowledge().Tools {
				c.warnOfPackages(t, snapshot.References)
				if at, found := t.foundIn(b.Evaluation); found {
					c.Report(at, t.finding(""))
				}
			}
		}
		return nil
	})
}

// warnOfInferredRuntimes finds the commands that ask for what a project may ask for with PublishSelfContained.
func (c *conversion) warnOfInferredRuntimes() {
	for _, m := range c.commands {
		if !m.publishes || !m.infersRuntime || m.runtime != "" || !slices.ContainsFunc(c.movers(), func(p *project) bool {
			return m.builds(p) && p.firstBuild().runtime == ""
		}) {
			continue
		}
		if f, err := c.scanner.Open(m.file); err == nil && f.Kind != textfile.Dockerfile { // no plain build follows in an image
			c.Report(f.Position(m.offset), knowledge().tool("inferred-runtime").finding(""))
		}
	}
}

// warnOfProfileItems looks for the tools' items in a publish profile, which no plain build reads.
func (c *conversion) warnOfProfileItems(f *scannedFile) {
	if f.Kind != textfile.PublishProfile {
		return
	}
	for _, word := range f.Words() {
		for _, t := range knowledge().Tools {
			if t.Item != "" && strings.EqualFold(word.Key, t.Item+"@Include") && c.runsFromMovedFolder(f.Path) {
				c.Report(word.Element.Position(), t.finding(""))
			}
		}
	}
}

// warnOfScanners finds the first use of a dependency scanner in a script or a tool manifest.
func (c *conversion) warnOfScanners(f *scannedFile) {
	for _, name := range knowledge().Scanners {
		at := strings.Index(f.folded, name)
		if at >= 0 && (f.Kind != textfile.MSBuild && f.Editable() && !f.InComment(at) || filepath.Base(f.Path) == "dotnet-tools.json") {
			c.Report(f.Position(at), knowledge().tool("sbom").finding(f.Text.String()[at:at+len(name)]+": "))
			return
		}
	}
}

func (c *conversion) warnOfPackages(t tool, references []proof.Reference) {
	for _, reference := range references {
		if reference.Type != proof.ProjectReference && lists.IsOneOf(reference.Include, t.Packages...) && !t.isFixedIn(reference.Version) {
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
