package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/report"
)

func mergeCommand() *cli.Command {
	return &cli.Command{
		Name:      "merge",
		Usage:     "Merge JSON reports into one overview",
		ArgsUsage: "REPORT...",
		Description: describe(`A REPORT is a file that --format json wrote, or a folder that holds such files at any depth.
Each repository is named after its report: reports/shop/api.json becomes shop/api, or api if
all reports lie in reports/shop.`,
			"merge reports > overview.md",
			"merge api.json web.json --format text"),
		Flags:  reportFlags("markdown", "text", "json"),
		Action: runMerge,
	}
}

func runMerge(c *cli.Context) error {
	if c.NArg() == 0 {
		return usagef("merge needs at least one REPORT")
	}
	destinations, err := reportDestinations(c)
	if err != nil {
		return err
	}
	files, err := reportFiles(c.Args().Slice())
	if err != nil {
		return err
	}
	merged := &report.Report{ToolVersion: c.App.Version}
	var errs []error
	for i, name := range report.ShortNames(files) {
		errs = append(errs, mergeFile(merged, strings.TrimSuffix(name, filepath.Ext(name)), files[i]))
	}
	// An overview that lacks a repository would pass for a complete one.
	if err := errors.Join(errs...); err != nil {
		return err
	}
	return writeReports(c, merged, destinations)
}

func mergeFile(merged *report.Report, name, file string) error {
	data, err := os.ReadFile(file)
	if err != nil {
		return unreadable(file, err)
	}
	one, err := report.Parse(file, data)
	if err != nil {
		return err
	}
	if err := merged.Merge(name, one); err != nil {
		return diag.Errorf(diag.Position{File: file}, "%v", err).WithRemedy("merge the reports of one command line at a time")
	}
	return nil
}

// reportFiles gives the files that the arguments name or hold: absolute, sorted, and each once.
func reportFiles(arguments []string) ([]string, error) {
	var files []string
	for _, argument := range arguments {
		root, err := filepath.Abs(argument)
		if err != nil {
			return nil, err
		}
		found, err := jsonFilesAt(root)
		if err != nil {
			return nil, unreadable(root, err)
		}
		if len(found) == 0 {
			return nil, diag.Errorf(diag.Position{File: root}, "this folder holds no .json file").
				WithRemedy("write reports into it with --report json=FILE")
		}
		files = append(files, found...)
	}
	return lists.SortedSet(files), nil
}

func jsonFilesAt(root string) (files []string, err error) {
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		return []string{root}, err
	}
	err = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && strings.EqualFold(filepath.Ext(path), ".json") {
			files = append(files, filepath.Join(root, path))
		}
		return err
	})
	return files, err
}

func unreadable(path string, err error) error {
	return diag.Errorf(diag.Position{File: path}, "this cannot be read: %v", withoutPath(err))
}
