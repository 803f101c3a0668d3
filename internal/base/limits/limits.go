// Package limits holds the bounds that turn a runaway script into a quick
// refusal. Each is far above real use; docs/limits.md lists them for users.
package limits

const (
	// FileBytes is the size of one script.
	FileBytes = 16 << 20
	// Tokens bounds the words, numbers and signs of a script.
	Tokens = 3_000_000
	// StatementTokens bounds those of one statement.
	StatementTokens = 250_000
	// Nesting is the depth of brackets, operators and blocks.
	Nesting = 200
	// CallDepth is how deep functions may call one another.
	CallDepth = 200
	// ImportDepth is how deep files may import one another.
	ImportDepth = 32
	// Steps bounds the loop turns and function calls of a run, all loops together.
	Steps = 12_000_000
	// ListItems bounds the items of a list, with those of the lists in it.
	ListItems = 1_000_000
	// TextBytes bounds a text that has values filled in.
	TextBytes = 100_000
	// Trials bounds the steps of one `find`.
	Trials = 100_000
	// Combinations bounds those that one sum of alternatives makes.
	Combinations = 10_000
	// Parts bounds those of a built-up section.
	Parts = 100
	// Declarations bounds the supports, loads and properties of one beam.
	Declarations = 500_000
	// Pieces bounds the polynomial pieces of one beam.
	Pieces = 400_000
	// SeriesPieces bounds those that a foundation, an axial force or a frequency cuts it into, which are larger.
	SeriesPieces = 120_000
	// FormulaPieces bounds the polynomial pieces of one expression of x or t.
	FormulaPieces = 50_000
	// FormulaSize bounds the operations in one expression of x or t.
	FormulaSize = 20_000
	// ExactUnknowns bounds the supports and releases of a beam solved in exact arithmetic.
	ExactUnknowns = 250
	// ExactBits bounds the size of one exact number.
	ExactBits = 40_000
	// TaughtLoads bounds the loads and sections of a beam that is worked by a classroom method.
	TaughtLoads = 1000
	// Redundants bounds those of the force method.
	Redundants = 24
	// FlexibilityIntegrals bounds their square times the stretches of the beam.
	FlexibilityIntegrals = 30_000
	// SymbolPower bounds the power of a symbol.
	SymbolPower = 1000
	// SeriesTerms bounds the terms of a trigonometric series.
	SeriesTerms = 100_000
	// Modes bounds the number of a natural or buckling mode.
	Modes = 1000
	// WaveCells bounds the cells of the method of characteristics.
	WaveCells = 100_000
	// WaveWork bounds its cells times its time steps.
	WaveWork = 4e9
	// Drives bounds the different histories of one simulation.
	Drives = 1000
	// EnvelopeSpans bounds the spans under a patterned, lane or moving load.
	EnvelopeSpans = 5000
	// PatternPieces bounds the pieces of the beam on which a patterned span is felt, added up over an envelope.
	PatternPieces = 12_000_000
	// EnvelopeStrips bounds the strips that the search for an envelope's extremes tries.
	EnvelopeStrips = 400_000
	// Axles bounds the axles of a vehicle.
	Axles = 500
	// VaryingSpacings bounds the spacings of a vehicle that vary. Each one doubles the work.
	VaryingSpacings = 5
	// VehicleRules bounds the vehicles that one is the worst of.
	VehicleRules = 50
	// TableRows bounds the rows of one table.
	TableRows = 200_000
	// SchematicStations bounds the positions in one plot in symbols, each of which has its formulas.
	SchematicStations = 40
	// SheetRows bounds the filled rows of a file that a script reads as a table.
	SheetRows = 200_000
	// SheetColumns bounds the filled cells in one of its rows.
	SheetColumns = 1000
	// SheetCells bounds its rows times its columns.
	SheetCells = 2_000_000
	// DescribedBeams is how many a calculation sheet draws. Of any further ones it has only the results.
	DescribedBeams = 500
	// HeldBytes bounds the text that is kept in memory for a report's sheet, or for one side of a diff.
	HeldBytes = 64 << 20
	// ComparedValues bounds the values on one side of a diff.
	ComparedValues = 1_000_000
)
