; All that a pointer can reach, in 16 MiB as on the MIPS machine: the input array, then the heap,
; and from the end downwards the variables whose address is taken.
@rt.memory = internal global [4194304 x i32] zeroinitializer

define internal i1 @rt.is_word(i32 %address) alwaysinline {
  %stray = and i32 %address, -16777213          ; the bits that no aligned address in memory has
  %valid = icmp eq i32 %stray, 0
  ret i1 %valid
}

define internal i32* @rt.word(i32 %address) alwaysinline {
  %index = lshr i32 %address, 2
  %word = getelementptr inbounds [4194304 x i32], [4194304 x i32]* @rt.memory, i32 0, i32 %index
  ret i32* %word
}

define internal i32* @rt.locate(i32 %base, i32 %offset, i32 %line) {
  %address = add i32 %base, %offset
  %valid = call i1 @rt.is_word(i32 %address)
  br i1 %valid, label %fine, label %fault
fine:
  %word = call i32* @rt.word(i32 %address)
  ret i32* %word
fault:
  call void @rt.bad_address(i32 %address, i32 %line)
  unreachable
}

; NULL is 1, and only arithmetic on it gives an unaligned address.
define internal void @rt.bad_address(i32 %address, i32 %line) cold noinline noreturn {
  %from_null = trunc i32 %address to i1
  %index = ashr i32 %address, 2
  %is_null = icmp eq i32 %index, 0
  %null = select i1 %is_null, i8* @text.null, i8* @text.null_index
  %format = select i1 %from_null, i8* %null, i8* @text.outside
  %detail = select i1 %from_null, i32 %index, i32 %address
  call void @rt.fault(i8* %format, i32 %detail, i32 %line)
  unreachable
}

define internal i32 @rt.divide(i32 %left, i32 %right, i32 %line) {
  switch i32 %right, label %divide [ i32 0, label %fault
                                     i32 -1, label %negate ]
divide:
  %quotient = sdiv i32 %left, %right
  ret i32 %quotient
negate:
  %negated = sub i32 0, %left
  ret i32 %negated
fault:
  call void @rt.fault(i8* @text.division, i32 0, i32 %line)
  unreachable
}

define internal i32 @rt.remainder(i32 %left, i32 %right, i32 %line) {
  %quotient = call i32 @rt.divide(i32 %left, i32 %right, i32 %line)
  %multiple = mul i32 %quotient, %right
  %remainder = sub i32 %left, %multiple
  ret i32 %remainder
}

@rt.stack_limit = internal global i64 0

; Faults if the frame has reached the heap, or the host's stack is nearly full.
define internal void @rt.check_stack(i32 %frame, i32 %line) {
  %top = load i32, i32* @rt.top
  %in_heap = icmp slt i32 %frame, %top
  %host = call i64 @rt.host_stack()
  %limit = load i64, i64* @rt.stack_limit
  %is_full = icmp ult i64 %host, %limit
  %overflows = or i1 %in_heap, %is_full
  br i1 %overflows, label %fault, label %fine
fine:
  ret void
fault:
  call void @rt.fault(i8* @text.overflow, i32 0, i32 %line)
  unreachable
}

define internal i64 @rt.host_stack() alwaysinline {
  %frame = call i8* @llvm.frameaddress.p0i8(i32 0)
  %address = ptrtoint i8* %frame to i64
  ret i64 %address
}

declare i8* @llvm.frameaddress.p0i8(i32)
