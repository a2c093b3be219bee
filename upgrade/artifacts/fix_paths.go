package artifacts

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/textfile"
)

// scannedFile is a file with its text in lower case, by which rules pass over what does not concern them.
type scannedFile struct {
	*textfile.File
	folded string
	image  *image // nil unless it is a Dockerfile
}

func (f *scannedFile) holdsAny(needles ...string) bool {
	return slices.ContainsFunc(needles, func(needle string) bool { return strings.Contains(f.folded, needle) })
}

// rewriteFiles goes through the repository's text files with every rule that concerns them, and returns the Dockerfiles.
func (c *conversion) rewriteFiles(ctx context.Context, folders *folderMap) ([]*image, error) {
	query := textfile.Query{Skip: isNotAboutPaths, Progress: c.Step("Finding paths")}
	needles := folders.needles()
	images, err := textfile.Scan(ctx, c.scanner, query, func(file *textfile.File) (*image, error) {
		f := &scannedFile{file, textfile.Fold(file.Text.String()), c.imageOf(file)}
		c.warnOfText(f)
		if f.image != nil {
			c.copyPropsIntoImage(f.image)
		}
		if !f.holdsAny(needles...) {
			return f.image, nil
		}
		return f.image, c.rewritePaths(f, folders)
	})
	c.warnOfFileBasedApps()
	return slices.DeleteFunc(images, func(m *image) bool { return m == nil }), err
}

// isNotAboutPaths rules out ignore files, whose old rules stay, and data that builds and package managers write.
func isNotAboutPaths(path string, _ textfile.Kind) bool {
	name := filepath.Base(path)
	return strings.HasSuffix(name, "ignore") || lists.IsOneOf(filepath.Ext(name), ".log", ".lock", ".sarif", ".trx") ||
		lists.IsOneOf(name, "package-lock.json", "pnpm-lock.yaml", "CHANGELOG.md")
}

// needles are texts of which a file must hold one to name an old folder.
func (m *folderMap) needles() []string {
	var needles []string
	for _, p := range m.movers() {
		for _, b := range p.builds {
			for _, folder := range b.before {
				names := strings.Split(textfile.Fold(relative(p.dir(), folder)), "/")
				if i := slices.IndexFunc(names, func(name string) bool { return strings.Trim(name, ".") != "" }); folder != "" && i >= 0 {
					needles = lists.AppendNew(needles, names[i]+"/", names[i]+`\`, "/"+names[i], `\`+names[i])
				}
			}
		}
	}
	return needles
}

func (c *conversion) rewritePaths(f *scannedFile, folders *folderMap) error {
	for _, mention := range f.Mentions() {
		if isLeftAlone(f.File, mention) {
			continue
		}
		v, found, err := folders.resolve(f.File, mention)
		switch {
		case err != nil:
			return err
		case !found:
			c.warnOfLikeness(f, mention, folders)
		case mention.Stage != nil && !c.getsLayout(f.image, mention.Stage, v.project):
			// The image builds in the classic layout.
		case v.doubt != "":
			c.warnOfPath(f, mention, v.doubt, v.likely...)
		case v.target != "":
			c.retarget(f, mention, v)
		default:
			c.notePathStays(f, mention, v.project)
		}
	}
	return nil
}

// isLeftAlone picks out the paths that other rules see to, those inside a package, and the exclusions, which old working
// copies still need.
func isLeftAlone(f *textfile.File, mention *textfile.Mention) bool {
	key := mention.Word.Key
	if f.Kind != textfile.MSBuild || mention.InComment {
		return f.Kind == textfile.Nuspec && strings.HasSuffix(key, "@target")
	}
	element := mention.Word.Element
	isProperty := element != nil && element.Parent != nil && element.Parent.Name == "PropertyGroup" &&
		element.Parent.Parent != nil && element.Parent.Parent.Name != "Target"
	return isProperty && (isOutputProperty(element.Name) || lists.IsOneOf(element.Name, pathProperty) || isDocumentationFile(element) || strings.Contains(element.Name, "Excludes")) ||
		strings.HasSuffix(key, "@Exclude") || strings.HasSuffix(key, "@Remove")
}

// retarget rewrites a path whose new place is certain, if the file allows it.
func (c *conversion) retarget(f *scannedFile, mention *textfile.Mention, v verdict) {
	edit, fits := mention.Retarget(v.from, v.count, v.target)
	switch {
	case f.Kind == textfile.Source:
		c.warnOfPath(f, mention, "source code is never rewritten", v.likely...)
	case !f.Editable() || mention.InComment:
		c.warnOfPath(f, mention, "only scripts and configuration of a known kind are rewritten", v.likely...)
	case c.startsFromSeveralProjects(f, mention, v.from):
		c.warnOfPath(f, mention, "it starts from each project that imports this file", v.likely...)
	case mention.Limit != "" && !ospath.Within(mention.Limit, v.target):
		c.warn(f.Position(mention.Start), "docker-context",
			fmt.Sprintf("%s moves to %s, which lies outside what this image is built from (%s).",
				mention.Text, c.rel(v.likely[0]), c.rel(mention.Limit)),
			fmt.Sprintf("Publish with -o into that folder, widen the context, or pass --exclude %s to keep the project as it is.", c.rel(v.project.path)))
	case !fits:
		c.warnOfPath(f, mention, "the new path needs other quoting", v.likely...)
	default:
		if v.pivot != "" {
			edit.Text = strings.Replace(edit.Text, pivotMark, v.pivot, 1)
		}
		c.Edit(f.Path, "follows the output to its new folder", edit)
		c.countsOnLayout.Store(f.Path, true)
		if f.copiesFromHost(mention) {
			f.image.copied = append(f.image.copied, v.target)
		}
		c.warnOfClimbing(f, mention, v.from)
		c.noteWorkingFolder(f, mention, v.project)
	}
}

func (f *scannedFile) copiesFromHost(mention *textfile.Mention) bool {
	return f.image != nil && mention.Stage == nil && !mention.InComment
}

// startsFromSeveralProjects reports whether a relative path in an MSBuild file is also read from another folder than from.
func (c *conversion) startsFromSeveralProjects(f *scannedFile, mention *textfile.Mention, from string) bool {
	if f.Kind != textfile.MSBuild || mention.Exact || mention.Anchor != "" {
		return false
	}
	document, err := c.Original.Document(f.Path)
	return err == nil && slices.ContainsFunc(c.readers[document], func(p *project) bool { return p.dir() != from })
}
