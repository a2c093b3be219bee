package function

import (
	"strconv"
	"strings"
)

// indexSpecial finds the first character that means something in an MSBuild expression, or gives -1.
func indexSpecial(text string) int {
	for i := range len(text) {
		switch text[i] {
		case '%', '*', '?', '@', '$', '(', ')', ';', '\'':
			return i
		}
	}
	return -1
}

// Escape makes text literal inside an MSBuild value or condition.
func Escape(text string) string {
	const digits = "0123456789abcdef"
	next := indexSpecial(text)
	if next < 0 {
		return text
	}
	var escaped strings.Builder
	escaped.Grow(len(text) + 8)
	for ; next >= 0; next = indexSpecial(text) {
		escaped.WriteString(text[:next])
		escaped.Write([]byte{'%', digits[text[next]>>4], digits[text[next]&0xf]})
		text = text[next+1:]
	}
	escaped.WriteString(text)
	return escaped.String()
}

// Unescape decodes each %XX once, as the character U+00XX.
func Unescape(text string) string {
	next := strings.IndexByte(text, '%')
	if next < 0 {
		return text
	}
	var plain strings.Builder
	plain.Grow(len(text))
	for ; next >= 0 && next+2 < len(text); next = strings.IndexByte(text, '%') {
		if code, err := strconv.ParseUint(text[next+1:next+3], 16, 8); err == nil {
			plain.WriteString(text[:next])
			plain.WriteRune(rune(code))
			text = text[next+3:]
		} else {
			plain.WriteString(text[:next+1])
			text = text[next+1:]
		}
	}
	plain.WriteString(text)
	return plain.String()
}
