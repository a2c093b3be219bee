package upgrade

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
)

// hasContent answers for the kinds that go by a project's items and files, rather than by its properties.
func (u *upgrader) hasContent(kind bases.Kind, b *build, evaluated survey.Build) bool {
	usesPackage := func(matches func(proof.Reference) bool) bool {
		return slices.ContainsFunc(b.References, func(r proof.Reference) bool { return r.Type != proof.ProjectReference && matches(r) })
	}
	switch kind {
	case bases.HasEmbeddedResources:
		items, _ := evaluated.Items("EmbeddedResource")
		return len(items) > 0 || u.hasResx(filepath.Dir(b.project.path))
	case bases.HasHTTPFeed:
		return isHTTP(evaluated.Property("RestoreSources").Text) || isHTTP(evaluated.Property("RestoreAdditionalProjectSources").Text) ||
			u.configuresHTTPFeed(filepath.Dir(b.project.path))
	case bases.HasVersionlessPackage:
		return usesPackage(func(r proof.Reference) bool { return r.Version == "" && !r.Unknown })
	case bases.HasSourceLinkPackage:
		return usesPackage(func(r proof.Reference) bool {
			return strings.HasPrefix(strings.ToLower(r.Include), "microsoft.sourcelink.")
		})
	}
	return false
}

// hasResx reports whether the default globs embed a resource from a folder.
func (u *upgrader) hasResx(folder string) bool {
	files, prefix := u.resxFiles(), folder+string(filepath.Separator)
	i, _ := slices.BinarySearch(files, prefix)
	return i < len(files) && strings.HasPrefix(files[i], prefix)
}

func isHTTP(sources string) bool { return strings.Contains(strings.ToLower(sources), "http://") }

// configuresHTTPFeed looks through the nuget.config files that restore would read for a folder.
func (u *upgrader) configuresHTTPFeed(folder string) bool {
	return slices.ContainsFunc(u.httpFeedFolders(), func(configured string) bool { return ospath.Within(configured, folder) })
}

func (u *upgrader) findFiles(matches func(name string) bool) []string {
	var found []string
	for _, path := range u.Repository.Files() {
		if matches(strings.ToLower(filepath.Base(path))) {
			found = append(found, path)
		}
	}
	return found
}

func (u *upgrader) findResxFiles() []string {
	return u.findFiles(func(name string) bool { return strings.HasSuffix(name, ".resx") })
}

func (u *upgrader) findHTTPFeedFolders() []string {
	var folders []string
	for _, path := range u.findFiles(func(name string) bool { return name == "nuget.config" }) {
		// Restore itself reports a file that it cannot read.
		config, err := u.Original.Document(path)
		if err != nil {
			continue
		}
		for element := range config.Root.Walk {
			if element.Parent != nil && element.Parent.Name == "packageSources" && isHTTP(element.AttrValue("value")) &&
				!strings.EqualFold(element.AttrValue("allowInsecureConnections"), "true") {
				folders = append(folders, filepath.Dir(path))
			}
		}
	}
	return folders
}
