//go:build !purego

#include "textflag.h"

// MARK tests a rectangle of samples of the given size in bytes, eight at a time.
// LOAD puts the eight at SI into Y0 and Y1 as float64, which holds any of them exactly.
#define MARK(LOAD, size) \
	MOVQ         samples+0(FP), R8          \
	MOVQ         marks+8(FP), DI            \
	VBROADCASTSD test_sign+16(FP), Y2       \
	VBROADCASTSD test_threshold+24(FP), Y3  \
	MOVQ         r_width+32(FP), R9         \
	SHRQ         $3, R9                     \
	MOVQ         r_rows+40(FP), CX          \
	MOVQ         r_sampleStride+48(FP), R10 \
	LEAQ         (R10*size), R10            \
row:                                        \
	MOVQ         R8, SI                     \
	XORQ         BX, BX                     \
eight:                                      \
	PREFETCHT0   (SI)(R10*8)                \
	LOAD                                    \
	VMULPD       Y2, Y0, Y0                 \
	VMULPD       Y2, Y1, Y1                 \
	VCMPPD       $0x1d, Y3, Y0, Y0          \
	VCMPPD       $0x1d, Y3, Y1, Y1          \
	VSHUFPS      $0x88, Y1, Y0, Y0          \
	VPERMPD      $0xd8, Y0, Y0              \
	VMOVMSKPS    Y0, AX                     \
	MOVB         AX, (DI)(BX*1)             \
	ADDQ         $(8*size), SI              \
	INCQ         BX                         \
	CMPQ         BX, R9                     \
	JB           eight                      \
	ADDQ         R10, R8                    \
	ADDQ         r_markStride+56(FP), DI    \
	DECQ         CX                         \
	JNZ          row                        \
	VZEROUPPER                              \
	RET

#define WHOLE(WIDEN) WIDEN (SI), Y0; VEXTRACTI128 $1, Y0, X1; VCVTDQ2PD X0, Y0; VCVTDQ2PD X1, Y1
#define SINGLE       VCVTPS2PD (SI), Y0; VCVTPS2PD 16(SI), Y1
#define DOUBLE       VMOVUPD (SI), Y0; VMOVUPD 32(SI), Y1

TEXT ·markUint8(SB), NOSPLIT, $0-64
	MARK(WHOLE(VPMOVZXBD), 1)

TEXT ·markInt8(SB), NOSPLIT, $0-64
	MARK(WHOLE(VPMOVSXBD), 1)

TEXT ·markUint16(SB), NOSPLIT, $0-64
	MARK(WHOLE(VPMOVZXWD), 2)

TEXT ·markInt16(SB), NOSPLIT, $0-64
	MARK(WHOLE(VPMOVSXWD), 2)

TEXT ·markInt32(SB), NOSPLIT, $0-64
	MARK(WHOLE(VMOVDQU), 4)

TEXT ·markFloat32(SB), NOSPLIT, $0-64
	MARK(SINGLE, 4)

TEXT ·markFloat64(SB), NOSPLIT, $0-64
	MARK(DOUBLE, 8)
