package diff

// Patch is the change to one file as "git apply" takes it. The path is relative, with forward slashes; nil content
// stands for no file. It is empty if nothing changes.
func Patch(path string, before, after []byte) []byte { panic("TODO") }
