// Release builds the archives, the .NET tool packages and the checksums of one version. See docs/install.md.
//
//	go run ./internal/release -version 1.2.3
//
// The same source, version and Go toolchain give the same bytes on any machine.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"regexp"
	"strings"
)

func main() {
	version := flag.String("version", "", "the `VERSION` to stamp, such as 1.2.3 or 1.2.3-rc.1")
	folder := flag.String("out", "dist", "write to `DIR`")
	flag.Parse()
	checked, err := parseVersion(*version)
	if flag.NArg() > 0 {
		err = errors.Join(err, fmt.Errorf("unexpected argument %q", flag.Arg(0)))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err = release{version: checked, platforms: allPlatforms(), log: os.Stdout}.writeTo(ctx, *folder)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

// parseVersion takes a version with or without a tag's v. It refuses any form that NuGet would normalise, such as 1.2
// or 1.02.3, since a feed finds a package by the version in its file's name.
func parseVersion(text string) (string, error) {
	const (
		number = `(0|[1-9]\d{0,8})`
		label  = `(0|[1-9]\d*|\d*[A-Za-z-][0-9A-Za-z-]*)`
	)
	version := strings.TrimPrefix(text, "v")
	if !regexp.MustCompile(`^` + number + `(\.` + number + `){2}(-` + label + `(\.` + label + `)*)?$`).MatchString(version) {
		return "", fmt.Errorf("-version takes a version such as 1.2.3 or 1.2.3-rc.1, not %q", text)
	}
	return version, nil
}
