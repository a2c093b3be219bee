package artifacts

import (
	"context"
	"path/filepath"
	"strings"

	"dotnet-base/internal/diag"
)

// refusePropsCase refuses a Directory.Build.props above a project whose name differs in letter case.
func (c *conversion) refusePropsCase(context.Context) error {
	seen := map[string]bool{}
	for _, p := range c.movers() {
		for _, folder := range c.foldersUp(p.dir()) {
			if seen[folder] {
				break
			}
			seen[folder] = true
			entries, err := c.Original.ReadDir(folder)
			if err != nil {
				return err
			}
			for _, entry := range entries {
				if name := entry.Name(); name != propsName && strings.EqualFold(name, propsName) {
					c.refuse(diag.Position{File: filepath.Join(folder, name)}, "props-name-case",
						"Windows and macOS import "+name+" and Linux does not, so no edit is right for all of them.",
						"rename it to "+propsName+", check that the build on Linux can take its settings, then run again")
				}
			}
		}
	}
	return nil
}
