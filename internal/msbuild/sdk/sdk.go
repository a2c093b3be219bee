// Package sdk is a model of the .NET SDK: a few MSBuild files that give its import order, its hooks and its defaults.
//
// The files are plain MSBuild with two extensions. A property element with an Unknown attribute assigns a value that
// cannot be known here, for the reason given. A Label on an Import names a phase of the evaluation.
package sdk

import (
	"embed"
	"io/fs"
	"path"
	"runtime"
	"strings"
	"sync"

	"dotnet-base/rewrite"
)

// Root is the folder that the model's files appear under. It stands for the SDK's install folder, and is not on disk.
const Root = "/dotnet-sdk-model"

//go:embed model
var model embed.FS

var files = sync.OnceValue(func() map[string]*rewrite.Text {
	byPath := map[string]*rewrite.Text{}
	_ = fs.WalkDir(model, "model", func(name string, _ fs.DirEntry, _ error) error {
		if content, err := model.ReadFile(name); err == nil {
			byPath[strings.ToLower(strings.TrimPrefix(name, "model/"))] = rewrite.NewText(string(content))
		}
		return nil
	})
	return byPath
})

// File returns a file of the model by its path under [Root], in any letter case and with either slash. The same file
// is always the same pointer. An SDK is Sdks/NAME/Sdk/Sdk.props and Sdk.targets.
func File(relativePath string) (*rewrite.Text, bool) {
	text, ok := files()[strings.ToLower(path.Clean(strings.ReplaceAll(relativePath, `\`, "/")))]
	return text, ok
}

// Properties are what MSBuild defines before it reads a project: its version and the folders it is installed in.
func Properties() map[string]string {
	return map[string]string{
		"MSBuildAssemblyVersion":            "18.0",
		"MSBuildBinPath":                    Root,
		"MSBuildDisableFeaturesFromVersion": "999.999",
		"MSBuildExtensionsPath":             Root + "/",
		"MSBuildExtensionsPath32":           Root,
		"MSBuildExtensionsPath64":           Root,
		"MSBuildRuntimeType":                "Core",
		"MSBuildSDKsPath":                   Root + "/Sdks",
		"MSBuildToolsPath":                  Root,
		"MSBuildToolsVersion":               "Current",
		"MSBuildVersion":                    "18.9.11",
		"RoslynTargetsPath":                 Root + "/Roslyn",
		"VCTargetsPath":                     Root + "/Microsoft/VC/", // so that a C++ project is unread, not broken
		"VisualStudioVersion":               "18.0",
		"_HostArchitecture":                 hostArchitecture(),
	}
}

// hostArchitecture is this machine's processor as a runtime identifier spells it.
func hostArchitecture() string {
	switch runtime.GOARCH {
	case "amd64":
		return "x64"
	case "386":
		return "x86"
	}
	return runtime.GOARCH
}

var unmodelled = sync.OnceValue(func() map[string]bool {
	list, _ := File("unmodelled.txt")
	names := map[string]bool{}
	for line := range strings.Lines(list.String()) {
		line, _, _ = strings.Cut(line, "#")
		for name := range strings.FieldsSeq(line) {
			names[strings.ToLower(name)] = true
		}
	}
	return names
})

// Unmodelled reports whether the real SDK gives the property a value that the model does not compute.
// Such a property must read as unknown, not as empty.
func Unmodelled(name string) bool { return unmodelled()[strings.ToLower(name)] }
