; The heap of the MIPS runtime library, block for block, so that what fits there fits here. A block
; of s bytes at b has s at b - 4, and b at b + s - 8. A free one has -s in both, and its links at b
; and b + 4. The head of the circular list of free blocks is at address 8.
@rt.top = internal global i32 0                 ; the address of the next block to be added
@rt.largest = internal global i32 0             ; no free block is larger than this

define internal void @rt.init(i32 %start) {
  call void @rt.set(i32 8, i32 0, i32 8, i32 0)
  call void @rt.set(i32 8, i32 4, i32 8, i32 0)
  %top = add i32 %start, 8
  store i32 %top, i32* @rt.top
  ret void
}

; Takes the first free block that fits, or else raises the top.
define internal i32 @rt.new(i32 %count, i32 %stack, i32 %line) {
entry:
  %less_one = sub i32 %count, 1
  %is_sane = icmp ult i32 %less_one, %stack
  br i1 %is_sane, label %measure, label %fail
measure:
  %is_one = icmp eq i32 %count, 1
  %words = select i1 %is_one, i32 2, i32 %count ; once free, it needs two words for its links
  %bytes = shl i32 %words, 2
  %size = add i32 %bytes, 8
  %largest = load i32, i32* @rt.largest
  %may_fit = icmp ule i32 %size, %largest
  br i1 %may_fit, label %search, label %grow
search:
  %previous = phi i32 [ 8, %measure ], [ %block, %compare ]
  %block = call i32 @rt.get(i32 %previous, i32 0, i32 %line)
  %at_end = icmp eq i32 %block, 8
  br i1 %at_end, label %none, label %compare
compare:
  %tag = call i32 @rt.get(i32 %block, i32 -4, i32 %line)
  %whole_size = sub i32 0, %tag
  %spare = sub i32 %whole_size, %size
  %fits = icmp sge i32 %spare, 0
  br i1 %fits, label %found, label %search
found:
  %splits = icmp sge i32 %spare, 16
  br i1 %splits, label %split, label %whole
split:
  call void @rt.mark_free(i32 %block, i32 %spare, i32 %line)
  %back = add i32 %block, %spare
  br label %take
whole:
  call void @rt.unlink(i32 %block, i32 %line)
  br label %take
none:
  %smaller = sub i32 %size, 1
  store i32 %smaller, i32* @rt.largest
  br label %grow
grow:
  %top = load i32, i32* @rt.top
  %raised = add i32 %top, %size
  %needed = add i32 %raised, 262144             ; leaves the stack 256 KiB to grow into
  %has_room = icmp ult i32 %needed, %stack
  br i1 %has_room, label %raise, label %fail
raise:
  store i32 %raised, i32* @rt.top
  br label %take
take:
  %address = phi i32 [ %back, %split ], [ %block, %whole ], [ %top, %raise ]
  %taken = phi i32 [ %size, %split ], [ %whole_size, %whole ], [ %size, %raise ]
  call void @rt.mark(i32 %address, i32 %taken, i32 %taken, i32 %address, i32 %line)
  ret i32 %address
fail:
  ret i32 1
}

define internal void @rt.delete(i32 %block, i32 %line) {
  %is_null = icmp eq i32 %block, 1
  br i1 %is_null, label %done, label %check
check:
  %size = call i32 @rt.get(i32 %block, i32 -4, i32 %line)
  %end = add i32 %block, %size
  %seal = call i32 @rt.get(i32 %end, i32 -8, i32 %line)
  %in_use = icmp eq i32 %seal, %block
  br i1 %in_use, label %free, label %refuse
free:
  call void @rt.set(i32 %end, i32 -8, i32 0, i32 %line)
  %below = call i32 @rt.get(i32 %block, i32 -8, i32 %line)
  %lower = add i32 %block, %below
  %below_is_free = icmp slt i32 %below, 0
  br i1 %below_is_free, label %merge_below, label %look_up
merge_below:
  call void @rt.unlink(i32 %lower, i32 %line)
  br label %look_up
look_up:
  %start = phi i32 [ %block, %free ], [ %lower, %merge_below ]
  %top = load i32, i32* @rt.top
  %is_last = icmp eq i32 %end, %top
  br i1 %is_last, label %shrink, label %inside
shrink:
  store i32 %start, i32* @rt.top
  br label %done
inside:
  %above = call i32 @rt.get(i32 %end, i32 -4, i32 %line)
  %higher = sub i32 %end, %above
  %above_is_free = icmp slt i32 %above, 0
  br i1 %above_is_free, label %merge_above, label %list
merge_above:
  call void @rt.unlink(i32 %end, i32 %line)
  br label %list
list:
  %stop = phi i32 [ %end, %inside ], [ %higher, %merge_above ]
  %merged = sub i32 %stop, %start
  call void @rt.mark_free(i32 %start, i32 %merged, i32 %line)
  %first = call i32 @rt.get(i32 8, i32 0, i32 %line)
  call void @rt.link(i32 %start, i32 %first, i32 %line)
  call void @rt.link(i32 8, i32 %start, i32 %line)
  %largest = load i32, i32* @rt.largest
  %is_larger = icmp ugt i32 %merged, %largest
  %larger = select i1 %is_larger, i32 %merged, i32 %largest
  store i32 %larger, i32* @rt.largest
  br label %done
done:
  ret void
refuse:
  call void @rt.fault(i8* @text.delete, i32 0, i32 %line)
  unreachable
}

define internal void @rt.mark(i32 %block, i32 %size, i32 %head, i32 %foot, i32 %line) {
  %end = add i32 %block, %size
  call void @rt.set(i32 %block, i32 -4, i32 %head, i32 %line)
  call void @rt.set(i32 %end, i32 -8, i32 %foot, i32 %line)
  ret void
}

define internal void @rt.mark_free(i32 %block, i32 %size, i32 %line) {
  %tag = sub i32 0, %size
  call void @rt.mark(i32 %block, i32 %size, i32 %tag, i32 %tag, i32 %line)
  ret void
}

define internal void @rt.link(i32 %previous, i32 %next, i32 %line) {
  call void @rt.set(i32 %previous, i32 0, i32 %next, i32 %line)
  call void @rt.set(i32 %next, i32 4, i32 %previous, i32 %line)
  ret void
}

define internal void @rt.unlink(i32 %block, i32 %line) {
  %next = call i32 @rt.get(i32 %block, i32 0, i32 %line)
  %previous = call i32 @rt.get(i32 %block, i32 4, i32 %line)
  call void @rt.link(i32 %previous, i32 %next, i32 %line)
  ret void
}

define internal i32 @rt.get(i32 %base, i32 %offset, i32 %line) {
  %word = call i32* @rt.locate_tag(i32 %base, i32 %offset, i32 %line)
  %value = load i32, i32* %word
  ret i32 %value
}

define internal void @rt.set(i32 %base, i32 %offset, i32 %value, i32 %line) {
  %word = call i32* @rt.locate_tag(i32 %base, i32 %offset, i32 %line)
  store i32 %value, i32* %word
  ret void
}

; The program can overwrite tags and links, so they are not trusted either.
define internal i32* @rt.locate_tag(i32 %base, i32 %offset, i32 %line) {
  %address = add i32 %base, %offset
  %valid = call i1 @rt.is_word(i32 %address)
  br i1 %valid, label %fine, label %corrupt
fine:
  %word = call i32* @rt.word(i32 %address)
  ret i32* %word
corrupt:
  call void @rt.fault(i8* @text.corrupt, i32 0, i32 %line)
  unreachable
}
