package bases

import (
	"embed"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/diag"
)

//go:embed data
var builtInFiles embed.FS

// Set is the Bases and Types that a run knows. It is immutable.
type Set struct {
	bases func() []*Base
	types func() []*Type
	moves func() []move
}

func newSet(bases func() []*Base, types func() []*Type) *Set {
	return &Set{bases, types, sync.OnceValue(func() []move { return movesOf(bases()) })}
}

var builtIn = sync.OnceValue(func() *Set {
	data := folder{must(fs.Sub(builtInFiles, "data")), "data"}
	return newSet(
		sync.OnceValue(func() []*Base { return must(data.bases()) }),
		sync.OnceValue(func() []*Type { return must(data.types()) }))
})

// must is for the built-in files, which the tests prove to be sound.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// BuiltIn is the Set that ships with the tool. Its files are parsed when they are first needed.
func BuiltIn() *Set { return builtIn() }

// Load reads the Bases in dir in place of the built-in ones. Types stay built in unless dir has some.
func Load(dir string) (*Set, error) {
	const remedy = "name a folder that holds files such as 10.0.100.props"
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, diag.Errorf(diag.Position{File: dir}, "there is no such folder of Bases").WithRemedy(remedy)
	}
	source := folder{os.DirFS(dir), dir}
	bases, err := source.bases()
	if err != nil {
		return nil, err
	}
	types, err := source.types()
	if err != nil {
		return nil, err
	}
	if len(bases) == 0 {
		return nil, diag.Errorf(diag.Position{File: dir}, "the folder holds no Base").WithRemedy(remedy)
	}
	set := newSet(func() []*Base { return bases }, BuiltIn().types)
	if len(types) > 0 {
		set.types = func() []*Type { return types }
	}
	return set, nil
}

// Bases lists the Bases from oldest to newest.
func (s *Set) Bases() []*Base { return slices.Clone(s.bases()) }

// Base finds the Base of a band: its own file, else the nearest lower one of the same major version.
func (s *Set) Base(version Version) (*Base, error) {
	var known []string
	for _, base := range slices.Backward(s.bases()) {
		if base.Version.Major == version.Major && base.Version.Minor == version.Minor && base.Version.Band <= version.Band {
			return base, nil
		}
		known = append(known, base.Version.String())
	}
	slices.Reverse(known)
	return nil, diag.Errorf(diag.Position{}, "there is no Base %s", version).
		WithRemedy("use one of %s", strings.Join(known, ", "))
}

// Types lists the Types by name.
func (s *Set) Types() []*Type { return slices.Clone(s.types()) }

// Type finds a Type by its name in any letter case.
func (s *Set) Type(name string) (*Type, error) {
	var known []string
	for _, t := range s.types() {
		if strings.EqualFold(t.Name, name) {
			return t, nil
		}
		known = append(known, t.Name)
	}
	return nil, diag.Errorf(diag.Position{}, "there is no Type %q", name).
		WithRemedy("use one of %s", strings.Join(known, ", "))
}

// folder is a place that holds Base files, and Type files beside them or in "types".
type folder struct {
	files fs.FS
	name  string // as errors show it
}

func (f folder) bases() ([]*Base, error) {
	files, err := f.read(".", isBaseName)
	if err != nil {
		return nil, err
	}
	var bases []*Base
	for _, file := range files {
		base, err := file.base()
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(bases, func(other *Base) bool { return other.Version == base.Version }) {
			return nil, diag.Errorf(diag.Position{File: file.path}, "another file is also Base %s", base.Version).
				WithRemedy("keep one file for each band")
		}
		bases = append(bases, base)
	}
	slices.SortFunc(bases, func(a, b *Base) int { return a.Version.Compare(b.Version) })
	date(bases)
	return bases, nil
}

func (f folder) types() ([]*Type, error) {
	var types []*Type
	for _, dir := range []string{".", "types"} {
		files, err := f.read(dir, func(name string) bool { return !isBaseName(name) })
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			t, err := file.projectType()
			if err != nil {
				return nil, err
			}
			if slices.ContainsFunc(types, func(other *Type) bool { return strings.EqualFold(other.Name, t.Name) }) {
				return nil, diag.Errorf(diag.Position{File: file.path}, "another file is also Type %s", t.Name).
					WithRemedy("keep one file for each Type")
			}
			types = append(types, t)
		}
	}
	slices.SortFunc(types, func(a, b *Type) int { return strings.Compare(a.Name, b.Name) })
	return types, nil
}

func isBaseName(name string) bool { return '0' <= name[0] && name[0] <= '9' }

// read parses the props files of one folder whose names are wanted.
func (f folder) read(dir string, wanted func(name string) bool) ([]*file, error) {
	entries, err := fs.ReadDir(f.files, dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, unreadable(filepath.Join(f.name, dir), err)
	}
	var files []*file
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || name[0] == '.' || !strings.EqualFold(path.Ext(name), ".props") || !wanted(name) {
			continue
		}
		shown := filepath.Join(f.name, dir, name)
		data, err := fs.ReadFile(f.files, path.Join(dir, name))
		if err != nil {
			return nil, unreadable(shown, err)
		}
		file, err := parseFile(shown, data)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

func unreadable(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return diag.Errorf(diag.Position{File: name}, "cannot be read: %v", err)
}
