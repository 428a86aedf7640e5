package api

import (
	"encoding/json"
	"math"
	"strconv"
)

// on makes a rule that binds only values of one kind.
func on[T any](check func(s *scope, value T)) rule {
	return func(s *scope) {
		if value, fits := s.value.(T); fits {
			check(s, value)
		}
	}
}

func onText[T any](check func(textSubject, T) textSubject, argument T) rule {
	return on(func(s *scope, text string) {
		s.subject = check(textSubject{s.subject, text}, argument).subject
	})
}

func onNumber(check func(numberSubject, number) numberSubject, argument number) rule {
	return on(func(s *scope, text json.Number) {
		s.subject = check(numberSubject{s.subject, numberOf(text)}, argument).subject
	})
}

func numberOf(text json.Number) number {
	if integer, err := text.Int64(); err == nil {
		return integer
	}
	if integer, err := strconv.ParseUint(string(text), 10, 64); err == nil {
		return integer
	}
	return nearestFloat(text)
}

func (ruleMaker) minLength(least int) rule {
	return onText(textSubject.minLength, least)
}

func (ruleMaker) maxLength(most int) rule {
	return onText(textSubject.maxLength, most)
}

func (ruleMaker) format(f format) rule {
	return onText(textSubject.format, f)
}

func (ruleMaker) pattern(p pattern) rule {
	return onText(textSubject.pattern, p)
}

func (ruleMaker) minimum(bound number) rule {
	return onNumber(numberSubject.minimum, bound)
}

func (ruleMaker) exclusiveMinimum(bound number) rule {
	return onNumber(numberSubject.exclusiveMinimum, bound)
}

func (ruleMaker) maximum(bound number) rule {
	return onNumber(numberSubject.maximum, bound)
}

func (ruleMaker) exclusiveMaximum(bound number) rule {
	return onNumber(numberSubject.exclusiveMaximum, bound)
}

func (ruleMaker) multipleOf(divisor number) rule {
	return onNumber(numberSubject.multipleOf, divisor)
}

func (ruleMaker) int32() rule {
	return on(func(s *scope, text json.Number) { s.at.number(numberOf(text)).int32() })
}

func (ruleMaker) int64() rule {
	return on(func(s *scope, text json.Number) { s.at.number(numberOf(text)).int64() })
}

func (ruleMaker) minItems(least int) rule {
	return on(func(s *scope, items []any) { s.at.count(len(items)).minItems(least) })
}

func (ruleMaker) maxItems(most int) rule {
	return on(func(s *scope, items []any) { s.at.count(len(items)).maxItems(most) })
}

func (ruleMaker) uniqueItems() rule {
	return on(func(s *scope, items []any) {
		texts := make([]string, len(items))
		for i, item := range items {
			texts[i] = canonical(item)
		}
		s.at.count(len(items)).uniqueItems(countDistinct(texts))
	})
}

func (ruleMaker) item(index int, r rules) rule {
	return on(func(s *scope, items []any) {
		if index < len(items) {
			s.see(index)
			r.apply(items[index], s.at.index(index))
		}
	})
}

// otherItems binds the items that no earlier rule has looked at.
func (ruleMaker) otherItems(r rules) rule {
	return on(func(s *scope, items []any) {
		for index := range items {
			if !s.seen[index] {
				must.item(index, r)(s)
			}
		}
	})
}

func (ruleMaker) contains(least int, r rules) rule {
	return must.containsBetween(least, math.MaxInt, r)
}

func (ruleMaker) containsBetween(least, most int, r rules) rule {
	return on(func(s *scope, items []any) {
		matches := 0
		for index, item := range items {
			if len(r.apply(item, s.at.index(index).aside()).issues()) == 0 {
				s.see(index)
				matches++
			}
		}
		s.requireCount(matches >= least, "least", least, "matching item", "matching items")
		s.requireCount(matches <= most, "most", most, "matching item", "matching items")
	})
}

func (ruleMaker) minProperties(least int) rule {
	return on(func(s *scope, object map[string]any) { s.at.count(len(object)).minProperties(least) })
}

func (ruleMaker) maxProperties(most int) rule {
	return on(func(s *scope, object map[string]any) { s.at.count(len(object)).maxProperties(most) })
}

func (ruleMaker) required(keys ...string) rule {
	return on(func(s *scope, object map[string]any) {
		for _, key := range keys {
			if !hasKey(object, key) {
				s.at.key(key).report("is required")
			}
		}
	})
}

func (ruleMaker) propertyNames(r rules) rule {
	return onEachKey(func(s *scope, key string) {
		if issues := r.apply(key, s.at.aside()).issues(); len(issues) > 0 {
			s.at.key(key).report("has a name that %s", issues[0].Message)
		}
	})
}

func (ruleMaker) property(key string, r rules) rule {
	return on(func(s *scope, object map[string]any) {
		if value, present := object[key]; present {
			s.see(key)
			r.apply(value, s.at.key(key))
		}
	})
}

func (ruleMaker) patternProperties(p pattern, r rules) rule {
	return onEachKey(func(s *scope, key string) {
		if p.matches(key) {
			must.property(key, r)(s)
		}
	})
}

// otherProperties binds the properties that no earlier rule has looked at.
func (ruleMaker) otherProperties(r rules) rule {
	return onEachKey(func(s *scope, key string) {
		if !s.seen[key] {
			must.property(key, r)(s)
		}
	})
}

// whenPresent binds an object that has this property.
func (ruleMaker) whenPresent(key string, r rules) rule {
	return on(func(s *scope, object map[string]any) {
		if hasKey(object, key) {
			must.all(r)(s)
		}
	})
}

func onEachKey(check func(s *scope, key string)) rule {
	return on(func(s *scope, object map[string]any) {
		for _, key := range sortedKeys(object) {
			check(s, key)
		}
	})
}
