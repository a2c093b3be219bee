package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const (
	toolName      = "dotnet-base"
	checksumsName = "SHA256SUMS"
)

// platform is a system and a processor, by Go's names and by .NET's runtime identifier.
type platform struct{ goos, goarch, rid string }

func allPlatforms() []platform {
	return []platform{
		{"linux", "amd64", "linux-x64"},
		{"linux", "arm64", "linux-arm64"},
		{"darwin", "amd64", "osx-x64"},
		{"darwin", "arm64", "osx-arm64"},
		{"windows", "amd64", "win-x64"},
		{"windows", "arm64", "win-arm64"},
	}
}

func (p platform) programName() string {
	if p.goos == "windows" {
		return toolName + ".exe"
	}
	return toolName
}

// file is a member of an archive, or a file of the release. Its name has forward slashes.
type file struct {
	name       string
	content    []byte
	executable bool
}

type release struct {
	version   string
	platforms []platform
	log       io.Writer
}

// writeTo writes nothing until everything has been built, and the checksums last.
func (r release) writeTo(ctx context.Context, folder string) error {
	files, err := r.files(ctx)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for _, file := range append(files, checksums(files)) {
		path := filepath.Join(folder, file.name)
		if err := os.WriteFile(path, file.content, 0o666); err != nil {
			return err
		}
		fmt.Fprintln(r.log, "wrote", path)
	}
	return nil
}

func (r release) files(ctx context.Context) ([]file, error) {
	source, err := findSource(ctx)
	if err != nil {
		return nil, err
	}
	pointer, err := pointerPackage(r.version, r.platforms)
	if err != nil {
		return nil, err
	}
	files := []file{pointer}
	for _, platform := range r.platforms {
		fmt.Fprintln(r.log, "building", platform.rid)
		program, err := source.build(ctx, platform, r.version)
		if err != nil {
			return nil, err
		}
		documents, err := source.documents(ctx, platform)
		if err != nil {
			return nil, err
		}
		archive, err := r.archive(platform, append([]file{program}, documents...))
		if err != nil {
			return nil, err
		}
		nupkg, err := platformPackage(r.version, platform, program, documents)
		if err != nil {
			return nil, err
		}
		files = append(files, archive, nupkg)
	}
	return files, nil
}

func (r release) archive(p platform, members []file) (file, error) {
	name := toolName + "-" + r.version + "-" + p.rid
	if p.goos == "windows" {
		return zipFile(name+".zip", members)
	}
	return tarFile(name+".tar.gz", members)
}

// checksums has the form that sha256sum --check reads.
func checksums(files []file) file {
	var list []byte
	for _, file := range slices.SortedFunc(slices.Values(files), func(a, b file) int { return strings.Compare(a.name, b.name) }) {
		list = fmt.Appendf(list, "%x  %s\n", sha256.Sum256(file.content), file.name)
	}
	return file{name: checksumsName, content: list}
}
