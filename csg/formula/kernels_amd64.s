//go:build !purego

#include "textflag.h"
#include "go_asm.h"

#define CONSTANT(offset) ·vectors+(offset)(SB)

// KERNEL runs STEP on both halves of every row of a job. STEP(at) reads its
// operands at at(SI), at(BX) and at(DX) and leaves its result in Y0. It may use
// Y1 to Y5, and set bits of Y14 to report an operand beyond its limit.
// Y12 holds 1 and Y13 the sign bit.
#define KERNEL(STEP) \
	MOVQ    room+0(FP), AX                       \
	MOVQ    j_start+8(FP), DI                    \
	LEAQ    (AX)(DI*8), DI                       \
	MOVQ    j_operands_0_start+32(FP), R8        \
	LEAQ    (AX)(R8*8), R8                       \
	MOVQ    j_operands_1_start+56(FP), R9        \
	LEAQ    (AX)(R9*8), R9                       \
	MOVQ    j_operands_2_start+80(FP), R10       \
	LEAQ    (AX)(R10*8), R10                     \
	MOVQ    j_operands_0_rowStride+40(FP), R11   \
	MOVQ    j_operands_1_rowStride+64(FP), R12   \
	MOVQ    j_operands_2_rowStride+88(FP), R13   \
	MOVQ    j_layers+16(FP), AX                  \
	VMOVUPD CONSTANT(vectorConstants_one), Y12   \
	VMOVUPD CONSTANT(vectorConstants_signBit), Y13 \
	VXORPD  Y14, Y14, Y14                        \
layer:                                           \
	MOVQ    R8, SI                               \
	MOVQ    R9, BX                               \
	MOVQ    R10, DX                              \
	MOVQ    j_rows+24(FP), CX                    \
row:                                             \
	STEP(0)                                      \
	VMOVUPD Y0, (DI)                             \
	STEP(32)                                     \
	VMOVUPD Y0, 32(DI)                           \
	ADDQ    $64, DI                              \
	LEAQ    (SI)(R11*8), SI                      \
	LEAQ    (BX)(R12*8), BX                      \
	LEAQ    (DX)(R13*8), DX                      \
	DECQ    CX                                   \
	JNZ     row                                  \
	MOVQ    j_operands_0_layerStride+48(FP), CX  \
	LEAQ    (R8)(CX*8), R8                       \
	MOVQ    j_operands_1_layerStride+72(FP), CX  \
	LEAQ    (R9)(CX*8), R9                       \
	MOVQ    j_operands_2_layerStride+96(FP), CX  \
	LEAQ    (R10)(CX*8), R10                     \
	DECQ    AX                                   \
	JNZ     layer                                \
	VPTEST  Y14, Y14                             \
	SETNE   beyondLimit+104(FP)                  \
	VZEROUPPER                                   \
	RET

// Predicates of VCMPPD.
#define UNORDERED $0x03
#define LT        $0x11
#define LE        $0x12
#define GT        $0x1e

#define NEG(at)    VXORPD at(SI), Y13, Y0
#define ABS(at)    VANDNPD at(SI), Y13, Y0
#define SQUARE(at) VMOVUPD at(SI), Y0; VMULPD Y0, Y0, Y0
#define SQRT(at)   VSQRTPD at(SI), Y0
#define FLOOR(at)  VROUNDPD $9, at(SI), Y0
#define ADD(at)    VMOVUPD at(SI), Y0; VADDPD at(BX), Y0, Y0
#define SUB(at)    VMOVUPD at(SI), Y0; VSUBPD at(BX), Y0, Y0
#define MUL(at)    VMOVUPD at(SI), Y0; VMULPD at(BX), Y0, Y0
#define DIV(at)    VMOVUPD at(SI), Y0; VDIVPD at(BX), Y0, Y0
#define LESS(at)   VMOVUPD at(SI), Y0; VCMPPD LT, at(BX), Y0, Y0; VANDPD Y12, Y0, Y0
#define ATMOST(at) VMOVUPD at(SI), Y0; VCMPPD LE, at(BX), Y0, Y0; VANDPD Y12, Y0, Y0

