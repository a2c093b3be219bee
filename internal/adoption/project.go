package adoption

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
)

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
	// mayHaveBase is true for an opaque project that a Base could reach.
	mayHaveBase bool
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
	// guesses are the needs that no value has shown: of several, one may be enough.
	guesses []string
	// unexplained is the first failure with no known cause. What fails later may be the fault of a blind remedy.
	unexplained error
	// unsure are the values that move only with some of the SDKs that might build the project.
	unsure []shift
}

// declaration is the Base attribute that counts for a project.
type declaration struct {
	version bases.Version
	path    string
}

func (p *project) isOpaque() bool { return len(p.builds) == 0 }

// isPartlyUnseen reports whether an SDK or import that is not read here may have its own idea of a default.
func (p *project) isPartlyUnseen() bool { return !p.isClassic && (p.isOpaque() || len(p.unread) > 0) }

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
	if first.Base != nil && !p.isClassic && first.Property(bridge.Shield).Text != "false" {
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
			p.usages, p.files = append(p.usages, u), lists.AppendNew(p.files, m.start.Real(file.Path))
		}
	}
	for _, unread := range evaluation.Unread {
		p.unread = lists.AppendNew(p.unread, unread.Reason)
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
	unknown := cmp.Or(first.Property(frameworkProperty).Unknown, first.Property("TargetFrameworks").Unknown)
	switch {
	case !first.UsesNETSdk:
		return "its SDK is not known here: " + strings.Join(first.Sdks, ", ")
	case unknown != nil:
		return "its framework cannot be known: " + unknown.Reason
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
