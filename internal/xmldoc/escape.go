package xmldoc

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// reference reads the "&...;" at the start of text. The length is 0 if it is not a valid one.
func reference(text string) (r rune, length int) {
	name, _, closed := strings.Cut(text[1:], ";")
	if !closed {
		return 0, 0
	}
	length = len(name) + len("&;")
	switch name {
	case "amp":
		return '&', length
	case "lt":
		return '<', length
	case "gt":
		return '>', length
	case "quot":
		return '"', length
	case "apos":
		return '\'', length
	}
	digits, numeric := strings.CutPrefix(name, "#")
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	// MSBuild takes control characters in this form, although XML does not.
	code, err := strconv.ParseUint(digits, base, 32)
	if !numeric || err != nil || code > utf8.MaxRune {
		return 0, 0
	}
	return rune(code), length
}

// decode replaces the references in text that has been checked. Line ends stay as they are.
func decode(text string) string {
	text = validUTF8(text)
	i := strings.IndexByte(text, '&')
	if i < 0 {
		return text
	}
	var decoded strings.Builder
	decoded.Grow(len(text))
	for ; i >= 0; i = strings.IndexByte(text, '&') {
		r, length := reference(text[i:])
		decoded.WriteString(text[:i])
		decoded.WriteRune(r)
		text = text[i+length:]
	}
	decoded.WriteString(text)
	return decoded.String()
}

// validUTF8 replaces what is not UTF-8 as .NET does: one U+FFFD for each stray byte or sequence that breaks off.
func validUTF8(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	var valid strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		for r == utf8.RuneError && size < len(text) && !utf8.FullRuneInString(text[:size+1]) {
			size++
		}
		valid.WriteRune(r)
		text = text[size:]
	}
	return valid.String()
}

// escaper turns plain text into markup for one document.
type escaper struct {
	asciiOnly bool // the file is in a legacy code page, where UTF-8 would be garbled
}

func (d *Document) escaper() escaper {
	source := d.Text.String()
	if !utf8.ValidString(source) {
		return escaper{asciiOnly: true}
	}
	declaration, _, _ := strings.Cut(source[:d.Root.Outer.Start], "?>")
	_, encoding, declared := strings.Cut(strings.ToLower(declaration), "encoding")
	return escaper{asciiOnly: declared && strings.HasPrefix(source, "<?xml") && !strings.Contains(encoding, "utf")}
}

func (e escaper) text(text string) string { return e.escape(text, "&<>") }

// attribute leaves ">" and the other quote alone, since conditions are full of them.
func (e escaper) attribute(value string, quote byte) string {
	return e.escape(value, "&<\t\r\n"+string(quote))
}

// comment gives a one-line comment. XML has no way to escape "--" there, so the dashes are set apart.
func (e escaper) comment(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	for strings.Contains(text, "--") {
		text = strings.ReplaceAll(text, "--", "- -")
	}
	return commentOpen + " " + e.escape(text, "") + " " + commentClose
}

func (e escaper) escape(text, special string) string {
	var escaped strings.Builder
	for _, r := range text {
		if isControl(r) || strings.ContainsRune(special, r) || e.asciiOnly && r >= utf8.RuneSelf {
			escaped.WriteString(referenceTo(r))
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// isControl reports whether XML forbids r.
func isControl(r rune) bool { return r < ' ' && !isSpace(byte(r)) || r == 0xFFFE || r == 0xFFFF }

func referenceTo(r rune) string {
	switch r {
	case '&':
		return "&amp;"
	case '<':
		return "&lt;"
	case '>':
		return "&gt;"
	case '"':
		return "&quot;"
	case '\'':
		return "&apos;"
	}
	return fmt.Sprintf("&#x%X;", r)
}
