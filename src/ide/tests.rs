//! Snippets with `$0` for the cursor.

use std::path::Path;
use std::time::Duration;

use super::hover::Part;
use super::recording::{Results, Writing};
use super::*;
use crate::algebra::runtime::Limits;
use crate::eval::{Pace, Session};
use crate::syntax::{Span, apply_edits};

const NAME: &str = "main";
const CIRCLE: &str = "ring R = QQ[x, y] order lex\nideal I = <x^2 + y^2 - 1, x - y>\n";

struct Fixture {
    workspace: Workspace,
    text: String,
    cursor: usize,
}

impl Fixture {
    fn new(marked: &str) -> Fixture {
        Fixture::saved(marked, None)
    }

    fn saved(marked: &str, path: Option<&Path>) -> Fixture {
        let mut workspace = Workspace::new(Session::new(Limits::default(), Pace::Interactive, || {}));
        let (text, is_markdown) = (marked.replace("$0", ""), marked.starts_with("```"));
        workspace
            .set(NAME, Input { path: path.map(Into::into), is_copy: false, text: text.as_str().into(), is_markdown });
        workspace.refresh();
        Fixture { workspace, text, cursor: marked.find("$0").unwrap_or(0) }
    }

    fn analysis(&self) -> &Analysis {
        self.workspace.analysis(NAME).unwrap()
    }

    /// A feature's answer once all that it asks for is computed.
    fn settled<T>(&self, feature: impl Fn(&Snapshot) -> T) -> T {
        loop {
            assert!(self.workspace.session.wait(Duration::from_secs(60)));
            let snapshot = self.workspace.snapshot(NAME).unwrap();
            let (answer, lacked) = (feature(&snapshot), snapshot.into_lacked());
            if lacked.is_empty() {
                return answer;
            }
            self.workspace.want_probes([(NAME, &lacked[..])].into_iter());
        }
    }
}

fn hovered(marked: &str) -> String {
    let fixture = Fixture::new(marked);
    let parts =
        fixture.settled(|snapshot| hover::hover(snapshot, fixture.cursor)).map_or(Vec::new(), |hover| hover.parts);
    let text = |part: Part| match part {
        Part::Markdown(text) => text,
        Part::Picture(_) => "(picture)".into(),
        Part::Whole(_) => "(whole)".into(),
        Part::Rule => "---".into(),
    };
    parts.into_iter().map(text).collect::<Vec<_>>().join("\n\n")
}

fn assert_hover(marked: &str, expected: &[&str]) {
    let text = hovered(marked);
    let mut rest = text.as_str();
    for part in expected {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("no {part:?} in its place in:\n{text}")).1;
    }
}

#[test]
fn hover_on_an_ideal_gives_its_basis_then_its_invariants() {
    let facts = "ring `R = QQ[x, y]` · order `lex` · dimension 0 · degree 2 · proved";
    assert_hover(&CIRCLE.replace("I =", "$0I ="), &["{y^2 - 1/2, x - y}", facts, "(picture)"]);
    assert_hover(&format!("{CIRCLE}let dim = 7\nlet groebner = 8\nassert x in $0I"), &["{y^2 - 1/2, x - y}", facts]);
    assert_hover(&format!("{CIRCLE}let same(a) = a\nlet $0J = same(I)"), &["{y^2 - 1/2, x - y}", facts]);
    assert_hover("ring R = QQ(a)[x, y]\nideal $0I = <x + a*y - 1, x + y>", &["may fail", "a - 1"]);
}

#[test]
fn hover_on_a_module_gives_its_relations_and_then_its_graded_invariants() {
    let expected =
        ["coker(matrix([[x, y]]), degrees = [0])", "Degrees", "[0]", "Hilbert series", "1/(1 - t)", "total: 1 2 1"];
    assert_hover("ring R = QQ[x, y, z]\nlet $0M = R/<x, y>", &expected);
    assert!(!hovered("ring R = QQ[x, y, z]\nlet $0M = R/<x - 1>").contains("Hilbert series"));
}

