package textfile

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/survey"
	"dotnet-base/rewrite"
)

// MaxSize is the size in bytes of the largest file that is scanned. A larger one is generated or holds data.
const MaxSize = 1 << 20

// Tree is the files that a Scanner reads.
type Tree interface {
	// Peek reads a file without keeping it, and fails for one of more than limit bytes.
	Peek(path string, limit int64) (*rewrite.Text, error)
	ReadText(path string) (*rewrite.Text, error)
	Stat(path string) (isDir, exists bool)
}

// Scanner reads the text files of one repository. It is safe for concurrent use.
type Scanner struct {
	root  string
	files []string
	tree  Tree
	// contexts maps a Dockerfile to the build context that a compose file gives it.
	contexts        func() map[string]string
	solutionFolders func() map[string]bool
}

// NewScanner makes a Scanner of files, which are absolute paths under root.
func NewScanner(root string, files []string, tree Tree) *Scanner {
	s := &Scanner{root: root, files: files, tree: tree}
	s.contexts = sync.OnceValue(s.composeContexts)
	s.solutionFolders = sync.OnceValue(func() map[string]bool {
		folders := map[string]bool{}
		for _, path := range files {
			if s.nameOf(path).hasExtension(".sln", ".slnx") {
				folders[filepath.Dir(path)] = true
			}
		}
		return folders
	})
	return s
}

// Query picks the files to visit.
type Query struct {
	// Needles are in lower case. A file is visited if it holds one of them, in any case, or if there are none.
	Needles []string
	// Skip, if not nil, rules a file out unread. The kind is Other if only the content would tell.
	Skip     func(path string, kind Kind) bool
	Progress func(done, total int)
}

// Scan visits the files that query picks, on all cores, and returns the results in the files' order.
// It passes over files that are binary, unreadable or larger than [MaxSize].
func Scan[T any](ctx context.Context, s *Scanner, query Query, visit func(*File) (T, error)) ([]T, error) {
	visited, err := survey.Map(ctx, s.files, query.Progress, func(path string) (*T, error) {
		file := s.pick(path, query)
		if file == nil {
			return nil, nil
		}
		result, err := visit(file)
		return &result, err
	})
	var results []T
	for _, result := range visited {
		if result != nil {
			results = append(results, *result)
		}
	}
	return results, err
}

// Open reads one file.
func (s *Scanner) Open(path string) (*File, error) {
	text, err := s.tree.ReadText(path)
	if err != nil {
		return nil, err
	}
	return s.file(path, text), nil
}

func (s *Scanner) pick(path string, query Query) *File {
	n := s.nameOf(path)
	if isBinaryName(n) || query.Skip != nil && query.Skip(path, kindOf(n, "")) {
		return nil
	}
	text, err := s.tree.Peek(path, MaxSize)
	if err != nil || strings.IndexByte(text.String(), 0) >= 0 || !holdsAny(text.String(), query.Needles) {
		return nil
	}
	file := s.file(path, text)
	if !file.Kind.HasSyntax() {
		return file
	}
	// An edit must be made to the very text that it was found in, so the tree has to keep this one.
	file, _ = s.Open(path)
	return file
}

func (s *Scanner) file(path string, text *rewrite.Text) *File {
	return &File{Path: path, Kind: kindOf(s.nameOf(path), text.String()), Text: text, scanner: s}
}

func (s *Scanner) nameOf(path string) name {
	return name(strings.ToLower(filepath.ToSlash(strings.TrimPrefix(path, s.root))))
}

func (s *Scanner) exists(path string) bool {
	_, exists := s.tree.Stat(path)
	return exists
}

// foldersUp lists folder and those above it, as far as the root.
func (s *Scanner) foldersUp(folder string) []string {
	folders := []string{folder}
	for len(folder) > len(s.root) {
		folder = filepath.Dir(folder)
		folders = append(folders, folder)
	}
	return folders
}

func holdsAny(text string, needles []string) bool {
	if len(needles) == 0 {
		return true
	}
	lower := Fold(text)
	return slices.ContainsFunc(needles, func(needle string) bool { return strings.Contains(lower, needle) })
}

// Fold puts the ASCII letters of text in lower case. Unlike strings.ToLower, it keeps every offset.
func Fold(text string) string {
	folded := []byte(text)
	for i, c := range folded {
		if c-'A' < 26 {
			folded[i] = c + 'a' - 'A'
		}
	}
	return string(folded)
}

// isBinaryName saves reading the commonest files that are not text, or not text that anyone writes.
func isBinaryName(n name) bool {
	return n.hasExtension(".png", ".jpg", ".jpeg", ".gif", ".ico", ".webp", ".svg", ".ttf", ".otf", ".woff", ".woff2",
		".dll", ".exe", ".pdb", ".so", ".dylib", ".zip", ".gz", ".nupkg", ".pdf", ".mp3", ".mp4", ".snk", ".pfx", ".map") ||
		strings.Contains(n.base(), ".min.")
}
