package check

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// disableProperty lists the rules that a project switches off.
const disableProperty = "DisabledBaseChecks"

// project is what is kept of a project once its evaluations are released.
type project struct {
	repository *repository
	path       string
	status     plan.Project
	disabled   []string
	findings   map[string][]finding // by rule
	// faults say why it cannot be evaluated.
	faults []*diag.Error
	// usesBridge is true if it reads a generated file, because of a Base or Type or of wiring that is left over.
	usesBridge bool
	outputs    []output
}

func (r *repository) checkProject(path string) (*project, error) {
	p := &project{repository: r, path: path, findings: map[string][]finding{}}
	builds, err := p.evaluate()
	if err != nil {
		return nil, err
	}
	defer survey.Release(builds)
	p.status = plan.Project{Status: plan.Unchanged}
	if len(builds) == 0 {
		p.status = plan.Project{Status: plan.Skipped, Reason: "it cannot be evaluated, so only its text is checked"}
	}
	files := p.filesOf(builds)
	isSwitchUnknown := len(builds) == 0 || builds[0].Property(disableProperty).Unknown != nil
	for _, file := range files {
		if isSwitchUnknown {
			p.disableAsWritten(file)
		}
		for _, rule := range r.rules {
			if rule.inFile != nil {
				found := rule.inFile(p, file)
				for i := range found {
					found[i].asWritten = true
				}
				p.add(rule, found)
			}
		}
	}
	for _, each := range builds {
		p.checkBuild(newBuild(p, each))
	}
	return p, nil
}

// evaluate gives the project's builds, or none if its files have a fault that stock MSBuild would stop at too.
// A fault that only comes of taking an unread SDK to be empty, such as an import from its $(RepoRoot), is none.
func (p *project) evaluate() ([]survey.Build, error) {
	request := msbuild.Request{Project: p.path, Global: p.repository.options.Global, Trace: true}
	for _, evaluator := range []*msbuild.Evaluator{p.repository.Original.Evaluator, p.repository.stock} {
		builds, err := survey.BuildsOf(evaluator, request)
		fault, ok := errors.AsType[*diag.Error](err)
		if !ok {
			return builds, err
		}
		if fault.File == "" {
			return nil, errors.New(fault.Cause) // it lies in the options, and is no finding
		}
		if builds, err := survey.BuildsOf(p.repository.cautious, request); err == nil && len(builds[0].Unread) > 0 {
			return builds, nil
		}
		p.faults = append(p.faults, fault)
	}
	return nil, nil
}

// filesOf lists the user's files that the project is known to read.
func (p *project) filesOf(builds []survey.Build) (files []*xmldoc.Document) {
	add := func(file *xmldoc.Document) {
		if !isGenerated(file.Path) && !slices.ContainsFunc(files, func(f *xmldoc.Document) bool { return f.Path == file.Path }) {
			files = append(files, file)
		}
	}
	for _, b := range builds {
		for _, file := range b.Files {
			add(file)
		}
	}
	paths := []string{p.path}
	for _, fault := range p.faults {
		paths = append(paths, fault.File)
	}
	for _, path := range paths {
		// A file that does not parse is already among the faults.
		if file, err := p.repository.Original.Document(path); err == nil {
			add(file)
		}
	}
	return files
}

// isGenerated tells a file of the bridge, which the stock evaluator takes for one of the user's.
func isGenerated(path string) bool {
	return filepath.Base(filepath.Dir(path)) == bridge.Folder
}

// disableAsWritten stands in for evaluating disableProperty.
func (p *project) disableAsWritten(file *xmldoc.Document) {
	for property := range properties(file) {
		if strings.EqualFold(property.Name, disableProperty) {
			p.disabled = append(p.disabled, SplitIDs(property.Value())...)
		}
	}
}

func (p *project) checkBuild(b *build) {
	p.disabled = lists.AppendNew(p.disabled, SplitIDs(b.Property(disableProperty).Text)...)
	p.usesBridge = p.usesBridge || slices.ContainsFunc(b.Trace, func(event msbuild.Event) bool {
		return event.Kind == msbuild.EnterFile && (event.Origin == msbuild.FromBase || event.Origin == msbuild.FromType)
	})
	p.outputs = append(p.outputs, outputsOf(b)...)
	for _, rule := range p.repository.rules {
		if rule.inBuild != nil {
			p.add(rule, rule.inBuild(b))
		}
	}
}

// add keeps the findings that no earlier build of the project gave.
func (p *project) add(rule rule, found []finding) {
	earlier := p.findings[rule.id]
	for _, f := range found {
		if !slices.ContainsFunc(earlier, func(g finding) bool { return f.at == g.at && f.subject == g.subject }) {
			p.findings[rule.id] = append(p.findings[rule.id], f)
		}
	}
}

// properties yields the property elements of a file, whatever their conditions, apart from those in targets.
func properties(file *xmldoc.Document) func(yield func(*xmldoc.Element) bool) {
	return func(yield func(*xmldoc.Element) bool) {
		for element := range file.Root.Walk {
			if isProperty(element) && !yield(element) {
				return
			}
		}
	}
}

func isProperty(element *xmldoc.Element) bool {
	group := element.Parent
	return group != nil && group.Name == "PropertyGroup" &&
		(group.Parent == element.Document.Root || group.Parent != nil && (group.Parent.Name == "When" || group.Parent.Name == "Otherwise"))
}
