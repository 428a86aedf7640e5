package api

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
)

// A number is an int, int32, int64, uint64 or float64.
type number any

type numberSubject struct {
	subject
	value number
}

func (at place) number(value number) numberSubject {
	return numberSubject{subject{at: at}, value}
}

func (s numberSubject) minimum(bound number) numberSubject {
	s.require(compareNumbers(s.value, bound) >= 0, "must be at least %v", shown{bound})
	return s
}

func (s numberSubject) exclusiveMinimum(bound number) numberSubject {
	s.require(compareNumbers(s.value, bound) > 0, "must be greater than %v", shown{bound})
	return s
}

func (s numberSubject) maximum(bound number) numberSubject {
	s.require(compareNumbers(s.value, bound) <= 0, "must be at most %v", shown{bound})
	return s
}

func (s numberSubject) exclusiveMaximum(bound number) numberSubject {
	s.require(compareNumbers(s.value, bound) < 0, "must be less than %v", shown{bound})
	return s
}

// multipleOf divides the decimals as written, since in binary 0.29 is no multiple of 0.01.
func (s numberSubject) multipleOf(divisor number) numberSubject {
	value, by := decimalOf(s.value), decimalOf(divisor)
	s.require(value != nil && by.Sign() != 0 && value.Quo(value, by).IsInt(), "must be a multiple of %v", shown{divisor})
	return s
}

func (s numberSubject) int32() numberSubject {
	return s.fitsBits(32, math.MinInt32, math.MaxInt32)
}

func (s numberSubject) int64() numberSubject {
	return s.fitsBits(64, math.MinInt64, math.MaxInt64)
}

func (s numberSubject) fitsBits(bits int, least, most int64) numberSubject {
	s.require(isWhole(floatOf(s.value)), "must be an integer, not a fraction")
	s.require(compareNumbers(s.value, least) >= 0 && compareNumbers(s.value, most) <= 0, "must fit in %d bits", bits)
	return s
}

func compareNumbers(a, b number) int {
	x, y := floatOf(a), floatOf(b)
	if x != y || math.Abs(x) < 1<<53 {
		return cmp.Compare(x, y)
	}
	// Large integers may round to the same float.
	return decimalOf(a).Cmp(decimalOf(b))
}

func floatOf(value number) float64 {
	switch value := value.(type) {
	case int:
		return float64(value)
	case int32:
		return float64(value)
	case int64:
		return float64(value)
	case uint64:
		return float64(value)
	}
	return value.(float64)
}

// decimalOf returns nil for an infinity or NaN.
func decimalOf(value number) *big.Rat {
	decimal, _ := new(big.Rat).SetString(fmt.Sprint(value))
	return decimal
}

// shown prints a number as JSON does.
type shown struct{ value number }

func (s shown) String() string {
	text, _ := json.Marshal(s.value)
	return string(text)
}
