package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/report"
)

// reportFlags choose where a report goes and in which formats. The first format is the default.
func reportFlags(formats ...string) []cli.Flag {
	return []cli.Flag{
		formatFlag(formats...),
		&cli.StringSliceFlag{Name: "report", KeepSpace: true, Usage: "also write the report as `FORMAT=FILE`"},
		&cli.BoolFlag{Name: "verbose", Usage: "list every project, file and finding in a text report"},
	}
}

// destination is a file that --report names.
type destination struct{ format, path string }

// reportDestinations reads --report. It is called before anything is written, so that a slip costs no report.
func reportDestinations(c *cli.Context) ([]destination, error) {
	formats := flagChoices(findFlag(c.Command, "format"))
	var destinations []destination
	for _, value := range c.StringSlice("report") {
		format, path, _ := strings.Cut(value, "=")
		format = strings.ToLower(format)
		if path == "" || !slices.Contains(formats, format) {
			return nil, usagef("--report takes FORMAT=FILE, where FORMAT is one of %s; not %q", strings.Join(formats, ", "), value)
		}
		path = filepath.Clean(path)
		if slices.ContainsFunc(destinations, func(earlier destination) bool { return earlier.path == path }) {
			return nil, usagef("--report names %s twice", path)
		}
		if err := checkWritable(path); err != nil {
			return nil, reportFault(path, err)
		}
		destinations = append(destinations, destination{format, path})
	}
	return destinations, nil
}

// checkWritable leaves the file as it finds it, or absent.
func checkWritable(path string) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		file, err := os.CreateTemp(filepath.Dir(path), ".report-*")
		if err != nil {
			return err
		}
		return errors.Join(file.Close(), os.Remove(file.Name()))
	case err != nil:
		return err
	case !info.Mode().IsRegular() && !info.IsDir():
		return nil // opening and closing a pipe would end its reader's input
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

func reportFault(path string, err error) error {
	return diag.Errorf(diag.Position{File: path}, "the report cannot be written: %v", withoutPath(err)).
		WithRemedy("give --report a file in a folder that exists and can be written to")
}

// writeReports prints the report in the format of --format, and writes it to each destination.
func writeReports(c *cli.Context, result *report.Report, destinations []destination) error {
	var errs []error
	for _, to := range destinations {
		var content bytes.Buffer
		err := result.Write(&content, to.format, report.Options{Verbose: c.Bool("verbose")})
		if err == nil {
			err = os.WriteFile(to.path, content.Bytes(), 0o666)
		}
		if err != nil {
			errs = append(errs, reportFault(to.path, err))
		}
	}
	// Standard output comes last: a reader that quits early, as head does, ends the process.
	out := c.App.Writer
	options := report.Options{Verbose: c.Bool("verbose"), Terminal: isTerminal(out), Colour: wantsColour(out), Width: terminalWidth(out)}
	return errors.Join(append(errs, result.Write(out, c.String("format"), options))...)
}

// wantsColour follows https://no-color.org.
func wantsColour(w io.Writer) bool { return os.Getenv("NO_COLOR") == "" && understandsEscapes(w) }
