package workspace

import (
	"bufio"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/go-git/go-git/v5/plumbing/format/index"
)

// git is what the repository's own files say about the work tree. Outside git it is empty.
type git struct {
	excludes *ignoreRules
	tracked  func() []string // sorted; read only once something is ignored
}

func openGit(root string) *git {
	files := Disk()
	// pointer reads a file that holds a path, as a linked work tree or a submodule has them.
	pointer := func(folder, name, prefix string) (string, bool) {
		text, err := files.ReadText(filepath.Join(folder, name))
		if err != nil {
			return "", false
		}
		target, ok := strings.CutPrefix(strings.TrimSpace(text.String()), prefix)
		if !filepath.IsAbs(target) {
			target = filepath.Join(folder, target)
		}
		return target, ok
	}
	own, linked := pointer(root, gitFolder, "gitdir: ")
	if !linked {
		own = filepath.Join(root, gitFolder)
	}
	common, linked := pointer(own, "commondir", "")
	if !linked {
		common = own
	}
	g := &git{tracked: sync.OnceValue(func() []string { return readIndex(files, filepath.Join(own, "index")) })}
	if text, err := files.ReadText(filepath.Join(common, "info", "exclude")); err == nil {
		g.excludes = parseIgnore(text.String(), "", nil)
	}
	return g
}

func readIndex(files *Tree, path string) []string {
	if isDir, exists := files.Stat(path); !exists || isDir {
		return nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer f.Close()
	// The entries come first, so they are good even if the decoder does not know an extension that follows them.
	var decoded index.Index
	_ = index.NewDecoder(bufio.NewReader(f)).Decode(&decoded)
	names := make([]string, len(decoded.Entries))
	for i, entry := range decoded.Entries {
		names[i] = entry.Name
	}
	return sortedSet(names)
}

// tracks reports whether git tracks the file, or anything in the folder. No pattern makes git ignore those.
func (g *git) tracks(name string, isDir bool) bool {
	if isDir {
		name += "/"
	}
	tracked := g.tracked()
	i, found := slices.BinarySearch(tracked, name)
	return found || isDir && i < len(tracked) && strings.HasPrefix(tracked[i], name)
}
