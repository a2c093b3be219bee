package textfile

import (
	"path/filepath"
	"strings"
)

func isPublishProfile(n name, _ string) bool { return n.hasExtension(".pubxml") }

// readPublishProfile starts paths from the project, whose profiles are in Properties/PublishProfiles.
func readPublishProfile(f *File) bool {
	project := probably(f.folder())
	if strings.EqualFold(filepath.Base(f.folder()), "PublishProfiles") {
		project = exactly(filepath.Dir(filepath.Dir(f.folder())))
	}
	return msbuildScope(f, project, project).readXML(msbuildElementScope)
}