// The processor's minimum and maximum drop a NaN. A mask of all ones is itself one.
#define MIN(at) VMOVUPD at(SI), Y0; VCMPPD UNORDERED, at(BX), Y0, Y1; VMINPD at(BX), Y0, Y0; VORPD Y1, Y0, Y0
#define MAX(at) VMOVUPD at(SI), Y0; VCMPPD UNORDERED, at(BX), Y0, Y1; VMAXPD at(BX), Y0, Y0; VORPD Y1, Y0, Y0

#define EITHER(at) \
	VMOVUPD   at(SI), Y1            \
	VMOVUPD   at(BX), Y2            \
	VMINPD    Y2, Y1, Y0            \
	VCMPPD    UNORDERED, Y2, Y2, Y2 \
	VBLENDVPD Y2, Y1, Y0, Y0

#define SELECT(at) \
	VXORPD    Y1, Y1, Y1         \
	VCMPPD    LT, at(SI), Y1, Y1 \
	VMOVUPD   at(DX), Y0         \
	VBLENDVPD Y1, at(BX), Y0, Y0

// LOAD puts the operand in Y0 and checks it against a limit.
#define LOAD(at, limit) \
	VMOVUPD at(SI), Y0                  \
	VANDNPD Y0, Y13, Y1                 \
	VCMPPD  GT, CONSTANT(limit), Y1, Y1 \
	VORPD   Y1, Y14, Y14

// TERM is a step of Horner's rule: Y3 = Y3·Y1 + table[i].
#define TERM(table, i) VFMADD213PD CONSTANT(table+32*i), Y1, Y3

// WAVE gives sin(Y0 − π·Y1), negated where the lowest bit of Y2 is set, and held within ±1.
#define WAVE \
	VFNMADD231PD CONSTANT(vectorConstants_piHigh), Y1, Y0 \
	VFNMADD231PD CONSTANT(vectorConstants_piLow), Y1, Y0  \
	VPSLLQ       $63, Y2, Y2                              \
	VMULPD       Y0, Y0, Y1                               \
	VXORPD       Y2, Y0, Y0                               \
	VMOVUPD      CONSTANT(vectorConstants_sine+32*9), Y3  \
	TERM(vectorConstants_sine, 8); TERM(vectorConstants_sine, 7); TERM(vectorConstants_sine, 6) \
	TERM(vectorConstants_sine, 5); TERM(vectorConstants_sine, 4); TERM(vectorConstants_sine, 3) \
	TERM(vectorConstants_sine, 2); TERM(vectorConstants_sine, 1); TERM(vectorConstants_sine, 0) \
	VMULPD       Y0, Y1, Y1                               \
	VFMADD231PD  Y3, Y1, Y0                               \
	VMINPD       Y0, Y12, Y0                              \
	VMOVUPD      CONSTANT(vectorConstants_minusOne), Y1   \
	VMAXPD       Y0, Y1, Y0

// sin x = (−1)ᵏ sin(x − kπ)
#define SIN(at) \
	LOAD(at, vectorConstants_waveLimit)                  \
	VMOVUPD     CONSTANT(vectorConstants_rounder), Y2     \
	VFMADD231PD CONSTANT(vectorConstants_overPi), Y0, Y2  \
	VSUBPD      CONSTANT(vectorConstants_rounder), Y2, Y1 \
	WAVE

// cos x = (−1)ᵏ sin(x − (k − ½)π)
#define COS(at) \
	LOAD(at, vectorConstants_waveLimit)                  \
	VMOVUPD     CONSTANT(vectorConstants_half), Y2        \
	VFMADD231PD CONSTANT(vectorConstants_overPi), Y0, Y2  \
	VADDPD      CONSTANT(vectorConstants_rounder), Y2, Y2 \
	VSUBPD      CONSTANT(vectorConstants_rounder), Y2, Y1 \
	VSUBPD      CONSTANT(vectorConstants_half), Y1, Y1    \
	WAVE

