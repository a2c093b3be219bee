package artifacts

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
)

// teamBuildProperty is how Team Build offers its drop folder to projects.
const teamBuildProperty = "TeamBuildOutDir"

// addVariants adds the builds that the survey does not make but whose folders matter: for each platform, for each
// runtime where the project chooses its own folder, and under each setting that an output folder waits for.
func (c *conversion) addVariants(ctx context.Context) error {
	return survey.Each(ctx, c.movers(), nil, func(p *project) error {
		platforms, runtimes := c.passedTo(p)
		p.platforms = lists.AppendNew(p.platforms, platforms...)
		if err := c.addVariation(p, "Platform", p.platforms); err != nil {
			return err
		}
		if slices.ContainsFunc(p.overrides, func(o override) bool { return !o.goes() }) {
			if err := c.addVariation(p, "RuntimeIdentifier", lists.AppendNew(runtimes, p.firstBuild().runtimes...)); err != nil {
				return err
			}
		}
		return c.addSettings(p)
	})
}

func (c *conversion) addVariation(p *project, name string, values []string) error {
	for _, b := range p.builds {
		for _, value := range values {
			if b.outer || name == "Platform" && strings.EqualFold(value, b.platform) {
				continue
			}
			varied, err := b.vary(c.Original, p, map[string]string{name: msbuild.Escape(value)})
			if err != nil {
				return err
			}
			p.builds = append(p.builds, varied)
		}
	}
	return nil
}

// addSettings adds the builds that a server would run, such as those with CI or TeamBuildOutDir set, where an output
// folder or the documentation depends on it.
func (c *conversion) addSettings(p *project) error {
	settings, err := c.settingsOf(p)
	if err != nil {
		return err
	}
	for _, b := range slices.DeleteFunc(slices.Clone(p.builds), func(b build) bool { return b.outer }) {
		for _, name := range slices.Sorted(maps.Keys(settings)) {
			varied, err := b.vary(c.Original, p, settings[name])
			if _, isFault := errors.AsType[*diag.Error](err); isFault {
				continue // it needs more than this machine has, and is reported as not taken
			} else if err != nil {
				return err
			}
			varied.setting = name
			p.builds = append(p.builds, varied)
		}
	}
	return nil
}

// settingsOf gives the sets of global properties that would bring the project's untaken choices into force.
func (c *conversion) settingsOf(p *project) (map[string]map[string]string, error) {
	waiting := slices.DeleteFunc(p.documentationFiles(), p.documents)
	for _, o := range p.overrides {
		if !o.goes() && !p.applies(o.Element) || mentionsTeamBuild(o.Element) {
			waiting = append(waiting, o.Element)
		}
	}
	if len(waiting) == 0 {
		return nil, nil
	}
	plain, err := p.firstBuild().evaluate(c.Original, p)
	if err != nil {
		return nil, err
	}
	defer plain.Release()
	settings := map[string]map[string]string{}
	for _, element := range waiting {
		setting := c.settingFor(element)
		maps.DeleteFunc(setting, func(name, _ string) bool {
			return plain.Property(name).Origin != msbuild.Unset && !lists.IsOneOf(name, "Configuration", "Platform")
		})
		if len(setting) > 0 {
			settings[fmt.Sprint(setting)] = setting
		}
	}
	return settings, nil
}

var comparison = pattern(`'?((?:\$\(\w+\)\|?)+)'?\s*(==|!=)\s*'([^'$]*)'`)

// settingFor reads the comparisons in the conditions around an element. A property that only has to be set is taken
// for a folder. Nothing rests on this being right: the evaluation shows whether the element is reached.
func (c *conversion) settingFor(element *xmldoc.Element) map[string]string {
	drop := msbuild.Escape(filepath.Join(c.Repository.Root, "drop")) + "/"
	setting := map[string]string{}
	if mentionsTeamBuild(element) {
		setting[teamBuildProperty] = drop
	}
	for _, match := range comparison().FindAllStringSubmatch(conditionsAround(element), -1) {
		names, values := propertiesIn(match[1]), strings.Split(match[3], "|")
		for i, name := range names {
			switch {
			case match[2] == "!=" && match[3] == "":
				setting[name] = drop
			case match[2] == "==" && len(values) == len(names) && values[i] != "":
				setting[name] = values[i]
			}
		}
	}
	return setting
}

func conditionsAround(element *xmldoc.Element) string {
	var conditions []string
	for ; element != nil; element = element.Parent {
		conditions = append(conditions, element.AttrValue("Condition"))
	}
	return strings.Join(conditions, " ")
}
