package artifacts

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
)

// prove checks the finished edits: each project still fits, no two share a folder, the projects that stay have their
// old folders, and nothing but paths has changed anywhere.
func (c *conversion) prove(ctx context.Context) error {
	if err := c.Apply(); err != nil {
		return err
	}
	misfits, err := c.measure(ctx)
	if err != nil {
		return err
	}
	var failures []error
	for _, m := range misfits {
		failures = append(failures, proof.Failure(m.project.path, m.project.firstBuild().Key, m.reason))
	}
	affected := c.affected()
	paths := make([]string, len(affected))
	for i, p := range affected {
		paths[i] = p.path
	}
	return errors.Join(append(failures,
		c.proveDistinct(), c.proveStayers(ctx, affected), proof.Unchanged(ctx, c.Draft, c.Original, paths, c.isPathChange))...)
}

// affected are the projects that read a file which has changed, or which is new.
func (c *conversion) affected() []*project {
	reads := map[*project]bool{}
	for file, readers := range c.readers {
		if text, err := c.Current.ReadText(file.Path); err != nil || text != file.Text {
			for _, p := range readers {
				reads[p] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(c.surveyed), func(p *project) bool {
		return p.fault != nil || !reads[p] && !ospath.Within(c.home, p.path)
	})
}

// proveDistinct fails if two projects that have folders of their own today would share one.
func (c *conversion) proveDistinct() error {
	type use struct {
		project *project
		before  string
	}
	users := map[string]use{}
	for _, p := range c.projects {
		for _, b := range p.builds {
			after := b.before
			if p.moves() {
				after = b.after
			}
			for _, kind := range []folderKind{outputFolder, intermediateFolder, restoreFolder} {
				key := strings.ToLower(after[kind])
				if other, used := users[key]; used && key != "" && other.project != p && other.before != b.before[kind] {
					return proof.Failure(p.path, b.Key, fmt.Sprintf("it would share %s with %s", c.rel(after[kind]), c.rel(other.project.path)))
				}
				users[key] = use{p, b.before[kind]}
			}
		}
	}
	return nil
}

func (c *conversion) proveStayers(ctx context.Context, affected []*project) error {
	stayers := slices.DeleteFunc(slices.Clone(affected), func(p *project) bool { return p.moves() })
	return survey.Each(ctx, stayers, nil, func(p *project) error {
		for _, b := range p.builds {
			evaluation, err := b.evaluate(c.Current, p)
			if err != nil {
				return err
			}
			after, isOn := foldersOf(evaluation), isTrue(evaluation.Property(flagProperty).Text)
			evaluation.Release()
			// A late true leaves a project half converted, and taking it out is meant to change that.
			wasHalfConverted := len(p.lateFlags) > 0 && !p.declines()
			if after != b.before && (isOn || !wasHalfConverted) {
				return proof.Failure(p.path, b.Key, "its folders would move, though it is meant to keep them")
			}
		}
		return nil
	})
}

// isPathChange accepts the layout's own properties, the paths that the SDK derives, and a path of the user's that
// follows the layout.
func (c *conversion) isPathChange(d proof.Difference) bool {
	name, before, after := d.Before.Name, d.Before.Value, d.After.Value
	isPath := func(value string) bool { return value == "" || strings.ContainsAny(value, `/\`) }
	switch {
	case isOutputProperty(name), lists.IsOneOf(name, knowledge().LayoutProperties...):
		return true
	case strings.EqualFold(name, generateDocumentation):
		// The SDK derives it from DocumentationFile, but not in a build that only dispatches to others.
		return d.OldBuild.Outer
	case strings.EqualFold(name, "DefaultItemExcludes"):
		return true // it lists the output folders, whoever sets it
	case d.Before.Explicit || d.After.Explicit:
		return c.followsLayout(before, after)
	}
	return isPath(before) && isPath(after)
}
