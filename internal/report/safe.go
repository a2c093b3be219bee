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
	line = defuseCommands(visible(line), `\x5b`)
	if rest := strings.TrimLeftFunc(line, unicode.IsSpace); strings.HasPrefix(rest, "::") {
		return line[:len(line)-len(rest)] + `\x3a` + rest[1:]
	}
	return line
}

// defuseCommands respells the bracket of the commands that a CI runner obeys anywhere in a line.
func defuseCommands(text, bracket string) string {
	for _, prefix := range []string{"##", "##vso", "##teamcity"} {
		text = strings.ReplaceAll(text, prefix+"[", prefix+bracket)
	}
	return text
}

func isDisruptive(r rune) bool {
	if r < utf8.RuneSelf {
		return r != '\t' && unicode.IsControl(r)
	}
	return unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control)
}

// visible spells out, as Go would, the disruptive characters in text and the bytes that are not UTF-8.
func visible(text string) string {
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '\n':
			out.WriteString(`\n`)
		case r == '\r':
			out.WriteString(`\r`)
		case size == 1 && (r == utf8.RuneError || isDisruptive(r)):
			fmt.Fprintf(&out, `\x%02x`, text[0])
		case isDisruptive(r):
			fmt.Fprintf(&out, `\u%04x`, r)
		default:
			out.WriteString(text[:size])
		}
		text = text[size:]
	}
	return out.String()
}
