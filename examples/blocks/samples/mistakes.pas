var count: int, done: bool;
begin
  count := 2 * 0.5;
  while count do done := cuont > 1
end.
