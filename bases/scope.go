package bases

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/beevik/etree"
)

// Kind is one word of the AppliesTo vocabulary, such as "executable" or "web".
type Kind string

// The kinds that no property reveals. The caller decides them from a project's items and files.
const (
	HasEmbeddedResources  Kind = "embedded-resources"
	HasHTTPFeed           Kind = "http-feed"
	HasVersionlessPackage Kind = "versionless-package"
	HasSourceLinkPackage  Kind = "source-link-package"
)

type meaning struct{ description, condition string }

var vocabulary = sync.OnceValue(func() map[Kind]meaning {
	document := etree.NewDocument()
	if err := document.ReadFromBytes(must(builtInFiles.ReadFile("data/kinds.xml"))); err != nil {
		panic(err)
	}
	meanings := map[Kind]meaning{}
	for _, kind := range document.Root().ChildElements() {
		meanings[Kind(kind.SelectAttrValue("Name", ""))] = meaning{
			description: kind.SelectAttrValue("Description", ""),
			condition:   strings.TrimSpace(kind.Text()),
		}
	}
	return meanings
})

// Kinds lists the vocabulary in alphabetical order.
func Kinds() []Kind {
	var kinds []Kind
	for kind := range vocabulary() {
		kinds = append(kinds, kind)
	}
	slices.Sort(kinds)
	return kinds
}

// Condition is the MSBuild condition that holds for projects of this kind, or "" if no property reveals it.
func (k Kind) Condition() string { return vocabulary()[k].condition }

// Description names the projects of this kind, as in "C# projects".
func (k Kind) Description() string { return vocabulary()[k].description }

// Term asks that a project is, or is not, of one kind.
type Term struct {
	Kind Kind
	Not  bool
}

// Scope is an AppliesTo attribute. The zero Scope takes in every project.
type Scope struct {
	text         string
	alternatives [][]Term
}

// parseScope reads alternatives separated by commas, each a list of kinds that must all hold. "!" negates a kind.
func parseScope(text string) (Scope, error) {
	if strings.TrimSpace(text) == "" {
		return Scope{}, nil
	}
	var scope Scope
	var spelled []string
	for alternative := range strings.SplitSeq(strings.ToLower(text), ",") {
		words := strings.Fields(alternative)
		if len(words) == 0 {
			return Scope{}, fmt.Errorf("%q has a comma with no kind of project beside it", text)
		}
		var terms []Term
		for _, word := range words {
			name, not := strings.CutPrefix(word, "!")
			if _, known := vocabulary()[Kind(name)]; !known {
				return Scope{}, fmt.Errorf("%q is not a kind of project", name)
			}
			terms = append(terms, Term{Kind(name), not})
		}
		scope.alternatives = append(scope.alternatives, terms)
		spelled = append(spelled, strings.Join(words, " "))
	}
	scope.text = strings.Join(spelled, ", ")
	return scope, nil
}

// Includes reports whether a project is in scope, given which kinds it is of.
func (s Scope) Includes(is func(Kind) bool) bool {
	fails := func(term Term) bool { return is(term.Kind) == term.Not }
	holds := func(terms []Term) bool { return !slices.ContainsFunc(terms, fails) }
	return s.alternatives == nil || slices.ContainsFunc(s.alternatives, holds)
}

// Alternatives lists the ways to be in scope; all the terms of one must hold. It is empty for the zero Scope.
func (s Scope) Alternatives() [][]Term { return s.alternatives }

// String is the attribute's text.
func (s Scope) String() string { return s.text }
