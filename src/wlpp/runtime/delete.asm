; delete: frees the block at $1, and merges it with free neighbours. init.asm describes the heap.
.import heap
.export delete
delete:
    sw $1, -4($30)
    sw $2, -8($30)
    sw $3, -12($30)
    sw $4, -16($30)
    lw $2, -4($1)
    add $2, $1, $2          ; the free space runs from $1 to $2
    lw $3, -8($2)
    bne $3, $1, refuse      ; only a block in use ends with its address
    sw $0, -8($2)
    lw $3, -8($1)
    slt $4, $3, $0
    beq $4, $0, above
    add $1, $1, $3          ; takes in the block below
    lw $3, 0($1)
    lw $4, 4($1)
    sw $3, 0($4)
    sw $4, 4($3)
above:
    lis $4
    .word heap
    lw $3, 8($4)
    bne $3, $2, inside
    sw $1, 8($4)            ; lowers the top
    beq $0, $0, done
inside:
    lw $3, -4($2)
    slt $3, $3, $0
    beq $3, $0, list
    lw $3, 0($2)            ; takes in the block above
    lw $4, 4($2)
    sw $3, 0($4)
    sw $4, 4($3)
    lw $3, -4($2)
    sub $2, $2, $3
    lis $4
    .word heap
list:
    sub $3, $1, $2
    sw $3, -4($1)
    sw $3, -8($2)
    lw $3, 0($4)
    sw $3, 0($1)
    sw $4, 4($1)
    sw $1, 4($3)
    sw $1, 0($4)
    sub $2, $2, $1
    lw $3, 12($4)
    sltu $3, $3, $2
    beq $3, $0, done
    sw $2, 12($4)           ; the largest free block
done:
    lw $1, -4($30)
    lw $2, -8($30)
    lw $3, -12($30)
    lw $4, -16($30)
    jr $31
refuse:
    lw $3, 3($0)            ; faults, and `wlpp` knows the address
