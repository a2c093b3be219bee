package textfile

import (
	"path"
	"slices"
	"strings"
)

// Kind is a kind of file.
type Kind string

// The kinds. Source, Prose and Other are only ever reported.
const (
	VSCode         Kind = "vscode"
	DevContainer   Kind = "devcontainer"
	VSConfig       Kind = "vsconfig"
	Workflow       Kind = "workflow"
	Pipeline       Kind = "pipeline"
	Dockerfile     Kind = "dockerfile"
	Compose        Kind = "compose"
	Sh             Kind = "sh"
	PowerShell     Kind = "powershell"
	Cmd            Kind = "cmd"
	Nuspec         Kind = "nuspec"
	PublishProfile Kind = "publish-profile"
	MSBuild        Kind = "msbuild"
	Source         Kind = "source"
	Prose          Kind = "prose"
	Other          Kind = "other"
)

// kindEntry ties a Kind to its source file.
type kindEntry struct {
	kind Kind
	// is decides from the name and, where that says too little, the text. The text is "" before the file is read.
	is func(n name, text string) bool
	// read fills in the file's content, and reports whether the file parses.
	read func(*File) bool
}

// kinds are tried in order.
var kinds = []kindEntry{
	{MSBuild, isMSBuild, readMSBuild},
	{Source, isSource, nil},
	{Prose, isProse, nil},
	{VSCode, isVSCode, readVSCode},
	{DevContainer, isDevContainer, readDevContainer},
	{VSConfig, isVSConfig, readVSConfig},
	{Workflow, isWorkflow, readWorkflow},
	{Compose, isCompose, readCompose},
	{Pipeline, isPipeline, readPipeline},
	{Sh, isSh, readSh},
	{PowerShell, isPowerShell, readPowerShell},
	{Cmd, isCmd, readCmd},
	{Dockerfile, isDockerfile, readDockerfile},
	{Nuspec, isNuspec, readNuspec},
	{PublishProfile, isPublishProfile, readPublishProfile},
}

func kindOf(n name, text string) Kind {
	for _, entry := range kinds {
		if entry.is(n, text) {
			return entry.kind
		}
	}
	return Other
}

// HasSyntax reports whether files of this kind are parsed, and so can be edited.
func (k Kind) HasSyntax() bool { return k.reader() != nil }

func (k Kind) reader() func(*File) bool {
	for _, entry := range kinds {
		if entry.kind == k {
			return entry.read
		}
	}
	return nil
}

// name is a file's path from the root: in lower case, with forward slashes, and with one in front.
type name string

func (n name) base() string { return path.Base(string(n)) }

func (n name) hasExtension(extensions ...string) bool {
	return slices.Contains(extensions, path.Ext(string(n)))
}

func (n name) isUnder(folder string) bool { return strings.Contains(string(n), "/"+folder+"/") }

func (n name) isYAML() bool { return n.hasExtension(".yml", ".yaml") }
