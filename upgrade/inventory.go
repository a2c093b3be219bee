package upgrade

import (
	"context"
	"errors"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/tfm"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// takeInventory evaluates every project as it is. All faults in the selected ones are reported together.
func (u *upgrader) takeInventory(ctx context.Context) error {
	for _, path := range u.Repository.Projects {
		u.projects = append(u.projects, &project{path: path, selected: u.Selects(path)})
	}
	faults, err := survey.Map(ctx, u.projects, u.Step("Evaluating"), func(p *project) (error, error) {
		fault := u.survey(p)
		if fault == nil {
			return nil, nil
		}
		p.before, p.heads, p.skipped = nil, nil, u.describe(fault)
		switch {
		case p.document != nil && !isSDKStyle(p.document):
			p.skipped = notSDKStyle
		// An import may be missing for good reason, such as a submodule that is not checked out.
		case p.selected && !errors.Is(fault, msbuild.ErrMissingImport):
			return fault, nil
		}
		return nil, nil
	})
	for _, p := range u.projects {
		for _, h := range p.heads {
			for _, source := range h.sources {
				u.frameworkSources[strings.ToLower(source.Name)] = true
			}
		}
	}
	u.importers = u.importersOf(u.projects)
	return errors.Join(append(faults, err)...)
}

const notSDKStyle = "not an SDK-style project"

func (u *upgrader) survey(p *project) (err error) {
	if p.document, err = u.Original.Document(p.path); err != nil {
		return err
	}
	builds, err := survey.Builds(u.Original.Evaluator, p.path)
	if err != nil {
		return err
	}
	defer survey.Release(builds)
	if p.base, err = readBase(builds[0].Base); err != nil {
		return err
	}
	if p.sdk, err = u.sdkOf(p, builds); err != nil {
		return err
	}
	p.skipped = whySkipped(p.document, builds[0])
	kinds := &kindsOf{answers: make([]kindAnswer, 0, 32)}
	for _, evaluated := range builds {
		if u.catalog.countConditions(evaluated.Files) > maxConditions {
			return survey.PastLimit(p.path, maxConditions, "conditions on the framework")
		}
		b, err := u.record(p, evaluated)
		if err != nil {
			return err
		}
		p.before = append(p.before, b)
		p.noteFiles(evaluated.Evaluation)
		if p.skipped != "" {
			continue
		}
		b.reach = u.reachOf(b, evaluated, kinds)
		if !evaluated.Inner {
			p.heads = append(p.heads, readHead(evaluated))
		}
		if p.selected {
			u.reportWarnings(evaluated)
		}
	}
	p.frameworksBefore = frameworksOf(p.before)
	return nil
}

// record keeps what the proof needs of an evaluation.
func (u *upgrader) record(p *project, evaluated survey.Build) (b *build, err error) {
	b = newBuild(p, evaluated)
	b.verdicts = u.verdicts(evaluated)
	b.Snapshot, err = u.catalog.camera.Take(evaluated)
	return b, err
}

// recordProperties keeps only what placing the pins needs.
func (u *upgrader) recordProperties(p *project, evaluated survey.Build) (*build, error) {
	b := newBuild(p, evaluated)
	b.Properties = u.catalog.camera.WatchedProperties(evaluated.Evaluation)
	return b, nil
}

func newBuild(p *project, evaluated survey.Build) *build {
	return &build{
		Key: evaluated.Key, project: p, framework: tfm.Parse(evaluated.Framework), outer: evaluated.Outer, inner: evaluated.Inner,
		usesNETSDK: evaluated.Property(netSDKFlag).Text == "true", usesWebSDK: evaluated.Property(webSDKFlag).Text == "true",
	}
}

func (p *project) noteFiles(evaluation *msbuild.Evaluation) {
	p.files = lists.AppendNew(p.files, evaluation.Files...)
	for _, unread := range evaluation.Unread {
		if !slices.ContainsFunc(p.unread, func(known *msbuild.Unknown) bool { return *known == *unread }) {
			p.unread = append(p.unread, unread)
		}
	}
}

func readBase(declaration *msbuild.Declaration) (*declaredBase, error) {
	if declaration == nil {
		return nil, nil
	}
	version, err := bases.ParseVersion(declaration.Value)
	return &declaredBase{version: version, root: declaration.Root}, err
}

// isSDKStyle goes by the markup, since an old-style project often cannot be evaluated without Visual Studio.
func isSDKStyle(project *xmldoc.Document) bool {
	for element := range project.Root.Walk {
		if element.Name == "Sdk" && element.Parent == project.Root || element.Attr("Sdk") != nil {
			return true
		}
	}
	return project.Root.Attr("Type") != nil
}

func whySkipped(document *xmldoc.Document, first survey.Build) string {
	if len(first.Sdks) == 0 && !isSDKStyle(document) {
		return notSDKStyle
	}
	for _, name := range []string{"TargetFramework", "TargetFrameworks"} {
		if unknown := first.Property(name).Unknown; unknown != nil {
			return "its framework cannot be known: " + unknown.Reason
		}
	}
	switch {
	case first.Outer || first.Framework != "":
		return ""
	case len(first.Unread) > 0:
		return "its framework cannot be known: " + first.Unread[0].Reason
	}
	return "it sets no target framework"
}

// describe puts a fault into words that do not depend on where the repository is.
func (u *upgrader) describe(fault error) string {
	cause, located := errors.AsType[*diag.Error](fault)
	if !located {
		return fault.Error()
	}
	at := cause.Position
	at.File = u.Repository.Rel(at.File)
	return "it cannot be evaluated: " + (&diag.Error{Position: at, Cause: cause.Cause}).Error()
}

func (u *upgrader) reportWarnings(evaluated survey.Build) {
	for _, warning := range evaluated.Warnings {
		u.Report(warning.Position, plan.Finding{
			Rule: "evaluation-warning", Severity: plan.Warning, Message: warning.Cause, Remedy: warning.Remedy,
		})
	}
}
