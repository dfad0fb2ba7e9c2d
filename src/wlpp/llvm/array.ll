; Asks for an array, which starts at address 16, and calls wain.
define internal i32 @rt.call_wain(i32 %stack) {
entry:
  %length = call i32 @rt.ask(i8* @text.length, i32 0)
  %room = sub i32 %stack, 32
  %most = lshr i32 %room, 2
  %fits = icmp sle i32 %length, %most
  br i1 %fits, label %test, label %refuse
test:
  %index = phi i32 [ 0, %entry ], [ %next, %element ]
  %offset = shl i32 %index, 2
  %address = add i32 %offset, 16
  %more = icmp slt i32 %index, %length
  br i1 %more, label %element, label %run
element:
  %value = call i32 @rt.ask(i8* @text.element, i32 %index)
  call void @rt.set(i32 %address, i32 0, i32 %value, i32 0)
  %next = add i32 %index, 1
  br label %test
run:
  call void @rt.init(i32 %address)
  %result = call i32 @proc.wain(i32 %stack, i32 16, i32 %length)
  ret i32 %result
refuse:
  call void @rt.quit(i8* @text.too_long, i32 0, i32 2)
  unreachable
}
