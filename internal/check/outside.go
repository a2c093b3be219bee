package check

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
)

// Reports get published, so they must not quote a file outside the repository. Evaluations do read the Directory.Build
// and Directory.Packages files above it, and any value may derive from those.

// fileAbove names the nearest file above the repository that evaluations may read, or is "".
func (r *repository) fileAbove() string {
	for dir := r.Repository.Root; dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
		// A folder that cannot be listed may still give up a file by its name.
		names := directoryFiles()
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if strings.HasPrefix(strings.ToLower(entry.Name()), "directory.") {
				names = append(names, entry.Name())
			}
		}
		for _, name := range names {
			path := filepath.Join(dir, name)
			if _, err := r.Original.ReadText(path); !errors.Is(err, msbuild.ErrOffLimits) && !errors.Is(err, os.ErrNotExist) {
				return r.Repository.Rel(path)
			}
		}
	}
	return ""
}

// withoutOutsideText gives a finding its rule's general wording where its own might quote a file outside the repository.
func (r *repository) withoutOutsideText(rule rule, f finding) finding {
	isInside := ospath.Within(r.Repository.Root, f.at.File)
	if r.above == "" || rule.unquoted == "" || f.asWritten && isInside {
		return f
	}
	f.message = rule.unquoted
	if f.property != "" && isInside {
		f.message = strings.Replace(f.message, "A property", f.property, 1)
	}
	f.remedy = fmt.Sprintf("Details are left out, since they may come from %s, outside the repository. "+
		"Use explain to see them or, outside git, name a folder that holds that file.", r.above)
	return f
}
