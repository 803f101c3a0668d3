package vocab

// The words that may follow a dot.
var (
	SectionMembers = []string{
		"I", "A", "Wel", "S", "Wpl", "Z", "depth", "J", "Iy", "EI", "mass", "name", "b", "h", "d", "t", "tw", "tf", "r",
		"As", "Cw", "Sy", "Zy", "k", "rts", "ho", "centroid", "shape", "family", "weak",
		"Mp", "GAs", "rotary", "nominal_mass", "nominal_b", "nominal_h",
	}
	MaterialMembers = []string{
		"E", "G", "nu", "fy", "density", "alpha", "name", "family", "species", "grade",
		"Fb", "Ft", "Fv", "Fc", "Fc_perp", "Emin", "specific_gravity",
	}
	SpanMembers = []string{"left", "right", "length", "overhang"}
)