// exp x = 2ᵏ exp(x − k ln 2)
#define EXP(at) \
	LOAD(at, vectorConstants_expLimit)                     \
	VMOVUPD      CONSTANT(vectorConstants_rounder), Y2     \
	VFMADD231PD  CONSTANT(vectorConstants_overLn2), Y0, Y2 \
	VSUBPD       CONSTANT(vectorConstants_rounder), Y2, Y1 \
	VFNMADD231PD CONSTANT(vectorConstants_ln2High), Y1, Y0 \
	VFNMADD132PD CONSTANT(vectorConstants_ln2Low), Y0, Y1  \
	VPSLLQ       $52, Y2, Y2                               \
	VPADDQ       Y12, Y2, Y2                               \
	VMOVUPD      CONSTANT(vectorConstants_exp+32*13), Y3   \
	TERM(vectorConstants_exp, 12); TERM(vectorConstants_exp, 11); TERM(vectorConstants_exp, 10) \
	TERM(vectorConstants_exp, 9); TERM(vectorConstants_exp, 8); TERM(vectorConstants_exp, 7)    \
	TERM(vectorConstants_exp, 6); TERM(vectorConstants_exp, 5); TERM(vectorConstants_exp, 4)    \
	TERM(vectorConstants_exp, 3); TERM(vectorConstants_exp, 2); TERM(vectorConstants_exp, 1)    \
	TERM(vectorConstants_exp, 0)                           \
	VMULPD       Y3, Y2, Y0

TEXT ·negAVX2(SB), NOSPLIT, $0-105
	KERNEL(NEG)

TEXT ·absAVX2(SB), NOSPLIT, $0-105
	KERNEL(ABS)

TEXT ·squareAVX2(SB), NOSPLIT, $0-105
	KERNEL(SQUARE)

TEXT ·sqrtAVX2(SB), NOSPLIT, $0-105
	KERNEL(SQRT)

TEXT ·floorAVX2(SB), NOSPLIT, $0-105
	KERNEL(FLOOR)

TEXT ·addAVX2(SB), NOSPLIT, $0-105
	KERNEL(ADD)

TEXT ·subAVX2(SB), NOSPLIT, $0-105
	KERNEL(SUB)

TEXT ·mulAVX2(SB), NOSPLIT, $0-105
	KERNEL(MUL)

TEXT ·divAVX2(SB), NOSPLIT, $0-105
	KERNEL(DIV)

TEXT ·minAVX2(SB), NOSPLIT, $0-105
	KERNEL(MIN)

TEXT ·maxAVX2(SB), NOSPLIT, $0-105
	KERNEL(MAX)

TEXT ·eitherAVX2(SB), NOSPLIT, $0-105
	KERNEL(EITHER)

TEXT ·lessAVX2(SB), NOSPLIT, $0-105
	KERNEL(LESS)

TEXT ·atMostAVX2(SB), NOSPLIT, $0-105
	KERNEL(ATMOST)

TEXT ·selectAVX2(SB), NOSPLIT, $0-105
	KERNEL(SELECT)

TEXT ·sinAVX2(SB), NOSPLIT, $0-105
	KERNEL(SIN)

TEXT ·cosAVX2(SB), NOSPLIT, $0-105
	KERNEL(COS)

TEXT ·expAVX2(SB), NOSPLIT, $0-105
	KERNEL(EXP)

TEXT ·belowAVX2(SB), NOSPLIT, $0-40
	MOVQ         values+0(FP), R8
	MOVQ         rowStride+8(FP), R11
	MOVQ         layerStride+16(FP), R12
	VBROADCASTSD level+24(FP), Y2
	MOVQ         bits+32(FP), DI
	MOVQ         $const_BlockLayers, R9

layer:
	MOVQ R8, SI
	MOVQ $const_BlockSide, CX

row:
	VCMPPD    GT, (SI), Y2, Y0
	VCMPPD    GT, 32(SI), Y2, Y1
	VSHUFPS   $0x88, Y1, Y0, Y0
	VPERMPD   $0xd8, Y0, Y0
	VMOVMSKPS Y0, AX
	MOVB      AX, (DI)
	INCQ      DI
	LEAQ      (SI)(R11*8), SI
	DECQ      CX
	JNZ       row
	LEAQ      (R8)(R12*8), R8
	DECQ      R9
	JNZ       layer
	VZEROUPPER
	RET
