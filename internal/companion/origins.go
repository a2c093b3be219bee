package companion

import (
	"sync"

	"github.com/sergi/go-diff/diffmatchpatch"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
)

// origins leads from a place in the draft's Current files, where rules work, to the Original ones, which findings
// refer to.
type origins struct {
	draft *draft.Draft
	diffs sync.Map // path → []diffmatchpatch.Diff, from Current to Original
}

// position also reports whether the upgrade itself wrote the byte at offset. The position is then where it went in.
func (o *origins) position(path string, offset int) (at diag.Position, written bool) {
	current, errCurrent := o.draft.Current.ReadText(path)
	original, errOriginal := o.draft.Original.ReadText(path)
	if errCurrent != nil || errOriginal != nil {
		return diag.Position{File: path}, true
	}
	if current.String() != original.String() {
		offset, written = originalOffset(o.diff(path, current.String(), original.String()), offset)
	}
	line, column := original.Position(min(offset, len(original.String())))
	return diag.Position{File: path, Line: line, Column: column}, written
}

func (o *origins) diff(path, current, original string) []diffmatchpatch.Diff {
	if diffs, found := o.diffs.Load(path); found {
		return diffs.([]diffmatchpatch.Diff)
	}
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0 // the result must not depend on the clock
	diffs := differ.DiffCleanupSemantic(differ.DiffMain(asASCII(current), asASCII(original), false))
	o.diffs.Store(path, diffs)
	return diffs
}

// asASCII keeps every offset, which the differ would not for bytes that are not UTF-8.
func asASCII(text string) string {
	data := []byte(text)
	for i := range data {
		data[i] &= 0x7f
	}
	return string(data)
}

func originalOffset(diffs []diffmatchpatch.Diff, offset int) (original int, written bool) {
	for _, diff := range diffs {
		switch length := len(diff.Text); {
		case diff.Type == diffmatchpatch.DiffInsert:
			original += length
		case offset < length && diff.Type == diffmatchpatch.DiffDelete:
			return original, true
		case offset < length:
			return original + offset, false
		case diff.Type == diffmatchpatch.DiffEqual:
			original, offset = original+length, offset-length
		default:
			offset -= length
		}
	}
	return original, false
}
