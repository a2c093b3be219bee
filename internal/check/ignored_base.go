package check

import "fmt"

// ignoredBase finds a Base that loses to the project's own, or to an earlier one in import order.
func ignoredBase(b *build) (found []finding) {
	for _, file := range b.Files {
		if ignored := file.Root.Attr("Base"); ignored != nil && b.Base != nil && b.Base.Root != file.Root {
			found = append(found, finding{
				at: attrPosition(file.Root, ignored), subject: line(b.Base.Root), related: places(b.Base.Root),
				message: fmt.Sprintf("Base %s is ignored for %s, which gets Base %s from %s.",
					b.show(ignored.Value), b.project.path, b.show(b.Base.Value), line(b.Base.Root)),
				remedy: fmt.Sprintf("Remove one of the two. If the project is meant to differ, add ignored-base to its %s.", disableProperty),
			})
		}
	}
	return found
}
