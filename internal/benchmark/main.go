// Command benchmark times dotnet-base on generated repositories, beside a baseline that only reads them.
// Run it from the root of the checkout: go run ./internal/benchmark
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"text/tabwriter"
	"time"
)

func main() {
	log.SetFlags(0)
	projects := flag.Int("projects", 5000, "projects in the large repository; the small one has a tenth")
	runs := flag.Int("runs", 5, "runs of each measurement, of which the median counts")
	flag.Parse()
	if *projects < 40 || *runs < 1 {
		log.Fatal("-projects must be at least 40, and -runs at least 1")
	}
	if err := run(*projects, *runs); err != nil {
		log.Fatal(err)
	}
}

func run(projects, runs int) error {
	scratch, err := os.MkdirTemp("", "dotnet-base-benchmark")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	tool, large, small := filepath.Join(scratch, "dotnet-base.exe"), filepath.Join(scratch, "large"), filepath.Join(scratch, "small")
	if output, err := exec.Command("go", "build", "-o", tool, "./cmd/dotnet-base").CombinedOutput(); err != nil {
		return fmt.Errorf("building the tool: %w\n%s", err, output)
	}
	if err := generate(large, projects); err != nil {
		return err
	}
	if err := generate(small, projects/10); err != nil {
		return err
	}
	upgrades, err := interleave(runs,
		func() (sample, error) { return baseline(large) },
		command(tool, "upgrade", "10", "--whatif", large),
		command(tool, "upgrade", "10", "--whatif", small),
	)
	if err != nil {
		return err
	}
	// These take milliseconds, so they need more runs to settle.
	starts, err := interleave(20*runs,
		command(tool, "--version"),
		command(tool, "get", projectPath(large, 3), "--property", "LangVersion"),
	)
	if err != nil {
		return err
	}
	return printTable(projects, upgrades[0], upgrades[1], upgrades[2], starts[0], starts[1])
}

func printTable(projects int, baseline, large, small, version, get sample) error {
	fmt.Printf("%s/%s, %d cores, %s\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	row := func(name string, s sample, relation string) {
		fmt.Fprintf(table, "%s\t%v\t%s\n", name, s.time.Round(100*time.Microsecond), relation)
	}
	times := func(a, b sample) float64 { return float64(a.time) / float64(b.time) }
	row(fmt.Sprintf("baseline, %d projects", projects), baseline, "")
	row(fmt.Sprintf("upgrade 10 --whatif, %d projects", projects/10), small, "")
	row(fmt.Sprintf("upgrade 10 --whatif, %d projects", projects), large,
		fmt.Sprintf("%.1f x baseline, %.1f x the small run, peak memory %s", times(large, baseline), times(large, small), large.memory()))
	row("--version", version, "")
	row("get", get, fmt.Sprintf("%.1f x --version", times(get, version)))
	return table.Flush()
}
