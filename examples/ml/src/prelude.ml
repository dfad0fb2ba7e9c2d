(* The names that every program starts with. Only their types matter. *)
fun ~ n = 0 - n
fun abs n = if n < 0 then ~ n else n
fun not b = if b then false else true
fun hd (x :: _) = x
fun tl (_ :: xs) = xs
fun null [] = true | null _ = false
fun foldl f a [] = a | foldl f a (x :: xs) = foldl f (f (x, a)) xs
fun foldr f a [] = a | foldr f a (x :: xs) = f (x, foldr f a xs)
fun length xs = foldl (fn (_, n) => n + 1) 0 xs
fun rev xs = foldl op :: [] xs
fun map f = foldr (fn (x, ys) => f x :: ys) []
