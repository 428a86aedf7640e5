package api

import (
	"net/netip"
	"regexp"
	"strings"
	"time"
)

// A format is a kind of string that is asserted. Each reads its RFC to the letter, in ASCII.
type format struct {
	test   func(string) bool
	wanted string
}

var (
	formatDateTime     = format{isDateTime, "a date and time with an offset, such as 2030-01-31T09:00:00Z"}
	formatDate         = format{isDate, "a date, such as 2030-01-31"}
	formatTime         = format{isTime, "a time with an offset, such as 09:00:00Z"}
	formatDuration     = format{durationSyntax.MatchString, "a duration, such as P1DT12H"}
	formatEmail        = format{isEmail, "an email address"}
	formatHostname     = format{isHostname, "a host name"}
	formatIpv4         = format{isIPv4, "an IPv4 address"}
	formatIpv6         = format{isIPv6, "an IPv6 address"}
	formatURI          = format{isURI, "an absolute URI"}
	formatURIReference = format{isURIReference, "a URI or a relative reference"}
	formatUUID         = format{uuidSyntax.MatchString, "a UUID"}
	formatByte         = format{isBase64, "base64 text"}
)

func (s textSubject) format(f format) textSubject {
	s.require(s.broken || f.test(s.text), "must be %s", f.wanted)
	return s
}

const (
	durationDate = `(\d+Y(\d+M(\d+D)?)?|\d+M(\d+D)?|\d+D)`
	durationTime = `(T(\d+H(\d+M(\d+S)?)?|\d+M(\d+S)?|\d+S))`
	hostLabel    = `[[:alnum:]]([[:alnum:]-]{0,61}[[:alnum:]])?`
	emailAtom    = "[\\w!#$%&'*+/=?^`{|}~-]+"
	uriMarks     = `\w.~!$&'()*+,;=\-`
)

var (
	timeSyntax      = regexp.MustCompile(`^([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?([Zz]|[+-]([01]\d|2[0-3]):[0-5]\d)$`)
	dateSyntax      = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)
	durationSyntax  = regexp.MustCompile(`^P(\d+W|` + durationDate + durationTime + `?|` + durationTime + `)$`)
	uuidSyntax      = regexp.MustCompile(`^[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}$`)
	base64Syntax    = regexp.MustCompile(`^[[:alnum:]+/]*={0,2}$`)
	hostnameSyntax  = regexp.MustCompile(`^` + hostLabel + `(\.` + hostLabel + `)*$`)
	localSyntax     = regexp.MustCompile(`^(` + emailAtom + `(\.` + emailAtom + `)*|"([ !#-\[\]-~]|\\[ -~])*")$`)
	schemeSyntax    = regexp.MustCompile(`^[[:alpha:]][[:alnum:]+.-]*:`)
	pathSyntax      = regexp.MustCompile(`^[` + uriMarks + `:@%/?]*(#[` + uriMarks + `:@%/?]*)?$`)
	authoritySyntax = regexp.MustCompile(`^(?:[` + uriMarks + `:%]*@)?(\[[^\]]*\]|[` + uriMarks + `%]*)(?::\d*)?$`)
	futureSyntax    = regexp.MustCompile(`^[vV][[:xdigit:]]+\.[` + uriMarks + `:]+$`)
	escapeSyntax    = regexp.MustCompile(`%[[:xdigit:]]{2}`)
)

func asTime(value any, at place) time.Time {
	text, isString := value.(string)
	if !isString {
		at.mismatch("a string", value)
	} else if !at.text(text).format(formatDateTime).broken {
		return parseDateTime(text)
	}
	return time.Time{}
}

// parseDateTime counts a leap second as the second that follows, since a time.Time has none.
func parseDateTime(text string) time.Time {
	if text[17:19] == "60" {
		return parseDateTime(text[:17] + "59" + text[19:]).Add(time.Second)
	}
	parsed, _ := time.Parse(time.RFC3339, strings.ToUpper(text))
	return parsed
}

func isDateTime(text string) bool {
	return len(text) > 11 && (text[10] == 'T' || text[10] == 't') && isDate(text[:10]) && isTime(text[11:])
}

func isDate(text string) bool {
	_, err := time.Parse(time.DateOnly, text)
	return err == nil && dateSyntax.MatchString(text)
}

func isTime(text string) bool {
	if !timeSyntax.MatchString(text) {
		return false
	}
	// A leap second can only end the day in UTC.
	return text[6:8] != "60" || parseDateTime("2000-01-01T"+text).UTC().Format("15:04") == "00:00"
}

func isBase64(text string) bool {
	return len(text)%4 == 0 && base64Syntax.MatchString(text)
}

func isHostname(text string) bool {
	return len(text) <= 253 && hostnameSyntax.MatchString(text)
}

func isIPv4(text string) bool {
	address, err := netip.ParseAddr(text)
	return err == nil && address.Is4()
}

func isIPv6(text string) bool {
	address, err := netip.ParseAddr(text)
	return err == nil && address.Is6() && address.Zone() == ""
}

func isEmail(text string) bool {
	at := strings.LastIndexByte(text, '@')
	if at < 1 || at > 64 || !localSyntax.MatchString(text[:at]) {
		return false
	}
	domain := text[at+1:]
	if !strings.HasPrefix(domain, "[") || !strings.HasSuffix(domain, "]") {
		return isHostname(domain)
	}
	if len(domain) > 6 && strings.EqualFold(domain[:6], "[IPv6:") {
		return isIPv6(domain[6 : len(domain)-1])
	}
	return isIPv4(domain[1 : len(domain)-1])
}

func isURI(text string) bool {
	scheme := schemeSyntax.FindString(text)
	return scheme != "" && isHierarchy(text[len(scheme):])
}

func isURIReference(text string) bool {
	if first := strings.IndexAny(text, "/?#:"); first >= 0 && text[first] == ':' {
		return isURI(text)
	}
	return isHierarchy(text)
}

func isHierarchy(text string) bool {
	if strings.Count(text, "%") != len(escapeSyntax.FindAllStringIndex(text, -1)) {
		return false
	}
	rest, hasAuthority := strings.CutPrefix(text, "//")
	if !hasAuthority {
		return pathSyntax.MatchString(text)
	}
	end := strings.IndexAny(rest+"/", "/?#")
	parts := authoritySyntax.FindStringSubmatch(rest[:end])
	if parts == nil || !pathSyntax.MatchString(rest[end:]) {
		return false
	}
	address, bracketed := strings.CutPrefix(strings.TrimSuffix(parts[1], "]"), "[")
	return !bracketed || isIPv6(address) || futureSyntax.MatchString(address)
}