#[test]
fn hover_gives_the_value_of_what_is_pointed_at() {
    let with = |line: &str| format!("{CIRCLE}{line}");
    assert_hover(&with("de$0gree(I) + 1"), &["`degree(I)`", "\n2\n", "`degree(I) + 1`", "\n3\n", "degree(I: ideal)"]);
    assert_hover(&with("poly f = 2(x $0+ 1 + x)"), &["2*x + 1", "polynomial in `R` · proved"]);
    assert_hover(&with("let L = [k^$02 for k in 1..3]\nlet k = 9"), &["[1, 4, 9]"]);
    assert_hover(&with("let k = 9\nlet L = [k^$02 for k in 1..3]"), &["[1, 4, 9]"]);
    assert_hover(&with("# Twice <k>.\nlet p(k) = 2k\n$0p(3)"), &["let p(k) = 2k", "Twice \\<k\\>.", "\n6\n"]);
    assert_hover(&with("x$0y^2"), &["x*y^2", "`y` is variable 2 of 2 in `R`"]);
    assert_hover(&with("$0assert x - y in I"), &["The assertion holds"]);
    assert_hover(&with("let $0a = 1/0"), &["No value"]);
    assert_hover(&with("$0[k for k in 1..1000]"), &["1000 entries", "(whole)", "24,\n  …"]);
    assert_hover(&with("$0explain(reduce(x^2, I))"), &["```text", "1/2"]);
    assert_hover(&with("$0plot(I)"), &["(picture)", "Reduced Gröbner basis", "The staircase", "(picture)"]);
    assert_hover(&with("$0explain(eliminate(I, [x]))"), &["```text", "Reduced Gröbner basis"]);
    assert_eq!(hovered(&with("dim(I) # a $0note")), "");
}

#[test]
fn no_comment_puts_an_image_a_link_or_a_tag_into_a_hover() {
    use pulldown_cmark::{Event, Options, Parser, Tag};
    let scraps = [
        "`",
        "``",
        "\\",
        "\n#\n# ",
        "\n# ",
        "![a](https://example.com/a.png)",
        "[a](command:b)",
        "<b>",
        "|",
        "-",
        " ",
        "```",
    ];
    let mut random = crate::algebra::Random::new(5);
    for _ in 0..300 {
        let mut comment = || (0..6).map(|_| scraps[random.below(scraps.len() as u64) as usize]).collect::<String>();
        let (above, inside) = (comment(), comment());
        let hover = hovered(&format!("# {above}\nlet n = 1\n[$0n, # {inside}\n2]"));
        let is_live = |event: &Event| {
            matches!(event, Event::Start(Tag::Image { .. } | Tag::Link { .. }) | Event::Html(_) | Event::InlineHtml(_))
        };
        assert!(!hover.is_empty() && !Parser::new_ext(&hover, Options::all()).any(|event| is_live(&event)), "{hover}");
    }
}

#[test]
fn hints_show_the_values_of_bare_queries() {
    let fixture = Fixture::new(&format!("{CIRCLE}dim(I) # note\n1 + 1; 2 => 2\n1/0\nreduce(x,\n  I)\n"));
    let hints = fixture.settled(|snapshot| hints::hints(snapshot, Span::new(0, fixture.text.len())));
    let edits = hints
        .iter()
        .map(|hint| crate::syntax::Edit { span: Span::at(hint.offset), text: format!("«{}»", hint.label) });
    let shown = apply_edits(&fixture.text, &edits.collect::<Vec<_>>());
    assert_eq!(&shown[CIRCLE.len()..], "dim(I) # note«=> 0»\n1 + 1«=> 2»; 2 => 2\n1/0\nreduce(x,\n  I)«=> y»\n");
}

/// What the lines after `CIRCLE` become by the action with this title, if it is offered.
fn acted(marked: &str, title: &str) -> Option<String> {
    let fixture = Fixture::new(&format!("{CIRCLE}{marked}"));
    let all = |snapshot: &Snapshot| {
        actions::at(snapshot, Span::at(fixture.cursor))
            .into_iter()
            .chain(actions::on_all(snapshot, Results::Unrecorded))
    };
    let action = fixture.settled(all).find(|action| action.title == title)?;
    Some(apply_edits(&fixture.text, edits_of(&action))[CIRCLE.len()..].into())
}

