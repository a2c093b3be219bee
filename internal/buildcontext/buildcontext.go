// Package buildcontext says which of a repository's files a Dockerfile brings into its image.
package buildcontext

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"github.com/moby/patternmatcher"
	"github.com/moby/patternmatcher/ignorefile"

	"dotnet-base/internal/textfile"
)

// IgnoreName is the name of a context's ignore file, and the extension of one that belongs to a single Dockerfile.
const IgnoreName = ".dockerignore"

// Context is a folder as Docker sees it, through an ignore file. It is not safe for concurrent use.
type Context struct {
	Folder string
	// IgnoreFile need not exist.
	IgnoreFile string

	ignored *patternmatcher.PatternMatcher // nil if nothing is
}

// Of is the context of a Dockerfile that parses. As in Docker, an ignore file named after it outranks the folder's.
func Of(tree textfile.Tree, dockerfile *textfile.File) *Context {
	folder, own := dockerfile.Docker().Context, dockerfile.Path+IgnoreName
	if _, exists := tree.Stat(own); exists {
		return open(tree, folder, own)
	}
	return At(tree, folder)
}

// At is a folder with its own ignore file.
func At(tree textfile.Tree, folder string) *Context {
	return open(tree, folder, filepath.Join(folder, IgnoreName))
}

// open ignores nothing if the file is missing, or so malformed that Docker would not build.
func open(tree textfile.Tree, folder, ignoreFile string) *Context {
	c := &Context{Folder: folder, IgnoreFile: ignoreFile}
	if text, err := tree.ReadText(ignoreFile); err == nil {
		patterns, _ := ignorefile.ReadAll(strings.NewReader(text.String()))
		c.ignored, _ = patternmatcher.New(patterns)
	}
	return c
}

// Name is an absolute path as the context calls it. It reports whether the path lies in the folder.
func (c *Context) Name(path string) (string, bool) {
	name, err := filepath.Rel(c.Folder, path)
	return filepath.ToSlash(name), err == nil && filepath.IsLocal(name)
}

// Holds reports whether an absolute path lies in the folder and is not ignored. It need not exist.
func (c *Context) Holds(path string) bool {
	name, inside := c.Name(path)
	if !inside || c.ignored == nil {
		return inside
	}
	ignored, _ := c.ignored.MatchesOrParentMatches(name) // a malformed pattern matches nothing
	return !ignored
}

// Brings reports whether one of the instructions copies or mounts the file at an absolute path.
func (c *Context) Brings(instructions []*textfile.Instruction, file string) bool {
	name, inside := c.Name(file)
	return inside && slices.ContainsFunc(instructions, func(in *textfile.Instruction) bool {
		return slices.ContainsFunc(Sources(in), func(source string) bool { return covers(source, name) })
	}) && c.Holds(file)
}

// History lists the instructions that make a stage, those of its parents first.
func History(stage *textfile.Stage) []*textfile.Instruction {
	if stage == nil {
		return nil
	}
	return slices.Concat(History(stage.Parent), stage.Instructions)
}

// Sources lists the patterns that an instruction takes from the context, with forward slashes.
func Sources(in *textfile.Instruction) []string {
	var sources []string
	if _, fromImage := in.Flags["from"]; (in.Name == "COPY" || in.Name == "ADD") && !fromImage && len(in.Args) > 1 {
		for _, arg := range in.Args[:len(in.Args)-1] {
			sources = append(sources, strings.ReplaceAll(arg.Text, `\`, "/"))
		}
	}
	if mount, has := in.Flags["mount"]; has {
		options := map[string]string{"type": "bind"}
		for option := range strings.SplitSeq(mount, ",") {
			name, value, _ := strings.Cut(option, "=")
			options[name] = value
		}
		if options["type"] == "bind" && options["from"] == "" {
			sources = append(sources, "./"+options["source"]+options["src"])
		}
	}
	return sources
}

// covers reports whether a source matches a path of the context, or a folder above it.
func covers(source, name string) bool {
	pattern := path.Clean("/" + source)[1:]
	for ; name != "."; name = path.Dir(name) {
		if matched, _ := doublestar.Match(pattern, name); matched { // a malformed pattern matches nothing
			return true
		}
	}
	return pattern == ""
}
