package function

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"dotnet-base/internal/tfm"
)

// version is a System.Version: two to four parts, of which a missing one is lower than zero.
type version []int64

func (v version) String() string {
	parts := make([]string, len(v))
	for i, part := range v {
		parts[i] = strconv.FormatInt(part, 10)
	}
	return strings.Join(parts, ".")
}

func (v version) compare(w version) int { return slices.Compare(v, w) }

func parseVersion(text string) (v version, ok bool) {
	for digits := range strings.SplitSeq(text, ".") {
		part, ok := parseInteger(digits)
		if !ok || part < 0 || part > math.MaxInt32 || len(v) == 4 {
			return nil, false
		}
		v = append(v, part)
	}
	return v, len(v) >= 2
}

func (c *call) version(i int) version {
	v, ok := parseVersion(c.optionalText(i))
	if !ok {
		c.mismatch(i, "a version of two to four numbers")
	}
	return v
}

var versionStatics = []member{
	{"Parse", 1, 1, func(c *call) Value { return c.version(0) }},
	{"TryParse", 2, 2, func(c *call) Value { _, ok := parseVersion(c.optionalText(0)); return ok }},
	{"new", 0, 4, newVersion},
}

func newVersion(c *call) Value {
	if len(c.args) == 1 {
		return c.version(0)
	}
	v := make(version, max(len(c.args), 2))
	for i := range c.args {
		v[i] = c.integer(i, integerRange{0, math.MaxInt32})
	}
	return v
}

var versionMembers = []member{
	{"Major", 0, 0, func(c *call) Value { return c.versionPart(0) }},
	{"Minor", 0, 0, func(c *call) Value { return c.versionPart(1) }},
	{"Build", 0, 0, func(c *call) Value { return c.versionPart(2) }},
	{"Revision", 0, 0, func(c *call) Value { return c.versionPart(3) }},
	{"ToString", 0, 1, func(c *call) Value {
		v := c.receiver.(version)
		if c.has(0) {
			v = v[:c.integer(0, integerRange{0, int64(len(v))})]
		}
		return v.String()
	}},
}

func (c *call) versionPart(i int) int64 {
	if v := c.receiver.(version); i < len(v) {
		return v[i]
	}
	return -1
}

// compareVersions orders the two arguments of an [MSBuild]::Version function.
func (c *call) compareVersions() int { return c.looseVersion(0).Compare(c.looseVersion(1)) }

// looseVersion ignores a "v" before the numbers and a "-" or "+" suffix after them. Missing parts are zero.
func (c *call) looseVersion(i int) tfm.Version {
	text := strings.TrimSpace(c.text(i))
	if strings.HasPrefix(text, "v") || strings.HasPrefix(text, "V") {
		text = text[1:]
	}
	if suffix := strings.IndexAny(text, "-+"); suffix >= 0 {
		text = text[:suffix]
	}
	v, ok := tfm.ParseVersion(text)
	if !ok {
		c.mismatch(i, "a version")
	}
	return v
}
