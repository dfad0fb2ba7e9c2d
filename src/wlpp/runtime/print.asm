; print: writes $1 in signed decimal, and a newline.
.export print
print:
    sw $1, -4($30)
    sw $2, -8($30)
    sw $3, -12($30)
    sw $4, -16($30)
    sw $5, -20($30)
    sw $6, -24($30)
    lis $2
    .word 0xffff000c
    slt $3, $1, $0
    beq $3, $0, positive
    lis $3
    .word 45                ; '-'
    sw $3, 0($2)
    sub $1, $0, $1          ; unsigned from here on, so that -2147483648 works
positive:
    lis $4
    .word 4
    lis $6
    .word 10
    add $5, $30, $0
divide:                     ; stacks the digits below the saved registers, last digit first
    divu $1, $6
    mfhi $3
    mflo $1
    sw $3, -28($5)
    sub $5, $5, $4
    bne $1, $0, divide
    lis $1
    .word 48                ; '0'
write:
    lw $3, -24($5)
    add $3, $3, $1
    sw $3, 0($2)
    add $5, $5, $4
    bne $5, $30, write
    sw $6, 0($2)            ; 10 is also the newline
    lw $1, -4($30)
    lw $2, -8($30)
    lw $3, -12($30)
    lw $4, -16($30)
    lw $5, -20($30)
    lw $6, -24($30)
    jr $31
