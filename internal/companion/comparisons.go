package companion

import (
	"cmp"
	"regexp"
	"strings"

	"dotnet-base/internal/textfile"
	"dotnet-base/rewrite"
)

// comparisonsWith repeats the edit of a variable or a matrix's leg in the expressions that test it, such as
// matrix.dotnet == '8.0.x'. Left alone, they would turn false, and a step would silently stop running.
func (p *page) comparisonsWith(edit rewrite.Edit) []rewrite.Edit {
	value := p.scalarAt(edit.Span)
	if value == nil || p.file.Kind != textfile.Workflow && p.file.Kind != textfile.Pipeline {
		return nil
	}
	scope := p.file.Root()
	if isInMatrix(value) && jobOf(value) != nil {
		scope = jobOf(value)
	}
	start, end := edit.Start-value.Word().Start, edit.End-value.Word().Start
	pattern := regexp.MustCompile(`(?i)[.']` + regexp.QuoteMeta(variableOf(value)) + `(?:'\])?\s*(?:==|!=|,)\s*'([^']+)'`)
	var edits []rewrite.Edit
	for n := range scope.Walk {
		for _, at := range pattern.FindAllStringSubmatchIndex(n.Text, -1) {
			// A test may be of the beginning alone: startsWith(matrix.dotnet, '8.').
			if literal := n.Text[at[2]:at[3]]; start >= 0 && len(literal) >= end && strings.HasPrefix(value.Text, literal) {
				repeated := edit
				repeated.Span = n.Word().Part(at[2]+start, at[2]+end)
				edits = append(edits, repeated)
			}
		}
	}
	return edits
}

// scalarAt is the scalar that a span lies in, or nil. An empty span lies in none.
func (p *page) scalarAt(span rewrite.Span) *textfile.Node {
	for n := range p.file.Root().Walk {
		if n.IsScalar() && span.Start < span.End && overlap(n.Span, span) {
			return n
		}
	}
	return nil
}

// variableOf is the name that expressions know a value by.
func variableOf(value *textfile.Node) string {
	if value.Key != "value" && value.Key != "default" {
		return value.Key
	}
	return cmp.Or(value.Parent.Get("name").String(), value.Parent.Key)
}
