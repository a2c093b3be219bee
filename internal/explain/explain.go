// Package explain turns the trace of an evaluation into answers: where a property's value comes from, which files are
// read in which order, and what those files say when they are merged.
package explain

import (
	"path/filepath"

	"dotnet-base/bases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/tfm"
)

// Explainer answers for one evaluation.
type Explainer struct {
	// Evaluation must have been traced.
	Evaluation *msbuild.Evaluation
	Files      msbuild.FileSystem
	Bases      *bases.Set
	// Display gives an absolute path as the reader should see it.
	Display func(path string) string
}

// Place is a position in a file.
type Place struct {
	Path   string `json:"path"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}

func (p Place) String() string {
	return diag.Position{File: p.Path, Line: p.Line, Column: p.Column}.String()
}

func (x *Explainer) place(at diag.Position) *Place {
	return &Place{x.path(at.File), at.Line, at.Column}
}

// path shows a file that is not on disk by its place in the model, or in the .base folder that it is implied from.
func (x *Explainer) path(path string) string {
	if relative, ok := msbuild.ModelPath(path); ok {
		return relative
	}
	if !filepath.IsAbs(path) {
		return path
	}
	return filepath.ToSlash(x.Display(path))
}

// Reason is why something is unknown, with the place of the cause.
func (x *Explainer) Reason(unknown *msbuild.Unknown) string {
	if _, inModel := msbuild.ModelPath(unknown.At.File); unknown.At.File == "" || inModel {
		return unknown.Reason
	}
	return unknown.Reason + " (" + x.place(unknown.At).String() + ")"
}

// outerFrameworks lists the project's frameworks if the evaluation is for none of them, and so lacks much of the SDK.
func (x *Explainer) outerFrameworks() (names []string) {
	if single := x.Evaluation.Property("TargetFramework"); single.Text != "" || single.Unknown != nil {
		return nil
	}
	for _, framework := range tfm.ParseList(x.Evaluation.Property("TargetFrameworks").Text) {
		names = append(names, framework.Name)
	}
	return names
}
