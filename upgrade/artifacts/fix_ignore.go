package artifacts

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/rewrite"
)

const dockerignore = ".dockerignore"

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
		if name := relative(filepath.Dir(file), folder); !c.hasRule(file, name) {
			rules = append(rules, "/"+name+"/")
		}
	}
	return c.appendLines(file, "keeps the output out of git", rules)
}

// outputFolders is the artifacts folder or, if the repository keeps files of its own there, the SDK's folders in it.
func (c *conversion) outputFolders() []string {
	if len(c.filesInFolder()) == 0 {
		return []string{c.folder}
	}
	var folders []string
	for _, name := range []string{"bin", "obj", "package", "publish"} {
		folders = append(folders, filepath.Join(c.folder, name))
	}
	return folders
}

// ignoreInDocker adds the artifacts folder to each .dockerignore above it, unless an image copies from there. Then it
// makes sure that the old rules, such as **/bin, do not hide what is copied.
func (c *conversion) ignoreInDocker(copied []string) error {
	var errs []error
	for _, context := range c.foldersUp(filepath.Dir(c.folder)) {
		file := filepath.Join(context, dockerignore)
		if !c.exists(file) {
			continue
		}
		reason, prefix, paths := "keeps the output out of the build context", "", c.outputFolders()
		if len(copied) > 0 {
			reason, prefix, paths = "lets the image copy the output", "!", copied
		}
		var rules []string
		for _, path := range paths {
			if name := relative(context, path); c.isDockerIgnored(context, name) == (prefix == "!") {
				rules = appendNew(rules, prefix+name)
			}
		}
		errs = append(errs, c.appendLines(file, reason, rules))
	}
	return errors.Join(errs...)
}

// isDockerIgnored decides a path of a build context. As in Docker, the last rule that matches counts.
func (c *conversion) isDockerIgnored(context, name string) bool {
	text, err := c.Original.ReadText(filepath.Join(context, dockerignore))
	if err != nil {
		return false
	}
	for _, line := range slices.Backward(strings.Split(text.String(), "\n")) {
		rule, negated := strings.CutPrefix(strings.TrimSpace(line), "!")
		if strings.Trim(rule, "./") != "" && rule[0] != '#' && matchesOrHolds(rule, name) {
			return !negated
		}
	}
	return false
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

func (c *conversion) hasRule(file, name string) bool {
	text, err := c.Original.ReadText(file)
	return err == nil && slices.ContainsFunc(strings.Fields(text.String()), func(rule string) bool { return strings.Trim(rule, "/") == name })
}
