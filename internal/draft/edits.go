package draft

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// proposal is what has been asked of one file since the last Apply.
type proposal struct {
	reasons []string
	edits   []rewrite.Edit
	replace bool
	content *rewrite.Text // with replace, the whole file; nil deletes it
}

// Edit proposes edits to a file as it is in Current. The reason is a short phrase for the report's list of files.
func (d *Draft) Edit(path, reason string, edits ...rewrite.Edit) {
	if len(edits) > 0 {
		d.propose(path, reason, func(p *proposal) { p.edits = append(p.edits, edits...) })
	}
}

// Put proposes the whole content of a file, which need not exist.
func (d *Draft) Put(path, reason string, content *rewrite.Text) {
	d.propose(path, reason, func(p *proposal) { p.replace, p.content = true, content })
}

// Delete proposes to remove a file.
func (d *Draft) Delete(path, reason string) { d.Put(path, reason, nil) }

func (d *Draft) propose(path, reason string, amend func(*proposal)) {
	path = d.Current.Real(path)
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.pending[path] == nil {
		d.pending[path] = &proposal{}
	}
	amend(d.pending[path])
	d.pending[path].reasons = append(d.pending[path].reasons, reason)
}

// Apply splices what has been proposed into Current. Elements and spans taken from the files that change are stale
// afterwards.
func (d *Draft) Apply() error {
	if len(d.pending) == 0 {
		return nil
	}
	paths := slices.Sorted(maps.Keys(d.pending))
	results, err := survey.Map(context.Background(), paths, nil, d.splice)
	if err != nil {
		return err
	}
	contents := make(map[string]*rewrite.Text, len(paths))
	reasons := maps.Clone(d.Current.reasons)
	for i, path := range paths {
		contents[path] = results[i]
		for _, reason := range d.pending[path].reasons {
			if !slices.Contains(reasons[path], reason) {
				reasons[path] = append(slices.Clip(reasons[path]), reason)
			}
		}
	}
	clear(d.pending)
	tree := d.Current.With(contents)
	d.Current = Stage{tree, d.Current.WithFiles(tree), reasons}
	return nil
}

// splice gives a file as its proposal leaves it.
func (d *Draft) splice(path string) (*rewrite.Text, error) {
	if !d.Repository.Contains(path) {
		return nil, diag.Errorf(diag.Position{File: path}, "this file would have to change, but it lies outside the repository or in a submodule").
			WithRemedy("change it by hand, or run from a folder that contains it")
	}
	proposed := d.pending[path]
	if proposed.replace {
		return proposed.content, nil
	}
	text, err := d.Current.ReadText(path)
	if err == nil {
		text, err = text.Apply(proposed.edits...)
	}
	if err != nil {
		return nil, fmt.Errorf("editing %s: %w", d.Repository.Rel(path), err)
	}
	return text, nil
}

// Reset returns to an earlier stage, for a migration that tries edits out before it settles on them.
func (d *Draft) Reset(stage Stage) {
	clear(d.pending)
	d.Current = stage
}

// verify checks that every file which was well-formed XML still is, also those that no evaluation reads.
func (d *Draft) verify(ctx context.Context) error {
	edited := slices.Sorted(maps.Keys(d.Current.reasons))
	return survey.Each(ctx, edited, nil, func(path string) error {
		after, err := d.Current.ReadText(path)
		if err != nil || !strings.HasPrefix(strings.TrimSpace(after.String()), "<") {
			return nil // deleted, or not XML
		}
		if err = xmldoc.Verify(after); err != nil {
			if before, readErr := d.Original.ReadText(path); readErr != nil || xmldoc.Verify(before) == nil {
				return fmt.Errorf("the edit of %s would leave it malformed: %v", d.Repository.Rel(path), err)
			}
		}
		return nil
	})
}
