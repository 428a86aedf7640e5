package api

import "unicode/utf8"

// A subject is a value that rules are applied to in a chain. Only the first that it breaks is reported.
type subject struct {
	at     place
	broken bool
}

func (s *subject) require(holds bool, format string, args ...any) {
	if !holds && !s.broken {
		s.broken = true
		s.at.report(format, args...)
	}
}

func (s *subject) requireCount(holds bool, side string, bound int, one, many string) {
	if holds {
		return
	}
	if bound == 1 {
		many = one
	}
	s.require(false, "must have at %s %d %s", side, bound, many)
}

type textSubject struct {
	subject
	text string
}

func (at place) text(text string) textSubject {
	return textSubject{subject{at: at}, text}
}

func (s textSubject) minLength(least int) textSubject {
	s.require(least != 1 || s.text != "", "must not be empty")
	s.requireCount(utf8.RuneCountInString(s.text) >= least, "least", least, "character", "characters")
	return s
}

func (s textSubject) maxLength(most int) textSubject {
	s.requireCount(utf8.RuneCountInString(s.text) <= most, "most", most, "character", "characters")
	return s
}

// A countSubject is the size of an array or an object.
type countSubject struct {
	subject
	count int
}

func (at place) count(count int) countSubject {
	return countSubject{subject{at: at}, count}
}

func (s countSubject) minItems(least int) countSubject {
	s.requireCount(s.count >= least, "least", least, "item", "items")
	return s
}

func (s countSubject) maxItems(most int) countSubject {
	s.requireCount(s.count <= most, "most", most, "item", "items")
	return s
}

func (s countSubject) uniqueItems(distinct int) countSubject {
	s.require(distinct == s.count, "must not have the same item twice")
	return s
}

func (s countSubject) minProperties(least int) countSubject {
	s.requireCount(s.count >= least, "least", least, "property", "properties")
	return s
}

func (s countSubject) maxProperties(most int) countSubject {
	s.requireCount(s.count <= most, "most", most, "property", "properties")
	return s
}

func countDistinct[T comparable](items []T) int {
	seen := make(map[T]bool, len(items))
	for _, item := range items {
		seen[item] = true
	}
	return len(seen)
}

// oneVariant reports a union in which no variant is set, or several are.
func (at place) oneVariant(set ...bool) {
	count := 0
	for _, isSet := range set {
		if isSet {
			count++
		}
	}
	if count != 1 {
		at.report("must have exactly one variant set, but has %d", count)
	}
}
