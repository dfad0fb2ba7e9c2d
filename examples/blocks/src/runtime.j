.class public Main
.super java/lang/Object

; An instance is the frame of a block. A variable is a slot in one of its arrays.
.field link LMain;
.field ints [I
.field reals [F

.method <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method

; A new frame, from its static link and its number of slots.
.method static frame(LMain;I)LMain;
    .limit stack 3
    .limit locals 2
    new Main
    dup
    invokespecial Main/<init>()V
    dup
    aload_0
    putfield Main/link LMain;
    dup
    iload_1
    newarray int
    putfield Main/ints [I
    dup
    iload_1
    newarray float
    putfield Main/reals [F
    areturn
.end method

; The frame that is so many static links away, and at least one.
.method static outer(LMain;I)LMain;
    .limit stack 2
    .limit locals 2
    aload_0
again:
    getfield Main/link LMain;
    iinc 1 -1
    iload_1
    ifgt again
    areturn
.end method
