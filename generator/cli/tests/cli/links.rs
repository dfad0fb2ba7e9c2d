//! Follows the links in the manual, to their files and to the headings that they name.

use std::fs;
use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::{Folder, pages};

#[test]
fn every_link_in_the_docs_leads_somewhere() {
    let mut failures = Vec::new();
    for page in pages() {
        failures
            .extend(broken_links(&page).iter().map(|link| format!("{}: {link}", page.display())));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_broken_link_is_noticed() {
    let folder = Folder::with_spec("");
    folder.write("other.md", "# `lrgen to --x`, again\n## Twice\n## Twice\n```\n# Code\n```");
    folder.write(
        "page.md",
        "# Top\n[a](#top) [b](g.cfg) [c](other.md#lrgen-to---x-again) [d](other.md#twice-1)\n\
        [e](https://example.com) `[f](quoted.md)`\n\n\
        | [g](#twice) | [h](other.md#code) |\n|---|---|\n| [i](gone.md) | ![j](gone.png) |",
    );
    let broken = broken_links(&folder.path("page.md"));
    assert_eq!(broken, ["#twice", "other.md#code", "gone.md", "gone.png"]);
}

fn broken_links(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap();
    let links = Parser::new_ext(&text, Options::ENABLE_TABLES).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => Some(dest_url),
        _ => None,
    });
    links.filter(|link| !link.contains("://") && !resolves(page, link)).map(String::from).collect()
}

fn resolves(page: &Path, link: &str) -> bool {
    let Some((file, anchor)) = link.split_once('#') else {
        return page.with_file_name(link).exists();
    };
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    fs::read_to_string(target).is_ok_and(|text| anchors(&text).iter().any(|known| known == anchor))
}

/// As GitHub makes them of the headings.
fn anchors(page: &str) -> Vec<String> {
    let (mut anchors, mut heading) = (Vec::new(), String::new());
    for event in Parser::new(page) {
        match event {
            Event::Start(Tag::Heading { .. }) => heading.clear(),
            Event::Text(text) | Event::Code(text) => heading += &text,
            Event::End(TagEnd::Heading(_)) => {
                let mut stem = heading.to_lowercase().replace(' ', "-");
                stem.retain(|character| character.is_alphanumeric() || "-_".contains(character));
                let numbered = (1..).map(|number| format!("{stem}-{number}"));
                let mut candidates = [stem.clone()].into_iter().chain(numbered);
                anchors.extend(candidates.find(|anchor| !anchors.contains(anchor)));
            }
            _ => {}
        }
    }
    anchors
}
