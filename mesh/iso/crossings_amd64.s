//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// Predicates of VCMPPD.
#define LT $0x11
#define GT $0x1e

// ROW is the distance between the rows of a [3][crossingsSize]float64.
#define ROW (8*const_crossingsSize)

// SLOPE blends a row of slopes by the fraction in Y0.
#define SLOPE(row, result) \
	VMOVUPD     (crossings_startSlopes+row*ROW)(SI)(AX*8), Y8   \
	VMOVUPD     (crossings_endSlopes+row*ROW)(SI)(AX*8), result \
	VSUBPD      Y8, result, result                              \
	VFMADD213PD Y8, Y0, result

// ADD_TIMES adds to result a vector times the frame's number at an offset.
#define ADD_TIMES(vector, offset, result) \
	VBROADCASTSD (offset)(BX), Y8 \
	VFMADD231PD  Y8, vector, result

// OUTWARD gives a component of the outward direction, from the slopes in Y2 to Y4.
#define OUTWARD(axis, result) \
	VBROADCASTSD (edgeFrame_outward+8*axis)(BX), result \
	VMULPD       Y2, result, result                     \
	ADD_TIMES(Y3, edgeFrame_outward+24+8*axis, result)  \
	ADD_TIMES(Y4, edgeFrame_outward+48+8*axis, result)

// WORLD gives a coordinate, from the node in Y2 to Y4 and the fraction in Y0.
#define WORLD(axis, result) \
	VBROADCASTSD (edgeFrame_toWorld+72+8*axis)(BX), result \
	ADD_TIMES(Y2, edgeFrame_toWorld+24*axis, result)       \
	ADD_TIMES(Y3, edgeFrame_toWorld+24*axis+8, result)     \
	ADD_TIMES(Y4, edgeFrame_toWorld+24*axis+16, result)    \
	ADD_TIMES(Y0, edgeFrame_along+8*axis, result)

// INTERLEAVE turns four x, y and z in Y5 to Y7 into four (x, y, z) in the same registers.
#define INTERLEAVE \
	VUNPCKLPD  Y6, Y5, Y2        \
	VBLENDPD   $10, Y5, Y7, Y3   \
	VUNPCKHPD  Y7, Y6, Y4        \
	VPERM2F128 $0x20, Y3, Y2, Y5 \
	VPERM2F128 $0x30, Y2, Y4, Y6 \
	VPERM2F128 $0x31, Y4, Y3, Y7

// REQUIRE clears the lanes of Y9 in which a comparison fails.
#define REQUIRE(value, predicate, bound) \
	VCMPPD predicate, bound, value, Y8 \
	VANDPD Y8, Y9, Y9

#define SPLAT(bits, X, Y) MOVQ bits, AX; VMOVQ AX, X; VBROADCASTSD X, Y

// func placeAVX2(c *crossings, f *edgeFrame, vertices *geom.Vec, normals *mesh.Normal, count int) (odd uint64)
TEXT ·placeAVX2(SB), NOSPLIT, $0-48
	MOVQ         c+0(FP), SI
	MOVQ         f+8(FP), BX
	MOVQ         vertices+16(FP), DI
	MOVQ         normals+24(FP), DX
	VBROADCASTSD edgeFrame_level(BX), Y10
	VXORPD       Y11, Y11, Y11
	SPLAT($0x3ff0000000000000, X12, Y12) // 1
	SPLAT($0x0170000000000000, X13, Y13) // leastLength2
	SPLAT($0x7ff0000000000000, X14, Y14) // infinity
	XORQ         AX, AX
	XORQ         R9, R9

four:
	VMOVUPD crossings_end(SI)(AX*8), Y1
	VSUBPD  crossings_start(SI)(AX*8), Y1, Y1
	VSUBPD  crossings_start(SI)(AX*8), Y10, Y0
	VDIVPD  Y1, Y0, Y0
	VCMPPD  GT, Y11, Y0, Y9
	REQUIRE(Y0, LT, Y12)

	SLOPE(0, Y2)
	SLOPE(1, Y3)
	SLOPE(2, Y4)
	VMULPD      Y2, Y1, Y1
	REQUIRE(Y1, GT, Y11)
	OUTWARD(0, Y5)
	OUTWARD(1, Y6)
	OUTWARD(2, Y7)
	VMULPD      Y5, Y5, Y1
	VFMADD231PD Y6, Y6, Y1
	VFMADD231PD Y7, Y7, Y1
	REQUIRE(Y1, GT, Y13)
	REQUIRE(Y1, LT, Y14)
	VSQRTPD     Y1, Y1
	VDIVPD      Y1, Y12, Y1
	VMULPD      Y1, Y5, Y5
	VMULPD      Y1, Y6, Y6
	VMULPD      Y1, Y7, Y7
	INTERLEAVE
	VCVTPD2PSY  Y5, X5
	VCVTPD2PSY  Y6, X6
	VCVTPD2PSY  Y7, X7
	VMOVUPS     X5, (DX)
	VMOVUPS     X6, 16(DX)
	VMOVUPS     X7, 32(DX)

	VCVTDQ2PD crossings_nodes(SI)(AX*4), Y2
	VCVTDQ2PD (crossings_nodes+ROW/2)(SI)(AX*4), Y3
	VCVTDQ2PD (crossings_nodes+ROW)(SI)(AX*4), Y4
	WORLD(0, Y5)
	WORLD(1, Y6)
	WORLD(2, Y7)
	INTERLEAVE
	VMOVUPD   Y5, (DI)
	VMOVUPD   Y6, 32(DI)
	VMOVUPD   Y7, 64(DI)

	VMOVMSKPD Y9, R8
	XORQ      $15, R8
	MOVQ      AX, CX
	SHLQ      CX, R8
	ORQ       R8, R9
	ADDQ      $96, DI
	ADDQ      $48, DX
	ADDQ      $4, AX
	CMPQ      AX, count+32(FP)
	JB        four
	MOVQ      R9, odd+40(FP)
	VZEROUPPER
	RET
