package expr

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"dotnet-base/internal/msbuild/function"
)

// comparand is one side of == or !=, with the other ways in which it can be read.
type comparand struct {
	text             string
	number           float64
	isNumber, isBool bool
	truth            bool
}

func newComparand(text string) comparand {
	c := comparand{text: text}
	c.number, c.isNumber = parseNumber(text)
	c.truth, c.isBool = parseBool(text)
	return c
}

// equals compares as numbers if it can, else as booleans, else as text in any letter case.
func (c *comparand) equals(text string) bool {
	switch {
	case text == "" || c.text == "":
		return text == c.text
	case c.isNumber:
		number, ok := parseNumber(text)
		return ok && number == c.number
	case c.isBool:
		truth, ok := parseBool(text)
		return ok && truth == c.truth
	}
	return strings.EqualFold(text, c.text)
}

// propertyIs compares a property with a constant.
type propertyIs struct {
	symbol   Symbol
	constant comparand
	want     bool
}

func (p *propertyIs) test(scope Scope) (bool, error) {
	text, err := scope.Property(p.symbol)
	if err != nil {
		return false, err
	}
	if text == "" || p.constant.text == "" {
		return (text == p.constant.text) == p.want, nil
	}
	return p.constant.equals(function.Unescape(text)) == p.want, nil
}

type equality struct {
	left, right node
	want        bool
}

func (e *equality) test(scope Scope) (bool, error) {
	left, leftIsText, err := sideValue(e.left, scope)
	if err != nil {
		return false, err
	}
	right, rightIsText, err := sideValue(e.right, scope)
	if err != nil {
		return false, err
	}
	if leftIsText != rightIsText && left != "" && right != "" {
		for _, side := range []string{left, right} {
			if _, ok := parseBool(side); !ok {
				return false, fmt.Errorf("the condition compares the result of a test with %s, which is not true or false", quote(side))
			}
		}
	}
	side := newComparand(left)
	return side.equals(right) == e.want, nil
}

// sideValue gives the text of an operand, or the outcome of any other node.
func sideValue(side node, scope Scope) (value string, isText bool, err error) {
	if side, ok := side.(*operand); ok {
		value, err = side.value(scope)
		return value, true, err
	}
	truth, err := side.test(scope)
	return strconv.FormatBool(truth), false, err
}

type ordering struct {
	left, right node
	operator    string
	limit       *magnitude // of right, if that is a constant
}

func newOrdering(left, right node, operator string) node {
	o := &ordering{left: left, right: right, operator: operator}
	if right, ok := right.(*operand); ok {
		if limit, ok := parseMagnitude(right.source); ok {
			o.limit = &limit
		}
	}
	return o
}

func (o *ordering) test(scope Scope) (bool, error) {
	left, err := magnitudeOf(o.left, scope)
	if err != nil {
		return false, err
	}
	var right magnitude
	if o.limit != nil {
		right = *o.limit
	} else {
		right, err = magnitudeOf(o.right, scope)
	}
	if err != nil || math.IsNaN(left.number) || math.IsNaN(right.number) {
		return false, err
	}
	switch order := left.compare(right); {
	case order < 0:
		return o.operator[0] == '<', nil
	case order > 0:
		return o.operator[0] == '>', nil
	}
	return strings.HasSuffix(o.operator, "="), nil
}

// magnitude is a number, a version, or text such as 4.8 that is both.
type magnitude struct {
	number              float64
	version             version
	isNumber, isVersion bool
}

// version has -1 for each missing part, which is therefore lower than zero.
type version [4]int32

func parseMagnitude(text string) (m magnitude, ok bool) {
	m.number, m.isNumber = parseNumber(text)
	m.version, m.isVersion = parseVersion(text)
	return m, m.isNumber || m.isVersion
}

func magnitudeOf(side node, scope Scope) (magnitude, error) {
	operand, ok := side.(*operand)
	if !ok {
		return magnitude{}, errors.New("< and > need numbers or versions, not the result of a test")
	}
	text, err := operand.value(scope)
	if err != nil {
		return magnitude{}, err
	}
	m, ok := parseMagnitude(text)
	if !ok {
		return m, fmt.Errorf("the condition needs a number or a version for < or >, but %s", operand.describe(text))
	}
	return m, nil
}

// compare holds a number against a version's major part, and takes the version as greater if those are equal.
func (m magnitude) compare(n magnitude) int {
	switch {
	case m.isNumber && n.isNumber:
		return cmp.Compare(m.number, n.number)
	case m.isVersion && n.isVersion:
		return slices.Compare(m.version[:], n.version[:])
	case m.isNumber:
		return cmp.Or(cmp.Compare(m.number, float64(n.version[0])), -1)
	}
	return -n.compare(m)
}

func parseBool(text string) (truth, ok bool) {
	word, negated := strings.CutPrefix(text, "!")
	switch {
	case word == "true" || word == "false":
		return (word == "true") != negated, true
	case len(word) < len("on") || len(word) > len("false"):
		return false, false
	case strings.EqualFold(word, "true") || strings.EqualFold(word, "on") || strings.EqualFold(word, "yes"):
		return !negated, true
	}
	return negated, strings.EqualFold(word, "false") || strings.EqualFold(word, "off") || strings.EqualFold(word, "no")
}

// parseNumber reads a signed decimal with no exponent or padding, a 32-bit hexadecimal, or NaN.
func parseNumber(text string) (float64, bool) {
	unsigned := text
	if text != "" && (text[0] == '+' || text[0] == '-') {
		unsigned = text[1:]
	}
	switch {
	case unsigned == "" || !isDigit(unsigned[0]) && unsigned[0] != '.':
		if strings.EqualFold(unsigned, "NaN") {
			return math.NaN(), true
		}
		return 0, false
	case hasPrefixFold(text, "0x"):
		bits, err := strconv.ParseUint(text[len("0x"):], 16, 32)
		return float64(int32(bits)), err == nil
	}
	for i, dots := 0, 0; i < len(unsigned); i++ {
		if unsigned[i] == '.' {
			dots++
		}
		if dots > 1 || unsigned[i] != '.' && !isDigit(unsigned[i]) {
			return 0, false
		}
	}
	number, err := strconv.ParseFloat(text, 64)
	return number, err == nil
}

// parseVersion reads two to four parts, each of which may be padded.
func parseVersion(text string) (version, bool) {
	parts := version{-1, -1, -1, -1}
	for i := range parts {
		part, rest, more := strings.Cut(text, ".")
		number, err := strconv.Atoi(strings.TrimSpace(part))
		if err != nil || number < 0 || number > math.MaxInt32 {
			break
		}
		if parts[i], text = int32(number), rest; !more {
			return parts, i > 0
		}
	}
	return parts, false
}
