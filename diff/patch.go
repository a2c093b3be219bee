package diff

import (
	"bytes"
	"compress/zlib"
	"crypto/sha1"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/linediff"
)

// Patch is the change to one file as "git apply" takes it. The path is relative, with forward slashes; nil content
// stands for no file. It is empty if nothing changes. A file in UTF-16 or UTF-32 gets a binary patch.
func Patch(path string, before, after []byte) []byte {
	if (before == nil) == (after == nil) && bytes.Equal(before, after) {
		return nil
	}
	var patch bytes.Buffer
	from, to := quotePath("a/"+path), quotePath("b/"+path)
	fmt.Fprintf(&patch, "diff --git %s %s\n", from, to)
	switch {
	case before == nil:
		patch.WriteString("new file mode 100644\n")
		from = "/dev/null"
	case after == nil:
		patch.WriteString("deleted file mode 100644\n")
		to = "/dev/null"
	}
	switch {
	case bytes.IndexByte(before, 0) >= 0 || bytes.IndexByte(after, 0) >= 0:
		fmt.Fprintf(&patch, "index %x..%x\nGIT binary patch\n", blobID(before), blobID(after))
		writeLiteral(&patch, after)
		writeLiteral(&patch, before) // for "git apply --reverse"
	case len(before) > 0 || len(after) > 0:
		fmt.Fprintf(&patch, "--- %s\n+++ %s\n", delimited(from), delimited(to))
		writeHunks(&patch, before, after)
	}
	return patch.Bytes()
}

// writeHunks ends lines at LF alone, as git does. Every other byte is content.
func writeHunks(patch *bytes.Buffer, before, after []byte) {
	lines := func(content []byte) []string { return slices.Collect(strings.Lines(string(content))) }
	for _, hunk := range linediff.Hunks(lines(before), lines(after)) {
		patch.WriteString(hunk.Header() + "\n")
		for _, line := range hunk.Lines {
			patch.WriteByte(byte(line.Op))
			patch.WriteString(line.Text)
			if !strings.HasSuffix(line.Text, "\n") {
				patch.WriteString("\n\\ No newline at end of file\n")
			}
		}
	}
}

// quotePath quotes as git does, if the path has anything but printable ASCII.
func quotePath(path string) string {
	var quoted strings.Builder
	for _, c := range []byte(path) {
		switch {
		case c == '"' || c == '\\':
			quoted.Write([]byte{'\\', c})
		case c < ' ' || c > '~':
			fmt.Fprintf(&quoted, `\%03o`, c)
		default:
			quoted.WriteByte(c)
		}
	}
	if quoted.Len() == len(path) {
		return path
	}
	return `"` + quoted.String() + `"`
}

// delimited ends a name that has spaces with a tab, so that no part of it is taken for a date.
func delimited(name string) string {
	if strings.Contains(name, " ") {
		return name + "\t"
	}
	return name
}

func blobID(content []byte) (id [sha1.Size]byte) {
	if content == nil {
		return id
	}
	return sha1.Sum(append(fmt.Appendf(nil, "blob %d\x00", len(content)), content...))
}

// writeLiteral writes content deflated and in git's base 85. Each line starts with a letter that counts its bytes.
func writeLiteral(patch *bytes.Buffer, content []byte) {
	const (
		counts = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
		digits = "0123456789" + counts + "!#$%&()*+-;<=>?@^_`{|}~"
	)
	var deflated bytes.Buffer
	deflater := zlib.NewWriter(&deflated)
	_, _ = deflater.Write(content) // writing to memory cannot fail
	_ = deflater.Close()

	fmt.Fprintf(patch, "literal %d\n", len(content))
	for line := range slices.Chunk(deflated.Bytes(), len(counts)) {
		patch.WriteByte(counts[len(line)-1])
		for group := range slices.Chunk(line, 4) {
			var (
				padded  [4]byte
				encoded [5]byte
			)
			copy(padded[:], group)
			for i, n := 4, binary.BigEndian.Uint32(padded[:]); i >= 0; i, n = i-1, n/85 {
				encoded[i] = digits[n%85]
			}
			patch.Write(encoded[:])
		}
		patch.WriteByte('\n')
	}
	patch.WriteByte('\n')
}
