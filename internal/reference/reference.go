// Package reference describes Bases and Types for people and for scripts. Its types are also the JSON that is printed.
package reference

import (
	"fmt"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/diag"
)

// Document is something that the bases command prints.
type Document interface {
	Text() string
	Markdown() string
}

// Release is a Base without its defaults.
type Release struct {
	Version    bases.Version `json:"version"`
	Framework  string        `json:"framework"`
	Unverified bool          `json:"unverified"`
	BreaksURL  string        `json:"breaksUrl,omitempty"`
}

func releaseOf(base *bases.Base) Release {
	return Release{base.Version, base.Framework, base.Unverified, base.BreaksURL}
}

// Row is one default.
type Row struct {
	Property string `json:"property"`
	// Old is nil but in a comparison. It is "" if no value restores the earlier behaviour.
	Old         *string       `json:"old,omitempty"`
	Value       string        `json:"value"`
	Since       bases.Version `json:"since"`
	Trigger     bases.Trigger `json:"trigger"`
	AppliesTo   string        `json:"appliesTo"`
	Supply      bases.Supply  `json:"supply"`
	Advice      bool          `json:"advice"`
	Security    bool          `json:"security"`
	Description string        `json:"description"`
	URL         string        `json:"url,omitempty"`

	scope bases.Scope
}

func rowOf(d bases.Default) Row {
	return Row{
		Property: d.Name, Value: d.Value, Since: d.Since, Trigger: d.Trigger, AppliesTo: d.AppliesTo.String(), Supply: d.Supply,
		Advice: d.Advice, Security: d.Security, Description: d.Description, URL: d.URL, scope: d.AppliesTo,
	}
}

// Page is the defaults of one Base, or those that change on the way to it.
type Page struct {
	From *Release `json:"from,omitempty"` // nil but in a comparison
	Base Release  `json:"base"`
	// Defaults has the newest first.
	Defaults []Row `json:"defaults"`

	title string
	notes []string
	// breaks are the releases whose lists of breaking changes the reader needs.
	breaks []Release
}

// Show describes the Base of a band.
func Show(set *bases.Set, band bases.Version) (*Page, error) {
	page := &Page{title: "Base " + band.String(), Defaults: []Row{}}
	base, err := page.find(set, band)
	if err != nil {
		return nil, err
	}
	page.Base = releaseOf(base)
	page.notes = append(page.notes, fmt.Sprintf("Its framework is %s.", base.Framework))
	page.addBreaks(base)
	for _, d := range base.Defaults {
		page.Defaults = append(page.Defaults, rowOf(d))
	}
	page.sort()
	return page, nil
}

// Diff describes what changes from one band to a later one.
func Diff(set *bases.Set, from, to bases.Version) (*Page, error) {
	page := &Page{title: fmt.Sprintf("From Base %s to %s", from, to), Defaults: []Row{}}
	older, err := page.find(set, from)
	if err != nil {
		return nil, err
	}
	newer, err := page.find(set, to)
	if err != nil {
		return nil, err
	}
	if from.Compare(to) > 0 {
		return nil, diag.Errorf(diag.Position{}, "%s is later than %s", from, to).WithRemedy("name the older Base first")
	}
	page.From, page.Base = new(releaseOf(older)), releaseOf(newer)
	if older.Framework != newer.Framework {
		page.notes = append(page.notes, fmt.Sprintf("The framework goes from %s to %s.", older.Framework, newer.Framework))
	}
	for _, base := range set.Bases() {
		if base.Version.Major > from.Major && base.Version.Compare(to) <= 0 {
			page.addBreaks(base)
		}
	}
	for _, change := range set.Changes(from, to) {
		row := rowOf(change.Default)
		row.Old = &change.Old
		page.Defaults = append(page.Defaults, row)
	}
	if len(page.Defaults) == 0 {
		page.notes = append(page.notes, "No default changes.")
	}
	page.sort()
	return page, nil
}

// find also notes what the reader should know about the Base.
func (p *Page) find(set *bases.Set, band bases.Version) (*bases.Base, error) {
	base, err := set.Base(band)
	if err != nil {
		return nil, err
	}
	if base.Version != band {
		p.notes = append(p.notes, fmt.Sprintf("%s has no Base file of its own, so it uses %s.", band, base.Version))
	}
	if base.Unverified {
		p.notes = append(p.notes, fmt.Sprintf("Base %s is not checked against a real SDK.", base.Version))
	}
	p.notes = slices.Compact(p.notes)
	return base, nil
}

func (p *Page) addBreaks(base *bases.Base) {
	if base.BreaksURL != "" && !slices.ContainsFunc(p.breaks, func(r Release) bool { return r.BreaksURL == base.BreaksURL }) {
		p.breaks = append(p.breaks, releaseOf(base))
	}
}

func (p *Page) sort() {
	slices.SortStableFunc(p.Defaults, func(a, b Row) int { return b.Since.Compare(a.Since) })
}

// sections cuts the defaults into runs of one Since.
func (p *Page) sections() (runs [][]Row) {
	for i, row := range p.Defaults {
		if i == 0 || row.Since != p.Defaults[i-1].Since {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], row)
	}
	return runs
}

// reach says in words which projects a default concerns.
func (r Row) reach() string {
	if r.AppliesTo == "" {
		return "all"
	}
	return strings.NewReplacer(", ", "; ", " !", " and not ", "!", "not ", " ", " and ").Replace(r.AppliesTo)
}

// handling says what an upgrade does about a default.
func (r Row) handling() string {
	handling := "pin"
	if r.Advice {
		handling = "advice"
	}
	if r.Security {
		handling += ", security"
	}
	return handling
}
