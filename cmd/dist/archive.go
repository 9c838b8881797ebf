package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"debug/buildinfo"
	"errors"
	"io"
	"io/fs"
	"path"
	"time"
)

// commitTime dates every file, so that a commit always gives the same archives.
func commitTime(info *buildinfo.BuildInfo) (when time.Time) {
	for _, setting := range info.Settings {
		if setting.Key == "vcs.time" {
			when, _ = time.Parse(time.RFC3339, setting.Value) // go build wrote it
		}
	}
	return when
}

func writeTar(files fs.FS, root string, when time.Time) ([]byte, error) {
	var archive bytes.Buffer
	zipped := gzip.NewWriter(&archive)
	w := tar.NewWriter(zipped)
	err := copyFiles(files, func(name string, size int) (io.Writer, error) {
		header := &tar.Header{Name: path.Join(root, name), Size: int64(size), Mode: 0o644, ModTime: when}
		if name == "flexshop" {
			header.Mode = 0o755
		}
		return w, w.WriteHeader(header)
	})
	err = errors.Join(err, w.Close(), zipped.Close())
	return archive.Bytes(), err
}

func writeZip(files fs.FS, root string, when time.Time) ([]byte, error) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	err := copyFiles(files, func(name string, _ int) (io.Writer, error) {
		return w.CreateHeader(&zip.FileHeader{Name: path.Join(root, name), Method: zip.Deflate, Modified: when})
	})
	err = errors.Join(err, w.Close())
	return archive.Bytes(), err
}

func copyFiles(files fs.FS, create func(name string, size int) (io.Writer, error)) error {
	return fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		w, err := create(name, len(content))
		if err == nil {
			_, err = w.Write(content)
		}
		return err
	})
}
