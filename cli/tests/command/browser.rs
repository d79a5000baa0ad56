//! Runs the report's scripts in headless Chromium.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::Folder;

const HOSTILE: &str = r#"%token NAME "<b>name</b>" /<i>[a-z]+/
%%
s: "</script>" | "<!--" NAME | "<img src=x onerror=alert(1)>" | s "&amp;" s;
"#;

/// The document once its scripts have run, with `extra` after the page.
fn dump(folder: &Folder, page: &str, extra: &str, fragment: &str) -> String {
    let path = folder.0.join("page.html");
    fs::write(&path, format!("{page}{extra}")).unwrap();
    let output = Command::new("chromium")
        // The sandbox does not start as root, and the page is our own.
        .args(["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"])
        .args(["--virtual-time-budget=60000", "--dump-dom"])
        .arg(format!("--user-data-dir={}", folder.0.join("profile").display()))
        .arg(format!("file://{}#{fragment}", path.display()))
        .output()
        .expect("`chromium` runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The text of each view that `tour.js` reaches.
fn tour(folder: &Folder, page: &str) -> Value {
    let dom = dump(folder, page, concat!("<script>", include_str!("tour.js"), "</script>"), "");
    let (_, rest) = dom.split_once(r#"<script id="tour" type="application/json">"#).expect("the tour ends");
    let tour: Value = serde_json::from_str(rest.split_once('<').unwrap().0).unwrap();
    assert_eq!(tour["faults"], Value::Array(Vec::new()));
    tour["views"].clone()
}

#[track_caller]
fn assert_shows(views: &Value, wanted: &[(&str, &str)]) {
    for (view, words) in wanted {
        assert!(views[view].as_str().is_some_and(|text| text.contains(words)), "{view}: {}", views[view]);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn hostile_names_are_text_in_every_view_and_can_be_searched() {
    let folder = Folder::new("browser-lr", &[("<u>.y", HOSTILE)]);
    let page = folder.run("report <u>.y", "").exits(1).output;
    let wanted = [
        ("#rules", "4 rules, 9 states (ielr), 1 shift/reduce conflict"),
        ("#rules", "\"</script>\""),
        ("#lexer", "<i>[a-z]+"),
        ("#tokens", "<b>name</b>"),
        ("#sets", "\"<img src=x onerror=alert(1)>\""),
        ("#state/0", "\"<!--\""),
        ("#conflicts", "Shift/reduce conflict on \"&amp;\""),
        ("#conflicts", "Shift in s: s • \"&amp;\" s"),
        ("#messages", "<u>.y:3:"),
        ("</SCRIPT", "Symbols\"</script>\""),
        ("<b>", "SymbolsNAME"),
        ("<i>", "Lexer rules"),
        ("3", "State3"),
        ("<u>%&", "Nothing matches <u>%&."),
    ];
    assert_shows(&tour(&folder, &page), &wanted);

    let dom = dump(&folder, &page, "", "search/%3C!--");
    let main = dom.split_once("<main>").unwrap().1.split_once("</main>").unwrap().0;
    assert!(main.contains(r#"class="symbol token">"&lt;!--"</a>"#) && !main.contains("script"), "{main}");
    assert!(dom.contains("<h1>&lt;u&gt;.y</h1>"));
}

#[test]
#[ignore = "needs Chromium"]
fn the_predictive_table_and_its_conflicts_are_drawn() {
    let folder = Folder::new("browser-ll", &[("x.y", HOSTILE)]);
    let page = folder.run("report x.y --algorithm ll1", "").exits(1).output;
    let wanted = [("#table", "\"</script>\""), ("#conflicts", "FIRST/FOLLOW conflict on \"&amp;\"")];
    assert_shows(&tour(&folder, &page), &wanted);
}
