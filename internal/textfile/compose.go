package textfile

import (
	"path/filepath"
	"strings"

	"dotnet-base/internal/ospath"
)

func isCompose(n name, _ string) bool {
	return n.isYAML() && (strings.HasPrefix(n.base(), "compose.") || strings.Contains(n.base(), "docker-compose"))
}

func readCompose(f *File) bool {
	s := newScope(f, exactly(f.folder()))
	root := s.readYAML()
	for n := range root.Walk {
		inner := s.at(n)
		if n.Key != "command" && n.Key != "entrypoint" {
			inner.value(n.run)
			continue
		}
		inner.folder = place{} // it runs in the container
		inner.script(shDialect(), n.run)
	}
	return root != nil
}

// composeContexts maps each Dockerfile that a compose file builds to its context. The first to name it decides.
func (s *Scanner) composeContexts() map[string]string {
	contexts := map[string]string{}
	for _, path := range s.files {
		if !isCompose(s.nameOf(path), "") {
			continue
		}
		text, err := s.tree.Peek(path, MaxSize)
		if err != nil {
			continue
		}
		for _, service := range s.file(path, text).Root().Get("services").Items() {
			if dockerfile, context, ok := BuildOf(service.Get("build"), filepath.Dir(path)); ok && contexts[dockerfile] == "" && ospath.Encloses(s.root, context) {
				contexts[dockerfile] = context
			}
		}
	}
	return contexts
}

// BuildOf reads the "build" of a service in a compose file that lies in folder.
func BuildOf(build *Node, folder string) (dockerfile, context string, ok bool) {
	context, dockerfile = build.String()+build.Get("context").String(), build.Get("dockerfile").String()
	if build == nil || hasVariable(context+dockerfile) || strings.Contains(context, ":") {
		return "", "", false
	}
	if dockerfile == "" {
		dockerfile = "Dockerfile"
	}
	context = filepath.Join(folder, strings.ReplaceAll(context, `\`, "/"))
	return filepath.Join(context, strings.ReplaceAll(dockerfile, `\`, "/")), context, true
}
