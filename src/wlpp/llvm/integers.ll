; Asks for two integers, and calls wain.
define internal i32 @rt.call_wain(i32 %stack) {
  %first = call i32 @rt.ask(i8* @text.first, i32 0)
  %second = call i32 @rt.ask(i8* @text.second, i32 0)
  call void @rt.init(i32 16)
  %result = call i32 @proc.wain(i32 %stack, i32 %first, i32 %second)
  ret i32 %result
}
