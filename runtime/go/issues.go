package api

import (
	"fmt"
	"slices"
	"strings"
)

// ValidationError is the error for a value that its schema does not admit.
type ValidationError struct {
	// Issues has the first 20 things that are wrong. It is never empty.
	Issues []ValidationIssue
}

func (e *ValidationError) Error() string {
	lines := make([]string, len(e.Issues))
	for i, issue := range e.Issues {
		lines[i] = issue.String()
	}
	return strings.Join(lines, "; ")
}

// ValidationIssue is one thing that is wrong with a value.
type ValidationIssue struct {
	// Path has the property names (string) and indices (int) that lead to the value at fault.
	Path []any
	// Message reads on from the path: "must be a string, not a number".
	Message string
}

// Pointer returns the path as a JSON pointer, such as /tags/0.
func (i ValidationIssue) Pointer() string {
	escape := strings.NewReplacer("~", "~0", "/", "~1")
	var pointer strings.Builder
	for _, segment := range i.Path {
		pointer.WriteString("/" + escape.Replace(fmt.Sprint(segment)))
	}
	return pointer.String()
}

func (i ValidationIssue) String() string {
	if len(i.Path) == 0 {
		return "the value " + i.Message
	}
	return i.Pointer() + " " + i.Message
}

// A huge invalid value must not cost a huge report.
const mostIssues = 20

type findings struct {
	issues []ValidationIssue
	// dropped counts the unknown properties that were left out while decoding.
	dropped int
}

// A place is where in a value the work is, and where to report what is wrong there.
// Places share their path's memory, so one is good only until its sibling is made.
type place struct {
	path  []step
	found *findings
	// known has the outcomes of work that overlapping alternatives would otherwise repeat at each level.
	known map[any]any
}

// A step is a property's name, or an index if that is not negative.
type step struct {
	key   string
	index int
}

func validate(check func(at place)) error {
	var found findings
	check(place{path: make([]step, 0, 16), found: &found})
	if len(found.issues) == 0 {
		return nil
	}
	return &ValidationError{found.issues}
}

func (at place) key(key string) place {
	at.path = append(at.path, step{key, -1})
	return at
}

func (at place) index(index int) place {
	at.path = append(at.path, step{index: index})
	return at
}

// aside returns the same place with findings of its own, for trying something out.
func (at place) aside() place {
	at.found = &findings{}
	if at.known == nil {
		at.known = map[any]any{}
	}
	return at
}

func (at place) report(format string, args ...any) {
	if len(at.found.issues) == mostIssues {
		return
	}
	path := make([]any, len(at.path))
	for i, step := range at.path {
		if path[i] = step.key; step.index >= 0 {
			path[i] = step.index
		}
	}
	at.repeat([]ValidationIssue{{path, fmt.Sprintf(format, args...)}})
}

// repeat reports what was found aside, without saying anything twice.
func (at place) repeat(issues []ValidationIssue) {
	for _, issue := range issues {
		same := func(other ValidationIssue) bool {
			return other.Message == issue.Message && slices.Equal(other.Path, issue.Path)
		}
		if len(at.found.issues) < mostIssues && !slices.ContainsFunc(at.found.issues, same) {
			at.found.issues = append(at.found.issues, issue)
		}
	}
}

func sortedKeys[T any](values map[string]T) []string {
	keys := make([]string, 0, len(values))
	for key := range values {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	return keys
}
