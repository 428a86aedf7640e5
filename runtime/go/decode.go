package api

import (
	"bytes"
	"encoding/json"
	"math"
	"strconv"
	"strings"
)

// Never is the type of a schema that admits nothing. A nil *Never is the type of null alone.
type Never struct{}

// A decoder makes a T from parsed JSON, in which numbers are still text. It reports what does not fit, and goes on.
//
// Left to itself, encoding/json would ignore the case of names, a missing property and a misplaced null.
type decoder[T any] func(value any, at place) T

// unmarshal leaves the target as it was unless the data fits.
func unmarshal[T any](data []byte, target *T, decode decoder[T]) error {
	var decoded T
	err := parseThen(data, func(value any, at place) {
		decoded = decode(value, at)
	})
	if err == nil {
		*target = decoded
	}
	return err
}

func parseThen(data []byte, use func(value any, at place)) error {
	value, err := parseJSON(data)
	if err != nil {
		return err
	}
	return validate(func(at place) {
		use(value, at)
	})
}

func parseJSON(data []byte) (value any, err error) {
	parser := json.NewDecoder(bytes.NewReader(data))
	parser.UseNumber()
	if err = parser.Decode(&value); err == nil && len(bytes.TrimSpace(data[parser.InputOffset():])) > 0 {
		// The parser stops after one value. Unmarshal has the words for what follows it.
		err = json.Unmarshal(data, new(any))
	}
	return value, err
}

// fromJSON decodes a schema's default.
func fromJSON[T any](text string, decode decoder[T]) (value T) {
	_ = unmarshal([]byte(text), &value, decode)
	return value
}

func ptr[T any](value T) *T {
	return &value
}

func (at place) mismatch(wanted string, value any) {
	actual := "null"
	switch value := value.(type) {
	case bool:
		actual = "a boolean"
	case string:
		actual = "a string"
	case []any:
		actual = "an array"
	case map[string]any:
		actual = "an object"
	case json.Number:
		if actual = "a number"; !isWhole(nearestFloat(value)) {
			actual = "a fraction"
		}
	}
	at.report("must be %s, not %s", wanted, actual)
}

func asAny(value any, _ place) any {
	return value
}

// asPresent keeps a null apart from nil, which stands for an absent property.
func asPresent(value any, _ place) any {
	if value == nil {
		return json.RawMessage("null")
	}
	return value
}

func asNever(_ any, at place) Never {
	at.report("is not allowed")
	return Never{}
}

func asBool(value any, at place) bool {
	result, fits := value.(bool)
	if !fits {
		at.mismatch("a boolean", value)
	}
	return result
}

func asString(value any, at place) string {
	result, fits := value.(string)
	if !fits {
		at.mismatch("a string", value)
	}
	return result
}

func asFloat64(value any, at place) float64 {
	text, fits := value.(json.Number)
	if !fits {
		at.mismatch("a number", value)
		return 0
	}
	result, err := text.Float64()
	if err != nil {
		at.report("is too large to hold")
	}
	return result
}

func asInt32(value any, at place) int32 {
	result, err := strconv.ParseInt(integerDigits(value, at), 10, 32)
	if err != nil {
		at.report("must fit in 32 bits")
	}
	return int32(result)
}

func asInt64(value any, at place) int64 {
	result, err := strconv.ParseInt(integerDigits(value, at), 10, 64)
	if err != nil {
		at.report("must fit in 64 bits")
	}
	return result
}

func asUint64(value any, at place) uint64 {
	result, err := strconv.ParseUint(integerDigits(value, at), 10, 64)
	if err != nil {
		at.report("must fit in 64 bits, without a sign")
	}
	return result
}

func integerDigits(value any, at place) string {
	text, fits := value.(json.Number)
	if !fits || !isWhole(nearestFloat(text)) {
		at.mismatch("an integer", value)
		return "0"
	}
	digits := plainNumber(text)
	// A float keeps 15 digits for certain. With more, 1.5e18 or the like may have been rounded.
	if digits != string(text) && len(strings.Trim(digits, "-0")) > 15 && math.Abs(nearestFloat(text)) >= 1<<53 {
		at.report("is too large to hold exactly")
	}
	return digits
}

// plainNumber writes a number with no exponent and no needless zero. An integer keeps every digit.
func plainNumber(text json.Number) string {
	if !strings.ContainsAny(string(text), ".eE") && text != "-0" {
		return string(text)
	}
	if float := nearestFloat(text); float != 0 {
		return strconv.FormatFloat(float, 'f', -1, 64)
	}
	return "0"
}

func nearestFloat(text json.Number) float64 {
	float, _ := text.Float64()
	return float
}

func isWhole(value float64) bool {
	return value == math.Trunc(value)
}

// canonical returns text that two values share exactly when they are equal as JSON, where 1.0 is 1.
func canonical(value any) string {
	var parts []string
	switch value := value.(type) {
	case json.Number:
		return plainNumber(value)
	case []any:
		for _, item := range value {
			parts = append(parts, canonical(item))
		}
		return "[" + strings.Join(parts, ",") + "]"
	case map[string]any:
		for _, key := range sortedKeys(value) {
			parts = append(parts, canonical(key)+":"+canonical(value[key]))
		}
		return "{" + strings.Join(parts, ",") + "}"
	}
	text, _ := json.Marshal(value)
	return string(text)
}

// byUnmarshal decodes a type that was not generated.
func byUnmarshal[T any](value any, at place) (result T) {
	data, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(data, &result)
	}
	if err != nil {
		at.report("cannot be read: %v", err)
	}
	return result
}