fn edits_of(action: &actions::Action) -> &[crate::syntax::Edit] {
    if let Writing::Ready(edits) = &action.writing { edits } else { &[] }
}

#[test]
fn actions_record_insert_and_mend() {
    let normal_form = "Insert normal form modulo I";
    for (marked, title, expected) in [
        ("dim($0I) # note", "Record result", Some("dim(I) => 0 # note")),
        ("$0dim(I) => 0", "Record result", None),
        ("$0dim(I) => 5", "Update result", Some("dim(I) => 0")),
        ("$0x + 1 => t + 1", "Update result", Some("x + 1 => x + 1")),
        ("$01 => 2\n3\n4 => 5", "Update all stale results", Some("1 => 1\n3\n4 => 4")),
        ("$01 => 1\n3\n1/0\n4", "Record all results", Some("1 => 1\n3 => 3\n1/0\n4 => 4")),
        ("poly f = x^$03 + 1 # note\n1", normal_form, Some("poly f = x^3 + 1 # note\nreduce(f, I) => 1/2*y + 1\n1")),
        ("assert x^$02 + x in I", normal_form, Some("assert x^2 + x in I\nreduce(x^2 + x, I) => y + 1/2")),
        ("$0x; ring S = QQ[x]", normal_form, Some("x\nreduce(x, I) => y; ring S = QQ[x]")),
        ("let $0f = x^4/x", normal_form, Some("let f = x^4/x\nreduce(f, I) => 1/2*y")),
        ("let $0f = 1/x", normal_form, None),
        ("ring S = QQ[x]\n$0x", normal_form, None),
        ("let reduce(f, J) = 0\n$0x", normal_form, None),
        ("dim($0I)", "Insert Gröbner basis", Some("dim(I)\ngroebner(I) => {y^2 - 1/2, x - y}")),
        ("poly $0f = x\nreduce(f, I) => y", normal_form, None),
        ("assert $0x^2 not in (x, y)", "Write `x^2 not in <x, y>`", Some("assert x^2 not in <x, y>")),
        ("$0x^2 in (x, y)", "Write `x^2 in [x, y]`", Some("x^2 in [x, y]")),
        ("1 + $0gens(I)[2](3)^2", "Write `subst(gens(I)[2], x = 3)^2`", Some("1 + subst(gens(I)[2], x = 3)^2")),
        ("$0lm(x)(3)", "Write `lm(x)*(3)`", Some("lm(x)*(3)")),
        ("$0⟨[x, y], [0, x]⟩", "Write `module([x, y], [0, x])`", Some("module([x, y], [0, x])")),
        ("$0ideal([x, y], [0, x])", "Write `<concat([x, y], [0, x])>`", Some("<concat([x, y], [0, x])>")),
        ("$0dim(I) == 5", "Claim it with `assert`", Some("assert dim(I) == 5")),
        ("$0x/2y", "Write `x/(2y)`", Some("x/(2y)")),
        ("grobner($0I)", "Write `groebner`", Some("groebner(I)")),
    ] {
        assert_eq!(acted(marked, title).as_deref(), expected, "{title} in {marked}");
    }
}

fn completed(marked: &str) -> Vec<String> {
    let fixture = Fixture::new(&format!("{CIRCLE}{marked}"));
    let found = completion::complete(fixture.analysis(), fixture.cursor);
    found.into_iter().flat_map(|found| found.items).map(|item| item.snippet.unwrap_or(item.text)).collect()
}

#[test]
fn completion_offers_what_can_stand_there() {
    let offers = |marked: &str, text: &str| completed(marked).iter().any(|item| item == text);
    assert_eq!(completed("let p(k) = [2$0 for j in")[..6], ["k", "j", "x", "y", "I", "R"]);
    assert!(offers("gro$0", "groebner($1)") && offers("gro$0(I)", "groebner"));
    assert!(offers("$0", "poly ${1:f} = $0") && !offers("1 +\n$0", "poly ${1:f} = $0"));
    assert!(offers("I \\ca$0", "∩") && offers("ring S = QQ[t] order $0", "grevlex"));
    assert!(!offers("dim($0)\nlet late = 1", "late"));
    assert_eq!(completed("use $0"), ["R"]);
    assert!(completed("# gro$0").is_empty() && completed("poly $0").is_empty());
}

