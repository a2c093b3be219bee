package tfm

import (
	_ "embed"
	"strings"
	"sync"
)

//go:embed frameworks.txt
var frameworksText string

// rows gives the fields of each line of frameworks.txt that starts with keyword.
func rows(keyword string) (fields [][]string) {
	for line := range strings.Lines(frameworksText) {
		if rest, ok := strings.CutPrefix(line, keyword+" "); ok {
			fields = append(fields, strings.Fields(rest))
		}
	}
	return fields
}

// families is keyed by lower-cased name.
var families = sync.OnceValue(func() map[string]Family {
	byName := map[string]Family{}
	for _, names := range rows("family") {
		for _, name := range names {
			byName[strings.ToLower(name)] = Family(names[0])
		}
	}
	return byName
})

// link lets a project of one family use libraries of another.
type link struct{ project, library Framework }

func links(keyword string) (all []link) {
	for _, row := range rows(keyword) {
		all = append(all, link{Parse(row[0]), Parse(row[1])})
	}
	return all
}

var (
	uses     = sync.OnceValue(func() []link { return links("uses") })
	succeeds = sync.OnceValue(func() []link { return links("succeeds") })
)
