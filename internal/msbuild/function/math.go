package function

import (
	"math"
	"math/big"
	"strings"
)

// decimal is a System.Decimal, as its text. MSBuild picks the decimal overloads of Math for an argument that is text,
// so such numbers keep their trailing zeros and round exactly.
type decimal string

var mathStatics = []member{
	{"PI", 0, 0, func(*call) Value { return math.Pi }},
	{"E", 0, 0, func(*call) Value { return math.E }},
	{"Max", 2, 2, func(c *call) Value { return max(c.float(0), c.float(1)) }},
	{"Min", 2, 2, func(c *call) Value { return min(c.float(0), c.float(1)) }},
	{"Clamp", 3, 3, mathClamp},
	{"Abs", 1, 1, mathAbs},
	{"Sign", 1, 1, mathSign},
	{"Floor", 1, 1, func(c *call) Value { return c.whole(math.Floor) }},
	{"Ceiling", 1, 1, func(c *call) Value { return c.whole(math.Ceil) }},
	{"Truncate", 1, 1, func(c *call) Value { return c.whole(math.Trunc) }},
	{"Round", 1, 3, mathRound},
	{"Pow", 2, 2, func(c *call) Value { return math.Pow(c.float(0), c.float(1)) }},
	{"Sqrt", 1, 1, func(c *call) Value { return math.Sqrt(c.float(0)) }},
}

// decimal splits the first argument at its point, if it is text that System.Decimal holds exactly.
func (c *call) decimal() (number *big.Rat, places int, ok bool) {
	const maxDigits = 28
	text := strings.TrimSpace(c.optionalText(0))
	if _, isDouble := c.args[0].(float64); isDouble || len(text) > maxDigits || strings.Trim(text, "+-.0123456789") != "" {
		return nil, 0, false
	}
	_, fraction, _ := strings.Cut(text, ".")
	number, ok = new(big.Rat).SetString(text)
	return number, len(fraction), ok
}

// exact gives a result with no fraction as an integer, so that it can be formatted as one.
func exact(number *big.Rat, places int) Value {
	if places == 0 && number.Num().IsInt64() {
		return number.Num().Int64()
	}
	return decimal(number.FloatString(places))
}

func mathAbs(c *call) Value {
	if number, places, ok := c.decimal(); ok {
		return exact(number.Abs(number), places)
	}
	return math.Abs(c.float(0))
}

func mathSign(c *call) Value {
	f := c.float(0)
	if math.IsNaN(f) {
		return c.fail("NaN has no sign")
	}
	return int64(big.NewFloat(f).Sign())
}

func mathClamp(c *call) Value {
	if c.float(1) > c.float(2) {
		return c.fail("the minimum is above the maximum")
	}
	return min(max(c.float(0), c.float(1)), c.float(2))
}

func (c *call) whole(round func(float64) float64) Value {
	rounded := round(c.float(0))
	if _, _, ok := c.decimal(); ok && math.Abs(rounded) < 1<<53 {
		return int64(rounded)
	}
	return rounded
}

// mathRound reads (value[, places][, mode]).
func mathRound(c *call) Value {
	round := math.RoundToEven
	if last := len(c.args) - 1; last > 0 && !c.isInteger(last) {
		switch c.enum(last, "System.MidpointRounding", "ToEven", "AwayFromZero", "ToZero", "ToNegativeInfinity", "ToPositiveInfinity")[0] {
		case "AwayFromZero":
			round = math.Round
		case "ToZero":
			round = math.Trunc
		case "ToNegativeInfinity":
			round = math.Floor
		case "ToPositiveInfinity":
			round = math.Ceil
		}
		c.args = c.args[:last]
	}
	places := 0
	if c.has(1) {
		places = int(c.integer(1, integerRange{0, 15}))
	}
	scale := math.Pow10(places)
	number, written, isDecimal := c.decimal()
	if !isDecimal {
		return round(c.float(0)*scale) / scale
	}
	if written <= places {
		return exact(number, written)
	}
	exactScale := new(big.Rat).SetFloat64(scale)
	scaled, _ := number.Mul(number, exactScale).Float64()
	return exact(number.Quo(number.SetFloat64(round(scaled)), exactScale), places)
}

// arithmetic stays in 64-bit integers when both operands are whole.
func (c *call) arithmetic(onIntegers func(a, b int64) int64, onDoubles func(a, b float64) float64) Value {
	a, aIsWhole := parseInteger(c.optionalText(0))
	b, bIsWhole := parseInteger(c.optionalText(1))
	if aIsWhole && bIsWhole {
		return onIntegers(a, b)
	}
	return onDoubles(c.float(0), c.float(1))
}

func add[N int64 | float64](a, b N) N      { return a + b }
func subtract[N int64 | float64](a, b N) N { return a - b }
func multiply[N int64 | float64](a, b N) N { return a * b }

func divide(c *call) Value {
	return c.arithmetic(func(a, b int64) int64 { return a / c.divisor(b) }, func(a, b float64) float64 { return a / b })
}

func modulo(c *call) Value {
	return c.arithmetic(func(a, b int64) int64 { return a % c.divisor(b) }, math.Mod)
}

func (c *call) divisor(n int64) int64 {
	if n == 0 {
		c.fail("division by zero")
		return 1
	}
	return n
}
