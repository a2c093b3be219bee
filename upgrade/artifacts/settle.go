package artifacts

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
)

// misfit is why a project cannot take the layout as it has been tried.
type misfit struct {
	project *project
	at      diag.Position
	reason  string
	// strays is the choice of a folder that would be missed, if that is the reason. onServer is set if only a build
	// with a setting would miss it.
	strays   *xmldoc.Element
	onServer bool
}

// settle tries the layout out until every project that moves fits it. Each round either brings in the hook file, once,
// or opts projects out, so it ends.
func (c *conversion) settle(ctx context.Context) error {
	var optedOut []misfit
	for len(c.movers()) > 0 {
		c.Reset(c.Original)
		c.chooseNames()
		if err := c.applyLayout(); err != nil {
			return err
		}
		misfits, err := c.measure(ctx)
		if err != nil {
			return err
		}
		if len(misfits) == 0 {
			for _, m := range optedOut {
				c.warn(m.at, "opted-out", fmt.Sprintf("%s keeps its folders: %s.", c.rel(m.project.path), m.reason),
					"to convert it, change that and remove its line from "+c.rel(c.switchFile(m.project)))
			}
			return nil
		}
		if !c.appendsLate && c.isHookWorthIt(misfits) {
			c.appendsLate = true
			continue
		}
		for _, m := range misfits {
			m.project.optOut(m.reason)
		}
		optedOut = append(optedOut, misfits...)
	}
	for _, m := range optedOut {
		c.refuse(m.at, "no-project-fits", fmt.Sprintf("No project can take the layout. In %s, %s.", c.rel(m.project.path), m.reason),
			"change that, then run again")
	}
	return nil
}

// isHookWorthIt weighs a new file against opting out, which is one line and the better answer for a single project.
func (c *conversion) isHookWorthIt(misfits []misfit) bool {
	strays := slices.DeleteFunc(slices.Clone(misfits), func(m misfit) bool { return m.strays == nil })
	if len(strays) != 1 {
		return len(strays) > 1
	}
	isShared := len(c.readers[strays[0].strays.Document]) > 1
	return isShared || strays[0].onServer || len(c.movers()) == 1
}

// measure evaluates the builds of the projects that move, notes their new folders, and lists those that do not fit.
func (c *conversion) measure(ctx context.Context) ([]misfit, error) {
	dropped := c.droppedOverrides()
	found, err := survey.Map(ctx, c.movers(), c.Step("Converting"), func(p *project) ([]misfit, error) {
		p.newFiles = nil
		for i := range p.builds {
			if m, err := c.measureBuild(p, &p.builds[i], dropped); m != nil || err != nil {
				return m, err
			}
		}
		return p.mergedBuilds(), nil
	})
	return slices.Concat(found...), err
}

func (c *conversion) measureBuild(p *project, b *build, dropped map[*xmldoc.Element]intent) ([]misfit, error) {
	evaluation, err := b.evaluate(c.Current, p)
	if err != nil {
		return nil, err
	}
	defer evaluation.Release()
	b.after = foldersOf(evaluation)
	for _, file := range evaluation.Files {
		p.newFiles = appendNew(p.newFiles, file.Path)
	}
	for _, element := range inFileOrder(b.derived) {
		if now := evaluation.Property(element.Name).Text; !c.followsLayout(b.derived[element], now) {
			reason := fmt.Sprintf(`%s is made from an output folder, and would go from "%s" to "%s"`, element.Name, b.derived[element], now)
			return []misfit{{project: p, at: element.Position(), reason: reason}}, nil
		}
	}
	before, after := b.before[outputFolder], b.after[outputFolder]
	switch chosen := b.deciding(dropped, "OutputPath", "BaseOutputPath", "OutDir"); {
	case !isTrue(evaluation.Property(flagProperty).Text):
		return []misfit{{project: p, at: p.position(), reason: "it does not get the layout from " + c.rel(c.switchFile(p))}}, nil
	case b.outer:
	case chosen != nil && before == "":
		return []misfit{{project: p, at: chosen.Position(), reason: "where the " + chosen.Name + " of its choice leads cannot be known here"}}, nil
	case chosen != nil && before != after:
		reason := fmt.Sprintf("the %s of its choice would go from %s to %s", chosen.Name, c.show(before), c.show(after))
		return []misfit{{p, chosen.Position(), reason, chosen, b.hasSetting()}}, nil
	case chosen == nil && !within(c.folder, after) && after != before:
		return []misfit{{project: p, at: p.position(), reason: "its output would go to " + c.show(after)}}, nil
	}
	return nil, nil
}

// followsLayout reports whether a value is the path that it was, or has become one in the artifacts folder.
func (c *conversion) followsLayout(before, after string) bool {
	plain := strings.NewReplacer(`\`, "/").Replace
	squeezed := func(path string) string { return strings.ReplaceAll(plain(path), "//", "/") }
	return squeezed(before) == squeezed(after) || strings.Contains(plain(after), relative(c.home, c.folder)+"/") ||
		strings.Contains(plain(after), plain(c.folder))
}

// mergedBuilds finds two builds of the project that have a folder each today and would share one.
func (p *project) mergedBuilds() []misfit {
	for i, a := range p.builds {
		for _, b := range p.builds[:i] {
			// A project with one platform is built either with it or without, not both ways.
			if a.outer || b.outer || a.OS != b.OS || a.setting != b.setting || a.platform != b.platform && len(p.platforms) < 2 {
				continue
			}
			for _, kind := range []folderKind{outputFolder, intermediateFolder} {
				if a.after[kind] != "" && strings.EqualFold(a.after[kind], b.after[kind]) && !strings.EqualFold(a.before[kind], b.before[kind]) {
					reason := fmt.Sprintf("the builds (%s) and (%s) would share a folder", b.describe(), a.describe())
					return []misfit{{project: p, at: p.position(), reason: reason}}
				}
			}
		}
	}
	return nil
}

func (b build) describe() string {
	parts := []string{b.Key.String(), b.global["Platform"], b.global["RuntimeIdentifier"]}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}
