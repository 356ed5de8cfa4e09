//go:build !purego

#include "textflag.h"

// WIDEN takes rows of samples into the running extremes of their columns. The
// processor's minimum and maximum of a NaN and the extreme so far is the latter.
#define WIDEN(MIN, MAX, FIND_NAN) \
	MOVQ       lo+0(FP), DI        \
	MOVQ       hi+8(FP), BX        \
	MOVQ       samples+16(FP), SI  \
	MOVQ       bytes+24(FP), R8    \
	MOVQ       rows+40(FP), CX     \
	VPXOR      Y3, Y3, Y3          \
row:                               \
	XORQ       AX, AX              \
column:                            \
	PREFETCHT0 2048(SI)(AX*1)      \
	VMOVDQU    (SI)(AX*1), Y0      \
	MIN        (DI)(AX*1), Y0, Y1  \
	MAX        (BX)(AX*1), Y0, Y2  \
	VMOVDQU    Y1, (DI)(AX*1)      \
	VMOVDQU    Y2, (BX)(AX*1)      \
	FIND_NAN                       \
	ADDQ       $32, AX             \
	CMPQ       AX, R8              \
	JB         column              \
	ADDQ       stride+32(FP), SI   \
	DECQ       CX                  \
	JNZ        row                 \
	VPTEST     Y3, Y3              \
	SETNE      hasNaN+48(FP)       \
	VZEROUPPER                     \
	RET

#define NO_NAN
#define NAN32 VCMPPS $3, Y0, Y0, Y0; VPOR Y0, Y3, Y3
#define NAN64 VCMPPD $3, Y0, Y0, Y0; VPOR Y0, Y3, Y3

TEXT ·widenUint8(SB), NOSPLIT, $0-49
	WIDEN(VPMINUB, VPMAXUB, NO_NAN)

TEXT ·widenInt8(SB), NOSPLIT, $0-49
	WIDEN(VPMINSB, VPMAXSB, NO_NAN)

TEXT ·widenUint16(SB), NOSPLIT, $0-49
	WIDEN(VPMINUW, VPMAXUW, NO_NAN)

TEXT ·widenInt16(SB), NOSPLIT, $0-49
	WIDEN(VPMINSW, VPMAXSW, NO_NAN)

TEXT ·widenUint32(SB), NOSPLIT, $0-49
	WIDEN(VPMINUD, VPMAXUD, NO_NAN)

TEXT ·widenInt32(SB), NOSPLIT, $0-49
	WIDEN(VPMINSD, VPMAXSD, NO_NAN)

TEXT ·widenFloat32(SB), NOSPLIT, $0-49
	WIDEN(VMINPS, VMAXPS, NAN32)

TEXT ·widenFloat64(SB), NOSPLIT, $0-49
	WIDEN(VMINPD, VMAXPD, NAN64)
