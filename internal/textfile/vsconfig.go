package textfile

func isVSConfig(n name, _ string) bool { return n.hasExtension(".vsconfig") }

// readVSConfig reads the list of components that Visual Studio should install.
func readVSConfig(f *File) bool {
	s := newScope(f, exactly(f.folder()))
	root := s.readJSON()
	s.values(root)
	return root != nil
}
