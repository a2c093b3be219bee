package upgrade

import (
	"fmt"
	"path/filepath"

	"dotnet-base/bases"
	"dotnet-base/internal/globaljson"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/tfm"
	"dotnet-base/upgrade/plan"
)

// sdk is what is known of the SDK that builds a project today.
type sdk struct {
	file *globaljson.File // nil if there is none
	// band is the oldest that it can be. It is certain only if global.json or --from names one.
	band    bases.Version
	certain bool
	moves   bool
}

func (u *upgrader) sdkOf(p *project, builds []survey.Build) (sdk, error) {
	file, err := u.globalJSON.Nearest(filepath.Dir(p.path))
	s := sdk{file: file, band: u.options.From}
	if s.band == (bases.Version{}) && file != nil {
		s.band = file.Band
	}
	s.certain = s.band != bases.Version{}
	// No SDK builds a framework newer than itself, whatever it rolled forward from.
	for _, evaluated := range builds {
		s.band = later(s.band, impliedBase(tfm.Parse(evaluated.Framework)))
	}
	return s, err
}

// moveSDKs edits each global.json that governs a project which is selected or which moves.
func (u *upgrader) moveSDKs() {
	moved := map[*globaljson.File]bool{}
	for _, p := range u.projects {
		file := p.sdk.file
		needsSDK := p.selected && p.skipped == "" || len(p.successors) > 0
		if _, seen := moved[file]; needsSDK && !seen && file != nil && file.Version != "" && file.Band.Compare(u.options.To) < 0 {
			moved[file] = u.moveSDK(file)
		}
	}
	for _, p := range u.projects {
		if p.sdk.certain {
			p.sdk.moves = moved[p.sdk.file] || p.selected && u.options.From != bases.Version{}
		} else {
			p.sdk.moves = len(p.successors) > 0
		}
	}
}

func (u *upgrader) moveSDK(file *globaljson.File) (moved bool) {
	to := u.options.To.String()
	if !u.Repository.Contains(file.Path) {
		u.Report(file.VersionAt, plan.Finding{
			Rule: "sdk-not-editable", Severity: plan.Warning,
			Message: "The SDK is pinned outside the repository.", Remedy: fmt.Sprintf("Change it to %s by hand.", to),
		})
		return false
	}
	u.Edit(file.Path, "SDK version", file.SetVersion(to))
	u.oldSDKs = lists.AppendNew(u.oldSDKs, file.Version)
	if !file.RollsToLaterBands() {
		u.Report(file.VersionAt, plan.Finding{
			Rule: "sdk-roll-forward", Severity: plan.Note,
			Message: fmt.Sprintf("With rollForward %q, only an SDK of the %s band will do; later bands of .NET %d are shut out.",
				file.RollForward, to, u.options.To.Major),
			Remedy: `Name the SDK that you use, or set rollForward to "latestFeature".`,
			URL:    "https://learn.microsoft.com/dotnet/core/tools/global-json#rollforward",
		})
	}
	return true
}
