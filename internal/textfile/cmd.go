package textfile

import "strings"

func isCmd(n name, _ string) bool { return n.hasExtension(".cmd", ".bat") }

func cmdDialect() *dialect {
	return &dialect{quotes: `"`, operators: "&|()", escape: '^', escapable: `^&|()"`, commentLength: cmdComment}
}

func cmdComment(rest string, startsCommand bool) int {
	command := strings.TrimPrefix(rest, "@")
	if startsCommand && (strings.HasPrefix(command, "::") || nameLength(command) == len("rem") && hasPrefixFold(command, "rem")) {
		return lineLength(rest)
	}
	return 0
}

func readCmd(f *File) bool {
	scriptScope(f).
		with(exactly(f.folder()), "~dp0").
		with(exactly(f.scanner.root), ciRootVariables()...).
		script(cmdDialect(), verbatim(f.Text, f.whole()))
	return true
}
