package msbuild

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/xmldoc"
)

// run is the state of an evaluation. It is the expr.Scope of every expression in it.
type run struct {
	*Evaluator
	result                  *Evaluation
	project                 *file
	projectPath, projectDir string // escaped
	functions               function.Context
	system                  int // in systems
	tracing                 bool

	store           store
	globals         []property // as they were given
	spellings       map[string]*symbol
	knownFolders    []knownFolder
	stack           []function.Value
	imported        bitset // by file.identity
	userAssignments []*xmldoc.Element
	itemGroups      []itemGroup
	wiring          wiring
	expanded        int      // bytes, for Spend
	matching        matching // for the wildcards of imports
	sdkIsIn         bool     // the props of an SDK have been read to their end
	blind           *Unknown // the first unread file, unless those are skipped

	// Where the evaluation stands.
	file        *file
	depth       int
	element     *xmldoc.Element
	inCondition bool
	existsFrom  string   // the folder that Exists starts at
	doubt       *Unknown // why it is unknown whether the current steps run at all
	recording   *recording
}

func (r *run) evaluate(evaluator *Evaluator, result *Evaluation, project *file, request Request) error {
	r.Evaluator, r.result, r.project, r.file, r.tracing = evaluator, result, project, project, request.Trace
	system := request.OS.orHost()
	r.functions = function.Context{
		Files: r.files, Paths: r.paths, ProjectDir: project.dir, OS: string(system),
		Environment: r.environment, Searches: &evaluator.searches,
	}
	if r.system = slices.Index(systems[:], system); r.system < 0 {
		return fmt.Errorf("%q is not a known operating system", request.OS)
	}
	r.projectPath, r.projectDir = Escape(project.document.Path), Escape(project.dir)
	result.Project, result.Files = project.document, make([]*xmldoc.Document, 0, 4)
	if err := r.setGlobals(request.Global); err != nil {
		return err
	}
	if err := r.enter(project, nil); err != nil {
		return err
	}
	r.tracing = false
	return r.checkItemConditions()
}

// emptied keeps nothing of r but its memory.
func (r *run) emptied() run {
	return run{
		store: r.store.emptied(), globals: r.globals[:0], imported: r.imported[:0],
		spellings: r.spellings, knownFolders: r.knownFolders[:0], stack: r.stack,
		userAssignments: r.userAssignments[:0], itemGroups: r.itemGroups[:0],
	}
}

// Functions implements expr.Scope.
func (r *run) Functions() *function.Context { return &r.functions }

// Stack implements expr.Scope.
func (r *run) Stack() *[]function.Value { return &r.stack }

// moveTo makes f the current file. It first settles whether the file being left asked for the operating system.
func (r *run) moveTo(f *file) {
	if r.functions.ReadOS && r.file.origin == FromUser {
		r.result.ReadsOS = true
	}
	r.file, r.functions.ThisDir, r.functions.InUserFile, r.functions.ReadOS = f, f.dir, f.origin == FromUser, false
}

// spending is how much of its limits an evaluation has used.
type spending struct {
	expanded int
	lookUps  function.LookUps
}

// visit sets the scene for expressions that are evaluated after the last step. Pass its result to leave.
func (r *run) visit(document *xmldoc.Document) spending {
	f := r.project
	if document != nil && document != f.document {
		f = r.newFile(document, FromUser)
	}
	r.moveTo(f)
	r.existsFrom = r.project.dir
	return spending{r.expanded, r.functions.LookUps}
}

// leave gives back what a visit has spent, so that asking again gives the same answer.
func (r *run) leave(before spending) {
	r.moveTo(r.project)
	r.expanded, r.functions.LookUps = before.expanded, before.lookUps
}

// enter evaluates a whole file. by is the element that brings it in.
func (r *run) enter(f *file, by *xmldoc.Element) error {
	if f.fault != nil {
		return f.fault
	}
	r.imported.add(f.identity)
	if f.origin == FromUser {
		r.result.Files = append(r.result.Files, f.document)
	}
	importer := r.file
	r.moveTo(f)
	r.depth++
	if r.tracing {
		r.record(Event{Kind: EnterFile, Name: f.document.Path, Element: by})
	}
	if err := r.runFile(); err != nil {
		return err
	}
	if r.tracing {
		r.record(Event{Kind: LeaveFile, Name: f.document.Path})
	}
	r.depth--
	r.moveTo(importer)
	r.result.UsesNETSdk = r.result.UsesNETSdk || f.isNETSdk
	r.sdkIsIn = r.sdkIsIn || f.origin == FromSDK && importer.origin == FromUser
	return nil
}

func (r *run) runFile() error {
	f := r.file
	if f.localProperties != nil {
		if err := r.treatAsLocal(); err != nil {
			return err
		}
	}
	if f.origin != FromUser {
		return r.runSteps(f.steps)
	}
	sdks, err := r.startUserFile()
	if err != nil {
		return err
	}
	if err := r.importSdks(sdks, "Sdk.props"); err != nil {
		return err
	}
	if err := r.runUserSteps(); err != nil {
		return err
	}
	return r.importSdks(sdks, "Sdk.targets")
}

func (r *run) runSteps(steps []step) (err error) {
	for i := 0; i < len(steps) && err == nil; i++ {
		if steps[i].memo != nil && !r.tracing && r.doubt == nil {
			err = r.runMemoized(steps[i : i+1])
		} else {
			err = r.runStep(steps[i : i+1])
		}
	}
	return err
}

// runStep takes its step as a slice of one.
func (r *run) runStep(one []step) error {
	switch s := &one[0]; s.kind {
	case chooseStep:
		return r.choose(s.children)
	case itemsStep:
		r.addItemGroup(s)
		return nil
	case directoryPropsStep:
		return r.importDirectoryProps(s.children)
	}
	return r.runGuarded(one)
}

// runGuarded runs an assignment, an import or a group, unless its condition is false.
func (r *run) runGuarded(one []step) error {
	s := &one[0]
	holds, unknown, err := r.test(s)
	switch {
	case err != nil:
		return err
	case !holds && unknown == nil:
		r.recordSkipped(one, s.element, FalseCondition)
		return nil
	case s.kind == assignStep:
		return r.assign(s, cmp.Or(r.doubt, unknown))
	case unknown != nil && r.file.origin == FromUser && s.imports():
		r.leaveUnread(one, unknown)
		return nil
	}
	outer := r.doubt
	r.doubt = cmp.Or(outer, unknown)
	if s.kind == importStep {
		err = r.runImport(s)
	} else {
		err = r.runSteps(s.children)
	}
	r.doubt = outer
	return err
}

var errItemsTooEarly = errors.New("this condition is decided before there are items, so it cannot use @(...) or %(...)")

// test decides the condition of a step.
func (r *run) test(s *step) (bool, *Unknown, error) {
	if s.condition == nil {
		return true, nil, nil
	}
	r.element, r.inCondition, r.existsFrom = s.element, true, r.file.dir
	if s.kind == assignStep || s.kind == branchStep {
		r.existsFrom = r.project.dir
	}
	holds, err := false, errItemsTooEarly
	if !s.condition.UsesItems() {
		holds, err = s.condition.Test(r)
	}
	if err == nil {
		if r.tracing && r.file.origin == FromUser {
			r.record(Event{Kind: Decide, Element: s.element, Holds: holds})
		}
		return holds, nil, nil
	}
	unknown, err := r.excuse(err, s.element, "Condition")
	return false, unknown, err
}
