//! The TeX that LaTeX is given: commands that only typeset, and the commands for Unicode's symbols.

/// The Greek letters that TeX has a command for.
const GREEK: &str = "αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu \
    νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta \
    ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

const SYMBOLS: &str = "∈in ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊊subsetneq ⊈nsubseteq ∩cap ∪cup ∖setminus \
    ∅emptyset ≤le ≥ge ⩽leqslant ⩾geqslant ≠ne ≈approx ≅cong ≃simeq ≡equiv ∼sim ≺prec ≻succ ⪯preceq ⪰succeq ≪ll ≫gg \
    ×times ⋅cdot ·cdot ∘circ ±pm ∓mp ÷div ⊕oplus ⊗otimes ∧wedge ∨vee ¬neg ∀forall ∃exists ∞infty ∂partial ∇nabla \
    ∑sum ∏prod ∫int √surd →to ←leftarrow ↔leftrightarrow ↦mapsto ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow \
    ⟶longrightarrow ⟹Longrightarrow ↪hookrightarrow ↠twoheadrightarrow ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil \
    …ldots ⋯cdots ⋮vdots ⋱ddots ∣mid ∤nmid ∥parallel ⊥perp ℓell ℵaleph ℘wp ✓checkmark ∎blacksquare □square ∗ast";

/// The other commands of LaTeX, amsmath and amssymb that may pass.
const COMMANDS: &str = "frac tfrac dfrac binom tbinom dbinom sqrt left right middle big Big bigg Bigg bigl bigr Bigl Bigr \
    biggl biggr Biggl Biggr mathbb mathbf mathcal mathfrak mathit mathrm mathsf mathtt boldsymbol operatorname mathbin \
    mathrel mathop mathord hat widehat tilde widetilde bar overline underline vec dot ddot check breve acute grave \
    overbrace underbrace overset underset stackrel substack overrightarrow xrightarrow xleftarrow boxed phantom not \
    displaystyle textstyle scriptstyle limits nolimits quad qquad dots dotsc dotsb colon prime backslash lbrace rbrace \
    lbrack rbrack vert Vert lvert rvert lVert rVert leq geq neq nleq ngeq subsetneqq supsetneq nsupseteq varnothing \
    smallsetminus rightarrow gets longleftarrow longleftrightarrow longmapsto Longleftarrow Longleftrightarrow \
    hookleftarrow dashrightarrow rightsquigarrow rightleftarrows uparrow downarrow nearrow searrow iff implies impliedby \
    land lor lnot nexists bigcap bigcup bigoplus bigotimes bigwedge bigvee bigsqcup sqcup sqcap coprod iint oint odot \
    ominus bullet star dagger top bot angle triangle propto doteq ncong nsim vdash models triangleleft trianglelefteq \
    ltimes rtimes sharp flat hbar imath jmath Re Im varkappa Box sin cos tan cot sec csc arcsin arccos arctan sinh cosh \
    tanh exp log ln lg lim liminf limsup varinjlim varprojlim min max sup inf det dim deg gcd ker hom arg Pr mod bmod \
    pmod hline";

fn pairs(table: &'static str) -> impl Iterator<Item = (char, &'static str)> {
    table.split_whitespace().filter_map(|entry| entry.chars().next().map(|c| (c, &entry[c.len_utf8()..])))
}

pub fn is_greek(word: &str) -> bool {
    pairs(GREEK).any(|(_, name)| name == word)
}

/// Whether a command of this name typesets mathematics, and does nothing else.
pub fn is_harmless(command: &str) -> bool {
    pairs(GREEK)
        .chain(pairs(SYMBOLS))
        .map(|(_, name)| name)
        .chain(COMMANDS.split_whitespace())
        .any(|name| name == command)
}

/// The maths that stands for a character that is not ASCII, if there is any.
pub fn maths_for(character: char) -> Option<String> {
    let among = |from: &str, to: &str| from.chars().zip(to.chars()).find(|pair| pair.0 == character).map(|pair| pair.1);
    let command =
        pairs(GREEK).chain(pairs(SYMBOLS)).find(|pair| pair.0 == character).map(|(_, name)| format!(r"\{name} "));
    command
        .or_else(|| among("−′ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "-'ABEZHIKMNOPTXo").map(String::from))
        .or_else(|| among("ℕℤℚℝℂℙ𝔸𝔽", "NZQRCPAF").map(|letter| format!(r"\mathbb{{{letter}}}")))
        .or_else(|| among("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "0123456789+-n").map(|raised| format!("{{}}^{{{raised}}}")))
        .or_else(|| among("₀₁₂₃₄₅₆₇₈₉ᵢⱼₙ", "0123456789ijn").map(|lowered| format!("{{}}_{{{lowered}}}")))
}
