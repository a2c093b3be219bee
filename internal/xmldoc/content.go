package xmldoc

import (
	"iter"
	"strings"

	"dotnet-base/rewrite"
)

type partKind uint8

const (
	spacePart partKind = iota
	textPart
	cdataPart
	commentPart
	instructionPart
	elementPart
)

// part is one piece of an element's content. Only elements are stored; the rest is found again when it is asked for.
type part struct {
	kind partKind
	rewrite.Span
	source  string
	element *Element
}

func (e *Element) source() string { return e.Document.Text.String() }

// parts yields the content of e.
func (e *Element) parts() iter.Seq[part] { return partsIn(e.source(), e.Inner, e.Children) }

// partsIn yields the parts of a span of content, given the elements that lie in it.
func partsIn(source string, span rewrite.Span, elements []*Element) iter.Seq[part] {
	return func(yield func(part) bool) {
		for at, elements := span.Start, elements; at < span.End; {
			var next part
			if len(elements) > 0 && elements[0].Outer.Start == at {
				next = part{kind: elementPart, source: source[at:elements[0].Outer.End], element: elements[0]}
				elements = elements[1:]
			} else {
				next = firstPart(source[at:span.End])
			}
			next.Span = rewrite.Span{Start: at, End: at + len(next.source)}
			if at = next.End; !yield(next) {
				return
			}
		}
	}
}

// firstPart reads the start of well-formed content that does not start with an element.
func firstPart(content string) part {
	between := func(kind partKind, opener, closer string) part {
		return part{kind: kind, source: content[:len(opener)+strings.Index(content[len(opener):], closer)+len(closer)]}
	}
	switch {
	case strings.HasPrefix(content, commentOpen):
		return between(commentPart, commentOpen, commentClose)
	case strings.HasPrefix(content, cdataOpen):
		return between(cdataPart, cdataOpen, cdataClose)
	case strings.HasPrefix(content, "<?"):
		return between(instructionPart, "<?", "?>")
	}
	text, _, _ := strings.Cut(content, "<")
	if isBlank(text) {
		return part{kind: spacePart, source: text}
	}
	return part{kind: textPart, source: text}
}

func isBlank(text string) bool {
	for i := range len(text) {
		if !isSpace(text[i]) {
			return false
		}
	}
	return true
}

// Value is the content as MSBuild reads a property's: entities decoded, comments dropped, child elements as markup.
func (e *Element) Value() string {
	content := e.Document.Text.Slice(e.Inner)
	switch {
	case isBlank(content):
		return ""
	case !strings.Contains(content, "<"):
		return decode(content)
	}
	var value strings.Builder
	if e.readsAsText() {
		e.writeText(&value)
	} else {
		e.writeContent(&value, e.defaultNamespace())
	}
	return value.String()
}

// readsAsText is MSBuild's test: the content starts with CDATA, or has no markup other than comments.
func (e *Element) readsAsText() bool {
	first := true
	for part := range e.parts() {
		switch part.kind {
		case textPart, commentPart:
			first = false
		case cdataPart:
			return first
		case elementPart, instructionPart:
			return false
		}
	}
	return true
}

func (e *Element) writeText(out *strings.Builder) {
	for part := range e.parts() {
		switch part.kind {
		case textPart:
			out.WriteString(decode(part.source))
		case cdataPart:
			out.WriteString(validUTF8(part.source[len(cdataOpen) : len(part.source)-len(cdataClose)]))
		case elementPart:
			part.element.writeText(out)
		}
	}
}

// writeContent spells markup as .NET's InnerXml does, which names the inherited namespace on the outermost elements.
func (e *Element) writeContent(out *strings.Builder, namespace string) {
	for part := range e.parts() {
		switch part.kind {
		case spacePart:
		case textPart:
			out.WriteString(escaper{}.text(decode(part.source)))
		case elementPart:
			part.element.writeMarkup(out, namespace)
		default:
			out.WriteString(validUTF8(part.source))
		}
	}
}

func (e *Element) writeMarkup(out *strings.Builder, namespace string) {
	writeAttr := func(name, value string) {
		out.WriteString(" " + name + `="` + escaper{}.escape(value, "&<>\"\r\n") + `"`)
	}
	out.WriteString("<" + e.Name)
	for _, attr := range e.Attrs {
		writeAttr(attr.Name, attr.Value)
	}
	if e.Attr("xmlns") != nil {
		namespace = ""
	} else if namespace != "" && !strings.Contains(e.Name, ":") {
		writeAttr("xmlns", namespace)
		namespace = ""
	}
	if e.closesItself() {
		out.WriteString(" />")
		return
	}
	out.WriteString(">")
	e.writeContent(out, namespace)
	out.WriteString("</" + e.Name + ">")
}

func (e *Element) defaultNamespace() string {
	for ; e != nil; e = e.Parent {
		if attr := e.Attr("xmlns"); attr != nil {
			return attr.Value
		}
	}
	return ""
}

func (e *Element) closesItself() bool { return e.Inner.End == e.Outer.End }

// TextSpans lists the runs of character data directly inside e, which leaves out comments and child elements.
// Runs of white space alone do not count, as in Value. A CDATA section's run is what lies between its brackets.
func (e *Element) TextSpans() []rewrite.Span {
	var spans []rewrite.Span
	for part := range e.parts() {
		switch part.kind {
		case textPart:
			spans = append(spans, part.Span)
		case cdataPart:
			spans = append(spans, rewrite.Span{Start: part.Start + len(cdataOpen), End: part.End - len(cdataClose)})
		}
	}
	return spans
}

// StrayText finds the first character data directly inside e that is not white space.
func (e *Element) StrayText() (offset int, found bool) {
	for part := range e.parts() {
		if part.kind == textPart || part.kind == cdataPart {
			return part.End - len(strings.TrimLeft(part.source, whiteSpace)), true
		}
	}
	return 0, false
}
