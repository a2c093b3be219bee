package companion

import (
	_ "embed"
	"encoding/json"
	"slices"
	"strings"
	"sync"

	"github.com/bmatcuk/doublestar/v4"
)

var (
	//go:embed data/images.json
	imagesJSON []byte
	//go:embed data/packages.json
	packagesJSON []byte
)

// imageRelease is the container images of one release.
type imageRelease struct {
	// Tags are patterns, by repository, of the tags that have been published.
	Tags map[string][]string
	// Instead maps a system that the release has no images of to the nearest one that it has.
	Instead map[string]string
	// Unverified is set if the tags are inferred from the release's previews.
	Unverified bool
	// Changes are what the release's images do differently from the one before.
	Changes []imageChange
}

type imageChange struct {
	Rule, Message, Remedy, URL string
	Repositories               []string
	BareTagOnly                bool
	// It needs a human if the file holds one of WarnIf, or none of WarnUnless. Otherwise it is a note.
	WarnIf, WarnUnless []string
}

// imageReleases goes by release, such as "8.0".
var imageReleases = sync.OnceValue(func() map[string]imageRelease { return mustDecode[map[string]imageRelease](imagesJSON) })

// packageFamilies are patterns of the names of packages and tools whose major version is .NET's.
type packageFamilies struct {
	// Bound packages are built for one release and may fail on another. Loose ones go on working.
	Bound, Loose []string
	// Independent are the exceptions, with versions of their own.
	Independent []string
}

var families = sync.OnceValue(func() packageFamilies { return mustDecode[packageFamilies](packagesJSON) })

func mustDecode[T any](data []byte) T {
	var value T
	if err := json.Unmarshal(data, &value); err != nil {
		panic(err) // the data is embedded, and the tests read it
	}
	return value
}

// matchesAny takes patterns in lower case, with * and {a,b}.
func matchesAny(patterns []string, name string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(patterns, func(pattern string) bool { return doublestar.MatchUnvalidated(pattern, name) })
}
