package tfm

import (
	"cmp"
	"strconv"
	"strings"
)

// Version has four parts; missing ones are 0.
type Version struct{ Major, Minor, Build, Revision int }

// Compare orders versions.
func (v Version) Compare(w Version) int {
	return cmp.Or(cmp.Compare(v.Major, w.Major), cmp.Compare(v.Minor, w.Minor),
		cmp.Compare(v.Build, w.Build), cmp.Compare(v.Revision, w.Revision))
}

// Format writes at least minParts parts, and more where they are not zero.
func (v Version) Format(minParts int) string {
	parts := [...]int{v.Major, v.Minor, v.Build, v.Revision}
	count := len(parts)
	for count > max(minParts, 1) && parts[count-1] == 0 {
		count--
	}
	text := make([]byte, 0, 32)
	for _, part := range parts[:count] {
		text = append(strconv.AppendInt(text, int64(part), 10), '.')
	}
	return string(text[:len(text)-1])
}

// String gives "8.0" or "4.7.2".
func (v Version) String() string { return v.Format(2) }

// ParseVersion reads one to four numbers with dots between them.
func ParseVersion(text string) (Version, bool) {
	var parts [4]int
	for i := range parts {
		digits, rest, more := strings.Cut(text, ".")
		part, err := strconv.ParseUint(digits, 10, 31)
		if err != nil {
			break
		}
		parts[i], text = int(part), rest
		if !more {
			return Version{parts[0], parts[1], parts[2], parts[3]}, true
		}
	}
	return Version{}, false
}

// parseShortVersion reads the digits and dots of a short name. Without a dot each digit is a part, which is why
// net10 is version 1.0.
func parseShortVersion(text string) (Version, bool) {
	if strings.Contains(text, ".") {
		return ParseVersion(text)
	}
	var parts [4]int
	for i := range min(len(text), len(parts)) {
		parts[i] = int(text[i] - '0')
	}
	return Version{parts[0], parts[1], parts[2], parts[3]}, true
}
