package dicom

import (
	"errors"
	"fmt"

	"kontur/scenes/internal/text"
)

// The transfer syntaxes that the reader tells apart.
const (
	implicitSyntax  = "1.2.840.10008.1.2"
	explicitSyntax  = implicitSyntax + ".1"
	deflatedSyntax  = implicitSyntax + ".1.99"
	bigEndianSyntax = implicitSyntax + ".2"
	rleSyntax       = implicitSyntax + ".5"
	// jpegSyntax starts those of all kinds of JPEG, and of video.
	jpegSyntax = implicitSyntax + ".4."
)

// checkSyntax returns an error that names a compression which is not read.
func checkSyntax(syntax string, inFragments bool) error {
	name := "of transfer syntax " + text.Quote(syntax)
	switch syntax {
	case "", implicitSyntax, explicitSyntax, deflatedSyntax, bigEndianSyntax:
		if !inFragments {
			return nil
		}
		name = "of an unknown kind"
	case rleSyntax, jpegSyntax + "57", jpegSyntax + "70", jpegSyntax + "80", jpegSyntax + "81":
		if !inFragments {
			return errors.New("damaged: the samples are said to be compressed, but are not stored so")
		}
		return nil
	case jpegSyntax + "50", jpegSyntax + "51":
		name = "lossy JPEG"
	case jpegSyntax + "90", jpegSyntax + "91", jpegSyntax + "201", jpegSyntax + "202", jpegSyntax + "203":
		name = "JPEG 2000"
	}
	return fmt.Errorf("unsupported compression %s; RLE, lossless JPEG and JPEG-LS are read, and \"gdcmconv --raw\" undoes most others", name)
}
