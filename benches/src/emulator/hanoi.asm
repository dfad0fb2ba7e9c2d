; Counts the moves for 15 discs, with the pushes and pops of a simple compiler.
work:   add $3, $0, $0
        lis $8
        .word 15
discs:   beq $8, $0, back
        sw $31, -4($30)
        sub $30, $30, $20
        sub $8, $8, $19
        sw $8, -4($30)
        sub $30, $30, $20
        lis $9
        .word discs
        jalr $9
        add $3, $3, $19
        add $30, $30, $20
        lw $8, -4($30)
        lis $9
        .word discs
        jalr $9
        add $30, $30, $20
        lw $31, -4($30)
back:   jr $31
