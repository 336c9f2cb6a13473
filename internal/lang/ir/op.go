package ir

// Op is the operator of an Expr. The comments here are the semantics that the evaluator
// and the encoders each implement on their own.
//
// Evaluation goes left to right, and through a set in the order of value.Compare. It stops
// as soon as the result is known, and an undefined value is an error only where it is
// reached. An operand of the wrong kind is undefined. So is integer overflow past 64 bits.
type Op uint8

// Names and calls.
const (
	Lit       Op = iota // Value
	Var                 // the state variable Var
	Ref                 // the bound variable or parameter Bound, of arity 0
	Call                // Def(Args...); an argument for an operator parameter is a Lambda
	CallParam           // Bound(Args...), for an operator parameter
	Lambda              // the operator Def as an argument; Def is Local, and closes over the environment here

	// Logic.

	Not     // ~a
	And     // any number of arguments
	Or      // any number of arguments
	Implies // a => b
	Equiv   // a <=> b
	Eq      // a = b; undefined unless value.Comparable; deeper inside, values of different kinds differ. a # b is Not(Eq)
	If      // IF a THEN b ELSE c
	Case    // guard, result, guard, result, ..., then OTHER's result if the count is odd; the first true guard wins; undefined if none

	// Binders: Bound ranges over Args[0] in Args[1].

	Forall // \A x \in a : b
	Exists // \E x \in a : b
	Choose // CHOOSE x \in a : b, the least such x; undefined if none
	Filter // {x \in a : b}; if a is listed or a range, every element is tested. Otherwise, as for SUBSET S, membership tests only the element asked about
	Map    // {b : x \in a}
	FuncOf // [x \in a |-> b]; every result must be defined, unless it is the function of an Apply (through calls, primes, IF, CASE and Apply), is Recursive, is among its InnerFunctions, or has an infinite domain: then only those that are asked for

	// Sets.

	SetOf     // {a, b, ...}
	In        // a \in b, false for a value of another kind; a \notin b is Not(In)
	Subseteq  // a \subseteq b
	Union     // a \cup b
	Intersect // a \cap b
	Minus     // a \ b
	Powerset  // SUBSET a
	BigUnion  // UNION a
	Product   // a \X b \X ...
	FuncSet   // [a -> b]
	RecordSet // [Fields[0] : a, ...]
	Range     // a..b
	Nat       // the set Nat
	Int       // the set Int
	Strings   // the set STRING
	Universe  // the range of a binder that is written with none; it cannot be enumerated
	Card      // Cardinality(a)
	IsFinite  // IsFiniteSet(a)

	// Functions.

	Apply  // a[b]; r.f is Apply(r, Lit "f") and f[x, y] is Apply(f, Tuple(x, y)); undefined outside the domain
	Domain // DOMAIN a
	Tuple  // <<a, b, ...>>
	Record // [Fields[0] |-> a, ...]
	Except // [a EXCEPT ![b] = c], with Bound as @ in c; outside the domain it is a, and c is not evaluated. Longer paths nest
	Merge  // a @@ b

	// Integers.

	Add // a + b
	Sub // a - b
	Mul // a * b
	Div // a \div b, rounded down; undefined if b = 0
	Mod // a % b; undefined unless b > 0
	Pow // a ^ b; undefined if b < 0, and for 0 ^ 0
	Neg // -a
	Lt  // a < b
	Le  // a <= b
	Gt  // a > b
	Ge  // a >= b

	// Sequences. Len, Concat, Tail and SubSeq also take strings.

	SeqSet    // Seq(a)
	Len       // Len(a)
	Concat    // a \o b; Append(s, e) is Concat(s, Tuple(e))
	Tail      // Tail(a); undefined for <<>>. Head(s) is Apply(s, 1)
	SubSeq    // SubSeq(a, b, c); <<>> if b > c, else undefined unless 1 <= b and c <= Len(a)
	SelectSeq // the items x of the sequence a for which b holds, with Bound as x

	// The Community Modules.

	Fold     // a(xn, ... a(x1, b)) for the elements x1 < ... < xn of the set c. a is a Lambda, and is given values; b and each result of a are evaluated
	Sum      // the sum of b for x \in a, with Bound as x; overflow is judged on the whole sum, so the order does not matter
	Binomial // the number of ways to choose b things from a; 0 if b > a; undefined if either is negative

	// The TLC module.

	Assert   // TRUE if a is; otherwise undefined, with b as the message
	ToString // the value.Value's String
	Opaque   // an operator that has no meaning here, such as JavaTime; Value is its name, or says what it is. Unsupported when reached

	// Actions. As in TLC, where x' has no value yet, a conjunct x' = e, x' \in S,
	// x' \subseteq S or UNCHANGED x gives it one; likewise x in an initial predicate.

	Prime     // a'
	Unchanged // UNCHANGED a; its comparison is never undefined
	BoxAction // [a]_b
	Angle     // <<a>>_b
	Enabled   // ENABLED a; a variable that a leaves without a value may take any
	Compose   // a \cdot b; package lower leaves none

	// Temporal formulas.

	Always       // []a
	Eventually   // <>a
	LeadsTo      // a ~> b
	WeakFair     // WF_b(a)
	StrongFair   // SF_b(a)
	TemporalOnly // \AA, \EE and -+->, which are unsupported; Value is the operator's name
)
