package declare

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"beamlang/internal/base/units"
	"beamlang/lang/internal/model"
	"beamlang/lang/internal/value"
	"beamlang/stdlib/formula"
	"beamlang/stdlib/section"
)

// This file lists what can be read of `section` and of `material`.

// member is one thing that can be read. It is a fact, a measure, or else a key that a statement may also give.
type member struct {
	name    string
	key     model.Key // of a measure, only its units
	fact    func(*section.Zone) (value.Value, bool)
	measure func(*section.Zone) (formula.Expr, bool)
	// absent says why a fact or a measure may not be known.
	absent string
}

// knownIn reports whether the member can be read in a zone.
func (m member) knownIn(zone *section.Zone) (known bool) {
	switch {
	case m.fact != nil:
		_, known = m.fact(zone)
	case m.measure != nil:
		_, known = m.measure(zone)
	default:
		_, known = zone.Value(m.key.Property)
	}
	return known
}

var (
	sizeKey    = model.Key{Dim: units.Length, SI: "mm", US: "in"}
	modulusKey = model.Key{Dim: units.Volume, SI: "cm^3", US: "in^3"}
	massKey    = model.Key{Dim: units.LineMass, SI: "kg/m", US: "lbm/ft"}
)

const (
	needsShape  = "only a shape, or a section from the library, has it"
	needsLumber = "only sawn lumber, such as `section 2x10`, has a nominal size"
)

var sectionMembers = sync.OnceValue(func() []member {
	return append(keyMembers(model.SectionKeys),
		nameMember(section.Depth, section.I),
		textMember("shape", func(z *section.Zone) string { return z.Identity().Shape }),
		textMember("family", func(z *section.Zone) string { return z.Identity().Family }),
		member{name: "weak", fact: isWeak},
		member{name: "centroid", key: sizeKey, measure: (*section.Zone).Centroid, absent: needsShape},
		member{name: "Sy", key: modulusKey, measure: elasticAcross, absent: needsShape},
		member{name: "Zy", key: modulusKey, measure: plasticAcross, absent: needsShape},
		nominalMember("mass", massKey, "only a steel section from the library has a listed mass"),
		nominalMember("b", sizeKey, needsLumber),
		nominalMember("h", sizeKey, needsLumber),
	)
})

var materialMembers = sync.OnceValue(func() []member {
	return append(keyMembers(model.MaterialKeys),
		nameMember(section.Density, section.E),
		textMember("family", func(z *section.Zone) string { return z.Material().Family }),
		textMember("species", func(z *section.Zone) string { return z.Material().Species }),
		textMember("grade", func(z *section.Zone) string { return z.Material().Grade }),
	)
})

func keyMembers(keys []model.Key) []member {
	members := make([]member, len(keys))
	for i, key := range keys {
		members[i] = member{name: key.Property.String(), key: key}
	}
	return members
}

// nameMember is the name of the setting that gave one property, or else another.
func nameMember(first, second section.Property) member {
	name := func(z *section.Zone) (value.Value, bool) {
		named := cmp.Or(z.Name(first), z.Name(second))
		return value.Text(named), named != ""
	}
	return member{name: "name", fact: name, absent: "only a shape, or an entry of the library, has a name"}
}

// textMember is always known, though it may be empty.
func textMember(name string, text func(*section.Zone) string) member {
	return member{name: name, fact: func(z *section.Zone) (value.Value, bool) { return value.Text(text(z)), true }}
}

func nominalMember(what string, key model.Key, absent string) member {
	measure := func(z *section.Zone) (formula.Expr, bool) { return z.Nominal(what) }
	return member{name: "nominal_" + what, key: key, measure: measure, absent: absent}
}

func isWeak(z *section.Zone) (value.Value, bool) { return value.Truth(z.Identity().Weak), true }

// elasticAcross is the lesser of the two fibres' moduli about the other axis.
func elasticAcross(z *section.Zone) (formula.Expr, bool) {
	top, known := z.Across(section.STop)
	bottom, _ := z.Across(section.SBottom)
	return formula.Choose(top.Sub(bottom), bottom, top), known
}

func plasticAcross(z *section.Zone) (formula.Expr, bool) { return z.Across(section.Wpl) }

func membersOf(owner string) []member {
	if owner == "section" {
		return sectionMembers()
	}
	return materialMembers()
}

// memberAliases are the other names of some keys.
var memberAliases = map[string]string{"wel": "S", "z": "Wpl"}

// memberNamed finds a member of the section or of the material. A size is one only in a zone that has it.
func memberNamed(owner, name string, zone *section.Zone) (member, bool) {
	lower := strings.ToLower(name)
	name = cmp.Or(memberAliases[lower], name)
	members := membersOf(owner)
	if i := slices.IndexFunc(members, func(m member) bool { return strings.EqualFold(m.name, name) }); i >= 0 {
		return members[i], true
	}
	measure := func(z *section.Zone) (formula.Expr, bool) { return z.Size(lower) }
	size := member{name: lower, key: sizeKey, measure: measure}
	return size, owner == "section" && size.knownIn(zone)
}

// memberNames lists the members that a zone has, and the keys that it may be given.
func memberNames(owner string, zone *section.Zone) (names []string) {
	for _, m := range membersOf(owner) {
		if m.measure == nil || m.knownIn(zone) {
			names = append(names, m.name)
		}
	}
	if owner == "section" {
		names = slices.Concat(names, []string{"Wel", "Z"}, zone.Sizes())
	}
	return names
}
