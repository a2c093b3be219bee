package upgrade

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
)

// applicableChanges lists the changed defaults that would reach a build if its Base, framework and SDK all moved.
// Which of them do move is decided later, when the evaluation that tells its kinds is gone.
func (u *upgrader) applicableChanges(b *build, evaluated survey.Build) (applicable, bystanding []*bases.Change) {
	kinds := make(map[bases.Kind]bool, 16)
	is := func(kind bases.Kind) bool {
		answer, known := kinds[kind]
		if !known {
			answer = u.isOfKind(kind, b, evaluated)
			kinds[kind] = answer
		}
		return answer
	}
	add := func(from bases.Version, triggers ...bases.Trigger) {
		if from == (bases.Version{}) {
			return
		}
		changes := u.catalog.since(from)
		for i := range changes {
			switch change := &changes[i]; {
			case !slices.Contains(triggers, change.Trigger):
			case change.AppliesTo.Includes(is):
				applicable = append(applicable, change)
			case change.PerSolution:
				bystanding = append(bystanding, change)
			}
		}
	}
	if p := b.project; p.base != nil {
		add(p.base.version, bases.ByFramework, bases.BySDK, bases.ByAnalysisLevel, bases.ByTemplate)
	} else {
		add(impliedBase(b.framework), bases.ByFramework)
		add(p.sdk.band, bases.BySDK, bases.ByAnalysisLevel)
	}
	return applicable, bystanding
}

func (u *upgrader) isOfKind(kind bases.Kind, b *build, evaluated survey.Build) bool {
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
	holds, _, _ := evaluated.Test(kind.Condition(), nil)
	return holds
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
	return slices.ContainsFunc(u.httpFeedFolders(), func(configured string) bool { return isWithin(folder, configured) })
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

// isWithin reports whether path is folder or lies under it.
func isWithin(path, folder string) bool {
	rest, found := strings.CutPrefix(path, folder)
	return found && (rest == "" || rest[0] == filepath.Separator || strings.HasSuffix(folder, string(filepath.Separator)))
}
