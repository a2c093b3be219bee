package textfile

import "strings"

func isSh(n name, text string) bool {
	first := text[:lineLength(text)]
	return n.hasExtension(".sh", ".bash", ".zsh") ||
		strings.HasPrefix(first, "#!") && strings.Contains(first+" ", "sh ") && !strings.Contains(first, "pwsh")
}

func shDialect() *dialect {
	return &dialect{quotes: `"'`, operators: ";&|()`", escape: '\\', escapable: "\\ \"'`;&|()#", commentLength: hashComment}
}

func readSh(f *File) bool {
	scriptScope(f).
		with(exactly(f.Path), "0", "bash_source", "bash_source[0]", "bash_source[0]:-$0").
		with(exactly(f.folder()), "0%/*", "bash_source%/*", "bash_source[0]%/*").
		with(exactly(f.scanner.root), ciRootVariables()...).
		script(shDialect(), verbatim(f.Text, f.whole()))
	return true
}

// ciRootVariables are the environment variables in which build services give the checkout's folder.
func ciRootVariables() []string { return []string{"github_workspace", "build_sourcesdirectory"} }
