package report

// This file turns text from a repository into Markdown that shows that text and does nothing else.
//
// Backslashes would not be enough: GitHub looks for mentions, issue numbers, emoji, formulas and addresses after it
// has rendered the Markdown, and leaves only code alone. So whatever is not an ordinary word is set as code.

import (
	"fmt"
	"html"
	"net/url"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"dotnet-base/internal/lists"
)

// maxQuoted is the most characters shown of one name, value or message.
const maxQuoted = 600

// clipped is text made safe and short.
func clipped(text string) string {
	if text = SafeLine(text); utf8.RuneCountInString(text) > maxQuoted {
		return string([]rune(text)[:maxQuoted]) + "…"
	}
	return text
}

// code sets a name or value as code.
func code(text string) string { return codeSpan(clipped(text)) }

func codeList(names []string, limit int) string { return shortList(names, limit, code) }

func codeSpan(text string) string {
	if text == "" {
		return ""
	}
	if strings.Trim(text, "` ") != text {
		text = " " + text + " " // one space at each end is not shown
	}
	ticks := backticksAround(text, 1)
	return ticks + text + ticks
}

// backticksAround is a run of backticks that text does not contain.
func backticksAround(text string, least int) string {
	run := 0
	for _, r := range text {
		if run++; r != '`' {
			run = 0
		}
		least = max(least, run+1)
	}
	return strings.Repeat("`", least)
}

// prose sets a sentence. Its ordinary words stay as they are.
func prose(text string) string {
	words := strings.Fields(clipped(text))
	for i, word := range words {
		startsList := i == 0 && strings.Trim(word, "0123456789.)") == ""
		switch {
		case word == "->" && i > 0:
			words[i] = "→"
		case startsList || !isOrdinary(word):
			words[i] = codeWord(word)
		}
	}
	return strings.Join(words, " ")
}

// codeWord leaves the punctuation of the sentence outside the code.
func codeWord(word string) string {
	core := strings.TrimRight(word, ".,;:")
	if core == "" {
		return codeSpan(word)
	}
	return codeSpan(core) + word[len(core):]
}

// linked finds what GitHub makes a link of though it has no special character: an address, an issue, a commit.
var linked = regexp.MustCompile(`www\.|gh-\d|\b[0-9a-f]{7,}\b`)

func isOrdinary(word string) bool {
	core := strings.ToLower(strings.TrimRight(strings.TrimLeft(word, `("'`), `.,;:!?)"'…`))
	isLetterOrDigit := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	isSpecial := func(r rune) bool { return !isLetterOrDigit(r) && !strings.ContainsRune("-.,;/'’", r) }
	first, _ := utf8.DecodeRuneInString(strings.TrimPrefix(core, ".")) // .NET
	return core == "c#" || core == "f#" ||
		isLetterOrDigit(first) && !strings.ContainsFunc(core, isSpecial) && !linked.MatchString(core)
}

// link is "" unless address is one for the web.
func link(label, address string) string {
	if address = webAddress(address); address == "" {
		return ""
	}
	return "[" + label + "](" + address + ")"
}

// webAddress escapes all that could end a link or is illegal in one. It is "" unless address is one for the web.
func webAddress(address string) string {
	parsed, err := url.Parse(visible(address))
	if err != nil || !isOneOf(parsed.Scheme, "http", "https") || parsed.Host == "" || len(address) > maxQuoted {
		return ""
	}
	var escaped strings.Builder
	for _, b := range []byte(parsed.String()) {
		if b <= ' ' || b > '~' || strings.IndexByte("()<>[]{}^\\|`\"", b) >= 0 {
			fmt.Fprintf(&escaped, "%%%02X", b)
		} else {
			escaped.WriteByte(b)
		}
	}
	return escaped.String()
}

// htmlCode is code for the inside of an HTML element, where Markdown is not read.
func htmlCode(text string) string { return htmlCodeSpan(clipped(text)) }

func htmlCodeSpan(text string) string { return "<code>" + html.EscapeString(text) + "</code>" }

// tableRow takes cells that are already Markdown. A bar would end its cell even inside code.
func tableRow(cells ...string) string {
	escaped := mapped(cells, func(cell string) string { return strings.ReplaceAll(cell, "|", `\|`) })
	return "| " + strings.Join(escaped, " | ") + " |\n"
}

func tableHead(headings ...string) string {
	return tableRow(headings...) + "|" + strings.Repeat("---|", len(headings)) + "\n"
}

// foldStart opens a folded part, whose label is HTML. foldEnd closes it.
func foldStart(label string) string { return "<details><summary>" + label + "</summary>\n\n" }

const foldEnd = "\n</details>\n"

// joined puts separator between the parts that are not empty.
func joined(separator string, parts ...string) string {
	return strings.Join(lists.Filter(parts, func(part string) bool { return part != "" }), separator)
}

// htmlProse is prose for the inside of an HTML element.
func htmlProse(text string) string {
	return strings.Join(mapped(strings.Fields(clipped(text)), func(word string) string {
		if isOrdinary(word) {
			return html.EscapeString(word)
		}
		return htmlCodeSpan(word)
	}), " ")
}
