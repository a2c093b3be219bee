package xmldoc

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/beevik/etree"

	"dotnet-base/rewrite"
)

// Verify checks that an edited file is still well-formed, with this parser and with one that shares no code with it.
func Verify(text *rewrite.Text) error {
	if _, err := Parse("", text); err != nil {
		// The fault is in the edit, so it must not pass for a fault in the user's input.
		return errors.New(err.Error())
	}
	if _, err := Etree(text); err != nil {
		return fmt.Errorf("not well-formed XML: %w", err)
	}
	return nil
}

// Etree reads text with etree, as MSBuild would decode it: whatever encoding it declares, and with U+FFFD for bytes
// that are not UTF-8.
func Etree(text *rewrite.Text) (*etree.Document, error) {
	document := etree.NewDocument()
	// ValidateInput stays off: it rejects whatever follows the root element, even a line end.
	document.ReadSettings.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return document, document.ReadFromString(withoutControlReferences(validUTF8(text.String())))
}

// withoutControlReferences drops references such as "&#x1B;", which MSBuild takes and etree does not.
func withoutControlReferences(source string) string {
	var out strings.Builder
	for {
		i := strings.Index(source, "&#")
		if i < 0 {
			return out.String() + source
		}
		const longest = 32
		r, length := reference(source[i:min(i+longest, len(source))])
		if length > 0 && isControl(r) {
			out.WriteString(source[:i] + "\uFFFD")
		} else {
			length = len("&#")
			out.WriteString(source[:i+length])
		}
		source = source[i+length:]
	}
}
