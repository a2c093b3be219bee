package artifacts

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/textfile"
)

// rewriteFiles goes through the repository's text files with every rule that concerns them. It returns the new paths
// that Dockerfiles copy from the host.
func (c *conversion) rewriteFiles(ctx context.Context, folders *folderMap) ([]string, error) {
	query := textfile.Query{Skip: isNotAboutPaths, Progress: c.Step("Finding paths")}
	needles := folders.needles()
	copied, err := textfile.Scan(ctx, c.scanner, query, func(f *textfile.File) ([]string, error) {
		c.warnOfText(f)
		if f.Kind == textfile.Dockerfile && f.Editable() {
			c.copyPropsIntoImage(f)
		}
		text := textfile.Fold(f.Text.String())
		if !slices.ContainsFunc(needles, func(needle string) bool { return strings.Contains(text, needle) }) {
			return nil, nil
		}
		return c.rewritePaths(f, folders)
	})
	c.warnOfFileBasedApps()
	return slices.Concat(copied...), err
}

// isNotAboutPaths rules out ignore files, whose old rules stay, and data that builds and package managers write.
func isNotAboutPaths(path string, _ textfile.Kind) bool {
	name := filepath.Base(path)
	return strings.HasSuffix(name, "ignore") || isOneOf(filepath.Ext(name), ".log", ".lock", ".sarif", ".trx") ||
		isOneOf(name, "package-lock.json", "pnpm-lock.yaml", "CHANGELOG.md")
}

// needles are texts of which a file must hold one to name an old folder.
func (m *folderMap) needles() []string {
	var needles []string
	for _, p := range m.movers() {
		for _, b := range p.builds {
			for _, folder := range b.before {
				names := strings.Split(textfile.Fold(relative(p.dir(), folder)), "/")
				if i := slices.IndexFunc(names, func(name string) bool { return strings.Trim(name, ".") != "" }); folder != "" && i >= 0 {
					needles = appendNew(needles, names[i]+"/", names[i]+`\`, "/"+names[i], `\`+names[i])
				}
			}
		}
	}
	return needles
}

func (c *conversion) rewritePaths(f *textfile.File, folders *folderMap) (copied []string, err error) {
	for _, mention := range f.Mentions() {
		if isLeftAlone(f, mention) {
			continue
		}
		v, found, err := folders.resolve(f.Path, mention)
		switch {
		case err != nil:
			return nil, err
		case !found:
			c.warnOfLikeness(f, mention, folders)
		case mention.Stage != nil && !c.imageGetsLayout(f.Docker(), mention.Stage, v.project):
			// The image builds in the classic layout.
		case v.doubt != "":
			c.warnOfPath(f, mention, v.doubt, v.likely)
		case v.target != "":
			if c.retarget(f, mention, v) && f.Kind == textfile.Dockerfile && mention.Stage == nil {
				copied = append(copied, v.target)
			}
		}
	}
	return copied, nil
}

// isLeftAlone picks out the paths that other rules see to, and the exclusions, which old working copies still need.
func isLeftAlone(f *textfile.File, mention *textfile.Mention) bool {
	key := mention.Word.Key
	if f.Kind != textfile.MSBuild || mention.InComment {
		return false
	}
	element := mention.Word.Element
	isProperty := element != nil && element.Parent != nil && element.Parent.Name == "PropertyGroup" &&
		element.Parent.Parent != nil && element.Parent.Parent.Name != "Target"
	return isProperty && (isOutputProperty(element.Name) || isDocumentationFile(element) || strings.Contains(element.Name, "Excludes")) ||
		strings.HasSuffix(key, "@Exclude") || strings.HasSuffix(key, "@Remove")
}

// retarget rewrites a path whose new place is certain, if the file allows it, and reports whether it did.
func (c *conversion) retarget(f *textfile.File, mention *textfile.Mention, v verdict) bool {
	edit, fits := mention.Retarget(v.from, v.count, v.target)
	switch {
	case f.Kind == textfile.Source:
		c.warnOfPath(f, mention, "source code is never rewritten", v.likely)
	case !f.Editable() || mention.InComment:
		c.warnOfPath(f, mention, "only scripts and configuration of a known kind are rewritten", v.likely)
	case mention.Limit != "" && !within(mention.Limit, v.target):
		c.warn(f.Position(mention.Start), "docker-context",
			fmt.Sprintf("%s moves to %s, which lies outside what this image is built from (%s).", mention.Text, c.rel(v.likely[0]), c.rel(mention.Limit)),
			fmt.Sprintf("publish with -o into that folder, widen the context, or keep the project as it is with --exclude %s", c.rel(v.project.path)))
	case !fits:
		c.warnOfPath(f, mention, "the new path needs other quoting", v.likely)
	default:
		c.Edit(f.Path, "follows the output to its new folder", edit)
		c.warnOfClimbing(f, mention)
		return true
	}
	return false
}
