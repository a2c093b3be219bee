package msbuild

import (
	"slices"
	"strings"

	"dotnet-base/internal/diag"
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
	return r.unlessFalse(element, doubt, func(doubt *Unknown) error {
		for _, child := range element.Children {
			if err := r.checkConditions(child, doubt); err != nil {
				return err
			}
		}
		return nil
	})
}

func (c fileCompiler) itemGroup(group *xmldoc.Element) step {
	s := c.step(itemsStep, group)
	c.rejectText(group)
	s.readsOS = mentionsOS(c.document.Text.Slice(group.Outer))
	for element := range group.Walk {
		if condition := c.condition(element.AttrValue("Condition")); condition != nil && condition.SyntaxError() != nil {
			s.malformed = true
		}
	}
	if group.Name == "ItemGroup" {
		for _, item := range group.Children {
			c.checkItem(item)
		}
	}
	return s
}

func (c fileCompiler) checkItem(item *xmldoc.Element) {
	operations := 0
	for _, name := range []string{"Include", "Update", "Remove"} {
		if item.AttrValue(name) != "" {
			operations++
		}
	}
	if operations != 1 {
		c.fail(diag.Errorf(item.Position(), "the item <%s> needs exactly one of Include, Update and Remove, and it cannot be empty", item.Name).
			WithRemedy("if this is meant as a property, move it to a <PropertyGroup>"))
	}
}

func isItemKeyword(attribute string) bool {
	switch attribute {
	case "Include", "Exclude", "Remove", "Update", "Condition", "Label", "KeepMetadata", "RemoveMetadata",
		"KeepDuplicates", "MatchOnMetadata", "MatchOnMetadataOptions", "xmlns":
		return true
	}
	return false
}

// mentionsOS looks at the text, because Evaluation.ReadsOS must be settled before any item is evaluated.
func mentionsOS(source string) bool {
	if !strings.Contains(source, "$(") {
		return false
	}
	source = strings.ToLower(source)
	return slices.ContainsFunc([]string{"$(os)", "$(os.", "::isos", "system.operatingsystem]"}, func(marker string) bool {
		return strings.Contains(source, marker)
	})
}
