package adoption

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// shield is the pin that keeps a shared Base away from a project altogether.
var shield = bridge.OptOut("Anything")

// project is what is known of one project at the start, and what has been decided for it.
type project struct {
	path     string
	selected bool
	// skipped is why the project cannot take a Base, or "". Its builds, if it has any, must still stay as they are.
	skipped   string
	fault     error
	isClassic bool // not SDK style, so it ignores a shared Base
	declared  *declaration
	typeName  string
	// builds is empty for an opaque project: one that cannot be evaluated, or whose SDK cannot be read.
	builds []*build
	// files are the real paths of all that any build reads, and usages what those files do with properties.
	files  []string
	usages []*usage
	unread []string
	sdk    sdkRange

	moves   bool
	catalog *catalog
	// needs are the properties that have to be pinned, or written back.
	needs    map[string]bool
	setbacks map[string]setback
	// unsure are the values that move only with some of the SDKs that might build the project.
	unsure []shift
}

// declaration is the Base attribute that counts for a project.
type declaration struct {
	version bases.Version
	path    string
}

func (p *project) isOpaque() bool { return len(p.builds) == 0 }

// base is the Base that the project has at the start, or zero.
func (p *project) base() bases.Version {
	if p.declared == nil {
		return bases.Version{}
	}
	return p.declared.version
}

func (p *project) attributes() string { return attributes(p.base(), p.typeName) }

// condition holds for this project, and for any other whose file has the same name.
func (p *project) condition() string { return equals("MSBuildProjectFile", filepath.Base(p.path)) }

func equals(property, value string) string {
	return "'$(" + property + ")' == '" + msbuild.Escape(value) + "'"
}

const notSDKStyle = "not an SDK-style project"

// survey fills in a project from the start stage.
func (m *migration) survey(p *project) (fault error) {
	defer func() {
		if p.isClassic {
			p.skipped = notSDKStyle
		} else if fault != nil {
			p.builds, p.skipped = nil, m.describe(fault)
		}
	}()
	document, err := m.start.Document(p.path)
	if err != nil {
		return err
	}
	p.isClassic, p.typeName = !namesSDK(document), document.Root.AttrValue("Type")
	evaluated, err := survey.Builds(m.start.Evaluator, p.path)
	if err != nil {
		return err
	}
	defer survey.Release(evaluated)
	first := evaluated[0]
	p.isClassic = len(first.Sdks) == 0
	p.skipped = whySkipped(first)
	if first.Base != nil && !p.isClassic && first.Property(shield).Text != "false" {
		version, _ := bases.ParseVersion(first.Base.Value) // the evaluator has accepted it
		p.declared = &declaration{version, m.start.Real(first.Base.Root.Document.Path)}
	}
	for _, e := range evaluated {
		m.noteFiles(p, e.Evaluation)
	}
	if !first.UsesNETSdk && !p.isClassic {
		return nil
	}
	if p.builds, err = m.evaluate(m.start, p, evaluated); err != nil {
		return err
	}
	p.sdk, err = m.sdkOf(p, first)
	return err
}

func (m *migration) noteFiles(p *project, evaluation *msbuild.Evaluation) {
	for _, file := range evaluation.Files {
		if u := m.usageOf(file); !slices.Contains(p.usages, u) {
			p.usages, p.files = append(p.usages, u), appendNew(p.files, m.start.Real(file.Path))
		}
	}
	for _, unread := range evaluation.Unread {
		p.unread = appendNew(p.unread, unread.Reason)
	}
}

// namesSDK goes by the markup, since an old-style project often cannot be evaluated without Visual Studio.
func namesSDK(project *xmldoc.Document) bool {
	return project.Root.Attr("Sdk") != nil || project.Root.Attr("Type") != nil || slices.ContainsFunc(project.Root.Children, isSDKReference)
}

func isSDKReference(child *xmldoc.Element) bool {
	return child.Name == "Sdk" || child.Attr("Sdk") != nil || child.Name == "ImportGroup" && slices.ContainsFunc(child.Children, isSDKReference)
}

func whySkipped(first survey.Build) string {
	switch {
	case !first.UsesNETSdk:
		return "its SDK is not known here: " + strings.Join(first.Sdks, ", ")
	case first.Property(frameworkProperty).Unknown != nil, first.Property("TargetFrameworks").Unknown != nil:
		return "its framework cannot be known"
	case !first.Outer && first.Framework == "":
		return "it sets no target framework"
	}
	return ""
}

// describe puts a fault into words that do not depend on where the repository is.
func (m *migration) describe(fault error) string {
	if cause, located := errors.AsType[*diag.Error](fault); located {
		at := cause.Position
		at.File = m.Repository.Rel(at.File)
		fault = &diag.Error{Position: at, Cause: cause.Cause}
	}
	return "it cannot be evaluated: " + fault.Error()
}

// guessFilesOfOpaque adds the files that opaque projects may read: those that an empty project in the same place
// reads, and those whose name their text holds.
func (m *migration) guessFilesOfOpaque() {
	opaque := filter(m.projects, (*project).isOpaque)
	if len(opaque) == 0 {
		return
	}
	shared, standIns := map[string]bool{}, map[string]*rewrite.Text{}
	for _, p := range m.projects {
		for _, path := range p.files {
			shared[path] = shared[path] || path != p.path
		}
	}
	for _, p := range opaque {
		standIns[m.start.Real(p.path)] = emptyProject("Microsoft.NET.Sdk")
	}
	evaluator := withFiles(m.start, standIns)
	for _, p := range opaque {
		p.files = appendNew(p.files, m.start.Real(p.path))
		for _, path := range m.readByStandIn(evaluator, p) {
			p.files = appendNew(p.files, m.start.Real(path))
		}
		if text, err := m.start.ReadText(p.path); err == nil {
			lower := strings.ToLower(text.String())
			for path, isShared := range shared {
				if isShared && strings.Contains(lower, strings.ToLower(filepath.Base(path))) {
					p.files = appendNew(p.files, path)
				}
			}
		}
	}
}

// readByStandIn takes every Directory.Build.props further up as read if one of them fails.
func (m *migration) readByStandIn(evaluator *msbuild.Evaluator, p *project) (paths []string) {
	evaluation, err := evaluator.Evaluate(msbuild.Request{Project: p.path, OS: msbuild.Linux})
	if err != nil {
		for _, folder := range m.foldersUpFrom(p.path) {
			if path := filepath.Join(folder, directoryProps); m.exists(path) {
				paths = append(paths, path)
			}
		}
		return paths
	}
	defer evaluation.Release()
	for _, file := range evaluation.Files {
		paths = append(paths, file.Path)
	}
	return paths
}

func emptyProject(sdk string) *rewrite.Text {
	return rewrite.NewText(xmldoc.Render(xmldoc.Node{Name: "Project", Attrs: []xmldoc.Attr{{Name: "Sdk", Value: sdk}}}, "\n"))
}

// withFiles evaluates a stage as if it had some other contents.
func withFiles(stage draft.Stage, contents map[string]*rewrite.Text) *msbuild.Evaluator {
	return stage.WithFiles(stage.With(contents))
}