#[test]
fn signature_help_follows_the_commas_of_the_innermost_call() {
    let active = |marked: &str| {
        let fixture = Fixture::new(marked);
        let form = signature::forms(fixture.analysis(), fixture.cursor)?.remove(0);
        Some(form.parameters[form.active?].clone())
    };
    assert_eq!(active("let p(a, b) = a\np(<1, 2>, x(3, [4, $0").as_deref(), Some("b"));
    assert_eq!(active("groebner(len([1, 2]),\n  $0").as_deref(), Some("order?: order"));
    assert_eq!(active("dim(I) $0"), None);
}

fn renamed(marked: &str, new: &str) -> Result<String, String> {
    let fixture = Fixture::new(marked);
    let changes = rename::rename(&fixture.workspace, NAME, fixture.cursor, new)?;
    Ok(apply_edits(&fixture.text, &changes[0].1))
}

#[test]
fn renaming_reaches_into_products_and_keeps_the_meaning() {
    let text = "ring R = QQ[$0x, y] order lex(y, x)\n2xy^2 + yxx => 2x*y^2 + x^2y\n[x for x in 1..2]";
    assert_eq!(
        renamed(text, "u").unwrap(),
        "ring R = QQ[u, y] order lex(y, u)\n2uy^2 + yuu => 2u*y^2 + u^2y\n[x for x in 1..2]"
    );
    assert_eq!(renamed("ring R = QQ[x, y]\n2$0xy^2 + yxx", "mu").unwrap(), "ring R = QQ[mu, y]\n2mu*y^2 + y*mu*mu");
    assert_eq!(renamed("ring R = QQ[x, n]\n$0xn + 2x-3", "i").unwrap(), "ring R = QQ[i, n]\ni*n + 2i-3");
    assert_eq!(renamed("ring R = QQ[x]\n2$0x-3", "e").unwrap(), "ring R = QQ[e]\n2*e-3");
    assert_eq!(renamed("ring R = QQ[a..c]\na$0b", "t").unwrap(), "ring R = QQ[a, t, c]\nat");
    assert_eq!(renamed("let f = 1\nlet f = $0f + 1\nf", "g").unwrap(), "let g = 1\nlet f = g + 1\nf");
    assert_eq!(renamed("let p(k) = k + $0k\nlet k = 1", "n").unwrap(), "let p(n) = n + n\nlet k = 1");
    assert_eq!(
        renamed("ring R = QQ[$0x]\npoly f = x\nring S = QQ[w..y]\nS(f) + xy", "t").unwrap(),
        "ring R = QQ[t]\npoly f = t\nring S = QQ[w, t, y]\nS(f) + ty"
    );
    let carry = "ring R = QQ[x]\npoly f = x\nring S = QQ[x, $0y]\nS(f) + y";
    assert_eq!(renamed(carry, "t").unwrap(), carry.replace("$0", "").replace("+ y", "+ t").replace(", y", ", t"));
    assert_eq!(renamed("ring R = QQ[$0x]\nring S = QQ[x]\nx", "t").unwrap(), "ring R = QQ[t]\nring S = QQ[x]\nx");
    for (marked, new) in [
        ("ring R = QQ[$0x, y]\nx", "y"),
        ("let a = 1\nlet $0b = 2\na + b", "a"),
        ("let $0a = 1\nlen([a])", "len"),
        ("let $0a = 1", "for"),
        ("ring R = QQ[x1..x3]\n$0x1 + x[1]", "y"),
        ("$0len([])", "size"),
        ("ring R = QQ[$0x1, x2]\n[x[i] for i in 1..2]", "y"),
        ("ring R = QQ[a, $0b, c]\nsum(a..c)", "t"),
        ("ring R = QQ[a, $0b, c] order lex(a..c)", "t"),
        ("ring R = QQ[a, b, $0c] order lex(a..c)", "t"),
        ("ring R = QQ[$0x]\npoly f = x\nring S = QQ[x, y]\nS(f)", "y"),
        ("ring S = QQ[$0x]\nring R = QQ[t, x, y]\neliminate(<x - t, y>, S)", "y"),
    ] {
        assert!(renamed(marked, new).is_err(), "{marked} to {new}");
    }
}

