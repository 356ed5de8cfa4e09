package ui

import "image/color"

// Theme is the colours of everything but the model.
type Theme struct {
	Panel, Raised, Field, Control, Hover, Border color.NRGBA
	Text, Muted, Accent, OnAccent, Error         color.NRGBA
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

var (
	lightTheme = Theme{
		Panel: rgb(0xf6f7f9), Raised: rgb(0xffffff), Field: rgb(0xffffff),
		Control: rgb(0xe5e8ed), Hover: rgb(0xd7dce4), Border: rgb(0xcfd4dc),
		Text: rgb(0x1c2330), Muted: rgb(0x5f6979), Accent: rgb(0x1667c9), OnAccent: rgb(0xffffff), Error: rgb(0xc0281c),
	}
	darkTheme = Theme{
		Panel: rgb(0x20242c), Raised: rgb(0x2b303a), Field: rgb(0x15181e),
		Control: rgb(0x343a46), Hover: rgb(0x434b5a), Border: rgb(0x414856),
		Text: rgb(0xe8ebf0), Muted: rgb(0x9da6b5), Accent: rgb(0x62a8f7), OnAccent: rgb(0x0d1520), Error: rgb(0xff8a7d),
	}
)

// Fade returns c with its alpha multiplied by opacity.
func Fade(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(float64(c.A)*min(max(opacity, 0), 1) + 0.5)
	return c
}
