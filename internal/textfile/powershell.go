package textfile

import "strings"

func isPowerShell(n name, text string) bool {
	return n.hasExtension(".ps1", ".psm1") || strings.HasPrefix(text, "#!") && strings.Contains(text[:lineLength(text)], "pwsh")
}

func powerShellDialect() *dialect {
	return &dialect{quotes: `"'`, operators: ";&|(){}", escape: '`', escapable: "` \"'$", commentLength: powerShellComment}
}

func powerShellComment(rest string, startsCommand bool) int {
	if !strings.HasPrefix(rest, "<#") {
		return hashComment(rest, startsCommand)
	}
	if end := strings.Index(rest, "#>"); end >= 0 {
		return end + len("#>")
	}
	return len(rest)
}

func readPowerShell(f *File) bool {
	scriptScope(f).
		with(exactly(f.folder()), "psscriptroot").
		with(exactly(f.Path), "pscommandpath").
		with(exactly(f.scanner.root), ciRootVariables()...).
		script(powerShellDialect(), verbatim(f.Text, f.whole()))
	return true
}
