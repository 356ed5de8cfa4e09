//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// CORNERS writes eight corners of the stencil at BX, from the counters in Y0.
#define CORNERS(first) \
	VPMOVZXBD (stencil_lines+first)(BX), Y1   \
	VPMOVZXBD (stencil_offsets+first)(BX), Y2 \
	VPERMD    Y0, Y1, Y1                      \
	VPADDD    Y2, Y1, Y1                      \
	VMOVDQU   Y1, (4*first)(DI)(R11*4)

// func writeAVX2(c *counters, s *stencils, voxels *voxel, triangles *[3]uint32, diagonals *uint8, enough int) (done, written int)
TEXT ·writeAVX2(SB), NOSPLIT, $0-64
	MOVQ    c+0(FP), R8
	MOVQ    s+8(FP), R9
	MOVQ    voxels+16(FP), SI
	MOVQ    triangles+24(FP), DI
	MOVQ    diagonals+32(FP), DX
	VMOVDQU (R8), Y0
	XORQ    CX, CX
	XORQ    AX, AX

voxel:
	CMPB      voxel_variant(SI), $const_usualVariant
	JNE       end
	MOVBQZX   voxel_mask(SI), BX
	IMUL3Q    $stencil__size, BX, BX
	ADDQ      R9, BX
	LEAQ      (AX)(AX*2), R11
	CORNERS(0)
	CORNERS(8)
	MOVQ      stencil_diagonals(BX), R10
	MOVQ      R10, (DX)(AX*1)
	VPMOVZXBD stencil_steps(BX), Y1
	VPADDD    Y1, Y0, Y0
	ADDQ      stencil_triangles(BX), AX
	ADDQ      $voxel__size, SI
	INCQ      CX
	CMPQ      AX, enough+40(FP)
	JB        voxel

end:
	VMOVDQU Y0, (R8)
	MOVQ    CX, done+48(FP)
	MOVQ    AX, written+56(FP)
	VZEROUPPER
	RET
