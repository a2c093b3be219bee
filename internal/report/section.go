package report

import (
	"bytes"
	"cmp"
	"slices"
)

// section is a part of the Markdown report from whose end whole items can be dropped, so that what stays is well formed.
type section struct {
	heading     string
	open, close string // around the items, if there are any
	noun        string // what the items stand for
	elsewhere   string // where to find what is left out, if not in the JSON report

	items     []item
	itemsSize int
	omitted   int
}

type item struct {
	markdown string
	weight   int // how many of the noun it stands for
}

func (s *section) add(markdown string, weight int) {
	s.items = append(s.items, item{markdown, weight})
	s.itemsSize += len(markdown)
}

// underOneHeading hands the first section's heading to the second if the first is empty, and so is not written.
func underOneHeading(first, second *section) []*section {
	if len(first.items) == 0 {
		second.heading = first.heading
	}
	return []*section{first, second}
}

func (s *section) dropLast() {
	last := s.items[len(s.items)-1]
	s.items = s.items[:len(s.items)-1]
	s.itemsSize -= len(last.markdown)
	s.omitted += last.weight
}

// emptySize is an upper bound on all that write adds to the items.
func (s *section) emptySize() int {
	const headingMarksAndNotice = 150
	return len(s.heading) + len(s.open) + len(s.close) + headingMarksAndNotice
}

// fit drops items, always from the longest section, until the sections take at most room bytes. It returns how many.
func fit(sections []*section, room int) int {
	for {
		size := 0
		for _, s := range sections {
			size += s.emptySize() + s.itemsSize
		}
		longest := slices.MaxFunc(sections, func(a, b *section) int { return cmp.Compare(a.itemsSize, b.itemsSize) })
		if size <= room || len(longest.items) == 0 {
			return size
		}
		longest.dropLast()
	}
}

func (s *section) write(out *bytes.Buffer) {
	if s.heading != "" && (len(s.items) > 0 || s.omitted > 0) {
		out.WriteString("\n### " + s.heading + "\n")
	}
	if len(s.items) > 0 {
		out.WriteString("\n" + s.open)
		for _, item := range s.items {
			out.WriteString(item.markdown)
		}
		out.WriteString(s.close)
	}
	if s.omitted > 0 {
		out.WriteString("\n*Left out for length: " + count(s.omitted, s.noun) + ".* " +
			cmp.Or(s.elsewhere, "The JSON report lists everything.") + "\n")
	}
}
