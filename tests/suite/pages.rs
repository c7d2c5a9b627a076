//! `ideal render`, with its pages read by Chromium, by a Markdown parser and by pdfLaTeX.

use std::fs;

use pulldown_cmark::{Event, Options, Parser, Tag};
use serde_json::{Value, json};

use crate::support::{ideal, peer, repository, run};

/// A document with each kind of content, and prose that must stay text.
fn sample() -> String {
    fs::read_to_string(repository("tests/documents/sharing/page.ideal")).unwrap()
}

fn rendered(medium: &str) -> String {
    let output = run(ideal().args(["render", "-", "--to", medium]), sample());
    assert_eq!(output.status, 1, "the sample has errors: {}", output.stderr);
    output.stdout
}

/// What a script outside the page finds in it, in a frame of a phone's width.
const PROBE: &str = r#"<iframe width="400" height="800"></iframe><output></output><script>
const frame = document.querySelector("iframe");
frame.onload = () => {
  const page = frame.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  const brightness = colour => colour.match(/\d+/g).slice(0, 3).reduce((sum, part) => sum + part / 765, 0);
  const style = frame.contentWindow.getComputedStyle(page.body), box = element => element.getBoundingClientRect();
  const [above, below] = [...page.querySelector("mfrac").children].map(box);
  document.querySelector("output").textContent = encodeURIComponent(JSON.stringify({
    active: all("script, img, link, iframe, merror, [onerror]").length,
    links: all("[href]").map(link => link.getAttribute("href")),
    emphasis: all("em").map(element => element.textContent),
    overflows: page.documentElement.scrollWidth > page.documentElement.clientWidth,
    wraps: all(".statement > div").some(line => box(line).height > 200 && line.scrollWidth <= line.clientWidth),
    stacked: above.bottom <= below.top,
    figures: all("figure svg").filter(figure => box(figure).width > 100).length,
    dark: brightness(style.backgroundColor) < 0.2 && brightness(style.color) > 0.8,
    text: page.body.innerText.replace(/\s/g, " "),
  }));
};
frame.srcdoc = PAGE;
</script>"#;

#[test]
fn chromium_lays_the_page_out_in_light_and_dark() {
    let folder = tempfile::tempdir().unwrap();
    let (probe, page) = (folder.path().join("probe.html"), json!(rendered("html")).to_string().replace('<', r"\u003c"));
    fs::write(&probe, format!("<!DOCTYPE html><meta charset=\"utf-8\">{}", PROBE.replace("PAGE", &page))).unwrap();
    for is_dark in [false, true] {
        let Some(mut chromium) = peer("chromium") else { return };
        chromium.args(["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--dump-dom"]);
        chromium.args(["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND"]);
        chromium.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
        chromium.arg(format!("--blink-settings=preferredColorScheme={}", u8::from(!is_dark)));
        let dom = run(chromium.arg(&probe), "").stdout;
        let found = dom.split_once("<output>").and_then(|(_, rest)| rest.split_once("</output>")).unwrap().0;
        let mut found: Value =
            serde_json::from_str(&percent_encoding::percent_decode_str(found).decode_utf8_lossy()).unwrap();
        let text = found["text"].take();
        let links = ["https://example.invalid/a_b?c=1&d#e", "https://example.invalid/image.png"];
        let expected = json!({"active": 0, "links": links, "emphasis": ["emphasis"], "overflows": false, "wraps": true,
            "stacked": true, "figures": 2, "dark": is_dark, "text": null});
        assert_eq!(found, expected);
        for words in
            ["<script>alert(1)</script>", "x*y*z", r"\input{notes}", "javascript:", "stale-result", "not evaluated"]
        {
            assert!(text.as_str().unwrap().contains(words), "{words}");
        }
    }
}

#[test]
fn markdown_has_no_html_and_its_figures_are_files() {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("my page.md");
    run(ideal().args(["render", "-", "--to", "markdown", "-o"]).arg(&page), sample());
    let (markdown, mut addresses) = (fs::read_to_string(page).unwrap(), Vec::new());
    for event in Parser::new_ext(&markdown, Options::ENABLE_MATH | Options::ENABLE_TABLES) {
        match event {
            Event::Html(html) | Event::InlineHtml(html) => panic!("{html}"),
            Event::InlineMath(tex) => assert!(!tex.contains(r"\input"), "{tex}"),
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                addresses.push(dest_url.to_string())
            }
            _ => {}
        }
    }
    addresses.retain(|address| !address.starts_with("https://"));
    assert_eq!(addresses, ["my%20page-figure-1.svg", "my%20page-figure-2.svg"]);
    assert!(fs::read_to_string(folder.path().join("my page-figure-2.svg")).unwrap().starts_with("<svg"));
    assert!(markdown.contains("```math\n") && markdown.contains("> [!CAUTION]\n"));
}

#[test]
fn latex_compiles_and_runs_none_of_the_authors_commands() {
    let latex = rendered("latex");
    assert!(!latex.contains(r"\input") && !latex.contains(r"\write") && !latex.contains("^^"));
    let Some(mut pdflatex) = peer("pdflatex") else { return };
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("page.tex"), latex).unwrap();
    let output = run(pdflatex.args(["-halt-on-error", "-no-shell-escape", "page.tex"]).current_dir(folder.path()), "");
    assert_eq!(output.status, 0, "{}", output.stdout);
}

