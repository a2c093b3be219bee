package function

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

func parseInteger(text string) (int64, bool) {
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return 0, false
	}
	return n, true
}

// parseDouble reads a number in the invariant culture, which allows commas among the whole digits.
func parseDouble(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	if strings.Trim(text, "0123456789+-.,eE") != "" && !listed("NaN Infinity -Infinity", text) {
		return 0, false
	}
	if whole, _, _ := strings.Cut(text, "."); !strings.HasPrefix(whole, ",") {
		text = strings.ReplaceAll(whole, ",", "") + text[len(whole):]
	}
	f, err := strconv.ParseFloat(text, 64)
	return f, err == nil || errors.Is(err, strconv.ErrRange)
}

// integerRange stands for one of .NET's integer types.
type integerRange struct{ min, max int64 }

func (r integerRange) holds(n int64) bool { return r.min <= n && n <= r.max }

func (r integerRange) statics() []member {
	return []member{
		{"MinValue", 0, 0, func(*call) Value { return r.min }},
		{"MaxValue", 0, 0, func(*call) Value { return r.max }},
		{"Parse", 1, 3, func(c *call) Value {
			if c.has(1) {
				return c.unknown("is not implemented for number styles")
			}
			return c.integer(0, r)
		}},
		{"TryParse", 2, 2, func(c *call) Value {
			n, ok := parseInteger(c.optionalText(0))
			return ok && r.holds(n)
		}},
	}
}

var doubleStatics = []member{
	{"Parse", 1, 1, func(c *call) Value { return c.float(0) }},
	{"TryParse", 2, 2, func(c *call) Value { _, ok := parseDouble(c.optionalText(0)); return ok }},
	{"IsNaN", 1, 1, func(c *call) Value { return math.IsNaN(c.float(0)) }},
	{"MaxValue", 0, 0, func(*call) Value { return math.MaxFloat64 }},
	{"MinValue", 0, 0, func(*call) Value { return -math.MaxFloat64 }},
}

var convertStatics = []member{
	{"ToByte", 1, 2, func(c *call) Value { return c.convertInteger("byte") }},
	{"ToSByte", 1, 2, func(c *call) Value { return c.convertInteger("sbyte") }},
	{"ToInt16", 1, 2, func(c *call) Value { return c.convertInteger("int16") }},
	{"ToUInt16", 1, 2, func(c *call) Value { return c.convertInteger("uint16") }},
	{"ToInt32", 1, 2, func(c *call) Value { return c.convertInteger("int32") }},
	{"ToUInt32", 1, 2, func(c *call) Value { return c.convertInteger("uint32") }},
	{"ToInt64", 1, 2, func(c *call) Value { return c.convertInteger("int64") }},
	{"ToDouble", 1, 1, func(c *call) Value { return c.float(0) }},
	{"ToBoolean", 1, 1, convertBoolean},
	{"ToChar", 1, 1, convertChar},
	{"ToString", 1, 2, convertString},
}

// convertInteger reads (value) or (digits, base).
func (c *call) convertInteger(typeName string) Value {
	limits, _ := integerType(typeName)
	switch value := c.arg(0).(type) {
	case nil:
		return int64(0)
	case char:
		return int64(value)
	case bool:
		if value {
			return int64(1)
		}
		return int64(0)
	}
	base := c.base()
	if base == 10 {
		return c.integer(0, limits)
	}
	digits := c.text(0)
	if base == 16 {
		digits = strings.TrimPrefix(strings.ToLower(digits), "0x")
	}
	// In other bases the digits are the type's bits, the sign bit included.
	allBits := uint64(limits.max - limits.min)
	bits, err := strconv.ParseUint(digits, base, 64)
	switch {
	case err != nil || bits > allBits:
		return c.fail("%.40q is not a number of this size in base %d", c.text(0), base)
	case bits > uint64(limits.max):
		return int64(bits - allBits - 1)
	}
	return int64(bits)
}

// base reads an optional second argument.
func (c *call) base() int {
	base := c.intOr(1, 10)
	if base != 2 && base != 8 && base != 10 && base != 16 {
		c.fail("the base is %d, not 2, 8, 10 or 16", base)
		return 10
	}
	return base
}

func convertBoolean(c *call) Value {
	switch c.arg(0).(type) {
	case nil:
		return false
	case int64, float64:
		return c.float(0) != 0
	}
	return c.bool(0)
}

func convertChar(c *call) Value {
	if _, ok := c.arg(0).(int64); ok {
		return char(c.integer(0, integerRange{0, math.MaxUint16}))
	}
	return c.char(0)
}

func convertString(c *call) Value {
	if !c.has(1) {
		return c.optionalText(0)
	}
	n, base := c.integer(0, integerRange{math.MinInt64, math.MaxInt64}), c.base()
	if n < 0 && base != 10 {
		return c.unknown("is not implemented for a negative number in base %d", base)
	}
	return strconv.FormatInt(n, base)
}
