package report

import (
	"bytes"
	"strings"

	"dotnet-base/diff"
	"dotnet-base/rewrite"
)

// renderDiff writes nothing but the patch. With several repositories, each is a folder in its paths.
func renderDiff(out *bytes.Buffer, r *Report, options Options) error {
	p := printer{out, options}
	for _, file := range r.combined().Files {
		if !options.Terminal {
			out.Write(diff.Patch(file.Path, file.Before, file.After))
			continue
		}
		header, hunks := readablePatch(file)
		for _, line := range header {
			out.WriteString(p.styled(bold, line) + "\n")
		}
		for _, line := range hunks {
			out.WriteString(p.styled(hunkStyle(line), line) + "\n")
		}
	}
	return nil
}

func hunkStyle(line string) style {
	switch {
	case strings.HasPrefix(line, "+"):
		return green
	case strings.HasPrefix(line, "-"):
		return red
	case strings.HasPrefix(line, "@"):
		return cyan
	}
	return plain
}

// readablePatch is a file's patch for people rather than for git: decoded, in safe lines without their ends.
func readablePatch(file File) (header, hunks []string) {
	for line := range strings.Lines(string(diff.Patch(file.Path, readable(file.Before), readable(file.After)))) {
		line = SafeLine(strings.TrimSuffix(line, "\n"))
		if hunks == nil && !strings.HasPrefix(line, "@@") {
			header = append(header, line)
		} else {
			hunks = append(hunks, line)
		}
	}
	return header, hunks
}

// readable is content as UTF-8 with LF line ends. Nil, which stands for no file, stays nil.
func readable(content []byte) []byte {
	text, err := rewrite.Decode(content)
	if content == nil || err != nil {
		return content
	}
	return []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text.String()))
}
