package msbuild

import (
	"slices"
	"sync/atomic"
)

// Most of an evaluation is the model's and the bridge's property groups, which do the same for nearly every build.
// So a run of such a group is recorded: what it asked, what the answers were, and what it assigned. A later evaluation
// that gives the same answers takes the assignments as they are.

// Bounds on what is recorded of a group that sees something different in each project, such as its name.
const (
	maxRecordings   = 256 // of one group
	maxAlternatives = 12  // answers to one question
)

// systems are recorded apart, so that a group may ask which one it is on.
var systems = [...]OS{Linux, Windows, MacOS}

// memo is the recordings of one group. They form a decision tree, because equal answers lead to the same next question.
type memo struct {
	first [len(systems)]atomic.Pointer[recording]
	count atomic.Int32
}

type recording struct {
	inputs []input
	// blanks has, for each input that is answered by a property's not being set, its slot, and otherwise -1.
	// Those are most, and this list is far quicker to go through.
	blanks   []int32
	assigned []property
	spent    int
	// opaque means that after its inputs the group depends on something that is not recorded, and has to be run.
	opaque bool
}

type input struct {
	question
	answer
	// otherwise is a recording that has the same inputs before this one, and another answer here.
	otherwise atomic.Pointer[recording]
	// varies means that the question has had too many answers to be worth asking.
	varies atomic.Bool
}

// question is about the state of a property or, without a symbol, whether a folder exists.
type question struct {
	symbol *symbol
	folder string
}

type answer struct {
	escaped                   string
	locked, unknown, isFolder bool
}

func (r *run) ask(q *question) answer {
	if q.symbol == nil {
		return answer{isFolder: r.isFolder(q.folder)}
	}
	if property := r.store.find(q.symbol); property != nil {
		return answer{escaped: property.escaped, locked: property.lock != unlocked, unknown: property.unknown != nil}
	}
	escaped, err := r.initial(q.symbol)
	return answer{escaped: escaped, unknown: err != nil}
}

// runMemoized runs a step that holds nothing but assignments, given as a slice of one.
func (r *run) runMemoized(one []step) error {
	memo := one[0].memo
	found, vacancy := r.findRecording(memo)
	switch {
	case found != nil && !found.opaque:
		for i := range found.assigned {
			r.store.share(&found.assigned[i])
		}
		r.expanded += found.spent
		return nil
	case vacancy == nil || memo.count.Load() >= maxRecordings:
		return r.runStep(one)
	}
	recorded, err := r.runRecording(one)
	if err == nil && vacancy.CompareAndSwap(nil, recorded) {
		memo.count.Add(1)
	}
	return err
}

// findRecording gives the recording that fits the current state, or else the place for one, if there is room.
func (r *run) findRecording(memo *memo) (found *recording, vacancy *atomic.Pointer[recording]) {
	first := &memo.first[r.system]
	if found = first.Load(); found == nil {
		return nil, first
	}
	for i := 0; i < len(found.inputs); i++ {
		if slot := found.blanks[i]; slot >= 0 && !r.store.has(slot) {
			continue
		}
		input := &found.inputs[i]
		varies := &input.varies
		if varies.Load() {
			return nil, nil
		}
		actual := r.ask(&input.question)
		for tried := 1; input.answer != actual; tried++ {
			if tried == maxAlternatives {
				varies.Store(true)
				return nil, nil
			}
			if found = input.otherwise.Load(); found == nil {
				return nil, &input.otherwise
			}
			input = &found.inputs[i]
		}
	}
	return found, nil
}

func (r *run) runRecording(one []step) (*recording, error) {
	recorded, spent, assigned := &recording{}, r.expanded, len(r.store.own)
	r.recording, r.functions.ReadPlace = recorded, false
	err := r.runStep(one)
	r.recording = nil
	if recorded.opaque = r.isBeyondRecording(recorded); !recorded.opaque {
		recorded.assigned, recorded.spent = slices.Clone(r.store.own[assigned:]), r.expanded-spent
	}
	return recorded, err
}

func (r *run) isBeyondRecording(recorded *recording) bool {
	return recorded.opaque || r.functions.ReadPlace
}

// note adds to the recording in progress that the group depends on the answer to q.
func (r *run) note(q question) {
	recorded := r.recording
	if r.isBeyondRecording(recorded) {
		return
	}
	for i := range recorded.inputs {
		if recorded.inputs[i].question == q {
			return // the answer is the same, or the group's own work
		}
	}
	given := r.ask(&q)
	recorded.inputs = append(recorded.inputs, input{question: q, answer: given})
	blank := int32(-1)
	if q.symbol != nil && q.symbol.derive == nil && given == (answer{escaped: q.symbol.initial}) {
		blank = q.symbol.slot
	}
	recorded.blanks = append(recorded.blanks, blank)
	recorded.opaque = given.unknown
}

// onlyAssigns reports whether steps, and those inside them, can be recorded.
func onlyAssigns(steps []step) bool {
	return !slices.ContainsFunc(steps, func(s step) bool {
		return s.kind != assignStep && s.kind != groupStep && s.kind != chooseStep && s.kind != branchStep || !onlyAssigns(s.children)
	})
}
