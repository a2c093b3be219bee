package xmldoc

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"dotnet-base/internal/diag"
	"dotnet-base/rewrite"
)

const (
	commentOpen, commentClose = "<!--", "-->"
	cdataOpen, cdataClose     = "<![CDATA[", "]]>"
	whiteSpace                = " \t\r\n"
)

// scanner reads and checks the parts of a document that are not elements.
type scanner struct {
	document *Document
	source   string
	at       int
}

func (s *scanner) malformed(offset int, format string, args ...any) *diag.Error {
	fault := diag.Errorf(s.document.Position(offset), "not well-formed XML: "+format, args...)
	if strings.HasPrefix(s.source[offset:], "<<<<<<<") {
		fault.Cause = "the file holds the markers of a merge conflict"
	}
	return fault.WithRemedy("correct the file, then run again")
}

func (s *scanner) pastLimit(offset int, format string, limit int) *diag.Error {
	return diag.Errorf(s.document.Position(offset), format+", which is the limit", limit).WithRemedy("simplify the file, or split it")
}

// brief keeps a name from flooding a message.
func brief(name string) string {
	const longest = 80
	if len(name) <= longest {
		return name
	}
	return strings.ToValidUTF8(name[:longest], "") + "..."
}

func (s *scanner) sees(prefix string) bool { return strings.HasPrefix(s.source[s.at:], prefix) }

func (s *scanner) take(prefix string) bool {
	seen := s.sees(prefix)
	if seen {
		s.at += len(prefix)
	}
	return seen
}

// find is the offset of the next occurrence of text, or the end of the source.
func (s *scanner) find(text string) int {
	if i := strings.Index(s.source[s.at:], text); i >= 0 {
		return s.at + i
	}
	return len(s.source)
}

func (s *scanner) skipPast(closer, what string) *diag.Error {
	end := s.find(closer)
	if end == len(s.source) {
		return s.malformed(s.at, "%s is never closed by %q", what, closer)
	}
	s.at = end + len(closer)
	return nil
}

func (s *scanner) skipSpace() (skipped bool) {
	start := s.at
	for s.at < len(s.source) && isSpace(s.source[s.at]) {
		s.at++
	}
	return s.at > start
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\r' || c == '\t' }

// name reads an XML name, which is empty if none stands here.
func (s *scanner) name() string {
	start := s.at
	for s.at < len(s.source) {
		if c := s.source[s.at]; 'a' <= c|0x20 && c|0x20 <= 'z' {
			s.at++
			continue
		}
		r, size := utf8.DecodeRuneInString(s.source[s.at:])
		if !startsName(r) && (s.at == start || !continuesName(r)) {
			break
		}
		s.at += size
	}
	return s.source[start:s.at]
}

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func continuesName(r rune) bool {
	return r == '-' || r == '.' || r == ':' || r == '·' || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}

// checkCharacters rejects the control characters, which XML allows nowhere.
func (s *scanner) checkCharacters() *diag.Error {
	if strings.IndexByte(s.source[:min(2, len(s.source))], 0) >= 0 && strings.Contains(s.source, "<") {
		return diag.Errorf(s.document.Position(0), "the file seems to be UTF-16 or UTF-32 with no byte order mark, which MSBuild cannot read").
			WithRemedy("save it as UTF-8, or with a byte order mark")
	}
	for i := range len(s.source) {
		if c := s.source[i]; c < ' ' && !isSpace(c) {
			return s.malformed(i, "the control character U+%04X is not allowed", c)
		}
	}
	return nil
}

func (s *scanner) text() *diag.Error {
	if s.skipSpace(); s.sees("<") {
		return nil
	}
	span := rewrite.Span{Start: s.at, End: s.find("<")}
	if i := strings.Index(s.source[span.Start:span.End], cdataClose); i >= 0 {
		return s.malformed(span.Start+i, `"]]>" is not allowed in text`).WithRemedy(`write "]]&gt;"`)
	}
	s.at = span.End
	return s.checkReferences(span)
}

func (s *scanner) checkReferences(span rewrite.Span) *diag.Error {
	for at := span.Start; ; {
		i := strings.IndexByte(s.source[at:span.End], '&')
		if i < 0 {
			return nil
		}
		_, length := reference(s.source[at+i : span.End])
		if length == 0 {
			return s.malformed(at+i, `"&" starts neither a character reference nor one of the five entities of XML`).
				WithRemedy(`write "&amp;" for a literal "&"; entities from a DOCTYPE are never expanded`)
		}
		at += i + length
	}
}

func (s *scanner) comment() *diag.Error {
	start := s.at
	s.take(commentOpen)
	if s.at = s.find("--"); s.at == len(s.source) {
		return s.malformed(start, "the comment is never closed by %q", commentClose)
	}
	if !s.take(commentClose) {
		return s.malformed(s.at, `"--" is not allowed inside a comment`)
	}
	return nil
}

func (s *scanner) instruction() *diag.Error {
	start := s.at
	s.take("<?")
	switch name := s.name(); {
	case name == "" || !s.skipSpace() && !s.sees("?>"):
		return s.malformed(start, `"<?" is not followed by a name`)
	case strings.EqualFold(name, "xml") && start > 0:
		return s.malformed(start, "the XML declaration is not at the very start of the file").WithRemedy("remove what stands before it")
	case strings.EqualFold(name, "xml") && (name != "xml" || !s.sees("version")):
		return s.malformed(start, `the XML declaration does not start with "<?xml version"`)
	}
	return s.skipPast("?>", "the processing instruction")
}

// doctype skips a document type declaration with all that it defines.
func (s *scanner) doctype() *diag.Error {
	start, inSubset := s.at, false
	for s.at < len(s.source) {
		c := s.source[s.at]
		var err *diag.Error
		if s.sees(commentOpen) {
			err = s.comment()
		} else {
			switch s.at++; c {
			case '"', '\'':
				err = s.skipPast(string(c), "the quoted text")
			case '[', ']':
				inSubset = c == '['
			case '>':
				if !inSubset {
					return nil
				}
			}
		}
		if err != nil {
			return err
		}
	}
	return s.malformed(start, "the DOCTYPE is never closed")
}
