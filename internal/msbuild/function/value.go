package function

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// Value is an argument or a result. The evaluator makes only an unescaped string, or nil for an unquoted null. Other
// values come from calls: pass them on unchanged as the next receiver, or as an argument that is one whole $(...).
type Value any

// escaped is a string that MSBuild takes as already escaped: the result of Escape, Unescape or ConvertFromBase64.
type escaped string

// char is one UTF-16 code unit.
type char uint16

// symbol is the name of an enum value, such as X64.
type symbol string

// plain is value as the next call sees it.
func plain(value Value) Value {
	if text, ok := value.(escaped); ok {
		return Unescape(string(text))
	}
	return value
}

// Format gives the text that a result becomes in a property, already escaped.
func Format(value Value) string {
	switch value := value.(type) {
	case string:
		return Escape(value)
	case collection:
		return Format(value.items)
	case []Value:
		var list strings.Builder
		for _, item := range value {
			if list.Len() > 0 { // so empty items at the start leave no trace, as in MSBuild
				list.WriteByte(';')
			}
			list.WriteString(Escape(toString(item)))
		}
		return list.String()
	}
	return toString(value)
}

// toString is .NET's Object.ToString.
func toString(value Value) string {
	switch value := value.(type) {
	case nil:
		return ""
	case string:
		return value
	case bool:
		if value {
			return "True"
		}
		return "False"
	case int64:
		return strconv.FormatInt(value, 10)
	case float64:
		return formatDouble(value)
	case char:
		return string(rune(value))
	case []Value:
		if len(value) > 0 {
			if _, ok := value[0].(char); ok {
				return "System.Char[]"
			}
		}
		return "System.String[]"
	}
	return fmt.Sprint(value)
}

// objectMembers are what every value has, unless its own table says otherwise.
var objectMembers = []member{
	{"ToString", 0, 0, func(c *call) Value { return toString(c.receiver) }},
	{"Equals", 1, 1, func(c *call) Value { return c.compareToReceiver(strings.Compare) == 0 }},
	{"CompareTo", 1, 1, func(c *call) Value { return int64(c.compareToReceiver(c.collate)) }},
}

// compareToReceiver orders the receiver and the only argument. MSBuild first turns both into numbers if it can, and
// else the argument into the receiver's type.
func (c *call) compareToReceiver(compareText func(a, b string) int) int {
	if c.arg(0) == nil {
		return 1
	}
	if _, isVersion := c.arg(0).(version); !isVersion {
		a, aIsNumber := parseDouble(toString(c.receiver))
		b, bIsNumber := parseDouble(toString(c.arg(0)))
		_, isText := c.receiver.(string)
		if _, isInteger := c.arg(0).(int64); aIsNumber && bIsNumber && !(isText && isInteger) {
			return cmp.Compare(a, b)
		}
	}
	switch receiver := c.receiver.(type) {
	case string:
		return compareText(receiver, c.text(0))
	case char:
		return int(receiver) - int(c.char(0))
	case bool:
		return strings.Compare(toString(receiver), toString(c.bool(0)))
	case version:
		return receiver.compare(c.version(0))
	case int64, float64:
		c.float(0) // which fails, since the argument is no number
	default:
		c.unknown("is not implemented for this kind of value")
	}
	return 0
}

var arrayMembers = []member{
	{"Length", 0, 0, func(c *call) Value { return int64(len(c.receiver.([]Value))) }},
	{"GetValue", 1, 1, (*call).index},
}

// index is the receiver's element at the only argument.
func (c *call) index() Value {
	switch receiver := c.receiver.(type) {
	case string:
		if text, at := toUnits(receiver), c.int(0); c.within(text, at, 1) {
			return char(text[at])
		}
		return nil
	case []Value:
		return c.element(receiver)
	case collection:
		return receiver.lookUp(c)
	}
	return c.fail("%.40q cannot be indexed", toString(c.receiver))
}

func (c *call) element(items []Value) Value {
	at := c.int(0)
	if at < 0 || at >= len(items) {
		return c.fail("index %d is outside the %d elements", at, len(items))
	}
	return items[at]
}
