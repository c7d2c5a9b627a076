use super::format;
use crate::syntax::parse;
use crate::syntax::tests::outline;

#[test]
fn spacing_and_indentation_are_made_regular() {
    for (text, expected) in [
        ("ring  R=GF (7)[x,y ]order lex", "ring R = GF(7)[x, y] order lex\n"),
        ("ideal I=< x ^ 2-y,- 2x y+3*z ,a *b>;I:J", "ideal I = <x^2 - y, -2x y + 3*z, a * b>; I : J\n"),
        ("assert x² − 1∉⟨x·y⟩ and a not  in(b)", "assert x² − 1 ∉ ⟨x·y⟩ and a not in (b)\n"),
        ("x- - -y=>- ~1.5", "x - - -y => -~1.5\n"),
        ("\n\n  f(x)   # a\r\n\r\n\r\n\t# b  \r\n  g \r\n\r\n", "f(x)   # a\r\n\r\n# b  \r\ng\r\n"),
        ("f\n   =>[\n[1,\n2],\n # c\n  ]", "f\n=> [\n    [1,\n        2],\n    # c\n]\n"),
        ("poly f=x\n -y+\nz\n\n-f", "poly f = x\n    - y +\n    z\n\n-f\n"),
        ("a+b\nlet  f=(x+\n   y  z\nc+d", "a + b\nlet  f=(x+\n   y  z\nc + d\n"),
        ("  a+b\n  2  3\n", "  a + b\n  2  3\n"),
        ("\u{feff}# only", "\u{feff}# only\n"),
        (" \n", ""),
    ] {
        assert_eq!(format(text), expected);
    }
}

#[test]
fn any_text_keeps_its_meaning_and_comments_and_settles_at_once() {
    const PARTS: [&str; 40] = [
        "x",
        "y",
        "2",
        "e",
        ".5",
        "f(x)",
        "<x, y>",
        "[1, 2]",
        "x",
        "(",
        ")",
        "<",
        ">",
        "[",
        "]",
        ",",
        "+",
        "-",
        "-",
        "*",
        "/",
        "^",
        "..",
        "=>",
        "==",
        "let a =",
        "not",
        "in",
        ";",
        " ",
        " ",
        "  ",
        "\n",
        "\n",
        "\r\n",
        "\n\t",
        " # c\n",
        "²",
        "\u{200b}",
        "ring R = Q[x]",
    ];
    let comments = |text: &str| parse(text).comments.iter().map(|span| span.of(text).to_string()).collect::<Vec<_>>();
    for seed in 0..20_000u64 {
        let choices = xxhash_rust::xxh3::xxh3_128(&seed.to_le_bytes()).to_le_bytes();
        let length = 2 + seed as usize % 14;
        let text: String = choices[..length].iter().map(|&choice| PARTS[choice as usize % PARTS.len()]).collect();
        let formatted = format(&text);
        assert_eq!(outline(&formatted), outline(&text), "{text:?} became {formatted:?}");
        assert_eq!(comments(&formatted), comments(&text), "{text:?} became {formatted:?}");
        assert_eq!(format(&formatted), formatted, "{text:?}");
    }
}
