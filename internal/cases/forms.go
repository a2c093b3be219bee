package cases

import (
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Forms are the ways in which editors save a text. Each takes UTF-8 with LF line ends, and gives the file's bytes.
var Forms = map[string]func(text string) string{
	"UTF-8":     func(text string) string { return text },
	"UTF-8 BOM": saveAs(unicode.UTF8BOM, "\r\n"),
	"CR":        saveAs(unicode.UTF8, "\r"),
	"UTF-16LE":  saveAs(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "\r\n"),
	"UTF-16BE":  saveAs(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "\n"),
	"UTF-32LE":  saveAs(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "\r\n"),
	"UTF-32BE":  saveAs(utf32.UTF32(utf32.BigEndian, utf32.UseBOM), "\n"),
}

func saveAs(e encoding.Encoding, lineEnd string) func(string) string {
	return func(text string) string {
		saved, _ := e.NewEncoder().String(strings.ReplaceAll(text, "\n", lineEnd)) // Unicode encodes everything
		return saved
	}
}
