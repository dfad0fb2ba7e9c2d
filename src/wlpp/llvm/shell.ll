; The usual 8 MiB of stack hold fewer calls than the MIPS machine does, as frames are larger here.
; So the program runs on a thread with 2 GiB, or as much as it can get. Only the part in use takes
; memory.
define i32 @main() {
entry:
  %thread = alloca i8*
  %storage = alloca [32 x i64]                  ; more than any pthread_attr_t
  %attributes = bitcast [32 x i64]* %storage to i8*
  call i32 @pthread_attr_init(i8* %attributes)
  %margin = load i64, i64* @rt.stack_margin
  br label %try
try:
  %size = phi i64 [ 2147483648, %entry ], [ %half, %create ]
  %room = sub i64 %size, %margin
  %enough = icmp sgt i64 %room, 0
  br i1 %enough, label %create, label %refuse
create:
  store i64 %room, i64* @rt.stack_room
  call i32 @pthread_attr_setstacksize(i8* %attributes, i64 %size)
  %error = call i32 @pthread_create(i8** %thread, i8* %attributes, i8* (i8*)* @rt.run, i8* null)
  %half = lshr i64 %size, 1
  %started = icmp eq i32 %error, 0
  br i1 %started, label %wait, label %try
wait:
  %handle = load i8*, i8** %thread
  call i32 @pthread_join(i8* %handle, i8** null)
  ret i32 0
refuse:
  call void @rt.quit(i8* @text.no_stack, i32 0, i32 2)
  unreachable
}

@rt.stack_room = internal global i64 0

define internal i8* @rt.run(i8* %unused) {
  %base = call i64 @rt.host_stack()
  %room = load i64, i64* @rt.stack_room
  %limit = sub i64 %base, %room
  store i64 %limit, i64* @rt.stack_limit
  %result = call i32 @rt.call_wain(i32 16777216)
  call i32 (i8*, ...) @printf(i8* @text.returned, i32 %result)
  ret i8* null
}

define internal i32 @rt.ask(i8* %prompt, i32 %index) {
  %answer = alloca i32
  call i32 (i8*, ...) @printf(i8* %prompt, i32 %index)
  %count = call i32 (i8*, ...) @scanf(i8* @text.integer, i32* %answer)
  %answered = icmp eq i32 %count, 1
  br i1 %answered, label %done, label %refuse
done:
  %value = load i32, i32* %answer
  ret i32 %value
refuse:
  call void @rt.quit(i8* @text.no_integer, i32 0, i32 2)
  unreachable
}

define internal void @rt.println(i32 %value) {
  call i32 (i8*, ...) @printf(i8* @text.println, i32 %value)
  ret void
}

define internal void @rt.fault(i8* %format, i32 %detail, i32 %line) cold noinline noreturn {
  call i32 @fflush(i8* null)
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* @text.place, i8* @text.file, i32 %line)
  call void @rt.quit(i8* %format, i32 %detail, i32 1)
  unreachable
}

define internal void @rt.quit(i8* %format, i32 %detail, i32 %status) cold noreturn {
  call i32 @fflush(i8* null)
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* %format, i32 %detail)
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* @text.newline)
  call void @exit(i32 %status)
  unreachable
}

declare i32 @printf(i8*, ...)
declare i32 @dprintf(i32, i8*, ...)
declare i32 @scanf(i8*, ...)
declare i32 @putchar(i32)
declare i32 @getchar()
declare i32 @fflush(i8*)
declare void @exit(i32) noreturn
declare i32 @pthread_attr_init(i8*)
declare i32 @pthread_attr_setstacksize(i8*, i64)
declare i32 @pthread_create(i8**, i8*, i8* (i8*)*, i8*)
declare i32 @pthread_join(i8*, i8**)