#[test]
fn names_are_followed_across_files_that_are_not_open() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().canonicalize().unwrap().join(name);
    std::fs::write(path("base.ideal"), CIRCLE).unwrap();
    std::fs::write(path("other.ideal"), "import \"base.ideal\"\nI + I\n").unwrap();
    let fixture = Fixture::saved("import \"base.ideal\"\ndim($0I)\n", Some(&path("main.ideal")));

    let found = navigation::definition(&fixture.workspace, NAME, fixture.cursor).unwrap();
    assert_eq!((found.origin, found.spans[0].start), (Origin::Disk(path("base.ideal")), CIRCLE.find('I').unwrap()));
    let uses = navigation::references(&fixture.workspace, NAME, fixture.cursor, true).unwrap();
    assert_eq!(uses.iter().map(|places| places.spans.len()).collect::<Vec<_>>(), [1, 1, 2]);
    let changes = rename::rename(&fixture.workspace, NAME, fixture.cursor, "J").unwrap();
    assert_eq!(apply_edits(&changes[2].0.text, &changes[2].1), "import \"base.ideal\"\nJ + J\n");
    assert_eq!(outline::links(fixture.analysis()), [(Span::new(8, 18), path("base.ideal"))]);
    let files = completion::complete(fixture.analysis(), 8).unwrap().items;
    assert_eq!(files.iter().map(|item| &item.label).collect::<Vec<_>>(), ["base.ideal", "other.ideal"]);
}

#[test]
fn the_outline_folds_and_colours_follow_the_statements() {
    use colours::Colour::*;
    let fixture = Fixture::new("# a\n# b\nring R = QQ[x, y]\nlet p(k) = len([\n  kxy, 2]) # c\nxy\n");
    let analysis = fixture.analysis();
    assert_eq!(outline::entries(analysis).iter().map(|entry| entry.name).collect::<Vec<_>>(), ["R", "p"]);
    let folds: Vec<_> = outline::folds(analysis).iter().map(|fold| (fold.first, fold.last, fold.is_comment)).collect();
    assert_eq!(folds, [(1, 2, true), (4, 5, false)]);
    let found = colours::colours(analysis, Span::new(fixture.text.find("let").unwrap(), fixture.text.len()));
    let found: Vec<_> = found.into_iter().map(|(_, colour)| colour).collect();
    assert_eq!(found, [Keyword, Function, Local, Builtin, Number, Variable, Variable]);
}

#[test]
fn no_cursor_in_any_prefix_of_a_document_upsets_a_feature() {
    let text = "ring R = QQ(t)[λ, x[0..1], a..b] / <λ^2> order lex\r\nlet (q, r) = (x₁², \"é\nlet p(k) = ⟨kλ for j in 1..2⟩ # 𝔪\np(ab) => <1>";
    let boundaries = |text: &str| (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect::<Vec<_>>();
    for end in boundaries(text).into_iter().rev().step_by(7) {
        let fixture = Fixture::new(&text[..end]);
        let snapshot = fixture.workspace.snapshot(NAME).unwrap();
        for at in boundaries(&fixture.text) {
            let mut spans: Vec<Span> = hover::hover(&snapshot, at).map(|hover| hover.span).into_iter().collect();
            spans.extend(actions::at(&snapshot, Span::at(at)).iter().flat_map(edits_of).map(|edit| edit.span));
            spans.extend(completion::complete(fixture.analysis(), at).map(|found| found.span));
            spans.extend(
                rename::rename(&fixture.workspace, NAME, at, "w").iter().flatten().flat_map(|(it, _)| &it.spans),
            );
            signature::forms(fixture.analysis(), at);
            assert!(spans.iter().all(|span| fixture.text.get(span.range()).is_some()));
        }
    }
}
