package textfile

import (
	"path/filepath"
	"strings"
)

func isDevContainer(n name, _ string) bool {
	return strings.TrimPrefix(n.base(), ".") == "devcontainer.json"
}

func readDevContainer(f *File) bool {
	folder, _, _ := strings.Cut(f.folder(), string(filepath.Separator)+".devcontainer")
	s := newScope(f, exactly(folder)).with(exactly(folder), "localworkspacefolder", "containerworkspacefolder")
	root := s.readJSON()
	for _, member := range root.Items() {
		if member.IsScalar() && strings.HasSuffix(member.Key, "Command") {
			s.at(member).script(shDialect(), member.run)
		} else {
			s.values(member)
		}
	}
	return root != nil
}
