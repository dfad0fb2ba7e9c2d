; Inserts 600 pseudorandom words into a sorted array below the stack, and gives the least.
work:   lis $8
        .word 2400
        sub $8, $30, $8
        lis $9
        .word 69069
        add $10, $19, $0
        add $11, $8, $0
insert: multu $10, $9
        mflo $10
        add $12, $11, $0
shift:  beq $12, $8, place
        lw $13, -4($12)
        slt $14, $10, $13
        beq $14, $0, place
        sw $13, 0($12)
        sub $12, $12, $20
        beq $0, $0, shift
place:  sw $10, 0($12)
        add $11, $11, $20
        bne $11, $30, insert
        lw $3, 0($8)
        jr $31