#[test]
fn a_page_replaces_neither_its_source_nor_a_strangers_figure() {
    let folder = tempfile::tempdir().unwrap();
    let source = "Prose.\n\n```ideal\nplot((0, 1))\n```\n";
    for (name, text) in [("notes.md", source), ("other.ideal", "1"), ("page-figure-1.svg", "<svg/>")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let render = |output| {
        run(ideal().args(["render", "notes.md", "--to", "markdown", "-o", output]).current_dir(&folder), "").status
    };
    assert_eq!(["./notes.md", "other.ideal", "page.md", "new.md", "new.md"].map(render), [2, 2, 2, 0, 0]);
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(["notes.md", "other.ideal", "page-figure-1.svg"].map(read), [source, "1", "<svg/>"]);
    assert!(read("new.md").starts_with("Prose.\n\n```math\n"));
}

fn page(document: &str, options: &[&str]) -> String {
    run(ideal().args(["render", "-"]).args(options), document).stdout
}

/// Comments that put markup in every place where TeX or Markdown takes text.
fn hostile_comments() -> Vec<String> {
    let commands = "operatorname operatorname* text textbf texttt mathrm mathit mathop mathbb tag label eqref href color \
                    textcolor hspace begin mbox boldsymbol not big left unicode char";
    let markup =
        ["<style>", "<!--", "</math><textarea>", "</mo><mo style=\"position:fixed\">", "\"><plaintext>", "&lt;", "<"];
    let mut comments = Vec::new();
    for markup in markup {
        for command in commands.split_whitespace() {
            let tex = format!(r"\{command}{{{markup}}}");
            comments.extend([
                format!("${tex}$"),
                format!(r"\({tex}{{x}}\)"),
                format!(r"$$\begin{{align}}x{tex}\end{{align}}$$"),
            ]);
        }
        let prose = ["M", "`M`", "[a](M)", "[a](b 'M')", "![M](a)", "``` M\n# M\n# ```", "| M |\n# |---|", "# M"];
        comments.extend(prose.map(|form| form.replace('M', markup)));
    }
    comments
}

#[test]
fn no_comment_adds_markup_or_hides_the_error_after_it() {
    let comments = hostile_comments();
    let document: String = comments.iter().map(|comment| format!("# {comment}\nassert 1 == 2\n\n")).collect();
    let html = page(&document, &[]);
    let main = &html[html.find("<main>").unwrap()..html.rfind("</body>").unwrap()];
    let main = roxmltree::Document::parse(main).unwrap();
    let prose = "main p h1 a em strong code pre blockquote div table thead tbody tr th td span b i";
    for element in main.descendants().filter(|node| !node.is_text() && !node.is_root()) {
        let name = element.tag_name().name();
        assert!(name.starts_with('m') || prose.split(' ').any(|known| known == name), "{element:?}");
        assert!(element.attribute("style").is_none_or(|style| !style.contains("position")), "{element:?}");
    }
    let errors =
        main.root_element().children().filter(|node| node.attribute("class") == Some("markdown-alert-caution"));
    assert_eq!(errors.count(), comments.len());
}

#[test]
fn results_are_typeset_as_a_book_would() {
    let document = "# \\(x^2\\) and $\\operatorname{rank} A$, but `\\(y\\)` and \\[z\\].\nring R = QQ[x, y]\n\
                    solve(<x^3 - 2, y - 1>, digits = 3)\nbetti(<x^2, y>)\nresolution(<x^2, y>)\n\
                    [p[1] for p in solve_real(<x^3 + 41, y>, digits = 3)]";
    let markdown = page(document, &["--to", "markdown"]);
    let tables =
        Parser::new_ext(&markdown, Options::ENABLE_TABLES).filter(|event| matches!(event, Event::Start(Tag::Table(_))));
    assert_eq!(tables.count(), 2, "{markdown}");
    for tex in [
        "${x^2}$",
        r"\mathop{\mathrm{rank}}",
        r"`\(y\)` and \[z\]",
        "-3.45",
        "{-0.630 - 1.09 ",
        r"R(-1) \oplus R(-2)",
        r"\xleftarrow",
    ] {
        assert!(markdown.contains(tex), "{tex} in {markdown}");
    }
    assert!(!markdown.contains("operatorname") && !markdown.contains(r"\sim"));
}

#[test]
fn an_exercise_sheet_gives_nothing_away() {
    let document = "ring R = QQ[x]\n111*7 => 777\nexplain(divide(x^2, x - 37))\n111*8 => 999\nassert 123*6 == 1\n(1 +) => 555\nplot((0, 1))";
    for medium in ["html", "markdown", "latex"] {
        let [key, sheet] =
            [&["--to", medium][..], &["--to", medium, "--hide-results"]].map(|options| page(document, options));
        for answer in ["777", "1369", "888", "999", "738", "555"] {
            assert!(key.contains(answer) && !sheet.contains(answer), "{answer} in {sheet}");
        }
    }
}
