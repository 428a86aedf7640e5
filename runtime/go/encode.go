package api

import (
	"encoding/json"
	"errors"
	"reflect"
)

var errNoVariant = errors.New("no variant of the union is set")

// marshalWith encodes an object and adds the properties that it does not have already.
func marshalWith[T any](object any, others map[string]T) ([]byte, error) {
	data, err := json.Marshal(object)
	if err != nil || len(others) == 0 || data[0] != '{' {
		return data, err
	}
	var own map[string]json.RawMessage
	if err := json.Unmarshal(data, &own); err != nil {
		return nil, err
	}
	added := make(map[string]T, len(others))
	for key, value := range others {
		if own[key] == nil {
			added[key] = value
		}
	}
	if len(added) == 0 {
		return data, nil
	}
	more, err := json.Marshal(added)
	if err != nil || len(own) == 0 {
		return more, err
	}
	data[len(data)-1] = ','
	return append(data, more[1:]...), nil
}

// untagged holds the properties whose names a struct tag cannot spell.
type untagged map[string]any

func untaggedBeside[T any](others map[string]T) untagged {
	all := untagged{}
	for key, value := range others {
		all[key] = value
	}
	return all
}

func (u untagged) optional(key string, value any) {
	if !isAbsent(value) {
		u[key] = value
	}
}

// marshalTuple encodes the items, of which the first few are required, and then the rest.
func marshalTuple[T any](items []any, required int, rest []T) ([]byte, error) {
	for len(rest) == 0 && len(items) > required && isAbsent(items[len(items)-1]) {
		items = items[:len(items)-1]
	}
	for _, item := range items[required:] {
		if isAbsent(item) {
			return nil, errors.New("an item of a tuple follows one that is absent")
		}
	}
	for _, item := range rest {
		items = append(items, item)
	}
	return json.Marshal(items)
}

// isAbsent tells what stands for an absent member: nil, or a zero Nullable.
func isAbsent(value any) bool {
	switch held := reflect.ValueOf(value); held.Kind() {
	case reflect.Invalid:
		return true
	case reflect.Pointer, reflect.Slice, reflect.Map, reflect.Struct:
		return held.IsZero()
	}
	return false
}
