//go:build !purego

#include "textflag.h"

// func addMultipleAVX(y, x []float64, f float64) float64
TEXT ·addMultipleAVX(SB), NOSPLIT, $0-64
	MOVQ         y_base+0(FP), DI
	MOVQ         y_len+8(FP), CX
	MOVQ         x_base+24(FP), SI
	VBROADCASTSD f+48(FP), Y0
	VXORPD       Y1, Y1, Y1
	VXORPD       Y2, Y2, Y2
	VXORPD       Y5, Y5, Y5
	VXORPD       Y6, Y6, Y6
	JMP          test

sixteen:
	VMOVUPD     (DI), Y3
	VMOVUPD     32(DI), Y4
	VMOVUPD     64(DI), Y7
	VMOVUPD     96(DI), Y8
	VFMADD231PD (SI), Y0, Y3
	VFMADD231PD 32(SI), Y0, Y4
	VFMADD231PD 64(SI), Y0, Y7
	VFMADD231PD 96(SI), Y0, Y8
	VMOVUPD     Y3, (DI)
	VMOVUPD     Y4, 32(DI)
	VMOVUPD     Y7, 64(DI)
	VMOVUPD     Y8, 96(DI)
	VFMADD231PD Y3, Y3, Y1
	VFMADD231PD Y4, Y4, Y2
	VFMADD231PD Y7, Y7, Y5
	VFMADD231PD Y8, Y8, Y6
	ADDQ        $128, SI
	ADDQ        $128, DI
	SUBQ        $16, CX

test:
	CMPQ CX, $16
	JGE  sixteen
	CMPQ CX, $8
	JL   sum

	VMOVUPD     (DI), Y3
	VMOVUPD     32(DI), Y4
	VFMADD231PD (SI), Y0, Y3
	VFMADD231PD 32(SI), Y0, Y4
	VMOVUPD     Y3, (DI)
	VMOVUPD     Y4, 32(DI)
	VFMADD231PD Y3, Y3, Y1
	VFMADD231PD Y4, Y4, Y2

sum:
	VADDPD       Y5, Y1, Y1
	VADDPD       Y6, Y2, Y2
	VADDPD       Y2, Y1, Y1
	VEXTRACTF128 $1, Y1, X2
	VADDPD       X2, X1, X1
	VUNPCKHPD    X1, X1, X2
	VADDSD       X2, X1, X1
	VMOVSD       X1, ret+56(FP)
	VZEROUPPER
	RET
