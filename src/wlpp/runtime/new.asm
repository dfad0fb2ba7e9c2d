; new: sets $3 to the address of $1 words, or to 0 if $1 is below 1 or there is no room.
; It takes the first free block that fits, or else raises the top. init.asm describes the heap.
.import heap
.export new
new:
    sw $1, -4($30)
    sw $2, -8($30)
    sw $4, -12($30)
    sw $5, -16($30)
    beq $1, $0, fail
    sltu $4, $1, $30        ; rules out negative counts, and those whose size would overflow
    beq $4, $0, fail
    lis $2
    .word 2
    slt $4, $1, $2
    add $1, $1, $4          ; once free, it needs two words for its links
    add $1, $1, $2          ; and two for its tags
    add $1, $1, $1
    add $1, $1, $1          ; $1 = the size in bytes
    lis $2
    .word heap
    lw $3, 0($2)
    beq $3, $2, grow
    lw $4, 12($2)
    sltu $4, $4, $1
    bne $4, $0, grow        ; no free block is large enough
search:
    lw $4, -4($3)
    add $4, $4, $1          ; $4 = minus the bytes that would be left over
    slt $5, $0, $4
    beq $5, $0, found
    lw $3, 0($3)
    bne $3, $2, search
    sub $4, $1, $5          ; $5 is 1, and every free block was smaller than $1
    sw $4, 12($2)
grow:
    lw $3, 8($2)
    add $4, $3, $1
    lis $5
    .word 0x40000           ; leaves the stack 256 KiB to grow into
    add $5, $4, $5
    sltu $5, $5, $30
    beq $5, $0, fail
    sw $4, 8($2)
tag:
    sw $1, -4($3)
    add $4, $3, $1
    sw $3, -8($4)
done:
    lw $1, -4($30)
    lw $2, -8($30)
    lw $4, -12($30)
    lw $5, -16($30)
    jr $31
found:
    lis $5
    .word -12
    slt $5, $4, $5
    beq $5, $0, whole       ; what is left over is too small for a block
    sw $4, -4($3)           ; the front stays in the list
    sub $3, $3, $4
    sw $4, -8($3)
    beq $0, $0, tag
whole:
    sub $1, $1, $4
    lw $4, 0($3)
    lw $5, 4($3)
    sw $4, 0($5)
    sw $5, 4($4)
    beq $0, $0, tag
fail:
    add $3, $0, $0
    beq $0, $0, done
