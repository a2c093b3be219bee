package report

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// SafeLine makes one line of text, which may quote a stranger's repository, fit for a terminal or a CI log.
//
// Characters that would move the cursor, end the line or reorder it are spelt out, and so is one character of anything
// that GitHub Actions, Azure Pipelines or TeamCity would take for a command.
func SafeLine(line string) string {
	line = visible(line)
	// These three are obeyed anywhere in a line.
	for _, command := range []string{"##[", "##vso[", "##teamcity["} {
		line = strings.ReplaceAll(line, command, command[:len(command)-1]+`\x5b`)
	}
	if rest := strings.TrimLeftFunc(line, unicode.IsSpace); strings.HasPrefix(rest, "::") {
		return line[:len(line)-len(rest)] + `\x3a` + rest[1:]
	}
	return line
}

// visible spells out, as Go would, the control characters in text and the bytes that are not UTF-8.
func visible(text string) string {
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '\t':
			out.WriteByte(' ')
		case r == '\n':
			out.WriteString(`\n`)
		case r == '\r':
			out.WriteString(`\r`)
		case size == 1 && (r == utf8.RuneError || unicode.IsControl(r)):
			fmt.Fprintf(&out, `\x%02x`, text[0])
		case unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control):
			fmt.Fprintf(&out, `\u%04x`, r)
		default:
			out.WriteString(text[:size])
		}
		text = text[size:]
	}
	return out.String()
}
