package artifacts

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
)

// refuseSources refuses an artifacts folder that holds a project or source code: the SDK takes all that lies there out
// of the default globs.
func (c *conversion) refuseSources(context.Context) error {
	isSource := func(path string) bool {
		return slices.Contains(c.Repository.Projects, path) ||
			lists.IsOneOf(filepath.Ext(path), ".cs", ".fs", ".vb", ".razor", ".cshtml", ".xaml", ".resx") ||
			strings.HasSuffix(path, "proj")
	}
	kept := c.filesInFolder()
	if i := slices.IndexFunc(kept, isSource); i >= 0 {
		c.refuse(diag.Position{File: kept[i]}, "folder-holds-sources",
			fmt.Sprintf("%s holds projects or source code, and with the layout on nothing under it is compiled.", c.rel(c.folder)),
			"name another folder with --path, such as .artifacts")
	}
	return nil
}

// filesInFolder lists the repository's files under the artifacts folder, as a file system that ignores case sees it.
func (c *conversion) filesInFolder() []string {
	folder := strings.ToLower(c.folder)
	isOutside := func(path string) bool { return !ospath.Within(folder, strings.ToLower(path)) }
	return slices.DeleteFunc(slices.Concat(c.Repository.Projects, c.Repository.Files()), isOutside)
}
