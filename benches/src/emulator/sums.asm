; Six instructions on registers, in a loop.
work:   lis $8
        .word 100000
        add $3, $0, $0
        add $9, $0, $0
again:  add $9, $9, $8
        slt $10, $9, $3
        add $3, $3, $9
        sub $3, $3, $10
        sub $8, $8, $19
        bne $8, $0, again
        jr $31
