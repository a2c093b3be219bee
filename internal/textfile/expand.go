package textfile

import (
	"slices"
	"strings"

	"dotnet-base/rewrite"
)

// The bounds on expansion, against variables that refer to themselves or multiply.
const (
	maxExpansions     = 64
	maxExpansionDepth = 6
)

// Expand lists what a word may read once the variables that the file itself defines are filled in: one result for
// each leg of a matrix, or each assignment. Other variables stay as written. [Word.Part] of a result leads to the
// definition.
func (f *File) Expand(word *Word) []*Word {
	return expand(word, func(name string) []run { return f.valuesOf(name, word) })
}

// ExpandWithArgs is Expand for a word of a Dockerfile that another file builds with these arguments, a map or a list
// of NAME=value. The spans of the results are in that other file, and empty for what the Dockerfile supplies.
func (f *File) ExpandWithArgs(word *Word, args *Node) []*Word {
	return expand(word.holding(unplaced(word.run)), func(name string) []run {
		if values := membersNamed(args, name); len(values) > 0 {
			return values
		}
		var defaults []run
		for _, value := range f.valuesOf(name, word) {
			defaults = append(defaults, unplaced(value))
		}
		return defaults
	})
}

func unplaced(r run) run { return run{r.text, make([]rewrite.Span, len(r.text))} }

func expand(word *Word, valuesOf func(name string) []run) []*Word {
	var words []*Word
	budget := maxExpansions * maxExpansionDepth
	for _, r := range expansions(word.run, valuesOf, maxExpansionDepth, &budget) {
		words = append(words, word.holding(r))
	}
	return words
}

func expansions(r run, valuesOf func(name string) []run, depth int, budget *int) []run {
	for i := 0; i < len(r.text) && depth > 0 && *budget > 0; {
		length := variableLength(r.text[i:])
		values := valuesOrFallback(r.slice(i, i+length), valuesOf)
		if len(values) == 0 {
			i += max(1, length)
			continue
		}
		var results []run
		for _, value := range values[:min(len(values), maxExpansions)] {
			var b runBuilder
			b.addRun(r.slice(0, i))
			b.addRun(value)
			b.addRun(r.from(i + length))
			*budget--
			results = append(results, expansions(b.run(), valuesOf, depth-1, budget)...)
		}
		return results
	}
	return []run{r}
}

// valuesOrFallback also reads ${NAME:-fallback}.
func valuesOrFallback(variable run, valuesOf func(name string) []run) []run {
	if variable.text == "" {
		return nil
	}
	name, fallback, found := strings.Cut(variable.text, ":-")
	if values := valuesOf(variableName(name)); len(values) > 0 || !found || !strings.HasPrefix(name, "${") {
		return values
	}
	return []run{variable.slice(len(variable.text)-len(fallback), len(variable.text)-1)}
}

// valuesOf finds what a variable is given, as seen from a word that uses it.
func (f *File) valuesOf(name string, user *Word) []run {
	var values []run
	for _, word := range f.definitions()[name] {
		inScope := word.Node == user.Node && (user.Key != "FROM" || f.Docker() == nil || word.Start < f.Docker().Stages[0].From.Start)
		if inScope && word.Start != user.Start {
			values = append(values, word.run)
		}
	}
	for n := user.Node; n != nil && len(values) == 0; n = n.Parent {
		values = declaredIn(n, name)
	}
	return values
}

func (f *File) definitions() map[string][]*Word {
	c := f.parsed()
	if c.definitions != nil {
		return c.definitions
	}
	c.definitions = map[string][]*Word{}
	for _, word := range c.words {
		name, value := word.Key, word.run
		if length := assignedLength(word.Text); length > 0 && (name == "ARG" || name == "ENV") {
			name, value = word.Text[:length], value.from(length+1)
		}
		isValue := word.Command == nil || len(word.Command.Words) == 1
		if isValue && !word.InComment && (word.Node == nil || word.Node.Key != name) {
			c.definitions[Fold(name)] = append(c.definitions[Fold(name)], word.holding(value))
		}
	}
	return c.definitions
}

// declaredIn finds a variable among those that one level of a workflow or a pipeline declares.
func declaredIn(n *Node, name string) []run {
	switch context, member, _ := strings.Cut(name, "."); context {
	case "matrix":
		matrix := n.Get("strategy", "matrix")
		values := membersNamed(matrix, member)
		for _, leg := range slices.Concat(matrix.Get("include").Items(), matrix.Get("exclude").Items()) {
			values = append(values, membersNamed(leg, member)...)
		}
		return values
	case "inputs", "parameters":
		values := membersNamed(n.Get(context), member)
		for _, trigger := range n.Get("on").Items() {
			values = append(values, membersNamed(trigger.Get(context), member)...)
		}
		return values
	case "variables":
		name = member
	}
	values := append(membersNamed(n.Get("env"), name), membersNamed(n.Get("variables"), name)...)
	for _, leg := range n.Get("strategy", "matrix").Items() {
		if leg.IsMap() { // as Azure Pipelines writes a matrix
			values = append(values, membersNamed(leg, name)...)
		}
	}
	return values
}

// membersNamed finds values in a map, in a list of NAME=value, or in a list of maps with a name and a value.
func membersNamed(n *Node, name string) []run {
	var values []run
	for _, item := range n.Items() {
		length := assignedLength(item.Text)
		switch {
		case !n.IsMap() && length > 0 && strings.EqualFold(item.Text[:length], name):
			values = append(values, item.run.from(length+1))
			continue
		case n.IsMap() && !strings.EqualFold(item.Key, name), !n.IsMap() && !strings.EqualFold(item.Get("name").String(), name):
			continue
		}
		candidates := []*Node{item, item.Get("value"), item.Get("default")}
		if !item.IsMap() {
			candidates = append(candidates, item.Children...)
		}
		for _, candidate := range candidates {
			if candidate.String() != "" {
				values = append(values, candidate.run)
			}
		}
	}
	return values
}
