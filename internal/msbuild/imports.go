package msbuild

import (
	"cmp"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/msbuild/sdk"
	"dotnet-base/internal/xmldoc"
)

// sdkReference is an SDK that an element names.
type sdkReference struct {
	name    string
	dir     string // where the model has its Sdk.props, if it has the SDK at all
	element *xmldoc.Element
}

func newSdkReference(name string, element *xmldoc.Element) sdkReference {
	reference := sdkReference{name: name, element: element}
	if _, ok := sdk.File("Sdks/" + name + "/Sdk/Sdk.props"); ok {
		reference.dir = sdk.Root + "/Sdks/" + name + "/Sdk"
	}
	return reference
}

// importSdks imports Sdk.props or Sdk.targets of the SDKs that wrap the current file.
func (r *run) importSdks(sdks []sdkReference, name string) error {
	for i := range sdks {
		if err := r.importFromSdk(&sdks[i], name); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) importFromSdk(reference *sdkReference, project string) error {
	isNamed := func(name string) bool { return strings.EqualFold(name, reference.name) }
	isNew := r.file.origin != FromUser || !slices.ContainsFunc(r.result.Sdks, isNamed)
	if isNew && r.file.origin == FromUser {
		r.result.Sdks = append(r.result.Sdks, reference.name)
	}
	if reference.dir != "" {
		return r.importFrom(pathFrom{reference.dir, project}, reference.element)
	}
	unknown := &Unknown{Reason: "the SDK " + reference.name + " is not part of the SDK model", At: attrPosition(reference.element, "Sdk")}
	if name := reference.name + "/" + project; isNew {
		r.markUnread(reference.element, name, unknown)
	} else {
		r.record(Event{Kind: SkipImport, Name: name, Element: reference.element, Reason: unknown.Reason, Value: Value{Unknown: unknown}})
	}
	return nil
}

// fixedImport is one model file that another imports by name. It is the same in every state of the tree.
type fixedImport struct {
	once   sync.Once
	target target
}

func (f *fixedImport) resolve(r *run, s *step) *target {
	f.once.Do(func() {
		from := pathFrom{r.file.dir, s.element.AttrValue("Project")}
		if s.sdk != nil {
			from.dir = s.sdk.dir
		}
		f.target = r.target(r.absolute(from))
	})
	return &f.target
}

// runImport runs an Import whose condition is not false.
func (r *run) runImport(s *step) error {
	if s.fixed != nil {
		return r.importTarget(s.fixed.resolve(r, s), s.element)
	}
	r.element, r.inCondition = s.element, false
	project, err := s.value.Expand(r)
	switch {
	case err != nil:
		return r.failImport(s.element, err)
	case strings.TrimSpace(project) == "":
		return r.failImport(s.element, &diag.Error{
			Cause:  "the path to import, " + s.element.AttrValue("Project") + ", is empty",
			Remedy: "add a Condition that skips the import when there is no file", Kind: ErrMissingImport,
		})
	case s.sdk != nil:
		return r.importFromSdk(s.sdk, project)
	}
	return r.importFrom(pathFrom{r.file.dir, project}, s.element)
}

// failImport takes the reason why an import leads to no file, which is a fault or leaves the file unread.
func (r *run) failImport(by *xmldoc.Element, err error) error {
	unknown, err := r.excuse(err, by, "")
	if unknown != nil {
		r.markUnread(by, by.AttrValue("Project"), &Unknown{Reason: "it is unknown which file is imported: " + unknown.Reason, At: by.Position()})
	}
	return err
}

// importFrom imports every file that a list of paths and wildcards stands for.
func (r *run) importFrom(list pathFrom, by *xmldoc.Element) error {
	resolution := r.resolve(list)
	r.matching += resolution.matching
	if err := cmp.Or(r.functions.LookUps.Include(resolution.lookUps), r.matching.err(), resolution.err); err != nil {
		return r.failImport(by, err)
	}
	if len(resolution.targets) == 0 {
		r.record(Event{Kind: SkipImport, Name: list.path, Element: by, Reason: NoMatch})
	}
	for i := range resolution.targets {
		if err := r.importTarget(&resolution.targets[i], by); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) importTarget(target *target, by *xmldoc.Element) error {
	switch {
	case target.isRestoreOutput:
		r.record(Event{Kind: SkipImport, Name: target.path, Element: by, Reason: RestoreOutput})
		return nil
	case target.err != nil && (errors.Is(target.err, ErrOffLimits) || errors.Is(target.err, errNotModelled)):
		r.markUnread(by, target.path, &Unknown{Reason: "cannot read " + displayPath(target.path) + ": " + cause(target.err), At: by.Position()})
		return nil
	case target.err != nil && r.file.origin != FromUser && r.doubt == nil && isPlaced(target.err):
		return target.err // MSBuild blames the Import, but this one is in no file that the user can open
	case target.err != nil:
		return r.failImport(by, importFault(target))
	case r.imported.has(target.file.identity):
		r.record(Event{Kind: SkipImport, Name: target.path, Element: by, Reason: AlreadyImported})
		return nil
	case r.depth > maxImportDepth:
		return r.failImport(by, function.PastLimit("imports are nested beyond the limit of %d levels", maxImportDepth))
	}
	if target.inOtherCase {
		r.result.Warnings = append(r.result.Warnings,
			diag.Errorf(by.Position(), "the import matches %s only if letter case is ignored, so it fails on Linux", target.path).
				WithRemedy("spell the path as the file is named"))
	}
	return r.enter(target.file, by)
}

func isPlaced(err error) bool {
	fault, ok := errors.AsType[*diag.Error](err)
	return ok && fault.File != ""
}

func importFault(target *target) *diag.Error {
	if fault, ok := errors.AsType[*diag.Error](target.err); ok {
		return &diag.Error{Cause: "cannot import " + fault.Error(), Remedy: cmp.Or(fault.Remedy, "mend the imported file"), Kind: fault}
	}
	fault := diag.Errorf(diag.Position{}, "cannot import %s: %s", target.path, cause(target.err))
	if errors.Is(target.err, fs.ErrNotExist) {
		fault.Remedy, fault.Kind = `correct the path or, if the file is optional, add Condition="Exists('...')"`, ErrMissingImport
	}
	return fault
}

func displayPath(path string) string {
	if relative, ok := ModelPath(path); ok {
		return relative
	}
	return path
}

// leaveUnread passes over the imports among steps, whose condition is unknown.
func (r *run) leaveUnread(steps []step, why *Unknown) {
	for i := range steps {
		s := &steps[i]
		r.leaveUnread(s.children, why)
		if s.kind == importStep {
			project := s.element.AttrValue("Project")
			r.markUnread(s.element, project, &Unknown{Reason: "it is unknown whether " + project + " is imported: " + why.Reason, At: s.element.Position()})
		}
	}
}

func (r *run) markUnread(by *xmldoc.Element, name string, unknown *Unknown) {
	r.result.Unread = append(r.result.Unread, unknown)
	r.record(Event{Kind: SkipImport, Name: name, Element: by, Reason: unknown.Reason, Value: Value{Unknown: unknown}})
	if r.blind == nil && !r.skipUnread {
		r.blind = unknown
	}
}
