package syntax

import (
	"cmp"
	"slices"
	"strings"
)

type fixity uint8

const (
	infix fixity = iota
	prefix
	postfix
)

// An operator has a range of precedence. Two whose ranges overlap need parentheses,
// unless they are the same operator and it associates to the left.
type operator struct {
	name      string
	fixity    fixity
	low, high int
	left      bool
}

func (o *operator) arity() int {
	if o.fixity == infix {
		return 2
	}
	return 1
}

// operatorTable has a word for each operator. Commas part its spellings, the canonical one first.
var operatorTable = []struct {
	fixity    fixity
	low, high int
	left      bool
	words     string
}{
	{prefix, 4, 4, false, `~,\lnot,\neg,¬`},
	{prefix, 4, 15, false, `[],□ <>,◇ ENABLED UNCHANGED`},
	{prefix, 10, 13, false, `SUBSET UNION DOMAIN`},
	{prefix, 12, 12, false, `-.`},
	{postfix, 15, 15, false, `' ^+,⁺ ^* ^#`},
	{infix, 1, 1, false, `=>,⇒,⟹`},
	{infix, 2, 2, false, `<=>,\equiv,≡,⇔,⟺ ~>,↝,⇝ -+->,⇸,⥅`},
	{infix, 3, 3, true, `/\,\land,∧ \/,\lor,∨`},
	{infix, 5, 5, false, `= #,/=,≠ \in,∈ \notin,∉ < > <=,=<,\leq,≤ >=,\geq,≥ \subseteq,⊆ \subset,⊂ \supset,⊃
		\supseteq,⊇ |-,⊢ |=,⊨ -|,⊣ =|,⫤ :=,≔ ::=,⩴ \prec,≺ \succ,≻ \preceq,⪯ \succeq,⪰ \sim,∼ \simeq,≃
		\ll,≪ \gg,≫ \asymp,≍ \approx,≈ \cong,≅ \sqsubset,⊏ \sqsubseteq,⊑ \sqsupset,⊐ \sqsupseteq,⊒
		\doteq,≐ \propto,∝`},
	{infix, 5, 14, true, `\cdot,⋅`},
	{infix, 6, 6, true, `@@`},
	{infix, 7, 7, false, `:> <:`},
	{infix, 8, 8, false, `\`},
	{infix, 8, 8, true, `\cup,\union,∪ \cap,\intersect,∩`},
	{infix, 9, 9, false, `..,‥ ...,…`},
	{infix, 9, 13, false, `!!,‼`},
	{infix, 9, 13, true, `## $ $$ ??,⁇ \uplus,⊎ \sqcap,⊓ \sqcup,⊔`},
	{infix, 9, 14, false, `\wr,≀`},
	{infix, 10, 10, true, `+ ++ (+),\oplus,⊕`},
	{infix, 10, 11, false, `%`},
	{infix, 10, 11, true, `%% | ||,‖`},
	{infix, 10, 13, true, `\X,\times,×`},
	{infix, 11, 11, true, `- -- (-),\ominus,⊖`},
	{infix, 13, 13, false, `/ // \div,÷ (/),\oslash,⊘`},
	{infix, 13, 13, true, `* ** & && (.),\odot,⊙ (\X),\otimes,⊗ \o,\circ,∘ \star,⋆ \bigcirc,◯ \bullet,●`},
	{infix, 14, 14, false, `^ ^^`},
}

const (
	punctuation = `( ) [ ] ]_ { } <<,⟨,〈 >>,⟩,〉 >>_,⟩_,〉_ : ::,∷ . ! @ _ ==,≜ <-,←,⟵ ->,→,⟶ |->,↦,⟼
		\A,\forall,∀ \E,\exists,∃ \AA,∀∀ \EE,∃∃`
	keywords = `ACTION ASSUME ASSUMPTION AXIOM BY CASE CHOOSE CONSTANT CONSTANTS COROLLARY DEF DEFINE DEFS
		ELSE EXCEPT EXTENDS HAVE HIDE IF IN INSTANCE LAMBDA LEMMA LET LOCAL MODULE NEW OBVIOUS OMITTED
		ONLY OTHER PICK PROOF PROPOSITION PROVE QED RECURSIVE STATE SUFFICES TAKE TEMPORAL THEN THEOREM
		USE VARIABLE VARIABLES WITH WITNESS`
	numberSets = `Nat,ℕ Int,ℤ Real,ℝ`
)

// A spelling is one way to write a fixed token.
type spelling struct {
	written, canonical string
	kind               TokenKind
	op                 *operator
}

// A vocabulary holds the fixed tokens: reserved words, and symbols by their first byte,
// the longest first.
type vocabulary struct {
	words   map[string]spelling
	symbols [256][]spelling
}

var fixed = newVocabulary()

func newVocabulary() *vocabulary {
	v := &vocabulary{words: map[string]spelling{}}
	for _, row := range operatorTable {
		for word := range strings.FieldsSeq(row.words) {
			name, _, _ := strings.Cut(word, ",")
			v.add(word, SymbolToken, &operator{name, row.fixity, row.low, row.high, row.left})
		}
	}
	for word := range strings.FieldsSeq(punctuation + " " + keywords) {
		v.add(word, SymbolToken, nil)
	}
	for word := range strings.FieldsSeq(numberSets) {
		v.add(word, NameToken, nil)
	}
	v.symbols[','] = []spelling{{",", ",", SymbolToken, nil}}
	for _, list := range v.symbols {
		slices.SortStableFunc(list, func(a, b spelling) int { return cmp.Compare(len(b.written), len(a.written)) })
	}
	return v
}

func (v *vocabulary) add(word string, kind TokenKind, op *operator) {
	all := strings.Split(word, ",")
	for _, written := range all {
		s := spelling{written, all[0], kind, op}
		if isLetter(written[0]) {
			v.words[written] = s
		} else {
			v.symbols[written[0]] = append(v.symbols[written[0]], s)
		}
	}
}

// symbolAt finds the longest symbol with which text starts.
func (v *vocabulary) symbolAt(text string) (spelling, bool) {
	for _, s := range v.symbols[text[0]] {
		if strings.HasPrefix(text, s.written) {
			return s, true
		}
	}
	return spelling{}, false
}

var negation, _ = fixed.symbolAt("-.")
