package main

import (
	"testing"

	"dotnet-base/bases"
	"dotnet-base/upgrade"
	"dotnet-base/upgrade/plan"
)

// BenchmarkUpgrade is the command's main measurement in one process, for profiling.
func BenchmarkUpgrade(b *testing.B) {
	const projects = 5000
	root := b.TempDir()
	if err := generate(root, projects); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		result, err := upgrade.Plan(b.Context(), plan.Input{Paths: []string{root}}, upgrade.Options{To: bases.Version{Major: 10, Band: 100}})
		if err != nil || len(result.Files) < projects {
			b.Fatalf("the plan does not edit every project: %v", err)
		}
	}
}
