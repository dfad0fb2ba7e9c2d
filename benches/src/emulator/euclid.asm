; Sums gcd(n * 40503, n + 1000003): division, and loops whose length is hard to predict.
work:   lis $8
        .word 10000
        lis $9
        .word 40503
        lis $10
        .word 1000003
        add $3, $0, $0
pair:   mult $8, $9
        mflo $11
        add $12, $8, $10
reduce: divu $11, $12
        add $11, $12, $0
        mfhi $12
        bne $12, $0, reduce
        add $3, $3, $11
        sub $8, $8, $19
        bne $8, $0, pair
        jr $31
