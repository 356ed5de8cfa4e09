package dicom

import (
	"encoding/binary"
	"fmt"
)

// tag is a group number in its high half and an element number in its low half.
type tag uint32

func tagAt(data []byte, order binary.ByteOrder) tag {
	return tag(order.Uint16(data))<<16 | tag(order.Uint16(data[2:]))
}

func (t tag) String() string { return fmt.Sprintf("(%04X,%04X)", uint32(t)>>16, uint32(t)&0xffff) }

// The attributes that are read, by their names in part 6 of the standard.
const (
	transferSyntax          tag = 0x00020010
	imageType               tag = 0x00080008
	sliceThickness          tag = 0x00180050
	spacingBetweenSlices    tag = 0x00180088
	imagerPixelSpacing      tag = 0x00181164
	seriesInstanceUID       tag = 0x0020000e
	instanceNumber          tag = 0x00200013
	imagePosition           tag = 0x00200032
	imageOrientation        tag = 0x00200037
	sliceLocation           tag = 0x00201041
	planePositionSequence   tag = 0x00209113
	planeOrientationSeq     tag = 0x00209116
	samplesPerPixel         tag = 0x00280002
	photometric             tag = 0x00280004
	planarConfiguration     tag = 0x00280006
	numberOfFrames          tag = 0x00280008
	rows                    tag = 0x00280010
	columns                 tag = 0x00280011
	pixelSpacing            tag = 0x00280030
	bitsAllocated           tag = 0x00280100
	bitsStored              tag = 0x00280101
	highBit                 tag = 0x00280102
	pixelRepresentation     tag = 0x00280103
	rescaleIntercept        tag = 0x00281052
	rescaleSlope            tag = 0x00281053
	pixelMeasuresSequence   tag = 0x00289110
	valueTransformSequence  tag = 0x00289145
	gridFrameOffsetVector   tag = 0x3004000c
	doseGridScaling         tag = 0x3004000e
	sharedFunctionalGroups  tag = 0x52009229
	perFrameFunctionalGroup tag = 0x52009230
	floatPixelData          tag = 0x7fe00008
	doublePixelData         tag = 0x7fe00009
	pixelData               tag = 0x7fe00010

	itemStart   tag = 0xfffee000
	itemEnd     tag = 0xfffee00d
	sequenceEnd tag = 0xfffee0dd
)

// form is what the parser makes of an attribute. Any other is skipped.
type form uint8

const (
	asText   form = iota + 1
	asShort       // an unsigned 16-bit number, kept as text like the rest
	asNested      // a sequence whose attributes count as its parent's
	asFrames      // a sequence with one item for each frame
	asSamples
)

func formOf(t tag) form {
	switch t {
	case transferSyntax, imageType, sliceThickness, spacingBetweenSlices, imagerPixelSpacing, seriesInstanceUID,
		instanceNumber, imagePosition, imageOrientation, sliceLocation, photometric, numberOfFrames, pixelSpacing,
		rescaleIntercept, rescaleSlope, gridFrameOffsetVector, doseGridScaling:
		return asText
	case samplesPerPixel, planarConfiguration, rows, columns, bitsAllocated, bitsStored, highBit, pixelRepresentation:
		return asShort
	case planePositionSequence, planeOrientationSeq, pixelMeasuresSequence, valueTransformSequence, sharedFunctionalGroups:
		return asNested
	case perFrameFunctionalGroup:
		return asFrames
	case floatPixelData, doublePixelData, pixelData:
		return asSamples
	}
	return 0
}
