package textfile

import (
	"slices"
	"strings"

	"dotnet-base/internal/xmldoc"
)

// readXML records the attributes, text and comments of the file. Of each element, scopeOf may adjust the scope.
func (s scope) readXML(scopeOf func(scope, *xmldoc.Element) scope) bool {
	document, err := xmldoc.Parse(s.file.Path, s.file.Text)
	if err != nil {
		return false
	}
	for element := range document.Root.Walk {
		inner := scopeOf(s, element)
		inner.element = element
		for _, attr := range element.Attrs {
			inner.key = element.Name + "@" + attr.Name
			inner.xmlText(unescaped(s.file.Text, attr.Inner, entityEscape))
		}
		inner.key = element.Name
		for _, span := range element.TextSpans() {
			if strings.Trim(s.file.Text.Slice(span), blanks) != "" {
				inner.xmlText(unescaped(s.file.Text, span, entityEscape))
			}
		}
		for _, comment := range element.Comments() {
			inner.comment(comment.Outer)
		}
	}
	return true
}

func (s scope) xmlText(r run) {
	if slices.Contains([]string{"exec@command", "prebuildevent", "postbuildevent", "commandlinearguments", "startarguments", "runarguments"}, Fold(s.key)) {
		if folder := s.element.Attr("WorkingDirectory"); folder != nil {
			s = s.in(unescaped(s.file.Text, folder.Inner, entityEscape))
		}
		s.script(cmdDialect(), r)
	} else {
		s.value(r)
	}
}
