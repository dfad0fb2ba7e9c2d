; The heap has boundary tags and a list of free blocks (Knuth, TAOCP 2.5). It begins after the
; program and its input array, and grows towards the stack.
;
; A block of s bytes whose address is b has these words, and the next block is at b + s:
;
;                 in use    free
;     b - 4       s         -s
;     b           data      the next free block
;     b + 4       data      the previous free block
;     b + s - 8   b         -s
;
; No free block lies next to another, or at the top of the heap.
;
; init: prepares the heap. $2 is the length of the input array at $1, or 0 if there is none.
.export init
.export heap
.export lrgenEndPointer
init:
    sw $1, -4($30)
    sw $2, -8($30)
    bne $2, $0, skipArray
    lis $1
lrgenEndPointer:            ; the linker aims this word at the end of all the code
    .word end
skipArray:
    add $2, $2, $2
    add $2, $2, $2
    add $1, $1, $2
    sw $0, 0($1)            ; as if a block in use ended here
    lis $2
    .word 8
    add $1, $1, $2
    lis $2
    .word heap
    sw $1, 8($2)
    lw $1, -4($30)
    lw $2, -8($30)
    jr $31

heap:                       ; the head of the circular list of free blocks
    .word heap
    .word heap
    .word 0                 ; the top: the address of the next block to be added
    .word 0                 ; no free block is larger than this
end:
