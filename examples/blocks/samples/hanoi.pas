{ Recursion, with and without a result. }
var moves: int;

procedure move(discs: int);
begin
  if discs > 0 then
  begin
    move(discs - 1);
    moves := moves + 1;
    move(discs - 1)
  end
end;

procedure gcd(a: int, b: int): int;
begin
  if b = 0 then result := a else result := gcd(b, a % b)
end;

begin
  move(10);
  print moves;
  print gcd(moves, 1000 - 10)
end.
