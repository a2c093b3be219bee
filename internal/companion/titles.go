package companion

import (
	"regexp"
	"sync"

	"dotnet-base/internal/textfile"
	"dotnet-base/rewrite"
)

var titleVersionPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)\b\d+(\.[\dx]+)*\b`) })

// renames are the edits that bring the version in a step's title up to date.
func (p *page) renames(one install) []rewrite.Edit {
	title := one.step.Get("name").Word()
	if p.file.Kind == textfile.Pipeline {
		title = one.step.Get("displayName").Word()
	}
	if title == nil {
		return nil
	}
	var edits []rewrite.Edit
	for _, at := range titleVersionPattern().FindAllStringIndex(title.Text, -1) {
		t := token{title, at[0], at[1]}
		if v, ok := parseVersion(t.text()); ok && v.release == one.version.release {
			if edit, ok := p.change(t, p.successor(v)); ok {
				edits = append(edits, edit)
			}
		}
	}
	return edits
}
