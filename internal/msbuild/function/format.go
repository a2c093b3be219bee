package function

import (
	"math"
	"strconv"
	"strings"
)

// formatDouble writes the shortest text that reads back as f, as .NET does.
func formatDouble(f float64) string {
	switch size := math.Abs(f); {
	case math.IsInf(f, 1):
		return "Infinity"
	case math.IsInf(f, -1):
		return "-Infinity"
	case size >= 1e15 || size != 0 && size < 1e-4:
		return strconv.FormatFloat(f, 'E', -1, 64)
	}
	return strconv.FormatFloat(f, 'f', -1, 64)
}

var numberMembers = []member{
	{"ToString", 0, 1, func(c *call) Value {
		if !c.has(0) {
			return toString(c.receiver)
		}
		return c.formatNumber(c.receiver, c.optionalText(0))
	}},
}

// formatNumber applies the numeric formats that every culture writes alike: D, X, B, and a row of zeros, on whole
// numbers. Values of other types ignore the format.
func (c *call) formatNumber(value Value, format string) string {
	switch value.(type) {
	case int64, float64, decimal:
	default:
		return toString(value)
	}
	if format == "" {
		return toString(value)
	}
	n, isWhole := parseInteger(toString(value))
	_, isInteger := value.(int64)
	width, err := strconv.ParseUint("0"+format[1:], 10, 30)
	isStandard := isInteger && err == nil
	var digits string
	switch letter := format[0] | 0x20; {
	case isWhole && strings.Trim(strings.TrimLeft(format, "#"), "0") == "" && strings.HasSuffix(format, "0"):
		digits, width = strconv.FormatInt(n, 10), uint64(strings.Count(format, "0"))
	case isStandard && letter == 'd':
		digits = strconv.FormatInt(n, 10)
	case isStandard && letter == 'b' && n >= 0:
		digits = strconv.FormatInt(n, 2)
	case isStandard && letter == 'x' && n >= 0:
		if digits = strconv.FormatInt(n, 16); format[0] == 'X' {
			digits = strings.ToUpper(digits)
		}
	default:
		c.unknown("is not implemented for the format %.40q of %s", format, toString(value))
	}
	magnitude := strings.TrimPrefix(digits, "-")
	sign := digits[:len(digits)-len(magnitude)]
	return sign + c.repeat('0', max(int(width)-len(magnitude), 0)) + magnitude
}

// compose is String.Format.
func (c *call) compose(format string, values []Value) string {
	var composed strings.Builder
	for c.fits(composed.Len()) {
		brace := strings.IndexAny(format, "{}")
		if brace < 0 {
			return composed.String() + format
		}
		composed.WriteString(format[:brace])
		format = format[brace:]
		if len(format) > 1 && format[1] == format[0] {
			composed.WriteByte(format[0])
			format = format[2:]
			continue
		}
		item, rest, closed := strings.Cut(format[1:], "}")
		if !closed || format[0] == '}' {
			c.fail("the format has an unmatched %c", format[0])
		}
		composed.WriteString(c.composeItem(item, values))
		format = rest
	}
	return ""
}

// composeItem fills in index[,alignment][:format].
func (c *call) composeItem(item string, values []Value) string {
	head, format, _ := strings.Cut(item, ":")
	indexText, alignmentText, isAligned := strings.Cut(head, ",")
	index, err := strconv.ParseUint(strings.TrimRight(indexText, " "), 10, 30)
	alignment, ok := parseInteger(alignmentText)
	if err != nil || int(index) >= len(values) || isAligned && (!ok || alignment != int64(int32(alignment))) {
		c.fail("the format item {%.40s} is malformed or names no argument", item)
		return ""
	}
	text := c.formatNumber(values[index], format)
	padding := c.repeat(' ', max(int(max(alignment, -alignment))-unitCount(text), 0))
	if alignment < 0 {
		return text + padding
	}
	return padding + text
}
