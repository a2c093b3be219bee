// Package globaljson reads which SDK a folder is pinned to.
package globaljson

import (
	"cmp"
	"errors"
	"path/filepath"
	"strings"
	"sync"

	"dotnet-base/bases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/jsondoc"
	"dotnet-base/internal/msbuild"
	"dotnet-base/rewrite"
)

// File is a global.json.
type File struct {
	Path string
	// Version is as written. It is "" and Band is zero if the file names no SDK.
	Version   string
	Band      bases.Version
	VersionAt diag.Position
	// RollForward is the policy in force, which is "patch" unless the file names one.
	RollForward string

	version *jsondoc.Value
}

// SetVersion is the edit that names another SDK.
func (f *File) SetVersion(version string) rewrite.Edit { return f.version.SetString(version) }

// RollsToLaterBands reports whether an SDK of a later feature band of the same release is accepted.
func (f *File) RollsToLaterBands() bool {
	policy := strings.ToLower(f.RollForward)
	return policy != "disable" && !strings.HasSuffix(policy, "patch")
}

// RollsToLaterMajors reports whether an SDK of a later release is accepted.
func (f *File) RollsToLaterMajors() bool {
	return strings.HasSuffix(strings.ToLower(f.RollForward), "major")
}

// Finder reads each global.json once. It is safe for concurrent use.
type Finder struct {
	files   msbuild.FileSystem
	folders sync.Map // folder → func() (*File, error)
}

// NewFinder makes a Finder over one state of the files.
func NewFinder(files msbuild.FileSystem) *Finder { return &Finder{files: files} }

// Nearest finds the file that governs a folder, or returns nil. As in the dotnet command, the search stops at the
// first file, whether or not that names an SDK.
func (f *Finder) Nearest(folder string) (*File, error) {
	search, known := f.folders.Load(folder)
	if !known {
		search, _ = f.folders.LoadOrStore(folder, sync.OnceValues(func() (*File, error) { return f.search(folder) }))
	}
	return search.(func() (*File, error))()
}

func (f *Finder) search(folder string) (*File, error) {
	path := filepath.Join(folder, "global.json")
	if isDir, exists := f.files.Stat(path); exists && !isDir {
		return f.read(path)
	}
	if parent := filepath.Dir(folder); parent != folder {
		return f.Nearest(parent)
	}
	return nil, nil
}

func (f *Finder) read(path string) (*File, error) {
	file := &File{Path: path, VersionAt: diag.Position{File: path}, RollForward: "patch"}
	text, err := f.files.ReadText(path)
	if errors.Is(err, msbuild.ErrOffLimits) {
		return file, nil
	} else if err != nil {
		return nil, err
	}
	document, err := jsondoc.Parse(path, text)
	if err != nil {
		return nil, err
	}
	if policy := document.Root.Find("sdk", "rollForward"); policy != nil {
		file.RollForward = cmp.Or(policy.Text, file.RollForward)
	}
	if file.version = document.Root.Find("sdk", "version"); file.version == nil {
		return file, nil
	}
	file.Version, file.VersionAt = file.version.Text, file.version.Position()
	if file.Band, err = bandOf(file.Version); err != nil {
		return nil, diag.Errorf(file.VersionAt, "sdk.version is not an SDK version").WithRemedy(`write it in full, as in "8.0.100"`)
	}
	return file, nil
}

// bandOf also takes 9.0.0, which is no SDK's version but which many files use as a floor for rolling forward.
func bandOf(version string) (bases.Version, error) {
	if parts := strings.Split(version, "."); len(parts) == 3 && len(parts[2]) < 3 {
		version = parts[0] + "." + parts[1]
	}
	return bases.ParseVersion(version)
}
