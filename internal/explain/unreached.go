package explain

import (
	"path/filepath"
	"strings"
)

// Unreached is a Directory.Build or Directory.Packages file above the project that the evaluation never read.
type Unreached struct {
	Path string `json:"path"`
	// HiddenBy is the nearer file of the same name that was read in its place, if there is one.
	HiddenBy string `json:"hiddenBy,omitempty"`
	// Expected is the name that MSBuild looks for, if the file's differs from it in letter case.
	Expected string `json:"expected,omitempty"`
	// Unknown is set if something that cannot be read here may import the file, and says what.
	Unknown string `json:"unknown,omitempty"`

	path string
}

func (x *Explainer) unreached() []Unreached {
	unreached := []Unreached{}
	for _, name := range []string{"Directory.Build.props", "Directory.Packages.props", "Directory.Build.targets"} {
		nearer := ""
		for dir, above := filepath.Dir(x.Evaluation.Project.Path), true; above; dir, above = filepath.Dir(dir), filepath.Dir(dir) != dir {
			for _, path := range x.filesNamed(dir, name) {
				file := Unreached{Path: x.path(path), HiddenBy: nearer, path: path}
				switch {
				case x.hasRead(path):
					nearer = file.Path
					continue
				case filepath.Base(path) != name:
					file.Expected = name
				case nearer == "" && len(x.Evaluation.Unread) > 0:
					file.Unknown = x.Reason(x.Evaluation.Unread[0])
				}
				unreached = append(unreached, file)
			}
		}
	}
	return unreached
}

// filesNamed is the file in dir that MSBuild would find by a name or else those that it misses for their letter case.
func (x *Explainer) filesNamed(dir, name string) (paths []string) {
	if isDir, exists := x.Files.Stat(filepath.Join(dir, name)); exists && !isDir {
		return []string{filepath.Join(dir, name)}
	}
	entries, _ := x.Files.ReadDir(dir) // a folder that cannot be listed has none to show
	for _, entry := range entries {
		if !entry.IsDir() && strings.EqualFold(entry.Name(), name) {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	return paths
}

func (u Unreached) why() string {
	switch {
	case u.Expected != "":
		return "MSBuild looks for " + u.Expected + ", and letter case matters here"
	case u.HiddenBy != "":
		return "hidden by " + u.HiddenBy + ", which does not import it"
	case u.Unknown != "":
		return "nothing that was read imports it, but " + u.Unknown
	}
	return "nothing imports it"
}
