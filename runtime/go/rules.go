package api

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"sync"
)

// A rule is one that no type can hold, such as "not" or "if". It is checked on the JSON before that is decoded.
type rule func(s *scope)

// rules apply in order.
type rules []rule

// must makes rules. Most are JSON Schema's keywords, and bind only values of their own kind.
var must ruleMaker

type ruleMaker struct{}

// A scope is a value, with what one list of rules has found out about it so far.
type scope struct {
	subject
	value any
	// seen has the properties and indices that rules have looked at.
	seen map[any]bool
	done bool
}

func (r rules) apply(value any, at place) *scope {
	s := &scope{subject: subject{at: at}, value: value}
	for i := 0; i < len(r) && !s.done; i++ {
		r[i](s)
	}
	return s
}

// admit reports the rules that a value breaks, and returns whether there are none.
func (r rules) admit(value any, at place) bool {
	issues := r.apply(value, at.aside()).issues()
	at.repeat(issues)
	return len(issues) == 0
}

// checked decodes only what the rules admit.
func checked[T any](r rules, decode decoder[T]) decoder[T] {
	return func(value any, at place) (refused T) {
		if !r.admit(value, at) {
			return refused
		}
		return decode(value, at)
	}
}

func (s *scope) issues() []ValidationIssue {
	return s.at.found.issues
}

// attempt applies rules to the same value, on the side.
func (s *scope) attempt(r rules) (outcome *scope, valid bool) {
	outcome = r.apply(s.value, s.at.aside())
	return outcome, len(outcome.issues()) == 0
}

func (s *scope) see(member any) {
	if s.seen == nil {
		s.seen = map[any]bool{}
	}
	s.seen[member] = true
}

func (s *scope) include(other *scope) {
	if s.seen == nil {
		s.seen = map[any]bool{}
	}
	maps.Copy(s.seen, other.seen)
}

// nullable admits null, whatever follows.
func (ruleMaker) nullable() rule {
	return func(s *scope) { s.done = s.value == nil }
}

func (ruleMaker) types(names ...string) rule {
	return func(s *scope) {
		if len(names) == 0 {
			s.at.report("is not allowed")
		} else if !slices.ContainsFunc(names, func(name string) bool { return hasType(s.value, name) }) {
			s.at.mismatch("of type "+strings.Join(names, " or "), s.value)
		}
	}
}

func (ruleMaker) strings(listed ...string) rule {
	return func(s *scope) {
		text, isString := s.value.(string)
		s.require(isString && slices.Contains(listed, text), "must be one of %q", listed)
	}
}

// values takes the values allowed as a JSON array.
func (ruleMaker) values(listed string) rule {
	isListed := among(listed)
	return func(s *scope) { s.require(isListed(s.value), "must be one of %s", listed) }
}

func (ruleMaker) all(r rules) rule {
	return func(s *scope) { s.include(r.apply(s.value, s.at)) }
}

func (ruleMaker) use(r *rules) rule {
	return func(s *scope) {
		outcome := once(s.at, r, s.value, func() *scope { return r.apply(s.value, s.at.aside()) })
		s.at.repeat(outcome.issues())
		s.include(outcome)
	}
}

func (ruleMaker) anyOf(branches rules) rule {
	return func(s *scope) { s.countMatches(branches) }
}

func (ruleMaker) oneOf(branches rules) rule {
	return func(s *scope) {
		if matches := s.countMatches(branches); matches > 1 {
			s.at.ambiguous(matches)
		}
	}
}

// countMatches reports a value that matches no branch.
func (s *scope) countMatches(branches rules) int {
	var failures [][]ValidationIssue
	for _, branch := range branches {
		if outcome, valid := s.attempt(rules{branch}); valid {
			s.include(outcome)
		} else {
			failures = append(failures, outcome.issues())
		}
	}
	if len(failures) == len(branches) {
		s.at.explain(failures)
	}
	return len(branches) - len(failures)
}

func (ruleMaker) not(r rules) rule {
	return func(s *scope) {
		_, valid := s.attempt(r)
		s.require(!valid, "matches a schema that it must not match")
	}
}

func (ruleMaker) ifThenElse(test, whenTrue, whenFalse rules) rule {
	return func(s *scope) {
		if outcome, valid := s.attempt(test); valid {
			s.include(outcome)
			must.all(whenTrue)(s)
		} else {
			must.all(whenFalse)(s)
		}
	}
}

// byTag takes a discriminator's property, its cases, and the rules for any other tag.
func (ruleMaker) byTag(property string, cases, otherwise rules) rule {
	return func(s *scope) {
		object, _ := s.value.(map[string]any)
		// A case answers, in place of the tag, with the rules that it picks.
		picked, found := cases.apply(object[property], s.at).value.(rules)
		if !found {
			picked = otherwise
		}
		must.all(picked)(s)
	}
}

// tagCase takes the tags as a JSON array.
func (ruleMaker) tagCase(tags string, r rules) rule {
	isListed := among(tags)
	return func(s *scope) {
		if isListed(s.value) {
			s.value, s.done = r, true
		}
	}
}

func among(listed string) func(value any) bool {
	texts := sync.OnceValue(func() (texts []string) {
		for _, value := range fromJSON(listed, listOf(asAny)) {
			texts = append(texts, canonical(value))
		}
		return texts
	})
	return func(value any) bool { return slices.Contains(texts(), canonical(value)) }
}

func hasType(value any, name string) bool {
	switch value := value.(type) {
	case bool:
		return name == "boolean"
	case json.Number:
		return name == "number" || (name == "integer" && isWhole(nearestFloat(value)))
	case string:
		return name == "string"
	case []any:
		return name == "array"
	case map[string]any:
		return name == "object"
	}
	return name == "null"
}
