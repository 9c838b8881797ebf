package pdf

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"

	"github.com/flexshop/flexshop/solver/shop"
)

const (
	missingLetter        = '□'
	missingLettersNotice = "Some names have characters that this PDF cannot show, and □ stands for each. " +
		"To print them, open the run’s page in Flexshop and choose Download, then Print."
	missingLettersFooter = "□ is a character that this PDF cannot show: use Print on the run’s page."
)

// inFont reads the font's own table of characters. The bold one has the same.
var inFont = sync.OnceValue(func() map[rune]bool {
	font, err := sfnt.Parse(liberationsansregular.TTF)
	if err != nil {
		panic(err) // it is built in
	}
	const lastOfFpdf = 0xffff
	letters, buffer := map[rune]bool{}, new(sfnt.Buffer)
	for r := range rune(lastOfFpdf) {
		// The font has Hebrew, but it would be set from left to right.
		if glyph, _ := font.GlyphIndex(buffer, r); glyph != 0 && !unicode.Is(unicode.Hebrew, r) {
			letters[r] = true
		}
	}
	return letters
})

// printable composes accents, drops what is invisible and marks what the font lacks.
func printable(text string) string {
	letters := inFont()
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r) || unicode.IsSpace(r):
			return ' '
		case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
			return -1
		case r == '‑': // the font has only the hyphen that may break
			return '-'
		case !letters[r]:
			return missingLetter
		}
		return r
	}, norm.NFC.String(text))
}

func printsAllNames(in *shop.Instance) bool {
	names := []string{in.Name}
	for _, machine := range in.Machines {
		names = append(names, machine.ID)
	}
	for _, resource := range in.Resources {
		names = append(names, resource.ID)
	}
	for _, job := range in.Jobs {
		names = append(names, job.ID)
		for _, op := range job.Operations {
			names = append(names, op.ID, op.Name)
		}
	}
	const missing = string(missingLetter)
	return !slices.ContainsFunc(names, func(name string) bool {
		return strings.Count(printable(name), missing) > strings.Count(name, missing)
	})
}
