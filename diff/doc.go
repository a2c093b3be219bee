// Package diff compares files, as unified patches, and builds, by their effective properties.
package diff
