---- MODULE Towers ----
\* TLC: 82 states, checksum 68acae60
\* The P syntax, with no labels: recursion, both kinds of tail call, and variables with no value.
EXTENDS Naturals, Sequences, TLC
(*
--algorithm Towers
variables height \in 0..3, moves = 0, parity;
procedure Move(n)
  variable below = n;
begin
  if n = 0 then return;
  elsif n = 1 then moves := moves + 1; return
  end if;
  below := below - 1;
  call Move(below);
  moves := moves + 1;
  call Move(below);
  return;
end procedure
procedure Even(k = 0)
  variable half = k \div 2;
begin
  if k = 0 then parity := "even"; return else call Odd(k - 1); return end if
end procedure;
procedure Odd(k = 0) begin
  if k = 0 then parity := "odd"; return else call Even(k - 1); return end if
end procedure;
begin
  call Move(height);
  assert moves + 1 = 2 ^ height;
  with extra \in {0, 1} do height := moves + extra end with;
  call Even(height);
  when parity = IF height % 2 = 0 THEN "even" ELSE "odd"
end algorithm
*)
====
