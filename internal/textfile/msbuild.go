package textfile

import (
	"path"
	"strings"

	"dotnet-base/internal/xmldoc"
)

func isMSBuild(n name, _ string) bool { return isProject(n) || n.hasExtension(".props", ".targets") }

func isProject(n name) bool {
	return strings.HasSuffix(path.Ext(string(n)), "proj") && !n.hasExtension(".pbxproj", ".vdproj")
}

// readMSBuild starts relative paths from the project. In a file that projects import, that is only a guess.
func readMSBuild(f *File) bool {
	project, projectVariable := probably(f.folder()), place{}
	if isProject(f.scanner.nameOf(f.Path)) {
		project, projectVariable = exactly(f.folder()), exactly(f.folder())
	}
	return msbuildScope(f, project, projectVariable).readXML(msbuildElementScope)
}

func msbuildScope(f *File, folder, project place) scope {
	return newScope(f, folder).
		with(project, "msbuildprojectdirectory", "projectdir").
		with(exactly(f.folder()), "msbuildthisfiledirectory").
		with(solutionFolder(f), "solutiondir")
}

func msbuildElementScope(s scope, element *xmldoc.Element) scope {
	if element.Parent != nil && element.Parent.Name == "PropertyGroup" && len(element.Children) == 0 {
		// Only an anchored value means the same folder wherever the property is used.
		if value := unescaped(s.file.Text, element.Inner, entityEscape).trimmed(); variableLength(value.text) > 0 {
			s.assign(element.Name, s.placeOf(value))
		} else {
			s.assign(element.Name, place{})
		}
	}
	if element.Name == "Import" {
		s.folder = exactly(s.file.folder())
	}
	return s
}

// solutionFolder is the nearest folder with a solution, from the file's upwards.
func solutionFolder(f *File) place {
	for _, folder := range f.scanner.foldersUp(f.folder()) {
		if f.scanner.solutionFolders()[folder] {
			return probably(folder)
		}
	}
	return place{}
}
