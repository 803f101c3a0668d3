package render

import (
	"beamlang/lang/result"
	"beamlang/lang/source"
)

// record is one line of JSON output, or an object nested in one. docs/json.md
// lists the keys of each kind; they are promised to scripts for good.
type record struct {
	Kind    string `json:"kind,omitempty"`
	Line    *int   `json:"line,omitempty"`
	File    string `json:"file,omitempty"`
	Column  *int   `json:"column,omitempty"`
	Message string `json:"message,omitempty"`
	Hint    string `json:"hint,omitempty"`

	Label   *string  `json:"label,omitempty"`
	Name    string   `json:"name,omitempty"`
	Support string   `json:"support,omitempty"`
	OK      *bool    `json:"ok,omitempty"`
	Value   *float64 `json:"value,omitempty"`
	Text    *string  `json:"text,omitempty"`
	Unit    *string  `json:"unit,omitempty"`

	LaTeX string `json:"latex,omitempty"`
	Expr  string `json:"expr,omitempty"`

	Expected     *float64 `json:"expected,omitempty"`
	ExpectedText string   `json:"expected_text,omitempty"`
	Tolerance    *float64 `json:"tolerance,omitempty"`
	Limit        *float64 `json:"limit,omitempty"`
	Utilisation  *float64 `json:"utilisation,omitempty"`
	Section      string   `json:"section,omitempty"`
	Clause       string   `json:"clause,omitempty"`

	Goal    string  `json:"goal,omitempty"`
	Mass    *record `json:"mass,omitempty"`
	Trials  *int    `json:"trials,omitempty"`
	LeftOut int     `json:"left_out,omitempty"`

	At         *float64 `json:"at,omitempty"`
	To         *float64 `json:"to,omitempty"`
	AtText     string   `json:"at_text,omitempty"`
	AtUnit     string   `json:"at_unit,omitempty"`
	Time       *float64 `json:"time,omitempty"`
	Left       *float64 `json:"left,omitempty"`
	Right      *float64 `json:"right,omitempty"`
	Side       string   `json:"side,omitempty"`
	Jump       bool     `json:"jump,omitempty"`
	Direction  string   `json:"direction,omitempty"`
	Governs    string   `json:"governs,omitempty"`
	Coexisting *record  `json:"coexisting,omitempty"`
	Note       string   `json:"note,omitempty"`

	Force           *record     `json:"force,omitempty"`
	Moment          *record     `json:"moment,omitempty"`
	LeastForce      *record     `json:"least_force,omitempty"`
	LeastMoment     *record     `json:"least_moment,omitempty"`
	Horizontal      *record     `json:"horizontal,omitempty"`
	LeastHorizontal *record     `json:"least_horizontal,omitempty"`
	Load            *record     `json:"load,omitempty"`
	Residual        *record     `json:"residual,omitempty"`
	Items           []record    `json:"items,omitzero"`
	Columns         []record    `json:"columns,omitempty"`
	Rows            [][]float64 `json:"rows,omitempty"`
	Saved           string      `json:"saved,omitempty"`
}

func quantityRecord(q result.Quantity) record {
	if q.Symbolic != "" {
		return record{Text: &q.Symbolic, Unit: &q.Unit}
	}
	return record{Value: &q.Value, Unit: &q.Unit}
}

func (r *record) place(q result.Quantity) {
	if q.Symbolic != "" {
		r.AtText = q.Symbolic
		return
	}
	r.At, r.AtUnit = &q.Value, q.Unit
}

func valueRecord(v *result.Value) *record {
	if v == nil {
		return nil
	}
	r := quantityRecord(v.Quantity)
	switch {
	case v.IsText:
		r = record{Text: &v.Text}
	case v.List != nil:
		r = record{}
		for _, q := range v.List {
			r.Items = append(r.Items, quantityRecord(q))
		}
	case len(v.Sides) == 2 && v.Symbolic == "":
		r.Left, r.Right = &v.Sides[0].Value, &v.Sides[1].Value
	}
	if v.Label != "" {
		r.Label = &v.Label
	}
	if v.At != nil {
		r.place(*v.At)
	}
	if v.When != nil {
		r.Time = &v.When.Value
	}
	r.Direction = v.Sense
	r.Governs = v.Governs
	r.Coexisting = valueRecord(v.With)
	r.Note = v.Note
	return &r
}

// candidateRecord gives the exact value, and not the one that is rounded for show.
func candidateRecord(c *result.Candidate) record {
	r := *valueRecord(&c.Value)
	r.Label = nil
	r.Governs = c.Governs
	if c.Mass != nil {
		r.Mass = new(quantityRecord(*c.Mass))
	}
	if c.Utilisation >= 0 {
		r.Utilisation = &c.Utilisation
	}
	return r
}

func messageRecord(kind string, m *source.Message) record {
	return record{Kind: kind, Line: &m.Line, File: m.File, Column: &m.Column, Message: m.Text, Hint: m.Hint}
}

func columnRecord(c result.Column) record { return record{Name: c.Name, Unit: &c.Unit} }
