package textfile

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/ospath"
	"dotnet-base/rewrite"
)

// Mention is a piece of text that looks like a path.
type Mention struct {
	rewrite.Span
	Text string
	// Anchor is what the path starts with, as written: a variable, the root of a file system, or the folder of a build
	// stage that stands for one of the repository. It is "" for a relative path.
	Anchor   string
	Segments []Segment
	// From are the repository's folders that the first segment may lie in, the likeliest first; none if that is not
	// known. Exact is set if the file leaves no doubt.
	From  []string
	Exact bool
	// Limit is a folder that the path cannot leave, such as a Docker build context, or "".
	Limit string
	// Stage is set for a path inside a Docker image.
	Stage     *Stage
	InComment bool
	Word      *Word

	text *rewrite.Text
	// separator is the path's first, as the file spells it, and "" if it has none.
	separator string
}

// Segment is a name between separators. It may be "." or "..".
type Segment struct {
	rewrite.Span
	Text     string
	Variable bool // it holds one, which Text shows as written
	Glob     bool
}

// Resolve is the absolute path of the first n segments, if they start from that folder.
func (m *Mention) Resolve(from string, n int) string {
	return filepath.Join(append([]string{from}, m.names(n)...)...)
}

func (m *Mention) names(n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = m.Segments[i].Text
	}
	return names
}

// Retarget makes the first n segments, which start from that folder, lead to the absolute path target.
// It fails where [Mention.Replace] does, and for a target outside Limit.
func (m *Mention) Retarget(from string, n int, target string) (rewrite.Edit, bool) {
	relative, err := filepath.Rel(from, target)
	if err != nil || m.Limit != "" && !ospath.Encloses(m.Limit, target) {
		return rewrite.Edit{}, false
	}
	names := strings.Split(relative, string(filepath.Separator))
	if m.Segments[0].Text == "." && names[0] != ".." && names[0] != "." {
		names = slices.Insert(names, 0, ".")
	}
	return m.Replace(0, n, names...)
}

// Replace puts names in the place of Segments[i:j]; neither may be empty. It fails if a name needs quoting that the
// path does not have, or if a quotation starts or ends among the segments that change.
func (m *Mention) Replace(i, j int, names ...string) (rewrite.Edit, bool) {
	for j-i > 1 && len(names) > 1 && m.Segments[i].Text == names[0] {
		i, names = i+1, names[1:]
	}
	for j-i > 1 && len(names) > 1 && m.Segments[j-1].Text == names[len(names)-1] {
		j, names = j-1, names[:len(names)-1]
	}
	span := rewrite.Span{Start: m.Segments[i].Start, End: m.Segments[j-1].End}
	if m.quotesCross(span, m.Segments[i:j]) {
		return rewrite.Edit{}, false
	}
	spelled := make([]string, len(names))
	for k, name := range names {
		var ok bool
		if spelled[k], ok = m.spell(name); !ok {
			return rewrite.Edit{}, false
		}
	}
	separator := m.separator
	if j-i > 1 {
		separator = m.text.Slice(rewrite.Span{Start: m.Segments[i].End, End: m.Segments[i+1].Start})
	}
	if separator == "" {
		separator = "/"
	}
	return rewrite.Replace(span, strings.Join(spelled, separator)), true
}

// quotesCross reports whether span holds more than segments and separators.
func (m *Mention) quotesCross(span rewrite.Span, segments []Segment) bool {
	for k, segment := range segments[1:] {
		between := m.text.Slice(rewrite.Span{Start: segments[k].End, End: segment.Start})
		if strings.Trim(between, separators) != "" {
			return true
		}
	}
	return strings.Count(m.text.Slice(span), `"`)%2 == 1
}

// spell writes a name so that the file's syntax reads it back. What the path already holds is spelled as it is there.
func (m *Mention) spell(name string) (string, bool) {
	for _, segment := range m.Segments {
		if raw := m.text.Slice(segment.Span); segment.Text == name && !strings.ContainsAny(raw, `"'`) && !m.needsQuotes(raw) {
			return raw, true
		}
	}
	plain := name
	for _, segment := range m.Segments {
		if segment.Variable || segment.Glob {
			plain = strings.ReplaceAll(plain, segment.Text, "")
		}
	}
	return name, !strings.ContainsAny(plain, "\"'`$%&;,|<>(){}[]*?!#^:=\\/\t\r\n") && !m.needsQuotes(plain)
}

func (m *Mention) needsQuotes(raw string) bool {
	return !m.Word.roomy && !hasVariable(raw) && strings.Contains(strings.ReplaceAll(raw, `\ `, ""), " ")
}
