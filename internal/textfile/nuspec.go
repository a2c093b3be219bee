package textfile

import "dotnet-base/internal/xmldoc"

func isNuspec(n name, _ string) bool { return n.hasExtension(".nuspec") }

// readNuspec starts paths from the file's folder, which is the base path unless the pack command gives another.
func readNuspec(f *File) bool {
	ok := newScope(f, probably(f.folder())).readXML(func(s scope, _ *xmldoc.Element) scope { return s })
	for _, word := range f.content.words {
		if word.Key == "file@target" { // a path in the package
			for _, mention := range word.Paths {
				mention.From = nil
			}
		}
	}
	return ok
}
