package function

import (
	"slices"
	"strings"
)

// stringSplit reads (separators[, count][, options]), or any number of separators.
func stringSplit(c *call) Value {
	separators, limit := len(c.args), -1
	var options []string
	if separators > 1 && !c.isInteger(separators-1) && unitCount(c.optionalText(separators-1)) > 1 {
		separators--
		options = c.enum(separators, "System.StringSplitOptions", "None", "RemoveEmptyEntries", "TrimEntries")
	}
	if separators == 2 && c.isInteger(1) {
		if separators, limit = 1, c.int(1); limit < 0 {
			return c.fail("the count %d is negative", limit)
		}
	}
	if limit >= 0 && slices.Contains(options, "RemoveEmptyEntries") {
		return c.unknown("is not implemented for a count with RemoveEmptyEntries")
	}
	if limit < 0 || limit > maxElements {
		limit = maxElements + 1
	}
	parts := splitFunc(c.self(), c.charSet(separators), limit)
	if !c.holds(len(parts)) {
		return nil
	}
	if slices.Contains(options, "TrimEntries") {
		for i := range parts {
			parts[i] = strings.TrimSpace(parts[i])
		}
	}
	if slices.Contains(options, "RemoveEmptyEntries") {
		parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	}
	return textValues(parts)
}

// splitFunc gives at most limit parts.
func splitFunc(text string, isSeparator func(rune) bool, limit int) (parts []string) {
	if limit == 0 {
		return nil
	}
	start := 0
	for at, r := range text {
		if isSeparator(r) && len(parts)+1 != limit {
			parts = append(parts, text[start:at])
			start = min(at+len(string(r)), len(text))
		}
	}
	return append(parts, text[start:])
}

func toCharArray(c *call) Value {
	text := c.self()
	if c.has(0) {
		_, text, _ = c.cut()
	}
	if !c.holds(unitCount(text)) {
		return nil
	}
	var values []Value
	for _, unit := range toUnits(text) {
		values = append(values, char(unit))
	}
	return values
}
