package reference

import (
	"fmt"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/lists"
)

const legend = "An upgrade that crosses a default marked *pin* writes its old value where the default applies. One marked *advice* is\n" +
	"only reported, since a pin would do harm or nothing. The old value is the one that comes nearest to the earlier behaviour,\n" +
	"and *security* means that it gives up a protection. The trigger is what brings the change to a project with no Base.\n"

// Markdown is the page for documentation.
func (p *Page) Markdown() string {
	var out lines
	out.add("# %s", p.title)
	if len(p.notes) > 0 {
		out.add("")
		out.add("%s", prose(strings.Join(p.notes, " ")))
	}
	if len(p.Defaults) > 0 {
		out.WriteString("\n" + legend)
	}
	for _, rows := range p.sections() {
		columns := []string{"Property", "Value", "Applies to", "Trigger", "On upgrade", "Meaning"}
		if p.From != nil {
			columns = slices.Replace(columns, 1, 2, "Old", "New")
		}
		out.table("Since "+rows[0].Since.String(), columns...)
		for _, row := range rows {
			out.row(row.cells()...)
		}
	}
	if kinds := p.kinds(); len(kinds) > 0 {
		out.table("Kinds of project", "Kind", "Stands for")
		for _, kind := range kinds {
			out.row(string(kind), kind.Description())
		}
	}
	for i, release := range p.breaks {
		if i == 0 {
			out.heading(noSwitch)
		}
		out.add("- %s", link(fmt.Sprintf("Breaking changes in .NET %d", release.Version.Major), release.BreaksURL))
	}
	return out.String()
}

func (r Row) cells() []string {
	cells := []string{link(code(r.Property), r.URL)}
	if r.Old != nil {
		cells = append(cells, code(*r.Old))
	}
	return append(cells, code(r.Value), r.reach(), string(r.Trigger), r.handling(), prose(r.Description))
}

// kinds lists the words that the page's scopes use.
func (p *Page) kinds() (kinds []bases.Kind) {
	for _, row := range p.Defaults {
		for _, term := range slices.Concat(row.scope.Alternatives()...) {
			kinds = append(kinds, term.Kind)
		}
	}
	return lists.SortedSet(kinds)
}

// Markdown is the index for documentation.
func (x *Index) Markdown() string {
	var out lines
	out.add("# Bases and Types")
	out.table("Bases", "Base", "Framework", "Note")
	for _, base := range x.Bases {
		out.row(base.Version.String(), code(base.Framework), base.caveat())
	}
	out.table("Types", "Type", "SDK", "Sets", "Meaning")
	for _, t := range x.Types {
		var settings []string
		for _, setting := range t.settings {
			settings = append(settings, code(setting))
		}
		out.row(prose(t.Name), code(t.Sdk), strings.Join(settings, ", "), prose(t.Description))
	}
	return out.String()
}

func (l *lines) heading(text string) { l.WriteString("\n## " + text + "\n\n") }

func (l *lines) table(heading string, columns ...string) {
	l.heading(heading)
	l.row(columns...)
	l.add("|%s", strings.Repeat("---|", len(columns)))
}

// row takes cells that are already Markdown.
func (l *lines) row(cells ...string) { l.add("| %s |", strings.Join(cells, " | ")) }

var markup = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "<", `\<`, "&", `\&`, "|", `\|`, "~", `\~`, "$", `\$`)

// prose shows text as it is.
func prose(text string) string { return markup.Replace(text) }

func code(text string) string {
	switch {
	case text == "":
		return emptyValue
	case strings.ContainsAny(text, "`|"):
		return prose(text)
	}
	return "`" + text + "`"
}

// link is the label alone unless address is a plain one for the web.
func link(label, address string) string {
	isForTheWeb := strings.HasPrefix(address, "https://") || strings.HasPrefix(address, "http://")
	if !isForTheWeb || strings.ContainsAny(address, " \t()<>|`\\") {
		return label
	}
	return "[" + label + "](" + address + ")"
}
