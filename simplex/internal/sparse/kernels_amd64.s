//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Only SSE2 is used, which every amd64 processor has. Gathers in AVX2 are slower
// than these loads, and fused multiplication would round differently.

// FOLLOW follows the link at SI, in the vector at DI.
#define FOLLOW \
	MOVL  Link_To(SI), AX;    \
	MOVL  Link_From(SI), BX;  \
	MOVSD (DI)(BX*8), X0;     \
	MULSD Link_Value(SI), X0; \
	MOVSD (DI)(AX*8), X1;     \
	SUBSD X0, X1;             \
	MOVSD X1, (DI)(AX*8)

// func Ascend(work []float64, links []Link)
TEXT ·Ascend(SB), NOSPLIT, $0-48
	MOVQ  work_base+0(FP), DI
	MOVQ  links_base+24(FP), SI
	MOVQ  links_len+32(FP), CX
	IMULQ $Link__size, CX
	ADDQ  SI, CX
	JMP   test
	PCALIGN $64

next:
	FOLLOW
	ADDQ $Link__size, SI

test:
	CMPQ SI, CX
	JNE  next
	RET

// func Descend(work []float64, links []Link)
TEXT ·Descend(SB), NOSPLIT, $0-48
	MOVQ  work_base+0(FP), DI
	MOVQ  links_base+24(FP), CX
	MOVQ  links_len+32(FP), SI
	IMULQ $Link__size, SI
	ADDQ  CX, SI
	JMP   test
	PCALIGN $64

next:
	SUBQ $Link__size, SI
	FOLLOW

test:
	CMPQ SI, CX
	JNE  next
	RET

// ACCUMULATE adds to sums the products of two lanes of the layer at SI with the
// vector at DX.
#define ACCUMULATE(lane, sums) \
	MOVL   (Layer_Rows+4*lane)(SI), AX;   \
	MOVL   (Layer_Rows+4*lane+4)(SI), BX; \
	MOVSD  (DX)(AX*8), X2;                \
	MOVHPD (DX)(BX*8), X2;                \
	MOVUPD (Layer_Values+8*lane)(SI), X3; \
	MULPD  X3, X2;                        \
	ADDPD  X2, sums

// EMIT writes two lanes of the slab at R8 to DI, which passes those whose size is
// above X6. X7 masks out the signs, and an Entry takes 16 bytes.
#define EMIT(lane, sums) \
	MOVAPD   sums, X2;                        \
	ANDPD    X7, X2;                          \
	MOVAPD   X6, X3;                          \
	CMPPD    X2, X3, $1;                      \
	MOVMSKPD X3, CX;                          \
	MOVL     (Slab_Columns+4*lane)(R8), AX;   \
	MOVL     (Slab_Columns+4*lane+4)(R8), BX; \
	MOVL     AX, Entry_Index(DI);             \
	MOVSD    sums, Entry_Value(DI);           \
	MOVL     CX, AX;                          \
	ANDL     $1, AX;                          \
	SHLL     $4, AX;                          \
	ADDQ     AX, DI;                          \
	MOVL     BX, Entry_Index(DI);             \
	MOVHPD   sums, Entry_Value(DI);           \
	ANDL     $2, CX;                          \
	LEAQ     (DI)(CX*8), DI

// func MultiplySlabs(out []Entry, slabs []Slab, layers []Layer, y []float64, negligible float64) (count int)
TEXT ·MultiplySlabs(SB), NOSPLIT, $0-112
	MOVQ     out_base+0(FP), DI
	MOVQ     slabs_base+24(FP), R8
	MOVQ     slabs_len+32(FP), R9
	MOVQ     layers_base+48(FP), SI
	MOVQ     y_base+72(FP), DX
	MOVSD    negligible+96(FP), X6
	UNPCKLPD X6, X6
	PCMPEQL  X7, X7
	PSRLQ    $1, X7
	TESTQ    R9, R9
	JEQ      done

slab:
	XORPS X0, X0
	XORPS X1, X1
	MOVL  Slab_Layers(R8), CX
	TESTL CX, CX
	JEQ   emit

layer:
	ACCUMULATE(0, X0)
	ACCUMULATE(2, X1)
	ADDQ $Layer__size, SI
	DECL CX
	JNE  layer

emit:
	EMIT(0, X0)
	EMIT(2, X1)
	ADDQ $Slab__size, R8
	DECQ R9
	JNE  slab

done:
	SUBQ out_base+0(FP), DI
	SHRQ $4, DI
	MOVQ DI, count+104(FP)
	RET

// func Pause()
TEXT ·Pause(SB), NOSPLIT, $0-0
	PAUSE
	RET
