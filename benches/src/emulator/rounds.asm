; Calls `work`, which follows, $16 times, and sums in $17 what it leaves in $3.
; All programs keep off the registers that the peers' assemblers reserve.
        add $18, $31, $0
        add $17, $0, $0
        lis $19
        .word 1
        lis $20
        .word 4
round:  lis $8
        .word work
        jalr $8
        add $17, $17, $3
        sub $16, $16, $19
        bne $16, $0, round
        jr $18
