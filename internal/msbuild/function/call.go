package function

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// call is one call in progress. Its readers convert arguments as MSBuild does. The first failure is kept and
// outranks the result, so a member can read all its arguments without a check after each.
type call struct {
	*Context
	receiver Value
	args     []Value
	patterns *patternCache
	err      error
}

// fail records what .NET would throw, and gives a result to return.
func (c *call) fail(format string, args ...any) Value {
	if c.err == nil {
		c.err = fmt.Errorf(format, args...)
	}
	return nil
}

// unknown is like fail for a result that cannot be known. The reason continues a sentence that names the member.
func (c *call) unknown(format string, args ...any) Value {
	if c.err == nil {
		c.err = unknownf(format, args...)
	}
	return nil
}

// refuse records the error of a limit, if there is one.
func (c *call) refuse(err error) {
	if c.err == nil {
		c.err = err
	}
}

// fits reports whether the call is still sound and may build a result of this length.
func (c *call) fits(length int) bool {
	if length > MaxLength {
		c.refuse(PastLimit("its result grows beyond the limit of %d MiB", MaxLength>>20))
	}
	return c.err == nil
}

// holds is like fits for the elements of an array.
func (c *call) holds(elements int) bool {
	if elements > maxElements {
		c.refuse(PastLimit("its result grows beyond the limit of %d elements", maxElements))
	}
	return c.err == nil
}

func (c *call) has(i int) bool  { return i < len(c.args) }
func (c *call) arg(i int) Value { return plain(c.args[i]) }

// self is the receiver of a string member.
func (c *call) self() string { return c.receiver.(string) }

// optionalText reads null as the empty string; text fails on it.
func (c *call) optionalText(i int) string { return toString(c.arg(i)) }

func (c *call) text(i int) string {
	if c.args[i] == nil {
		c.fail("argument %d is null", i+1)
	}
	return c.optionalText(i)
}

// rest gives the arguments from i on, or the elements of an array that stands alone there.
func (c *call) rest(i int) []Value {
	if len(c.args) == i+1 {
		if array, ok := c.args[i].([]Value); ok {
			return array
		}
	}
	for j := i; c.has(j); j++ {
		c.args[j] = c.arg(j)
	}
	return c.args[min(i, len(c.args)):]
}

func (c *call) mismatch(i int, want string) {
	c.fail("argument %d is %.40q, which is not %s", i+1, c.optionalText(i), want)
}

func (c *call) integer(i int, limits integerRange) int64 {
	n, ok := parseInteger(c.optionalText(i))
	if f, isDouble := c.args[i].(float64); isDouble && math.Abs(f) < math.MaxInt64 {
		n, ok = int64(math.RoundToEven(f)), true
	}
	if !ok || !limits.holds(n) {
		c.mismatch(i, fmt.Sprintf("a whole number from %d to %d", limits.min, limits.max))
		return 0
	}
	return n
}

func (c *call) int(i int) int { return int(c.integer(i, integerRange{math.MinInt32, math.MaxInt32})) }

// intOr reads an optional argument.
func (c *call) intOr(i, fallback int) int {
	if !c.has(i) {
		return fallback
	}
	return c.int(i)
}

func (c *call) isInteger(i int) bool {
	_, ok := parseInteger(c.optionalText(i))
	return ok
}

func (c *call) float(i int) float64 {
	f, ok := parseDouble(c.optionalText(i))
	if !ok {
		c.mismatch(i, "a number")
	}
	return f
}

func (c *call) bool(i int) bool {
	text := strings.TrimSpace(c.optionalText(i))
	if !listed("true false", text) {
		c.mismatch(i, "true or false")
	}
	return strings.EqualFold(text, "true")
}

func (c *call) char(i int) char {
	text := toUnits(c.optionalText(i))
	if len(text) != 1 {
		c.mismatch(i, "one character")
		return 0
	}
	return char(text[0])
}

// enum reads one value, or several joined by "|" or ",", of the enum type with this full name, and gives their bare
// names. Each may be written with the type's full or short name before it.
func (c *call) enum(i int, typeName string, names ...string) []string {
	shortName := typeName[strings.LastIndexByte(typeName, '.')+1:]
	var values []string
	for value := range strings.SplitSeq(strings.ReplaceAll(c.optionalText(i), "|", ","), ",") {
		value = strings.TrimPrefix(strings.TrimPrefix(strings.TrimSpace(value), typeName+"."), shortName+".")
		if !slices.Contains(names, value) {
			c.mismatch(i, "a "+shortName)
		}
		values = append(values, value)
	}
	return values
}
