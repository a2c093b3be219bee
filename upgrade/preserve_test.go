package upgrade_test

import (
	"strings"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/pin"
	"dotnet-base/upgrade"
)

type preserveCase struct {
	cases.Case
	To         string            `json:"to"`
	MustPin    map[string]string `json:"must_pin"`
	MustNotPin []string          `json:"must_not_pin"`
}

func TestPreserveCases(t *testing.T) {
	for _, c := range cases.Load[preserveCase](t, "preserve") {
		t.Run(c.Name, func(t *testing.T) {
			to, err := bases.ParseVersion(c.To)
			must(t, err)
			root, _ := scenario{files: c.Files, options: upgrade.Options{To: to}, tolerated: []string{"follows-sdk"}}.run(t)
			evaluation := evaluate(t, root, c.Project)
			for name, want := range c.MustPin {
				if got := evaluation.Property(name).Text; !cases.Same(name, got, want) {
					t.Errorf("%s = %q, want %q", name, got, want)
				}
			}
			for _, name := range c.MustNotPin {
				for _, assignment := range evaluation.UserAssignments() {
					if pin.IsPin(assignment) && strings.EqualFold(assignment.Name, name) {
						t.Errorf("%s is pinned at %s", name, assignment.Position())
					}
				}
			}
		})
	}
}
