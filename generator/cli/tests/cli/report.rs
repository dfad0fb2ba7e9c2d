//! `lrgen report`, and its page in a browser.

use std::process::Command;

use serde_json::{Value, json};

use crate::{Folder, SUMS, run};

const MARKUP: &str = r#"skip r"\s+";
pub page = page "</script>" page | "<!--" | "<img/src/onerror=document.body.remove()>";
"#;

const BLOCKS: &str = r#"skip r"\s+";
skip COMMENT = nested("/*", "*/");
token NAME = r"\p{Greek}+";
token OPEN = "<" push(raw);
mode raw { token TEXT = r"[^>]+"; token CLOSE = ">" pop; }
precedence { none "=="; left "="; }
pub sum = sum "=" sum | sum "==" sum | NAME | OPEN TEXT? CLOSE;
"#;

/// What `scenario`, the body of a JavaScript function, returns on the report of `spec`.
fn browse(spec: &str, scenario: &str) -> Value {
    let folder = Folder::with_spec(spec);
    let (page, user) = (folder.run("report g.cfg", "").stdout, include_str!("user.js"));
    folder
        .write("g.html", format!("{page}<script>{user}user.play(() => {{ {scenario} }})</script>"));
    let mut chromium = Command::new("chromium");
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    chromium.args(["--disable-sync", "--dump-dom"]);
    // Chromium's sandbox does not start for root.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        chromium.arg("--no-sandbox");
    }
    chromium.arg(format!("--user-data-dir={}", folder.path("profile").display()));
    let output = chromium.arg(folder.path("g.html")).output().expect("chromium is on the PATH");
    let dom = String::from_utf8(output.stdout).unwrap();
    let outcome = dom.split_once("<xmp>").and_then(|(_, rest)| rest.split_once("</xmp>"));
    let outcome = outcome.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)));
    let mut outcome: Value = serde_json::from_str(outcome.0).unwrap();
    assert_eq!(outcome["errors"], json!([]));
    outcome["result"].take()
}

#[test]
fn a_spec_with_conflicts_gets_its_page_and_always_the_same() {
    let folder = Folder::with_spec(MARKUP);
    folder.run("report g.cfg -o g.html", "").assert_fails(1, "shift/reduce conflict");
    let page = std::fs::read_to_string(folder.path("g.html")).unwrap();
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("<img") && !page.contains("<!--"));
    assert!(page == folder.run("report g.cfg", "").stdout);
}

#[test]
fn a_spec_that_cannot_be_read_gets_no_page() {
    let folder = Folder::with_spec("pub a = b;");
    folder.run("report g.cfg -o g.html", "").assert_fails(1, "`b`");
    assert!(!folder.path("g.html").exists());
    run(SUMS, "report g.cfg -o g.cfg", "").assert_fails(2, "would overwrite");
}

#[test]
#[ignore = "needs chromium"]
fn markup_in_tokens_stays_text_in_every_view() {
    let scenario = r#"
        const views = [..."1234567"].map((key) => {
            user.press(key);
            return user.texts("main")[0].includes("</" + "script>") && !user.texts("main img").length;
        });
        user.open("conflicts");
        return [views, user.texts("figure .verb"), user.texts("figure svg").length];"#;
    assert_eq!(browse(MARKUP, scenario), json!([vec![true; 7], ["reduce", "shift"], 2]));
}

#[test]
#[ignore = "needs chromium"]
fn keys_step_forwards_and_back() {
    let scenario = r#"
        user.open("parse");
        user.type("id + id");
        user.press("Escape");
        return ["Home", "ArrowRight", "ArrowRight", "ArrowLeft", "End"].map((key) => {
            user.press(key);
            const stack = user.texts(".entry > .branch > .label");
            return [...stack, ...user.texts("td .verb")].join(" ");
        });"#;
    let steps = json!(["shift", "id reduce", "T reduce", "id reduce", "E accept"]);
    assert_eq!(browse(SUMS, scenario), steps);
}

#[test]
#[ignore = "needs chromium"]
fn the_page_parses_as_the_command_does() {
    let inputs = [
        "α = β == γ",
        "α/* /* */ */=<a /* é>",
        "<>",
        "α == β == γ",
        "α =",
        "α ?",
        "α /*",
        "<a",
        "",
    ];
    let scenario = format!(
        r#"user.open("parse");
        return {}.map((text) => {{
            user.type(text);
            const expected = user.texts("tr:last-child .token");
            return [user.texts("[id=verdict]")[0] === "accepted", expected.map((e) => e.replaceAll('"', ""))];
        }});"#,
        json!(inputs)
    );
    let by_command = inputs.map(|input| {
        let parse = run(BLOCKS, "parse g.cfg --format json", input).json();
        let expected = parse["errors"][0].get("expected").cloned();
        json!([parse["accepted"], expected.unwrap_or(json!([]))])
    });
    assert_eq!(browse(BLOCKS, &scenario), json!(by_command));
}

#[test]
#[ignore = "needs chromium"]
fn a_thousand_states_are_listed_in_pages_and_can_be_searched() {
    let alternatives: Vec<_> = (0..400).map(|n| format!("open{n} S close{n}")).collect();
    let scenario = r#"
        user.open("automaton");
        const listed = user.texts(".index a").length;
        user.type("• close399");
        user.press("Enter");
        return [user.texts("nav small")[1], listed, user.texts(".panel .production")];"#;
    let found = browse(&format!("S -> x | {}", alternatives.join(" | ")), scenario);
    assert_eq!(found, json!(["1203", 150, ["S → open399 S • close399"]]));
}
