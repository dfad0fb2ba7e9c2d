//! Who races whom, and on what.

use std::ffi::CString;

use crate::options::Options;
use crate::race::{self, CALLS, Contender, Lap, MEGABYTES, Race, lap};
use crate::source::Generator::{Many, One};
use crate::source::Language;
use crate::table::{OURS, Table};

pub const LOGOS: &str = "logos";
pub const RE2C: &str = "re2c";
pub const LALRPOP: &str = "LALRPOP + logos";
pub const PEST: &str = "pest";
pub const DESCENT: &str = "descent + logos";

const JSON: Language = Language {
    name: "JSON",
    extensions: &["json"],
    generators: &[
        ("JSON strings", One(inputs::json::strings)),
        ("JSON spaces", One(inputs::json::spaces)),
        ("JSON numbers", One(inputs::json::numbers)),
    ],
};
const C: Language =
    Language { name: "C", extensions: &["c", "h"], generators: &[("C", One(inputs::c))] };
const UNICODE: Language = Language {
    name: "Unicode",
    extensions: &[],
    generators: &[
        ("Unicode names", One(inputs::foreign_names)),
        ("Unicode mixed", One(inputs::mixed_names)),
    ],
};
const EXPR: Language = Language {
    name: "expressions",
    extensions: &["expr"],
    generators: &[("expressions", One(inputs::expr))],
};
const WLP4: Language =
    Language { name: "WLP4", extensions: &["wlp4"], generators: &[("WLP4", One(inputs::wlp4))] };
const LUA: Language =
    Language { name: "Lua", extensions: &["lua"], generators: &[("Lua", One(inputs::lua))] };
const SQL: Language =
    Language { name: "SQL", extensions: &["sql"], generators: &[("SQL", One(inputs::sql))] };

/// A race of functions that take `&str`, or `&[u8]`.
macro_rules! race {
    ($language:expr, $form:ident; $($name:expr => $work:path),+ $(,)?) => {
        Race {
            language: &$language,
            contenders: vec![$(Contender { name: $name, run: |all| lap($form(all), $work) }),+],
        }
    };
}

fn text(all: &[Vec<u8>]) -> impl Iterator<Item = Option<&str>> {
    all.iter().map(|bytes| str::from_utf8(bytes).ok())
}

fn bytes(all: &[Vec<u8>]) -> impl Iterator<Item = Option<&[u8]>> {
    all.iter().map(|bytes| Some(&bytes[..]))
}

/// The races with logos, for the scanners of the crate `$ours`.
macro_rules! scans {
    ($ours:ident) => {
        vec![
            race!(JSON, text; OURS => $ours::scan_json, LOGOS => peers::scan_json),
            race!(C, text; OURS => $ours::scan_c, LOGOS => peers::scan_c),
            race!(UNICODE, text; OURS => $ours::scan_unicode, LOGOS => peers::scan_unicode),
            race!(EXPR, text; OURS => $ours::scan_expr, LOGOS => peers::scan_expr),
            race!(WLP4, text; OURS => $ours::scan_wlp4, LOGOS => peers::scan_wlp4),
            race!(LUA, bytes; OURS => $ours::scan_lua, LOGOS => peers::scan_lua),
            race!(SQL, text; OURS => $ours::scan_sql, LOGOS => peers::scan_sql),
        ]
    };
}

pub fn scan(options: &Options) -> Result<Table, String> {
    let mut table = Table::new("scan", Some(MEGABYTES));
    let mut races = scans!(ours);
    let c = races.iter_mut().find(|race| race.language.name == C.name);
    match c.filter(|_| peers::re2c::SCAN_C.is_some()) {
        Some(c) => c.contenders.push(Contender { name: RE2C, run: run_re2c }),
        None => table.notes.push("re2c is skipped: it was not installed at the build.".to_owned()),
    }
    race::run(table, races, options)
}

#[cfg(feature = "portable")]
pub fn portable(options: &Options) -> Result<Table, String> {
    race::run(Table::new("portable", Some(MEGABYTES)), scans!(portable), options)
}

/// Adding the NUL is not timed.
fn run_re2c(all: &[Vec<u8>]) -> Option<Lap> {
    let copies: Vec<_> = all.iter().map(|bytes| CString::new(&bytes[..]).ok()).collect();
    let scan = peers::re2c::SCAN_C?;
    lap(copies.iter().map(Option::as_deref), scan)
}

fn parse_json() -> Race {
    use peers::json::{descent, lalrpop};
    race!(JSON, text; OURS => ours::parse_json, LALRPOP => lalrpop, DESCENT => descent::parse)
}

fn parse_expr() -> Race {
    use peers::expr::{descent, lalrpop};
    race!(EXPR, text; OURS => ours::parse_expr, LALRPOP => lalrpop, DESCENT => descent::parse)
}

pub fn parse(options: &Options) -> Result<Table, String> {
    use peers::wlp4::{descent, lalrpop};
    let races = vec![
        parse_json(),
        parse_expr(),
        race!(WLP4, text; OURS => ours::parse_wlp4, LALRPOP => lalrpop, DESCENT => descent::parse),
        race!(LUA, bytes; OURS => ours::parse_lua, DESCENT => peers::lua::descent::parse),
    ];
    race::run(Table::new("parse", Some(MEGABYTES)), races, options)
}

#[cfg(feature = "libraries")]
pub fn libraries(options: &Options) -> Result<Table, String> {
    let json = race!(JSON, text;
        OURS => ours::parse_json,
        "winnow" => libraries::winnow::parse_json,
        "chumsky" => libraries::chumsky::parse_json,
        PEST => libraries::pest::parse_json,
        "lrpar" => libraries::lrpar::parse_json,
    );
    race::run(Table::new("libraries", Some(MEGABYTES)), vec![json], options)
}

#[cfg(feature = "libraries")]
pub fn tree(options: &Options) -> Result<Table, String> {
    let lua = race!(LUA, bytes;
        OURS => ours::tree::parse_lua,
        "tree-sitter" => libraries::tree_sitter::parse_lua,
    );
    race::run(Table::new("tree", Some(MEGABYTES)), vec![lua], options)
}

/// On texts of a few tokens, the cost of starting and ending a parse shows.
pub fn tiny(options: &Options) -> Result<Table, String> {
    const TINY_JSON: Language =
        Language { extensions: &[], generators: &[("JSON", Many(inputs::tiny_json))], ..JSON };
    const TINY_EXPR: Language = Language {
        extensions: &[],
        generators: &[("expressions", Many(inputs::tiny_expr))],
        ..EXPR
    };
    let races = vec![
        Race { language: &TINY_JSON, ..parse_json() },
        Race { language: &TINY_EXPR, ..parse_expr() },
    ];
    race::run(Table::new("tiny", Some(CALLS)), races, options)
}
