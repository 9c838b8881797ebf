package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/flexshop/flexshop/solver/study"
)

// The preamble takes only packages that every LaTeX has. \fitted shrinks a table
// that is wider than the text.
const preamble = `\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{graphicx}
\newcommand{\fitted}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
\setlength{\parindent}{0pt}
\begin{document}
\raggedright
`

// rowsPerPage keeps a tabular, which cannot break, on its page.
const rowsPerPage = 30

func writeLaTeX(w io.Writer, r *study.Report) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s\\section*{%s}\n%s\n\n", preamble, latex(title(r)), progress(r))
	for _, line := range provenance(r) {
		fmt.Fprintf(out, "%s\n\n", latex(line))
	}
	for _, t := range tables(r, means(r)) {
		fmt.Fprintf(out, "\\subsection*{%s}\n", latex(t.title))
		for from := 0; from < len(t.rows); from += rowsPerPage {
			page := t
			if page.rows = t.rows[from:min(from+rowsPerPage, len(t.rows))]; from+rowsPerPage < len(t.rows) {
				page.foot = nil
			}
			page.writeTabular(out)
		}
		fmt.Fprintf(out, "{\\small %s\\par}\n\n", latex(t.note))
	}
	fmt.Fprintln(out, `\end{document}`)
	return out.Flush()
}

func (t table) writeTabular(out *bufio.Writer) {
	fmt.Fprint(out, `\fitted{\begin{tabular}{`)
	for _, c := range t.head {
		fmt.Fprint(out, map[bool]string{false: "l", true: "r"}[c.number])
	}
	fmt.Fprint(out, "}\n\\hline\n")
	for _, part := range [][][]cell{{t.head}, t.rows, t.foot} {
		for _, line := range part {
			var texts []string
			for _, c := range line {
				text := latex(c.String())
				if c.strong {
					text = `\textbf{` + text + "}"
				}
				texts = append(texts, text)
			}
			fmt.Fprintln(out, strings.Join(texts, " & "), `\\`)
		}
		if len(part) > 0 {
			fmt.Fprintln(out, `\hline`)
		}
	}
	fmt.Fprint(out, "\\end{tabular}}\n\n\\smallskip\n")
}

// After the end of a row, [ and * would be read as its options.
var latexEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"[", "{[}", "*", "{*}", "--", "-{}-{}", "'", `\textquotesingle{}`, "`", `\textasciigrave{}`, `"`, `\texttt{"}`,
	"±", `$\pm$`, "×", `$\times$`, absent, "--",
)

func latex(text string) string { return latexEscapes.Replace(text) }
