package wiring

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
)

// wiringFaults lists what is amiss in the user's files.
func (s *site) wiringFaults() (faults []Fault) {
	for _, f := range s.files {
		faults = append(faults, f.faults()...)
	}
	for _, p := range s.projects {
		faults = append(faults, p.obstacles...)
		faults = append(faults, s.projectFaults(p)...)
	}
	return faults
}

func missing(at diag.Position, projects []*project, format string, args ...any) Fault {
	return Fault{Rule: Missing, At: at, Message: fmt.Sprintf(format, args...), Remedy: runBridge, Projects: pathsOf(projects)}
}

func (f Fault) withRemedy(remedy string) Fault {
	f.Remedy = remedy
	return f
}

func (f *file) faults() (faults []Fault) {
	const late = "This file does not import %s/%s ahead of its other imports, so dotnet build ignores %s."
	deprived := lists.Filter(f.opens, (*project).declaresItself)
	if len(deprived) > 0 && !f.hasProject() {
		faults = append(faults, missing(f.Root.Position(), deprived, late, bridge.Folder, bridge.ProjectProps, "the Base or Type of "+deprived[0].path))
	}
	if f.declaresBase && !f.hasBase() {
		faults = append(faults, missing(f.Root.Position(), f.readers, late, bridge.Folder, bridge.BaseProps, "its Base"))
	}
	if !f.declaresBase && f.base != nil {
		faults = append(faults, missing(f.base.Position(), f.readers, "This file is wired for a Base but declares none, which stops the build."))
	}
	return faults
}

func (s *site) projectFaults(p *project) (faults []Fault) {
	if !p.declaresItself() {
		return nil
	}
	root, concerned := p.document.Root, []*project{p}
	if misspelt := s.misspeltProps(p); misspelt != "" {
		faults = append(faults, missing(diag.Position{File: misspelt}, concerned, "MSBuild reads this file on Windows but not on Linux, so it cannot import the bridge.").
			withRemedy("Rename it to "+directoryProps+"."))
	} else if p.entry == "" {
		faults = append(faults, missing(root.Position(), concerned, "No %s imports the bridge, so dotnet build ignores this project's Base or Type.", directoryProps))
	}
	if sdk := s.sdkOf(p).lacking; sdk != "" {
		faults = append(faults, missing(root.Position(), concerned, `Type %s needs the child <Sdk Name="%s" />.`, root.AttrValue("Type"), sdk))
	}
	return faults
}

// misspeltProps finds a Directory.Build.props in another letter case that is nearer to a project than its entry.
func (s *site) misspeltProps(p *project) string {
	for dir := range upwards(filepath.Dir(p.path)) {
		if dir == filepath.Dir(p.entry) || !ospath.Encloses(s.Repository.Root, dir) {
			break
		}
		entries, _ := s.Current.ReadDir(dir)
		for _, entry := range entries {
			if entry.Name() != directoryProps && strings.EqualFold(entry.Name(), directoryProps) {
				return filepath.Join(dir, entry.Name())
			}
		}
	}
	return ""
}

// sdkGap is what a project with a Type has in place of the SDK that it needs. It is zero if all is well.
type sdkGap struct {
	lacking      string
	namesAnother bool
	// outdated names the SDK of another Type, as it does once the attribute has been edited.
	outdated *xmldoc.Element
}

func (s *site) sdkOf(p *project) sdkGap {
	root := p.document.Root
	sdk, err := s.bridge.SdkOfType(root.AttrValue("Type"))
	if err != nil || root.Attr("Sdk") != nil {
		return sdkGap{} // there is no Type, or the evaluation has refused it
	}
	gap := sdkGap{lacking: sdk}
	for _, child := range root.Children {
		name := child.AttrValue("Name")
		switch {
		case child.Name == "Import" && child.Attr("Sdk") != nil, child.Name == "Sdk" && strings.EqualFold(name, sdk):
			return sdkGap{}
		case child.Name == "Sdk":
			gap.namesAnother = true
			if slices.ContainsFunc(s.Bases.Types(), func(t *bases.Type) bool { return strings.EqualFold(name, t.Sdk) }) {
				gap.outdated = child
			}
		}
	}
	return gap
}

// obstaclesIn finds what keeps the bridge from working in a build, however it is wired.
func obstaclesIn(p *project, build survey.Build) (faults []Fault) {
	concerned := []*project{p}
	for _, assignment := range build.UserAssignments() {
		if bridge.IsReserved(assignment.Name) && assignment.Parent != wiresOf(assignment.Document).baseFile {
			faults = append(faults, missing(assignment.Position(), concerned, "The bridge needs the property %s for itself.", assignment.Name).
				withRemedy("Give yours another name."))
		}
	}
	if faults != nil || build.Base == nil || !build.UsesNETSdk || !bridge.IsCutShort(build.Evaluation) {
		return faults
	}
	if hook := build.Property(bridge.Hook); hook.Origin == msbuild.FromUser && !strings.Contains(hook.Text, bridge.BaseTargets) {
		return []Fault{missing(hook.Definition.Position(), concerned, "This drops the bridge from %s, which stops the build.", bridge.Hook).
			withRemedy(fmt.Sprintf("Start the value with $(%s); to keep what it holds.", bridge.Hook))}
	}
	return []Fault{missing(build.Base.Root.Position(), concerned, "This Base is met after the SDK has chosen its defaults, which stops the build.").
		withRemedy("Declare it in the project, in " + directoryProps + ", or in a file that one of them imports.")}
}
