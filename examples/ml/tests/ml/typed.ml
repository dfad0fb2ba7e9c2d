fun twice f x = f (f x);
(*: twice : ('a -> 'a) -> 'a -> 'a *)
fun fst (x, _) = x;;
(*: fst : 'a * 'b -> 'a *)
fun s f g x = f x (g x)
(*: s : ('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c *)
fun even 0 = true | even n = odd (n - 1) and odd n = n <> 0 andalso not (odd (n - 1))
(*: even : int -> bool *)
(*: odd : int -> bool *)
fun merge (nil, ys) = ys
  | merge (xs, []) = xs
  | merge (xs as x :: xs', ys as y :: ys') =
      if x <= y then x :: merge (xs', ys) else y :: merge (xs, ys')
(*: merge : int list * int list -> int list *)
val rec count = fn [] => 0 | [_, _] => ~2 | _ :: rest => 1 + count rest
(*: count : 'a list -> int *)
fun pick p = case p of (true, [x]) => x | (_, xs) => hd (tl xs)
(*: pick : bool * 'a list -> 'a *)

(* Brackets (* only where needed *) *)
val shapes = (((1, 2), 3), [(1, ())], [not], [[~ 1]], fn () => (1, true))
(*: shapes : ((int * int) * int) * (int * unit) list * (bool -> bool) list * int list list * (unit -> int * bool) *)

(* Precedence *)
val mixed = 1 + 2 * 3 :: [4 div 2] @ 5 mod 2 :: nil = [] orelse null [] andalso 1 < abs ~2
(*: mixed : bool *)
val reach = fn x => if x then 1 :: nil else 2 :: nil
(*: reach : bool -> int list *)
val inner = fn 0 => fn true => 1 | false => 2
(*: inner : int -> bool -> int *)

(* Generalisation and scope *)
val pair = let val id = fn x => x; fun k x _ = x; in (id 1, k (id true) id) end
(*: pair : int * bool *)
fun keep x = let fun with_x y = (x, y) in (with_x 1, with_x true) end
(*: keep : 'a -> ('a * int) * ('a * bool) *)
val (none, same) = ([], fn x => x) and pair = fst pair
(*: none : 'a list *)
(*: same : 'a -> 'a *)
(*: pair : int *)
val _ = (1 :: none, true :: none, fn pair => not pair, pair + 1)
fun equal x y = x = y
(*: equal : 'a -> 'a -> bool *)

val sum = foldl op + 0 o map length o rev;
(*: sum : 'a list list -> int *)
foldr (op ::) [];
(*: it : 'a list -> 'a list *)
it [1];
(*: it : int list *)
fun same (x : int) = x
(*: same : int -> int *)
fun none () : (int * bool) list list = []
(*: none : unit -> (int * bool) list list *)
fun on (f : 'b * 'b -> 'a -> unit, x : 'b) = f (x, x)
(*: on : ('a * 'a -> 'b -> unit) * 'a -> 'b -> unit *)
val first = fn x :: _ : bool list => x orelse 1 < 2 : bool
(*: first : bool list -> bool *)
val pair : int * bool = let fun id (x : 'a) : 'a = x in (id 1, id true) end
(*: pair : int * bool *)
fun outer x = let val y : 'a = x in y : 'a end
(*: outer : 'a -> 'a *)
