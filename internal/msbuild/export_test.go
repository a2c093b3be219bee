package msbuild

import "dotnet-base/internal/ospath"

// NewWithPaths is New with the path rules of any platform.
func NewWithPaths(config Config, paths ospath.Rules) *Evaluator {
	evaluator := New(config)
	evaluator.paths = paths
	return evaluator
}
