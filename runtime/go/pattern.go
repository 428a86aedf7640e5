package api

import (
	"regexp"
	"sync"
)

// A pattern is an ECMAScript regular expression with its translation, which is compiled when it is first used.
type pattern struct {
	source   string
	compiled func() (*regexp.Regexp, error)
}

func newPattern(source, translation string) pattern {
	return pattern{source, sync.OnceValues(func() (*regexp.Regexp, error) {
		return regexp.Compile(translation)
	})}
}

// matches is false for a pattern that does not compile, so that no value gets past it unchecked.
func (p pattern) matches(text string) bool {
	compiled, err := p.compiled()
	return err == nil && compiled.MatchString(text)
}

func (s textSubject) pattern(p pattern) textSubject {
	s.require(s.broken || p.matches(s.text), "must match the pattern %s", p.source)
	return s
}
