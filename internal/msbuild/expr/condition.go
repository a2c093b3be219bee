package expr

import (
	"fmt"
	"iter"
	"strings"

	"dotnet-base/internal/msbuild/function"
)

// node is a part of a condition.
type node interface {
	test(Scope) (bool, error)
}

// failure is a fault that counts only if it is reached.
type failure struct{ err error }

func (f failure) test(Scope) (bool, error) { return false, f.err }

// operand is a word, a number, a reference or quoted text.
type operand struct {
	source string
	text   *Text
	items  bool
}

func (o *operand) escaped(scope Scope) (string, error) {
	if o.items {
		return "", &Unknown{Reason: quote(o.source) + " depends on items"}
	}
	return o.text.Expand(scope)
}

func (o *operand) value(scope Scope) (string, error) {
	text, err := o.escaped(scope)
	return function.Unescape(text), err
}

func (o *operand) test(scope Scope) (bool, error) {
	text, err := o.value(scope)
	if err != nil {
		return false, err
	}
	if truth, ok := parseBool(text); ok {
		return truth, nil
	}
	return false, fmt.Errorf("the condition needs true or false, but %s", o.describe(text))
}

func (o *operand) describe(value string) string {
	if value == o.source {
		return "has " + quote(value)
	}
	return quote(o.source) + " is " + quote(value)
}

type negation struct{ inner node }

func (n *negation) test(scope Scope) (bool, error) {
	truth, err := n.inner.test(scope)
	return !truth && err == nil, err
}

// junction is terms joined by "or", where true is decisive, or by "and", where false is.
type junction struct {
	terms    []node
	decisive bool
}

// test goes on past an unknown term, because a later one may decide the whole.
func (j *junction) test(scope Scope) (bool, error) {
	var unknown error
	for _, term := range j.terms {
		switch truth, err := term.test(scope); {
		case err == nil && truth == j.decisive:
			return truth, nil
		case err == nil:
		case isUnknown(err):
			if unknown == nil {
				unknown = err
			}
		case unknown != nil && !isPastLimit(err):
			return false, unknown // MSBuild may never reach this fault
		default:
			return false, err
		}
	}
	return !j.decisive && unknown == nil, unknown
}

type exists struct{ paths *operand }

func (e *exists) test(scope Scope) (bool, error) {
	list, err := e.paths.escaped(scope)
	if err != nil {
		return false, err
	}
	found := false
	for path := range List(list) {
		if found, err = scope.Exists(function.Unescape(path)); !found {
			break
		}
	}
	return found, err
}

type hasTrailingSlash struct{ path *operand }

func (h *hasTrailingSlash) test(scope Scope) (bool, error) {
	list, err := h.path.escaped(scope)
	if err != nil {
		return false, err
	}
	path := ""
	for entry := range List(list) {
		if path != "" {
			return false, fmt.Errorf("HasTrailingSlash takes one path, but %s", h.path.describe(list))
		}
		path = function.Unescape(entry)
	}
	return strings.HasSuffix(path, "/") || strings.HasSuffix(path, `\`), nil
}

// List yields the entries of a list that is separated by semicolons, trimmed and without the empty ones.
func List(escaped string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for entry := range strings.SplitSeq(escaped, ";") {
			if entry = strings.TrimSpace(entry); entry != "" && !yield(entry) {
				return
			}
		}
	}
}
