package msbuild

import (
	"slices"
	"strings"

	"dotnet-base/internal/xmldoc"
)

// itemGroup is an ItemGroup or ItemDefinitionGroup that the evaluation came by. Its condition and content wait for
// the final properties, and are evaluated only if someone asks for items.
type itemGroup struct {
	*step
	file  *file
	doubt *Unknown
}

func (r *run) addItemGroup(s *step) {
	if r.file.origin == FromUser {
		r.itemGroups = append(r.itemGroups, itemGroup{s, r.file, r.doubt})
		r.result.ReadsOS = r.result.ReadsOS || s.readsOS
	}
}

// checkItemConditions reports a malformed condition among the items, as MSBuild does even when asked for a property.
func (r *run) checkItemConditions() error {
	for _, group := range r.itemGroups {
		if !group.malformed {
			continue
		}
		r.moveTo(group.file)
		if err := r.checkConditions(group.element, group.doubt); err != nil {
			return err
		}
	}
	r.moveTo(r.project)
	return nil
}

func (r *run) checkConditions(element *xmldoc.Element, doubt *Unknown) error {
	mayHold, doubt, err := r.testAmongItems(element, doubt)
	for i := 0; mayHold && err == nil && i < len(element.Children); i++ {
		err = r.checkConditions(element.Children[i], doubt)
	}
	return err
}

func (c fileCompiler) itemGroup(group *xmldoc.Element) step {
	c.checkItemGroup(group)
	s := step{kind: itemsStep, element: group, readsOS: mentionsOS(c.document.Text.Slice(group.Outer))}
	for element := range group.Walk {
		if condition := c.condition(element.AttrValue("Condition")); condition != nil && condition.SyntaxError() != nil {
			s.malformed = true
		}
	}
	return s
}

func (c fileCompiler) checkItemGroup(group *xmldoc.Element) {
	c.allowAttributes(group, "Condition", "Label")
	c.rejectText(group)
	for _, child := range group.Children {
		if group.Name == "ItemGroup" {
			c.checkItem(child, group.Parent.Name == "Target")
		} else {
			c.checkItemDefinition(child)
		}
	}
}

// mentionsOS looks at the text, because Evaluation.ReadsOS must be settled before any item is evaluated.
func mentionsOS(source string) bool {
	if !strings.Contains(source, "$(") {
		return false
	}
	source = strings.ToLower(source)
	return slices.ContainsFunc([]string{"$(os)", "$(os.", "::isos", "system.operatingsystem]", "registry"}, func(marker string) bool {
		return strings.Contains(source, marker)
	})
}
