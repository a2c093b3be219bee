package msbuild

import (
	"strings"

	"dotnet-base/internal/ospath"
)

func folderWithSlash(paths ospath.Rules, path string) string {
	return path[:len(path)-len(paths.Base(path))]
}

func withoutRoot(paths ospath.Rules, path string) string {
	return strings.TrimLeft(path[len(paths.Root(path)):], `/\`)
}

// builtIn describes a property that MSBuild itself defines, by its lower-cased name. The toolset gives the value of
// a reserved one that has no function here.
func builtIn(name string) (derive func(*run) (string, error), reserved bool) {
	if part := pathProperty(name); part != nil {
		return func(r *run) (string, error) { return part(r), nil }, true
	}
	unknown := func(reason string) func(*run) (string, error) {
		return func(*run) (string, error) { return "", &Unknown{Reason: reason} }
	}
	switch name {
	case "os":
		return (*run).operatingSystem, false
	case "msbuildprojectdefaulttargets":
		return unknown("the SDK model has no targets"), true
	case "msbuildstartupdirectory", "msbuildnodecount", "msbuildinteractive":
		return unknown("it depends on how the build is started"), true
	case "msbuildprogramfiles32":
		return unknown("it depends on the machine that builds"), true
	case "msbuildfileversion", "msbuildsemanticversion":
		return unknown("it depends on the exact build of MSBuild"), false
	case "msbuilduserextensionspath", "msbuildframeworktoolsroot":
		return unknown("it depends on the machine that builds"), false
	case "msbuildbinpath", "msbuildtoolspath", "msbuildtoolsversion", "msbuildruntimetype", "msbuildversion",
		"msbuildassemblyversion", "msbuildlasttaskresult", "msbuilddisablefeaturesfromversion":
		return nil, true
	}
	return nil, false
}

// pathProperty follows MSBuild in escaping the project's path, but not that of the current file.
func pathProperty(name string) func(*run) string {
	switch name {
	case "msbuildprojectfullpath":
		return func(r *run) string { return r.projectPath }
	case "msbuildprojectdirectory":
		return func(r *run) string { return r.projectDir }
	case "msbuildprojectdirectorynoroot":
		return func(r *run) string { return withoutRoot(r.paths, r.projectDir) }
	case "msbuildprojectfile":
		return func(r *run) string { return r.paths.Base(r.projectPath) }
	case "msbuildprojectname":
		return func(r *run) string { return r.paths.Stem(r.projectPath) }
	case "msbuildprojectextension":
		return func(r *run) string { return r.paths.Ext(r.projectPath) }
	case "msbuildthisfilefullpath":
		return func(r *run) string { return r.file.document.Path }
	case "msbuildthisfiledirectory":
		return func(r *run) string { return folderWithSlash(r.paths, r.file.document.Path) }
	case "msbuildthisfiledirectorynoroot":
		return func(r *run) string { return withoutRoot(r.paths, folderWithSlash(r.paths, r.file.document.Path)) }
	case "msbuildthisfile":
		return func(r *run) string { return r.paths.Base(r.file.document.Path) }
	case "msbuildthisfilename":
		return func(r *run) string { return r.paths.Stem(r.file.document.Path) }
	case "msbuildthisfileextension":
		return func(r *run) string { return r.paths.Ext(r.file.document.Path) }
	}
	return nil
}

func (r *run) operatingSystem() (string, error) {
	r.functions.ReadOS = true
	if r.functions.OS == string(Windows) {
		return "Windows_NT", nil
	}
	return "Unix", nil
}
