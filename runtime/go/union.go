package api

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
)

type checker interface {
	check(at place)
}

// oneOf returns the only variant that admits the value.
func oneOf[U checker](value any, at place, variants ...func(at place) U) U {
	return choose(value, at, variants, true)
}

// anyOf returns, of the variants that admit the value, the first that leaves out the fewest of its properties.
func anyOf[U checker](value any, at place, variants ...func(at place) U) U {
	return choose(value, at, variants, false)
}

type choice[U any] struct {
	decoded U
	findings
}

func choose[U checker](value any, at place, variants []func(at place) U, exclusive bool) U {
	aside := at.aside()
	chosen := once(aside, (*U)(nil), value, func() choice[U] {
		return tryEach(aside, variants, exclusive)
	})
	at.repeat(chosen.issues)
	at.found.dropped += chosen.dropped
	return chosen.decoded
}

// tryEach falls back on the first variant that decodes but breaks a rule: Validate then says what is wrong.
func tryEach[U checker](at place, variants []func(at place) U, exclusive bool) choice[U] {
	var valid, invalid []choice[U]
	var failures [][]ValidationIssue
	for _, decode := range variants {
		aside := at.aside()
		decoded := decode(aside)
		if len(aside.found.issues) > 0 {
			failures = append(failures, aside.found.issues)
			continue
		}
		fit := choice[U]{decoded, *aside.found}
		switch decoded.check(aside); {
		case len(aside.found.issues) > 0:
			invalid = append(invalid, fit)
		case !exclusive && fit.dropped == 0:
			return fit
		default:
			valid = append(valid, fit)
		}
	}
	switch {
	case exclusive && len(valid) > 1:
		at.ambiguous(len(valid))
	case len(valid) > 0:
		return slices.MinFunc(valid, func(a, b choice[U]) int { return a.dropped - b.dropped })
	case len(invalid) > 0:
		return invalid[0]
	default:
		at.explain(failures)
	}
	return choice[U]{findings: *at.found}
}

// once does a piece of work at most once for each object or array.
func once[T any](at place, work, value any, do func() T) T {
	held := reflect.ValueOf(value)
	if (held.Kind() != reflect.Map && held.Kind() != reflect.Slice) || held.Len() == 0 {
		return do()
	}
	key := [2]any{work, held.UnsafePointer()}
	if at.known[key] == nil {
		at.known[key] = do()
	}
	return at.known[key].(T)
}

func (at place) ambiguous(matches int) {
	at.report("must match exactly one alternative, but matches %d", matches)
}

// explain reports why a value fits none of several alternatives, given what is wrong with each.
// The one that it came closest to is most likely the one that was meant.
func (at place) explain(failures [][]ValidationIssue) {
	var closest []ValidationIssue
	var reasons []string
	least, tooLong := math.Inf(1), false
	for _, issues := range failures {
		distance := 0.0
		for _, issue := range issues {
			distance += 1 / float64(len(issue.Path)-len(at.path)+1)
		}
		if distance < least {
			least, closest, reasons, tooLong = distance, issues, nil, false
		}
		if reason := reasonOf(issues[0], len(at.path)); distance == least && !slices.Contains(reasons, reason) {
			reasons, tooLong = append(reasons, reason), tooLong || len(reason) > 200
		}
	}
	// Spelling out every deep failure would double the message at each level of a recursive union.
	if len(reasons) == 1 || tooLong {
		at.repeat(closest)
	} else {
		at.report("matches no alternative: %s", strings.Join(reasons[:min(len(reasons), 5)], "; or "))
	}
}

func reasonOf(issue ValidationIssue, depth int) string {
	var path []string
	for _, segment := range issue.Path[depth:] {
		path = append(path, fmt.Sprint(segment))
	}
	return strings.TrimSpace(strings.Join(path, ".") + " " + issue.Message)
}

// pick returns those of these properties that the value has.
func pick(value any, keys ...string) (picked map[string]any) {
	object, _ := value.(map[string]any)
	for _, key := range keys {
		if hasKey(object, key) {
			picked = orEmptyMap(picked)
			picked[key] = object[key]
		}
	}
	return picked
}

func hasKey(object map[string]any, key string) bool {
	_, present := object[key]
	return present
}

// unknownTag reports a tag that picks no variant.
func (at place) unknownTag(object map[string]any, property, wanted string) {
	if hasKey(object, property) {
		at.key(property).report("must be %s", wanted)
	} else {
		at.key(property).report("is required")
	}
}
