package msbuild

import (
	"errors"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild/sdk"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// A declared Base or Type takes effect through the bridge's generated files. Where the user's files import those, the
// imports are simply followed. Where they do not, the evaluation makes the same imports at the same places.

const (
	bridgeFolder  = ".base"
	projectProps  = "Project.props"
	baseProps     = "Base.props"
	baseFile      = "BaseFile" // the property that tells Base.props which file to read the attribute from
	pinLabelStart = "These properties added on"
)

// declarations is what a user's file says about the bridge.
type declarations struct {
	base, projectType       *Declaration
	pins                    int  // how many of the first steps are groups of pins
	wiresProject, wiresBase bool // it imports Project.props, or Base.props, itself
}

// wiring is how far an evaluation has come with the bridge.
type wiring struct {
	wantsProjectProps bool // the project declares something
	atDirectoryProps  bool // the next user's file is the project's Directory.Build.props
}

func findDeclarations(f *file) declarations {
	root := f.document.Root
	found := declarations{base: declaration(root, "Base"), projectType: declaration(root, "Type")}
	for found.pins < len(f.steps) && strings.HasPrefix(f.steps[found.pins].element.AttrValue("Label"), pinLabelStart) {
		found.pins++
	}
	for _, child := range root.Children {
		if child.Name == "Import" {
			path := strings.ReplaceAll(child.AttrValue("Project"), `\`, "/")
			found.wiresProject = found.wiresProject || strings.HasSuffix(path, bridgeFolder+"/"+projectProps)
			found.wiresBase = found.wiresBase || strings.HasSuffix(path, bridgeFolder+"/"+baseProps)
		}
	}
	return found
}

func declaration(root *xmldoc.Element, attribute string) *Declaration {
	if attr := root.Attr(attribute); attr != nil {
		return &Declaration{Value: attr.Value, Root: root}
	}
	return nil
}

// bridgeFile gives the generated text for a path in any .base folder, whatever is on disk, or nil.
func (l *library) bridgeFile(path string) (*rewrite.Text, Origin) {
	if l.bridge == nil || l.paths.Base(l.paths.Dir(path)) != bridgeFolder {
		return nil, Unset
	}
	name := l.paths.Base(path)
	if name == projectProps || strings.HasPrefix(name, "Type") {
		return l.bridge.File(name), FromType
	}
	return l.bridge.File(name), FromBase
}

// bridgeIdentity leaves out the folder, so that no generated file is applied twice.
func (l *library) bridgeIdentity(path string) int32 { return l.identify(l.paths.Base(path)) }

// startUserFile takes in the declarations of the file just entered, and returns the SDKs that wrap it.
func (r *run) startUserFile() ([]sdkReference, error) {
	f := r.file
	if r.wiring.atDirectoryProps && !f.wiresProject {
		if err := r.implyProjectProps(); err != nil {
			return nil, err
		}
	}
	r.wiring.atDirectoryProps = false
	if f.base != nil && r.result.Base == nil {
		if err := r.bridge.CheckBase(f.base.Value); err != nil {
			return nil, atAttribute(f.base, "Base", err)
		}
		r.result.Base = f.base
	}
	if f == r.project {
		r.wiring.wantsProjectProps = f.base != nil || f.projectType != nil
	}
	if f.projectType == nil {
		return f.sdks, nil
	}
	return r.applyType()
}

func (r *run) applyType() ([]sdkReference, error) {
	f := r.file
	at := func() diag.Position { return attrPosition(f.document.Root, "Type") }
	if f != r.project {
		return nil, diag.Errorf(at(), "Type is allowed only in a project file").WithRemedy("move the attribute to each project that it describes")
	}
	if f.document.Root.Attr("Sdk") != nil {
		return nil, diag.Errorf(at(), "a project cannot have both Type and Sdk: the Type chooses the SDK").WithRemedy("remove one of the two attributes")
	}
	name, err := r.bridge.SdkOfType(f.projectType.Value)
	if err != nil {
		return nil, atAttribute(f.projectType, "Type", err)
	}
	r.result.Type = f.projectType
	if len(f.sdks) > 0 || f.importsSdk {
		return f.sdks, nil
	}
	return []sdkReference{newSdkReference(name, f.document.Root)}, nil
}

func atAttribute(declared *Declaration, attribute string, err error) error {
	at := attrPosition(declared.Root, attribute)
	if fault, ok := errors.AsType[*diag.Error](err); ok {
		return placed(fault, at)
	}
	return diag.Errorf(at, "%v", err)
}

// runUserSteps runs the body of a user's file, with the bridge's imports where they belong.
func (r *run) runUserSteps() error {
	f := r.file
	if f == r.project && !f.importsSdk {
		// No SDK has led to Directory.Build.props, or Project.props would be in by now.
		if err := r.implyProjectProps(); err != nil {
			return err
		}
	}
	if f.base == nil || f.base != r.result.Base || f == r.project || f.wiresBase {
		return r.runSteps(f.steps)
	}
	if err := r.runSteps(f.steps[:f.pins]); err != nil {
		return err
	}
	r.store.set(property{symbol: r.lookUp(baseFile), name: baseFile, escaped: Escape(f.document.Path), unknown: r.doubt, origin: FromBase})
	if err := r.implyImport(baseProps, f.document.Root); err != nil {
		return err
	}
	return r.runSteps(f.steps[f.pins:])
}

// importDirectoryProps runs the model's import of Directory.Build.props, which Project.props opens or stands in for.
func (r *run) importDirectoryProps(steps []step) error {
	r.wiring.atDirectoryProps = true
	if err := r.runSteps(steps); err != nil {
		return err
	}
	r.wiring.atDirectoryProps = false
	return r.implyProjectProps()
}

func (r *run) implyProjectProps() error {
	if !r.wiring.wantsProjectProps {
		return nil
	}
	r.wiring.wantsProjectProps = false
	return r.implyImport(projectProps, r.project.document.Root)
}

// implyImport reads a generated file from a folder beside the model, where all projects share it.
func (r *run) implyImport(name string, by *xmldoc.Element) error {
	if r.imported.has(r.bridgeIdentity(name)) {
		return nil
	}
	return r.importFrom(pathFrom{sdk.Root + "/" + bridgeFolder, name}, by)
}
