package msbuild

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/msbuild/function"
)

const dependsOnInstallFolder = "it depends on where the SDK is installed"

// Property implements expr.Scope.
func (r *run) Property(reference expr.Symbol) (string, error) {
	symbol := reference.(*symbol)
	if r.tracing {
		if len(r.result.Trace) >= maxTraceEvents {
			return "", function.PastLimit("the evaluation takes more than the limit of %d steps that can be traced", maxTraceEvents)
		}
		r.record(Event{Kind: Read, Name: symbol.name, Value: r.publicValue(symbol), Element: r.element, InCondition: r.inCondition})
	}
	if r.recording != nil {
		r.note(question{symbol: symbol})
	}
	if r.file.origin == FromUser {
		if unknown := r.hiddenFromUser(symbol); unknown != nil {
			return "", unknown
		}
	}
	escaped, err := r.current(symbol)
	if len(escaped) > longValue {
		err = r.Spend(len(escaped))
	}
	return escaped, err
}

// lookUp is symbolTable.intern without its lock, for the names that callers ask of every evaluation.
func (r *run) lookUp(name string) *symbol {
	symbol, ok := r.spellings[name]
	if !ok {
		symbol = r.symbols.intern(name)
		r.spellings[name] = symbol
	}
	return symbol
}

// current is the value that the files read so far give.
func (r *run) current(symbol *symbol) (string, error) {
	switch property := r.store.find(symbol); {
	case property != nil && property.unknown != nil:
		return "", property.unknown
	case property != nil:
		return property.escaped, nil
	}
	return r.initial(symbol)
}

func (r *run) initial(symbol *symbol) (string, error) {
	if symbol.derive != nil {
		return symbol.derive(r)
	}
	return symbol.initial, nil
}

// hiddenFromUser says why a real build may have another value than the current one: an unread file, or a part of the
// SDK that the model leaves out, may have set it. The model and the bridge read past this, so that they still find
// the user's files; what they set is hidden in turn.
func (r *run) hiddenFromUser(symbol *symbol) *Unknown {
	if r.blind == nil && !symbol.unmodelled {
		return nil
	}
	origin := symbol.origin
	if property := r.store.find(symbol); property != nil {
		origin = property.origin
	}
	switch {
	case r.blind != nil && (origin == Unset || origin > FromUser):
		return r.blind
	case origin == Unset && r.sdkIsIn:
		return &Unknown{Reason: "the SDK sets " + symbol.name + ", and the model of the SDK does not"}
	}
	return nil
}

// publicValue is a property as a user sees it now.
func (r *run) publicValue(symbol *symbol) Value {
	value := Value{Origin: symbol.origin, Unknown: r.hiddenFromUser(symbol)}
	if property := r.store.find(symbol); property != nil {
		value.Origin, value.Definition = property.origin, property.definition
	}
	if value.Unknown != nil {
		return value
	}
	readOS := r.functions.ReadOS
	escaped, err := r.current(symbol)
	r.functions.ReadOS = readOS
	return shown(value, escaped, err)
}

// shown completes value with its text, or with the reason why a user cannot be given that.
func shown(value Value, escaped string, err error) Value {
	switch {
	case err != nil:
		value.Unknown = err.(*Unknown)
	case len(escaped) >= len(modelFolderName) && strings.Contains(escaped, modelFolderName):
		value.Unknown = &Unknown{Reason: dependsOnInstallFolder}
	default:
		value.Text = function.Unescape(escaped)
	}
	return value
}

// setGlobals goes by name, so that the order of Evaluation.Properties is fixed.
func (r *run) setGlobals(globals map[string]string) error {
	names := slices.AppendSeq(make([]string, 0, 8), maps.Keys(globals))
	slices.Sort(names)
	for _, name := range names {
		symbol := r.lookUp(name)
		switch {
		case !expr.IsName(name):
			return diag.Errorf(diag.Position{}, "%q cannot name a property", name).WithRemedy(nameRule)
		case symbol.reserved:
			return diag.Errorf(diag.Position{}, "%s is a reserved property, and cannot be set", name)
		}
		r.store.set(property{symbol: symbol, name: name, escaped: globals[name], origin: FromGlobal, lock: lockedAsGlobal})
	}
	for _, global := range r.store.first {
		r.globals = append(r.globals, *r.store.find(global.symbol))
	}
	return nil
}

// treatAsLocal lets the files from here on assign the global properties that the current file lists.
func (r *run) treatAsLocal() error {
	root := r.file.document.Root
	r.element = root
	list, err := r.file.localProperties.Expand(r)
	if err != nil {
		unknown, err := r.excuse(err, root, "TreatAsLocalProperty")
		if unknown != nil {
			r.markUnread(root, "TreatAsLocalProperty", unknown)
		}
		return err
	}
	for name := range expr.List(list) {
		if global := r.store.find(r.lookUp(name)); global != nil && global.lock == lockedAsGlobal {
			local := *global
			local.lock = unlocked
			r.store.set(local)
		}
	}
	return nil
}

// assign runs an assignment whose condition is not false. With doubt, it is unknown whether the assignment happens.
func (r *run) assign(s *step, doubt *Unknown) error {
	origin := r.file.origin
	if origin == FromUser {
		r.userAssignments = append(r.userAssignments, s.element)
	}
	if r.recording != nil {
		r.note(question{symbol: s.symbol})
		r.recording.opaque = r.recording.opaque || doubt != nil
	}
	if r.isLocked(s) {
		return nil
	}
	if s.onlyDefault {
		before, err := r.Property(s.symbol)
		if before != "" {
			r.record(Event{Kind: SkipAssign, Name: s.element.Name, Element: s.element, Reason: AlreadySet})
			return nil
		}
		unknown, _ := err.(*Unknown)
		doubt = cmp.Or(doubt, unknown)
	}
	escaped, unknown, err := r.newValue(s, doubt)
	if err != nil {
		return err
	}
	state := property{symbol: s.symbol, name: s.element.Name, escaped: escaped, unknown: unknown, definition: s.element, origin: origin}
	if s.once {
		state.lock = lockedByAssignOnce
	}
	r.store.set(state)
	if r.tracing {
		r.record(Event{Kind: Assign, Name: s.element.Name, Value: r.publicValue(s.symbol), Element: s.element})
	}
	return nil
}

func (r *run) isLocked(s *step) bool {
	property := r.store.find(s.symbol)
	if property == nil || property.lock == unlocked {
		return false
	}
	skip := Event{Kind: SkipAssign, Name: s.element.Name, Element: s.element, Reason: DefeatedByGlobal}
	if property.lock == lockedByAssignOnce {
		skip.Reason, skip.Value = AssignedOnce, r.publicValue(s.symbol)
	}
	r.record(skip)
	return true
}

// newValue is known in spite of doubt if the property would have the same value either way.
func (r *run) newValue(s *step, doubt *Unknown) (string, *Unknown, error) {
	if s.unknown != nil {
		return "", s.unknown, nil
	}
	r.element, r.inCondition = s.element, false
	escaped, err := s.value.Expand(r)
	if err != nil {
		unknown, err := r.excuseUnder(doubt, err, s.element, "")
		return "", unknown, err
	}
	if doubt != nil {
		if before, err := r.current(s.symbol); err != nil || before != escaped || r.hiddenFromUser(s.symbol) != nil {
			return "", doubt, nil
		}
	}
	return escaped, nil, nil
}
