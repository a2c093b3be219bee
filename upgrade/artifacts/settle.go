package artifacts

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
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

// settle tries the layout out until every project that moves fits it. Each round lengthens a chain of imports, brings in
// the hook file or opts projects out, and none of that is undone, so it ends.
func (c *conversion) settle(ctx context.Context) error {
	var optedOut []misfit
	for len(c.movers()) > 0 {
		misfits, err := c.tryLayout(ctx)
		switch {
		case err != nil:
			return err
		case len(misfits) == 0:
			c.reportMisfits(optedOut)
			return nil
		case !c.appendsLate && c.isHookWorthIt(misfits):
			c.appendsLate = true
		default:
			for _, m := range misfits {
				m.project.optOut(m.reason)
			}
			optedOut = append(optedOut, misfits...)
		}
	}
	c.Reset(c.Original)
	c.reportMisfits(optedOut)
	return nil
}

func (c *conversion) tryLayout(ctx context.Context) ([]misfit, error) {
	for joined := true; joined; {
		c.Reset(c.Original)
		c.chooseNames()
		err := c.applyLayout()
		if err == nil {
			joined, err = c.joinNewProps(ctx)
		}
		if err != nil {
			return nil, err
		}
	}
	return c.measure(ctx)
}

// reportMisfits refuses if that leaves no project with the layout.
func (c *conversion) reportMisfits(misfits []misfit) {
	anyFits := slices.ContainsFunc(c.projects, func(p *project) bool { return p.moves() || p.converted })
	for _, m := range misfits {
		name, remedy := c.rel(m.project.path), "To convert it, change that and run again."
		if file := c.switchFile(m.project); slices.Contains(c.switchFiles(), file) {
			remedy = "To convert it, change that and remove its line from " + c.rel(file) + "."
		}
		if anyFits {
			c.warn(m.at, "opted-out", fmt.Sprintf("%s keeps its folders: %s.", name, m.reason), remedy)
		} else {
			c.refuse(m.at, "no-project-fits", fmt.Sprintf("No project can take the layout. In %s, %s.", name, m.reason), "change that, then run again")
		}
	}
}

// isHookWorthIt weighs a new file against opting out, which is one line and the better answer for one project among others.
func (c *conversion) isHookWorthIt(misfits []misfit) bool {
	strays := slices.DeleteFunc(slices.Clone(misfits), func(m misfit) bool { return m.strays == nil })
	if len(strays) != 1 {
		return len(strays) > 1
	}
	m := strays[0]
	hasNeighbour := slices.ContainsFunc(c.movers(), func(p *project) bool { return p != m.project && c.switchFile(p) == c.switchFile(m.project) })
	return !hasNeighbour || m.onServer || len(c.readers[m.strays.Document]) > 1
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
		p.newFiles = lists.AppendNew(p.newFiles, file.Path)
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
	case chosen == nil && !ospath.Within(c.folder, after) && after != before:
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
