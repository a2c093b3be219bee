package textfile

import (
	"strings"

	"dotnet-base/rewrite"
)

// splitInstructions joins the continued lines of a Dockerfile, and records its comments. A here-document stays with
// its instruction.
func splitInstructions(s scope) []run {
	var (
		instructions []run
		current      runBuilder
		terminator   string // of the here-document that is open
	)
	text, continuation := s.file.Text.String(), `\`
	for start := 0; start < len(text); {
		span := rewrite.Span{Start: start, End: start + lineLength(text[start:])}
		start = span.End + lineEndLength(text[span.End:])
		line := verbatim(s.file.Text, span)
		content := line.trimmed()
		switch {
		case terminator != "":
			current.add("\n", rewrite.Span{Start: span.Start, End: span.Start})
			current.addRun(line)
			if content.text != terminator {
				continue
			}
			terminator = ""
		case strings.HasPrefix(content.text, "#"):
			if len(instructions) == 0 && Fold(strings.Join(strings.Fields(content.text), "")) == "#escape=`" {
				continuation = "`"
			}
			s.comment(span)
			continue
		case content.text == "":
			continue
		case strings.HasSuffix(content.text, continuation):
			current.addRun(line.slice(0, strings.LastIndex(line.text, continuation)))
			continue
		default:
			current.addRun(line)
			if terminator = hereDocumentEnd(string(current.text)); terminator != "" {
				continue
			}
		}
		instructions, current = append(instructions, current.run().trimmed()), runBuilder{}
	}
	if last := current.run().trimmed(); last.text != "" {
		instructions = append(instructions, last)
	}
	return instructions
}

// hereDocumentEnd is the word after "<<", or "".
func hereDocumentEnd(instruction string) string {
	_, rest, _ := strings.Cut(instruction, " <<")
	rest = strings.TrimLeft(rest, `-"'`)
	return rest[:nameLength(rest)]
}

func cutWord(r run) (string, run) {
	length := strings.IndexAny(r.text+" ", blanks)
	return r.text[:length], r.from(length).trimmed()
}

// dockerWords splits arguments, which may be written as a JSON list.
func dockerWords(r run) []token {
	d := shDialect()
	d.operators, d.commentLength = "", func(string, bool) int { return 0 }
	if strings.HasPrefix(r.text, "[") {
		d.operators = "[],"
	}
	return d.words(r)
}
