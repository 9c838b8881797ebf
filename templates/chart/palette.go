package chart

// colour is a bar's fill, and an ink that is legible on it.
type colour struct{ fill, ink string }

const darkInk, lightInk = "#14181f", "#ffffff"

// palette draws on Paul Tol's light, bright and muted schemes, which are made
// for colour-blind readers. Neighbours differ in lightness too.
var palette = []colour{
	{"#77aadd", darkInk}, {"#ee8866", darkInk}, {"#117733", lightInk}, {"#eedd88", darkInk},
	{"#aa4499", lightInk}, {"#44bb99", darkInk}, {"#ffaabb", darkInk}, {"#4477aa", lightInk},
	{"#bbcc33", darkInk}, {"#99ddff", darkInk}, {"#882255", lightInk}, {"#999933", darkInk},
}

// crowdColour fills a bar that stands for several tasks.
var crowdColour = colour{"#8b95a5", darkInk}

// JobColour is the fill of a job's bars.
func JobColour(job int) string { return jobColour(job).fill }

func jobColour(job int) colour { return palette[job%len(palette)] }

// nowColour is the page's accent, for a chart that has no style sheet.
const nowColour = "#2457c5"

// lateColour stands out on light and on dark pages.
const lateColour = "#e02d1f"
