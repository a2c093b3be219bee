// Package rewrite edits text files so that every byte outside an edit survives.
//
// A file is decoded into a [Text], changed by splicing [Edit] values into it, and encoded again as it was found.
package rewrite

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Text is the immutable content of a file, together with the way it was encoded.
type Text struct {
	content  string
	encoding *encoding
}

// encoding is chosen by the byte order mark alone, as MSBuild chooses it.
type encoding struct {
	mark  string
	width int // bytes in a code unit
	order interface {
		binary.ByteOrder
		binary.AppendByteOrder
	}
}

// The UTF-32 marks come first, because the little-endian one starts with that of UTF-16.
var (
	unmarked        = &encoding{width: 1}
	markedEncodings = []*encoding{
		{"\xff\xfe\x00\x00", 4, binary.LittleEndian},
		{"\x00\x00\xfe\xff", 4, binary.BigEndian},
		{"\xff\xfe", 2, binary.LittleEndian},
		{"\xfe\xff", 2, binary.BigEndian},
		{"\xef\xbb\xbf", 1, nil},
	}
)

// NewText makes the text of a new file: UTF-8 with no byte order mark.
func NewText(content string) *Text { return &Text{content, unmarked} }

// Decode reads UTF-8, UTF-16 or UTF-32, going by the byte order mark. The bytes of a file with no mark are kept as
// they are, so a legacy code page survives. It fails only where encoding the result would not give data again.
func Decode(data []byte) (*Text, error) {
	enc := unmarked
	for _, candidate := range markedEncodings {
		if bytes.HasPrefix(data, []byte(candidate.mark)) {
			enc = candidate
			break
		}
	}
	text := &Text{enc.decode(data[len(enc.mark):]), enc}
	if enc.width > 1 && !bytes.Equal(text.Bytes(), data) {
		return nil, errors.New("the file starts with a UTF-16 or UTF-32 byte order mark, but is not valid in that encoding")
	}
	return text, nil
}

func (e *encoding) decode(data []byte) string {
	switch e.width {
	case 2:
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = e.order.Uint16(data[2*i:])
		}
		return string(utf16.Decode(units))
	case 4:
		runes := make([]rune, len(data)/4)
		for i := range runes {
			runes[i] = rune(e.order.Uint32(data[4*i:]))
		}
		return string(runes)
	}
	return string(data)
}

// String is the content without its byte order mark. Spans and offsets count its bytes.
func (t *Text) String() string { return t.content }

// Bytes is the file as it is stored.
func (t *Text) Bytes() []byte {
	data := []byte(t.encoding.mark)
	switch t.encoding.width {
	case 2:
		for _, unit := range utf16.Encode([]rune(t.content)) {
			data = t.encoding.order.AppendUint16(data, unit)
		}
	case 4:
		for _, r := range t.content {
			data = t.encoding.order.AppendUint32(data, uint32(r))
		}
	default:
		data = append(data, t.content...)
	}
	return data
}

// Slice is the content within span.
func (t *Text) Slice(span Span) string { return t.content[span.Start:span.End] }

// Position gives the line and column of offset, both from 1. CRLF, LF and CR each end a line.
func (t *Text) Position(offset int) (line, column int) {
	before := t.content[:offset]
	line = 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return line, 1 + utf8.RuneCountInString(before[t.Line(offset).Start:])
}

// Line is the span of the line that holds offset, without its line end.
func (t *Text) Line(offset int) Span {
	line := Span{strings.LastIndexAny(t.content[:offset], "\r\n") + 1, len(t.content)}
	if length := strings.IndexAny(t.content[offset:], "\r\n"); length >= 0 {
		line.End = offset + length
	}
	return line
}

// LineEnd is the line end for a new line at offset: that of its own line, else of the line before, else LF.
func (t *Text) LineEnd(offset int) string {
	if offset > 0 && strings.HasPrefix(t.content[offset-1:], "\r\n") {
		return "\r\n"
	}
	line := t.Line(offset)
	after, before := t.content[line.End:], t.content[:line.Start]
	for _, end := range []string{"\r\n", "\n", "\r"} {
		if strings.HasPrefix(after, end) || after == "" && strings.HasSuffix(before, end) {
			return end
		}
	}
	return "\n"
}
