package reference

import (
	"strings"

	"dotnet-base/bases"
)

// Index lists the Bases, oldest first, and the Types.
type Index struct {
	Bases []Release `json:"bases"`
	Types []Type    `json:"types"`
}

// Type is a kind of project.
type Type struct {
	Name        string            `json:"name"`
	Sdk         string            `json:"sdk"`
	Platform    string            `json:"platform,omitempty"`
	Properties  map[string]string `json:"properties"`
	Description string            `json:"description"`

	settings []string // the platform and properties, in the file's order
}

// List describes a whole set.
func List(set *bases.Set) *Index {
	index := &Index{}
	for _, base := range set.Bases() {
		index.Bases = append(index.Bases, releaseOf(base))
	}
	for _, t := range set.Types() {
		entry := Type{Name: t.Name, Sdk: t.Sdk, Platform: strings.TrimPrefix(t.Platform, "-"), Properties: map[string]string{}, Description: t.Description}
		for _, property := range t.Properties {
			entry.Properties[property.Name] = property.Value
			entry.settings = append(entry.settings, property.Name+"="+property.Value)
		}
		if t.Platform != "" {
			entry.settings = append(entry.settings, t.Platform)
		}
		index.Types = append(index.Types, entry)
	}
	return index
}

func (r Release) caveat() string {
	if r.Unverified {
		return "not checked against a real SDK"
	}
	return ""
}
