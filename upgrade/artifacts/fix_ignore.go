package artifacts

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/buildcontext"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/rewrite"
)

// ignoreInGit adds the artifacts folder to the nearest .gitignore. The old rules stay, for working copies that still
// have the old folders.
func (c *conversion) ignoreInGit() error {
	file := filepath.Join(c.Repository.Root, ".gitignore")
	for _, folder := range c.foldersUp(filepath.Dir(c.folder)) {
		if candidate := filepath.Join(folder, ".gitignore"); c.exists(candidate) {
			file = candidate
			break
		}
	}
	var rules []string
	for _, folder := range c.outputFolders() {
		if !c.Repository.IgnoresFolder(folder) {
			rules = append(rules, "/"+relative(filepath.Dir(file), folder)+"/")
		}
	}
	return c.appendLines(file, "keeps the output out of git", rules)
}

// outputFolders is the artifacts folder or, if the repository keeps files of its own there, the SDK's folders in it.
func (c *conversion) outputFolders() []string {
	if len(c.filesInFolder()) == 0 {
		return []string{c.folder}
	}
	return c.sdkFolders()
}

func (c *conversion) sdkFolders() []string {
	var folders []string
	for _, name := range []string{"bin", "obj", "package", "publish"} {
		folders = append(folders, filepath.Join(c.folder, name))
	}
	return folders
}

// ignoreInDocker updates the ignore file of each build context that holds the artifacts folder.
func (c *conversion) ignoreInDocker(images []*image) error {
	var errs []error
	var sharing []*image // which of the folders is their context may be a guess, so they count for all
	for _, m := range images {
		if filepath.Base(m.IgnoreFile) == buildcontext.IgnoreName {
			sharing = append(sharing, m)
		} else if ospath.Within(m.Folder, c.folder) {
			errs = append(errs, c.updateDockerIgnore(m.Context, m))
		}
	}
	for _, folder := range c.foldersUp(filepath.Dir(c.folder)) {
		if context := buildcontext.At(c.Original.Tree, folder); c.exists(context.IgnoreFile) {
			errs = append(errs, c.updateDockerIgnore(context, sharing...))
		}
	}
	return errors.Join(errs...)
}

// updateDockerIgnore adds the artifacts folder, unless an image copies from there. Then it makes sure that the old
// rules, such as **/bin, do not hide what is copied.
func (c *conversion) updateDockerIgnore(context *buildcontext.Context, images ...*image) error {
	var rules []string
	if !slices.ContainsFunc(images, func(m *image) bool { return m.needsFolder || len(m.copied) > 0 }) {
		for _, folder := range c.outputFolders() {
			if context.Holds(folder) {
				rules = append(rules, relative(context.Folder, folder))
			}
		}
		return c.appendLines(context.IgnoreFile, "keeps the output out of the build context", rules)
	}
	for _, m := range images {
		for _, folder := range m.copied {
			if !context.Holds(folder) {
				rules = lists.AppendNew(rules, "!"+relative(context.Folder, folder))
			}
		}
	}
	return c.appendLines(context.IgnoreFile, "lets the image copy the output", rules)
}

func (c *conversion) appendLines(file, reason string, lines []string) error {
	if len(lines) == 0 {
		return nil
	}
	if !c.exists(file) {
		c.Put(file, reason, rewrite.NewText(strings.Join(lines, "\n")+"\n"))
		return nil
	}
	text, err := c.Current.ReadText(file)
	if err != nil {
		return err
	}
	end := len(text.String())
	lineEnd := text.LineEnd(end)
	added := strings.Join(lines, lineEnd) + lineEnd
	if text.Line(end).Start < end {
		added = lineEnd + added
	}
	c.Edit(file, reason, rewrite.Insert(end, added))
	return nil
}
