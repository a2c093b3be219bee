package msbuild

import (
	"errors"
	"io/fs"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/msbuild/sdk"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// file is a compiled MSBuild file. It is immutable.
type file struct {
	document *xmldoc.Document
	origin   Origin
	dir      string
	identity int32 // files that share it count as one, and only the first is imported
	fault    error // well-formed XML that is not a valid MSBuild file

	steps           []step
	sdks            []sdkReference // from the Sdk attribute and Sdk elements
	importsSdk      bool           // it has an Import with an Sdk attribute
	localProperties *expr.Text     // TreatAsLocalProperty
	isNETSdk        bool
	declarations
}

type stepKind uint8

const (
	assignStep stepKind = iota
	importStep
	groupStep // a PropertyGroup or an ImportGroup
	chooseStep
	branchStep // a When, or an Otherwise, which has no condition
	itemsStep  // an ItemGroup or an ItemDefinitionGroup, which is put aside for later
	// directoryPropsStep wraps the model's import of Directory.Build.props, where the bridge comes in.
	directoryPropsStep
)

// step is a compiled element.
type step struct {
	element   *xmldoc.Element
	condition *expr.Condition
	children  []step
	value     *expr.Text // what a property is set to, or the Project of an Import
	symbol    *symbol
	unknown   *Unknown      // in place of value, in the model
	sdk       *sdkReference // of an Import
	memo      *memo         // of a group in the model or the bridge
	fixed     *fixedImport  // of an Import within the model

	kind               stepKind
	onlyDefault, once  bool // TreatAsDefault and AssignOnce
	readsOS, malformed bool // something in an item group may ask for the system, or has a malformed condition
}

func (s *step) imports() bool { return s.kind == importStep || s.element.Name == "ImportGroup" }

func (l *library) newFile(document *xmldoc.Document, origin Origin) *file {
	path := document.Path
	return &file{document: document, origin: origin, dir: l.paths.Dir(path)}
}

// loaded is a file, or the reason why it could not be read or parsed.
type loaded struct {
	file *file
	err  error
}

type fileVersion struct {
	path string
	text *rewrite.Text
}

// load reads and compiles the file at an absolute path, from the bridge, the model or the tree.
func (e *Evaluator) load(path string) (*file, error) {
	result := e.loaded.get(path, func() loaded {
		text, origin, err := e.read(path)
		if err != nil {
			return loaded{err: err}
		}
		return e.compiled.get(fileVersion{path, text}, func() loaded {
			document, err := xmldoc.Parse(path, text)
			if err != nil {
				return loaded{err: err}
			}
			return loaded{file: e.compile(document, origin)}
		})
	})
	return result.file, result.err
}

var errNotModelled = errors.New("it is installed with an SDK or Visual Studio, and is not part of the SDK model")

func (e *Evaluator) read(path string) (*rewrite.Text, Origin, error) {
	if text, origin := e.bridgeFile(path); text != nil {
		return text, origin, nil
	}
	if relative, ok := ModelPath(path); ok {
		if text, ok := sdk.File(relative); ok {
			return text, FromSDK, nil
		}
		return nil, Unset, errNotModelled
	}
	text, err := e.files.ReadText(path)
	return text, FromUser, err
}

// unreadable makes a fault of any failure to load a file.
func unreadable(path string, err error) error {
	if _, ok := errors.AsType[*diag.Error](err); ok {
		return err
	}
	return &diag.Error{Position: diag.Position{File: path}, Cause: "cannot read this file: " + cause(err), Kind: err}
}

// cause is the text of err without the path, which the message around it gives.
func cause(err error) string {
	if errors.Is(err, fs.ErrNotExist) {
		return "it does not exist"
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err.Error()
	}
	return err.Error()
}
