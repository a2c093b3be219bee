package artifacts

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/textfile"
)

const (
	configurationProperty = "$(Configuration)"
	frameworkProperty     = "$(TargetFramework)"
	loweredConfiguration  = "$(Configuration.ToLowerInvariant())"
)

// resolveTemplate settles a doubtful path of an MSBuild file that has $(Configuration) or $(TargetFramework) for a
// folder. Unlike a shell, MSBuild has one way to put a variable in lower case. The path is resolved for each of the
// project's builds, and the doubt stays unless one template gives all of the answers.
func (m *folderMap) resolveTemplate(doubtful verdict, mention *textfile.Mention, at place) (verdict, error) {
	isVariable := func(name string) func(textfile.Segment) bool {
		return func(s textfile.Segment) bool { return strings.EqualFold(s.Text, name) }
	}
	configuration := slices.IndexFunc(mention.Segments, isVariable(configurationProperty))
	framework := slices.IndexFunc(mention.Segments, isVariable(frameworkProperty))
	var agreed *verdict
	for _, b := range doubtful.project.builds {
		if b.outer || b.hasSetting() || max(configuration, framework) < 0 {
			continue
		}
		filled := withSegments(mention, map[int]string{configuration: b.Configuration, framework: b.Framework})
		v, _, err := m.resolveFrom(doubtful.from, filled, at)
		if err != nil || v.target == "" || v.project != doubtful.project || v.count <= max(configuration, framework) {
			return doubtful, err
		}
		v.pivot = filepath.Base(v.target)
		if framework >= 0 {
			v.pivot = strings.Replace(v.pivot, "_"+strings.ToLower(b.Framework), "_"+frameworkProperty, 1)
		}
		if rest, found := strings.CutPrefix(v.pivot, strings.ToLower(b.Configuration)); found && configuration >= 0 {
			v.pivot = loweredConfiguration + rest
		}
		v.target, v.likely = filepath.Join(filepath.Dir(v.target), pivotMark), doubtful.likely
		if agreed != nil && (agreed.target != v.target || agreed.pivot != v.pivot || agreed.count != v.count) {
			return doubtful, nil
		}
		agreed = &v
	}
	if agreed == nil {
		return doubtful, nil
	}
	return *agreed, nil
}

// pivotMark holds the place of a template in a target. A path is only ever given plain names, so that none can be
// taken for syntax; the template is syntax, and goes in afterwards.
const pivotMark = "PIVOT-TEMPLATE"

// withSegments is a copy of a mention in which the segments at some indexes are literal names.
func withSegments(mention *textfile.Mention, names map[int]string) *textfile.Mention {
	filled := *mention
	filled.Segments = slices.Clone(mention.Segments)
	for i, name := range names {
		if i >= 0 {
			filled.Segments[i] = textfile.Segment{Text: name}
		}
	}
	return &filled
}
