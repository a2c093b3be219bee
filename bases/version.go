package bases

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/hashicorp/go-version"

	"dotnet-base/internal/diag"
)

// firstBand is the band that every major release starts with, and the distance from one band to the next.
const firstBand = 100

// Version is an SDK feature band, such as 10.0.100. The zero Version is lower than every other.
type Version struct{ Major, Minor, Band int }

// ParseVersion reads 10, 10.0, 10.0.100, 10.0.1xx, 10.0.103 and 10.0.100-rc.1, all as one Version.
func ParseVersion(text string) (Version, error) {
	spelled := strings.ToLower(strings.TrimSpace(text))
	if stem, ok := strings.CutSuffix(spelled, "xx"); ok && strings.Count(stem, ".") == 2 {
		spelled = stem + "00"
	}
	numbers, _, _ := strings.Cut(spelled, "-")
	parts := strings.Split(numbers, ".")
	parsed, err := version.NewSemver(spelled)
	// go-version is more lenient than the bridge, which has to read the same text.
	if err != nil || len(parts) > 3 || parsed.Metadata() != "" {
		return Version{}, notAVersion(text)
	}
	segments := parsed.Segments()
	for i, part := range parts {
		if part != fmt.Sprint(segments[i]) {
			return Version{}, notAVersion(text)
		}
	}
	v := Version{segments[0], segments[1], segments[2] / firstBand * firstBand}
	if len(parts) < 3 {
		v.Band = firstBand
	}
	if v.Major == 0 || v.Band < firstBand || v.Band >= 10*firstBand {
		return Version{}, notAVersion(text)
	}
	return v, nil
}

func notAVersion(text string) error {
	return diag.Errorf(diag.Position{}, "%q is not an SDK version", text).
		WithRemedy("write a major version, such as 10, or a feature band, such as 10.0.100")
}

func (v Version) String() string { return fmt.Sprintf("%d.%d.%d", v.Major, v.Minor, v.Band) }

// MarshalText gives the same text as String.
func (v Version) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// Compare orders versions.
func (v Version) Compare(w Version) int {
	return cmp.Or(cmp.Compare(v.Major, w.Major), cmp.Compare(v.Minor, w.Minor), cmp.Compare(v.Band, w.Band))
}
