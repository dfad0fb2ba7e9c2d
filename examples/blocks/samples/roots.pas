{ Newton's method. An int becomes a real wherever one is wanted. }
procedure root(x: real): real;
var steps: int;
begin
  result := 1;
  while steps < 20 && result * result <> x do
  begin
    result := (result + x / result) / 2;
    steps := steps + 1
  end
end;

begin
  print root(2);
  print root(6.25);
  print 7 / 2;
  print 7 / 2.0
end.
