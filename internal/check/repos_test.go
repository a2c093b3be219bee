package check

import (
	"slices"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/lists"
)

// TestRepositories holds the findings on public repositories to those that have been read and found true.
func TestRepositories(t *testing.T) {
	for name, want := range map[string][]string{
		"App-vNext+Polly": nil, "DapperLib+Dapper": nil, "dotnet+eShop": nil, "fixie+fixie": nil, "serilog+serilog": nil,
		"jellyfin+jellyfin": {"torn-state Directory.Build.props:13 Emby.Naming/Emby.Naming.csproj:1"},
		"dotnet+samples":    {"shared-output core/hosting/src/DotNetLib/DotNetLib.csproj:10 core/hosting/src/App/App.csproj:11"},
	} {
		t.Run(name, func(t *testing.T) {
			found := run(t, cases.Repository(t, name), Options{TornState: true})
			expect(t, slices.DeleteFunc(found, func(f string) bool { return lists.IsOneOf(ruleOf(f), "hidden-parent", "partly-checked") }), want)
		})
	}
}
