package workspace

import (
	"bytes"
	"crypto/sha1"
	"crypto/sha256"
	"encoding/binary"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/lists"
)

// git is what the repository's own files say about the work tree. Outside git it is empty.
//
// The git program is not run: it may be missing, and a repository's settings can make it run others.
type git struct {
	excludes *ignoreRules
	tracked  func() []string // sorted; read only once something is ignored
}

func openGit(root string) *git {
	files := Disk()
	read := func(folder, name string) string {
		if text, err := files.ReadText(filepath.Join(folder, name)); err == nil {
			return text.String()
		}
		return ""
	}
	// pointer follows a file that holds a path, as a linked work tree or a submodule has them.
	pointer := func(folder, name, prefix, otherwise string) string {
		target, ok := strings.CutPrefix(strings.TrimSpace(read(folder, name)), prefix)
		switch {
		case !ok || target == "":
			return otherwise
		case filepath.IsAbs(target):
			return target
		}
		return filepath.Join(folder, target)
	}
	own := pointer(root, gitFolder, "gitdir: ", filepath.Join(root, gitFolder))
	common := pointer(own, "commondir", "", own)
	return &git{
		excludes: &ignoreRules{patterns: parseIgnore(read(common, "info/exclude"))},
		tracked:  sync.OnceValue(func() []string { return readIndex(files, own, hashSize(read(common, "config"))) }),
	}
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

func hashSize(config string) int {
	if regexp.MustCompile(`(?im)^\s*objectformat\s*=\s*"?sha256`).MatchString(config) {
		return sha256.Size
	}
	return sha1.Size
}

// readIndex includes the shared parts of a split index. They may name files that have been removed since.
func readIndex(files *Tree, folder string, hashSize int) []string {
	const maxIndexSize = 512 << 20
	var names []string
	entries, _ := files.ReadDir(folder)
	for _, entry := range entries {
		if entry.Type().IsRegular() && (entry.Name() == "index" || strings.HasPrefix(entry.Name(), "sharedindex.")) {
			data, _, _ := readRegular(os.OpenFile, filepath.Join(folder, entry.Name()), maxIndexSize)
			names = append(names, indexNames(data, hashSize)...)
		}
	}
	return lists.SortedSet(names)
}

// indexNames reads versions 2 to 4 of gitformat-index(5), as far as the data is sound.
func indexNames(data []byte, hashSize int) (names []string) {
	const headerSize, statSize, extendedFlag = 12, 40, 0x40
	if len(data) < headerSize || string(data[:4]) != "DIRC" {
		return nil
	}
	sharesPrefixes, count := binary.BigEndian.Uint32(data[4:]) == 4, binary.BigEndian.Uint32(data[8:])
	name, flagsAt := "", statSize+hashSize
	for data = data[headerSize:]; count > 0 && len(data) >= flagsAt+4; count-- {
		at, kept := flagsAt+2, 0
		if data[flagsAt]&extendedFlag != 0 {
			at += 2
		}
		if sharesPrefixes {
			dropped, size := offsetNumber(data[at:])
			at, kept = at+size, len(name)-dropped
		}
		length := bytes.IndexByte(data[at:], 0)
		if length < 0 || kept < 0 || kept+length > maxPathLength {
			break
		}
		name = name[:kept] + string(data[at:at+length])
		names = append(names, name)
		if at += length + 1; !sharesPrefixes {
			at = (at + 7) &^ 7
		}
		data = data[min(at, len(data)):]
	}
	return names
}

// offsetNumber reads git's number of variable width, in the one or two bytes that the length of a path can take.
func offsetNumber(data []byte) (value, size int) {
	const more = 0x80
	switch {
	case len(data) < 2: // there is no room for a name
		return 0, len(data)
	case data[0]&more == 0:
		return int(data[0]), 1
	}
	return (int(data[0]&^more)+1)<<7 | int(data[1]), 2
}
