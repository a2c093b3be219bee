package msbuild

import (
	"path/filepath"
	"strings"

	"dotnet-base/internal/msbuild/function"
)

// pathParts are the pieces of a file's path that built-in properties give, escaped.
type pathParts struct{ fullPath, directory, directoryWithSlash, file, name, extension string }

func newPathParts(path string) pathParts {
	path = function.Escape(path)
	withSlash, file := filepath.Split(path)
	extension := filepath.Ext(file)
	return pathParts{path, filepath.Dir(path), withSlash, file, strings.TrimSuffix(file, extension), extension}
}

func withoutRoot(path string) string {
	return strings.TrimLeft(path[len(filepath.VolumeName(path)):], `/\`)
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
	case "msbuilduserextensionspath":
		return unknown("it depends on the machine that builds"), false
	case "msbuildbinpath", "msbuildtoolspath", "msbuildtoolsversion", "msbuildruntimetype", "msbuildversion",
		"msbuildassemblyversion", "msbuildlasttaskresult":
		return nil, true
	}
	return nil, false
}

func pathProperty(name string) func(*run) string {
	switch name {
	case "msbuildprojectfullpath":
		return func(r *run) string { return r.project.fullPath }
	case "msbuildprojectdirectory":
		return func(r *run) string { return r.project.directory }
	case "msbuildprojectdirectorynoroot":
		return func(r *run) string { return withoutRoot(r.project.directory) }
	case "msbuildprojectfile":
		return func(r *run) string { return r.project.file }
	case "msbuildprojectname":
		return func(r *run) string { return r.project.name }
	case "msbuildprojectextension":
		return func(r *run) string { return r.project.extension }
	case "msbuildthisfilefullpath":
		return func(r *run) string { return r.file.fullPath }
	case "msbuildthisfiledirectory":
		return func(r *run) string { return r.file.directoryWithSlash }
	case "msbuildthisfiledirectorynoroot":
		return func(r *run) string { return withoutRoot(r.file.directoryWithSlash) }
	case "msbuildthisfile":
		return func(r *run) string { return r.file.file }
	case "msbuildthisfilename":
		return func(r *run) string { return r.file.name }
	case "msbuildthisfileextension":
		return func(r *run) string { return r.file.extension }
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
