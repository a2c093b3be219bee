package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"time"
)

// memberTime is the date of every member, so that archives are reproducible. Zip has no dates before 1980, and the
// month to spare keeps it valid in every time zone.
func memberTime() time.Time { return time.Date(1980, time.February, 1, 0, 0, 0, 0, time.UTC) }

func (f file) mode() fs.FileMode {
	if f.executable {
		return 0o755
	}
	return 0o644
}

func zipFile(name string, members []file) (file, error) {
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	for _, member := range members {
		header := &zip.FileHeader{Name: member.name, Method: zip.Deflate, Modified: memberTime()}
		header.SetMode(member.mode())
		w, err := archive.CreateHeader(header)
		if err != nil {
			return file{}, err
		}
		if _, err := w.Write(member.content); err != nil {
			return file{}, err
		}
	}
	err := archive.Close()
	return file{name: name, content: content.Bytes()}, err
}

func tarFile(name string, members []file) (file, error) {
	var content bytes.Buffer
	compressor := gzip.NewWriter(&content)
	archive := tar.NewWriter(compressor)
	for _, member := range members {
		header := &tar.Header{Name: member.name, Mode: int64(member.mode()), Size: int64(len(member.content)), ModTime: memberTime()}
		if err := archive.WriteHeader(header); err != nil {
			return file{}, err
		}
		if _, err := archive.Write(member.content); err != nil {
			return file{}, err
		}
	}
	err := errors.Join(archive.Close(), compressor.Close())
	return file{name: name, content: content.Bytes()}, err
}
