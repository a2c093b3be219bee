package textfile

import (
	"strings"

	"dotnet-base/rewrite"
)

func isSource(n name, _ string) bool {
	return n.hasExtension(".cs", ".csx", ".cake", ".fs", ".fsx", ".fsi", ".vb", ".razor", ".cshtml", ".tt",
		".c", ".cpp", ".h", ".go", ".java", ".js", ".mjs", ".jsx", ".ts", ".tsx", ".py", ".rb", ".rs")
}

func isProse(n name, _ string) bool {
	return n.hasExtension(".md", ".mdx", ".markdown", ".rst", ".adoc", ".html", ".htm") ||
		n.hasExtension(".txt") && n.base() != "cmakelists.txt"
}

// readLoosely finds what looks like a path in a file whose syntax is not known.
func readLoosely(f *File) {
	s := newScope(f, probably(f.folder(), f.scanner.root))
	text, inBlock := f.Text.String(), false
	for start := 0; start < len(text); {
		line := rewrite.Span{Start: start, End: start + lineLength(text[start:])}
		content := strings.TrimLeft(f.Text.Slice(line), blanks)
		// Only a block that opens a line counts: elsewhere "/*" is as likely a glob in a string.
		inBlock = inBlock || f.Kind == Source && strings.HasPrefix(content, "/*")
		if inBlock || startsComment(f.Kind, content) {
			s.comment(line)
		} else {
			s.prose(line)
		}
		inBlock = inBlock && !strings.Contains(content, "*/")
		start = line.End + 1
	}
}

func startsComment(kind Kind, line string) bool {
	switch kind {
	case Prose:
		return false
	case Source:
		return strings.HasPrefix(line, "//") || strings.HasPrefix(line, "* ") || strings.HasPrefix(line, "# ")
	}
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "<!--")
}

// prose records the words of free text that have a separator in them.
func (s scope) prose(span rewrite.Span) {
	if !strings.ContainsAny(s.file.Text.Slice(span), separators) {
		return
	}
	for _, part := range verbatim(s.file.Text, span).split(blanks + "\"'`()[]<>") {
		if strings.ContainsAny(strings.Trim(part.text, separators+"*"), separators) {
			s.word(part, false)
		}
	}
}
