package api

import (
	"encoding/json"
	"slices"
)

// Nullable holds a property that may be absent, null or a value. Its zero value is absent.
type Nullable[T any] struct {
	// Value is nil unless the property has a value.
	Value *T
	// Null says that the property is null. It counts only while Value is nil.
	Null bool
}

// MarshalJSON implements json.Marshaler.
func (n Nullable[T]) MarshalJSON() ([]byte, error) {
	return json.Marshal(n.Value)
}

// UnmarshalJSON implements json.Unmarshaler.
func (n *Nullable[T]) UnmarshalJSON(data []byte) error {
	err := json.Unmarshal(data, &n.Value)
	n.Null = n.Value == nil
	return err
}

// A member is a property of an object, or an item of a tuple.
type member struct {
	value   any
	at      place
	present bool
	// excused says that what should hold the member has been reported already.
	excused bool
}

func required[T any](m member, decode decoder[T]) T {
	if !m.present && !m.excused {
		m.at.report("is required")
	}
	return optionalOrNil(m, decode)
}

func optional[T any](m member, decode decoder[T]) *T {
	if !m.present {
		return nil
	}
	return ptr(decode(m.value, m.at))
}

// optionalOrNil serves the types that have a nil of their own.
func optionalOrNil[T any](m member, decode decoder[T]) (absent T) {
	if !m.present {
		return absent
	}
	return decode(m.value, m.at)
}

func optionalOrNull[T any](m member, decode decoder[T]) Nullable[T] {
	if m.value == nil {
		return Nullable[T]{Null: m.present}
	}
	return Nullable[T]{Value: optional(m, decode)}
}

func pointerTo[T any](decode decoder[T]) decoder[*T] {
	return func(value any, at place) *T {
		return ptr(decode(value, at))
	}
}

// orNull decodes null as nil.
func orNull[T any](decode decoder[T]) decoder[T] {
	return func(value any, at place) T {
		return optionalOrNil(member{value: value, at: at, present: value != nil}, decode)
	}
}

func listOf[T any](decode decoder[T]) decoder[[]T] {
	return func(value any, at place) []T {
		return otherItems(asArray(value, at), 0, decode)
	}
}

func mapOf[T any](decode decoder[T]) decoder[map[string]T] {
	return func(value any, at place) map[string]T {
		return orEmptyMap(keepOthers(asObject(value, at), decode))
	}
}

type objectReader struct {
	values map[string]any
	at     place
	taken  []string
}

func asObject(value any, at place) *objectReader {
	values, fits := value.(map[string]any)
	if !fits {
		at.mismatch("an object", value)
	}
	return &objectReader{values: values, at: at}
}

func (o *objectReader) take(key string) member {
	value, present := o.values[key]
	if present {
		o.taken = append(o.taken, key)
	}
	return member{value, o.at.key(key), present, o.values == nil}
}

func (o *objectReader) others() []string {
	if len(o.taken) == len(o.values) {
		return nil
	}
	return slices.DeleteFunc(sortedKeys(o.values), func(key string) bool {
		return slices.Contains(o.taken, key)
	})
}

func (o *objectReader) dropOthers() {
	o.at.found.dropped += len(o.values) - len(o.taken)
}

func (o *objectReader) refuseOthers() {
	for _, key := range o.others() {
		o.at.key(key).report("is not allowed")
	}
}

func keepOthers[T any](o *objectReader, decode decoder[T]) (others map[string]T) {
	for _, key := range o.others() {
		others = orEmptyMap(others)
		others[key] = decode(o.values[key], o.at.key(key))
	}
	return others
}

type arrayReader struct {
	items []any
	at    place
}

func asArray(value any, at place) arrayReader {
	items, fits := value.([]any)
	if !fits {
		at.mismatch("an array", value)
	}
	return arrayReader{items, at}
}

func (a arrayReader) length() countSubject {
	return countSubject{subject{a.at, a.items == nil}, len(a.items)}
}

func (a arrayReader) take(index int) member {
	if index >= len(a.items) {
		return member{excused: true}
	}
	return member{value: a.items[index], at: a.at.index(index), present: true}
}

func otherItems[T any](a arrayReader, first int, decode decoder[T]) []T {
	items := make([]T, max(len(a.items)-first, 0))
	for i := range items {
		items[i] = decode(a.items[first+i], a.at.index(first+i))
	}
	return items
}

// orEmpty keeps a nil slice from being encoded as null.
func orEmpty[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

func orEmptyMap[T any](values map[string]T) map[string]T {
	if values == nil {
		return map[string]T{}
	}
	return values
}
