package textfile

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// place is the folders that something may stand for. The zero place is unknown.
type place struct {
	folders []string
	exact   bool
}

func exactly(folder string) place { return place{[]string{folder}, true} }

func probably(folders ...string) place { return place{folders: slices.Compact(folders)} }

func (p place) join(names ...string) place {
	joined := place{exact: p.exact}
	for _, folder := range p.folders {
		joined.folders = append(joined.folders, filepath.Join(append([]string{folder}, names...)...))
	}
	return joined
}

// scope is what is known at one point of a file. Readers copy it to go one level in.
type scope struct {
	file *File
	// folder is where relative paths start. With a stage, it and the variables are paths of the image.
	folder    place
	variables map[string]place // by variableName
	stage     *Stage
	limit     string

	key       string
	node      *Node
	element   *xmldoc.Element
	inComment bool
}

func newScope(f *File, folder place) scope {
	return scope{file: f, folder: folder, variables: map[string]place{}}
}

// with returns a scope in which these variables name a place.
func (s scope) with(p place, variables ...string) scope {
	s.variables = maps.Clone(s.variables)
	for _, variable := range variables {
		s.variables[variable] = p
	}
	return s
}

// in returns the scope whose relative paths start from the folder that r names.
func (s scope) in(r run) scope {
	if r.text != "" {
		s.folder = s.placeOf(r)
	}
	return s
}

// assign records a variable. One that is given two values is unknown, since either may be in a branch.
func (s scope) assign(variable string, p place) {
	name := variableName(variable)
	if old, assigned := s.variables[name]; assigned && !slices.Equal(old.folders, p.folders) {
		p = place{}
	}
	s.variables[name] = p
}

// value records text that is not a command. It may hold several paths, on lines of their own or after semicolons.
func (s scope) value(r run) *Word {
	if r = r.trimmed(); r.text == "" {
		return nil
	}
	return s.word(r, true)
}

func (s scope) word(r run, roomy bool) *Word {
	word := &Word{Span: r.span(), Text: r.text, Key: s.key, InComment: s.inComment, Node: s.node, Element: s.element, run: r, roomy: roomy}
	for _, part := range r.split(";,=|<>\"'\r\n") {
		for _, candidate := range pathCandidates(part.trimmed()) {
			word.Paths = append(word.Paths, s.mention(candidate, word))
		}
	}
	s.file.content.words = append(s.file.content.words, word)
	return word
}

// pathCandidates cuts what is not path off a part of a word: an option's name, an exclusion mark, the other half of
// a volume. A URL has none.
func pathCandidates(r run) []run {
	if strings.Contains(r.text, "://") {
		return nil
	}
	if strings.HasPrefix(r.text, "!") {
		r = r.from(1)
	}
	switch {
	case r.text == "":
		return nil
	case driveLength(r.text) > 0:
		return []run{r}
	}
	return slices.DeleteFunc(r.split(":"), func(part run) bool { return part.text[0] == '-' })
}

func driveLength(text string) int {
	if len(text) > 2 && nameLength(text) == 1 && text[1] == ':' && strings.ContainsAny(text[2:3], separators) {
		return 3
	}
	return 0
}

func (s scope) mention(r run, word *Word) *Mention {
	anchor, start := s.anchor(r)
	m := &Mention{
		Span: r.span(), Text: r.text, Anchor: r.text[:anchor], Limit: s.limit, Stage: s.stage,
		InComment: s.inComment, Word: word, text: s.file.Text,
	}
	rest := r.from(anchor)
	for _, part := range rest.split(separators) {
		m.Segments = append(m.Segments, Segment{
			Span: part.span(), Text: part.text, Variable: hasVariable(part.text), Glob: strings.ContainsAny(part.text, "*?"),
		})
	}
	if i := strings.LastIndexAny(rest.text, separators); i >= 0 {
		m.separator = s.file.Text.Slice(rest.spans[i])
	}
	if s.stage != nil {
		s.stage.translate(m, start)
	} else {
		m.From, m.Exact = s.inRepository(start), start.exact
	}
	m.Exact = m.Exact && len(m.From) == 1
	return m
}

func (s scope) inRepository(p place) []string {
	return lists.Filter(p.folders, func(folder string) bool { return ospath.Encloses(s.file.scanner.root, folder) })
}

// anchor gives the length of what a path starts with, and where that is.
func (s scope) anchor(r run) (int, place) {
	length := variableLength(r.text)
	if length == 0 {
		switch {
		case strings.ContainsAny(r.text[:1], separators) && s.stage != nil:
			return 1, exactly(string(filepath.Separator))
		case strings.ContainsAny(r.text[:1], separators+"~"):
			return 1, place{}
		case driveLength(r.text) > 0:
			return driveLength(r.text), place{}
		}
		return 0, s.folder
	}
	if length == len(r.text) || strings.ContainsAny(r.text[length:length+1], separators) || endsInSeparator(r.text[:length]) {
		return length, s.variable(r.slice(0, length))
	}
	return 0, place{}
}

// endsInSeparator goes by the conventions of cmd and MSBuild, where the next name follows such a variable directly.
func endsInSeparator(variable string) bool {
	name := variableName(variable)
	return name == "~dp0" || !strings.HasPrefix(variable, "${") && slices.ContainsFunc(
		[]string{"dir", "directory", "folder", "path", "root"},
		func(suffix string) bool { return strings.HasSuffix(name, suffix) })
}

func (s scope) variable(r run) place {
	name := variableName(r.text)
	if p, known := s.variables[name]; known {
		return p
	}
	switch {
	case name == "pwd" || name == "cd":
		return s.folder
	case strings.HasPrefix(r.text, "$("):
		return s.printedBy(r.slice(2, len(r.text)-1))
	}
	return place{}
}

// placeOf is where the whole of r leads.
func (s scope) placeOf(r run) place {
	anchor, start := s.anchor(r)
	rest := r.text[anchor:]
	if hasVariable(rest) || strings.ContainsAny(rest, "*?") {
		return place{}
	}
	reached := start.join(strings.Split(strings.ReplaceAll(rest, `\`, "/"), "/")...)
	if existing := slices.DeleteFunc(slices.Clone(reached.folders), s.isMissing); len(existing) > 0 {
		reached.folders = existing
	}
	return reached
}

func (s scope) isMissing(path string) bool { return s.stage == nil && !s.file.scanner.exists(path) }

// comment records a comment, and the paths in it.
func (s scope) comment(span rewrite.Span) {
	s.file.content.comments = append(s.file.content.comments, span)
	s.inComment, s.key = true, ""
	s.prose(span)
}
