---- MODULE Gate ----
\* TLC: 489 states, checksum 918f86fa
\* Procedures that processes share, and labels supplied by an option.
\* PlusCal options (label, labelRoot At, termination)
EXTENDS Naturals, Sequences
(* --algorithm Gate
variables inside = {}, turns = 0;
procedure Pass(who) variable was = {}; begin
  enter: await inside = {};
         inside := {who};
         was := inside;
         either inside := {} or turns := turns + 1; leave: inside := inside \ was end either;
         return
end procedure
process walker \in {"w1", "w2"}
variable laps = 0;
begin
  lap: while laps < 2 - turns do
         laps := laps + 1;
         if turns > 1 then call Pass(self); goto out end if;
         call Pass(self)
       end while;
  out: skip
end process
end algorithm *)
====
