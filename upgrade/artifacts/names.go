package artifacts

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"dotnet-base/internal/lists"
)

// chooseNames gives projects whose folders would have one name, in any letter case, a name each.
func (c *conversion) chooseNames() {
	groups := map[string][]*project{}
	for _, p := range c.surveyed {
		p.newName = ""
		if p.converted && p.builds[0].before.isUnder(c.folder) {
			groups[strings.ToLower(p.name)] = append(groups[strings.ToLower(p.name)], p)
		}
	}
	movers := c.movers()
	for _, p := range movers {
		groups[strings.ToLower(p.name)] = append(groups[strings.ToLower(p.name)], p)
	}
	taken := map[string]bool{}
	for name := range groups {
		taken[name] = true
	}
	for _, p := range movers {
		if namesakes := groups[strings.ToLower(p.name)]; len(namesakes) > 1 {
			p.newName = c.distinctName(p, namesakes, taken)
			taken[strings.ToLower(p.newName)] = true
		}
	}
}

// distinctName is the shortest of the project's candidate names that is free and that no namesake could claim too.
func (c *conversion) distinctName(p *project, namesakes []*project, taken map[string]bool) string {
	candidates := c.candidateNames(p)
	for _, name := range candidates {
		couldClaim := func(other *project) bool { return other != p && lists.IsOneOf(name, c.candidateNames(other)...) }
		if !taken[strings.ToLower(name)] && !slices.ContainsFunc(namesakes, couldClaim) {
			return name
		}
	}
	for n := 1; ; n++ {
		if name := cmp.Or(candidates...) + "." + strconv.Itoa(n); !taken[strings.ToLower(name)] {
			return name
		}
	}
}

// candidateNames put more and more of the project's folders in front of its name, and at last its extension behind:
// client.Core, src.client.Core, Core.csproj.
func (c *conversion) candidateNames(p *project) []string {
	var names []string
	name := p.name
	for _, folder := range slices.Backward(strings.Split(relative(c.home, p.dir()), "/")) {
		if strings.Trim(folder, ".") != "" && !strings.EqualFold(folder, name) {
			name = strings.Map(plainRune, folder) + "." + name
			names = append(names, name)
		}
	}
	return append(names, p.name+filepath.Ext(p.path))
}

// plainRune keeps what MSBuild or a shell would interpret out of a new name.
func plainRune(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("._-", r) {
		return r
	}
	return '_'
}
