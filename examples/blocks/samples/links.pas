{ A name means what is around its text, whoever the caller is. }
var x: int;

procedure show();
begin print x end;

procedure outer(depth: int);
  var x: int;

  procedure middle();
    procedure inner();
    begin
      if depth > 0 then outer(depth - 1);
      x := x + depth;
      print x
    end;
  begin inner() end;

begin
  x := 100 * depth;
  middle()
end;

begin
  x := 7;
  outer(2);
  declare var x: real;
  begin
    x := x + 0.5;
    print x;
    show()
  end;
  print x
end.
