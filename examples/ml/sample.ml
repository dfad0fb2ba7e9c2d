fun twice f x = f (f x);
fun fst (x, _) = x;

(* Pairs up two lists, as far as the shorter goes. *)
fun zip (x :: xs) (y :: ys) = (x, y) :: zip xs ys
  | zip _ _ = [];

val both = let fun id x = x in (id 1, id true) end;
