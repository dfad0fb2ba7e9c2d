//! What a parser costs to build: a user's first build, a rebuild, and the size of the program.

mod language;
mod notation;
mod project;

use crate::options::Options;
use crate::table::{OURS, Row, Table};
use crate::workloads::{LALRPOP, PEST};
use language::Language;
use notation::Files;
use project::Project;

pub const CLEAN: &str = "calc, clean, s";
pub const HUGE: &str = "3000 productions, clean, s";
pub const REBUILD: &str = "300 productions, rebuild, s";
pub const CODE: &str = "300 productions, machine code, kB";
const FILE: &str = "300 productions, code and data, kB";
/// The column that [`HUGE`] is compared with.
pub const CALC: &str = "lrgen's calc";

const MOST_ROUNDS: u32 = 3;
const SUMS: &[&str] = &["let größe = 1.5", "-2 ^ 2 * größe - 8 / 2 - 1", "max(1, (2 + 3) ^ -1, 0)"];

type Notation = fn(&Language) -> Files;

pub fn measure(options: &Options) -> Result<Table, String> {
    let mut table = Table::new("build", None);
    let is_wanted = |row| options.has_builds() && options.has_row("build", row);
    if ![CLEAN, HUGE, REBUILD, CODE].into_iter().any(is_wanted) {
        return Ok(table);
    }
    let rounds = options.rounds.min(MOST_ROUNDS);
    let mut add = |name: &str, figures| table.rows.push(Row { name: name.to_owned(), figures });
    // A tool keeps its project from row to row, which spares building its dependencies again.
    let mut projects = Vec::new();
    for tool in [OURS, LALRPOP, PEST].into_iter().filter(|tool| options.has_contender(tool)) {
        projects.push((tool, calculator(tool)?));
    }
    if is_wanted(CLEAN) {
        add(CLEAN, least(&projects, rounds, |_, project| project.build_from_clean())?);
        check_agreement(&projects, SUMS)?;
    }
    if is_wanted(HUGE) && options.has_contender(OURS) {
        let pair = [(OURS, empty_project(OURS)?), (CALC, calculator(OURS)?)];
        set_language(&pair[..1], &Language::new(3000, 500))?;
        add(HUGE, least(&pair, rounds, |_, project| project.build_from_clean())?);
        check_agreement(&pair[..1], &[])?;
    }
    projects.retain(|&(tool, _)| tool != PEST);
    let mut language = Language::new(300, 100);
    set_language(&projects, &language)?;
    if is_wanted(REBUILD) {
        add(REBUILD, rebuilds(&projects, &mut language, rounds)?);
    }
    if is_wanted(CODE) {
        let [code, file] = sizes(&projects, &language)?;
        add(CODE, code);
        add(FILE, file);
    }
    Ok(table)
}

type Figures = Vec<(&'static str, f64)>;
type Projects = [(&'static str, Project)];

/// The projects take turns. `time` gets the index of each, too.
fn least(
    projects: &Projects,
    rounds: u32,
    mut time: impl FnMut(usize, &Project) -> Result<f64, String>,
) -> Result<Figures, String> {
    let mut best: Figures = projects.iter().map(|&(name, _)| (name, f64::INFINITY)).collect();
    for _ in 0..rounds {
        for (index, (_, project)) in projects.iter().enumerate() {
            best[index].1 = best[index].1.min(time(index, project)?);
        }
    }
    Ok(best)
}

/// Each edit adds an alternative to a rule in the middle of the grammar.
fn rebuilds(projects: &Projects, language: &mut Language, rounds: u32) -> Result<Figures, String> {
    projects.iter().try_for_each(|(_, project)| project.build().map(drop))?;
    let mut symbols = String::new();
    let figures = least(projects, rounds, |index, project| {
        if index == 0 {
            symbols += " \".\"";
            language.add("clause9", "", &format!("\";\" \";\"{symbols} name"), "Node10::Other(v0)");
        }
        let (grammar, text) = notation_of(projects[index].0)(language).swap_remove(0);
        project.write(grammar, &text)?;
        project.build()
    })?;
    check_agreement(projects, &[]).map(|()| figures)
}

/// What the parser adds to the machine code of a program, and to its file.
fn sizes(projects: &Projects, language: &Language) -> Result<[Figures; 2], String> {
    let empty = Project::new("", None)?;
    empty.set_sources(&notation::nothing(language))?;
    let empty = empty.release_size()?;
    let (mut code, mut file) = (Vec::new(), Vec::new());
    for (tool, project) in projects {
        let size = project.release_size()?;
        code.push((*tool, size.code - empty.code));
        file.push((*tool, size.file - empty.file));
    }
    Ok([code, file])
}

fn check_agreement(projects: &Projects, arguments: &[&str]) -> Result<(), String> {
    let mut agreed = None;
    for (tool, project) in projects {
        let output = project.run(arguments)?;
        let (first, wanted) = agreed.get_or_insert((tool, output.clone()));
        if output != *wanted {
            return Err(format!("build: the programs of {first} and {tool} differ"));
        }
    }
    Ok(())
}

fn empty_project(tool: &str) -> Result<Project, String> {
    match tool {
        OURS => {
            let root = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
            let dependencies = format!(
                "[dependencies]\nlrgen-runtime.path = '{root}/runtime/parser'\n\
                 [build-dependencies]\nlrgen.path = '{root}/generator/core'\n"
            );
            Project::new(&dependencies, Some("lrgen::build(\"src\");"))
        }
        LALRPOP => Project::new(
            "[dependencies]\nlogos = '0.16'\n\
             lalrpop-util = { version = '0.23', default-features = false, features = ['std'] }\n\
             [build-dependencies]\nlalrpop = { version = '0.23', default-features = false }\n",
            Some("lalrpop::process_src().unwrap();"),
        ),
        _ => Project::new("[dependencies]\npest = '2.9'\npest_derive = '2.9'\n", None),
    }
}

fn calculator(tool: &str) -> Result<Project, String> {
    let main = ("src/main.rs", include_str!("../../calculators/main.rs"));
    let files: &[_] = match tool {
        OURS => &[
            ("src/main.rs", include_str!("../../../examples/calc/src/main.rs")),
            ("src/calc.cfg", include_str!("../../../examples/calc/src/calc.cfg")),
        ],
        LALRPOP => &[
            main,
            ("src/calc.rs", include_str!("../../calculators/lalrpop/calc.rs")),
            ("src/grammar.lalrpop", include_str!("../../calculators/lalrpop/grammar.lalrpop")),
        ],
        _ => &[
            main,
            ("src/calc.rs", include_str!("../../calculators/pest/calc.rs")),
            ("src/grammar.pest", include_str!("../../calculators/pest/grammar.pest")),
        ],
    };
    let project = empty_project(tool)?;
    project.set_sources(files).map(|()| project)
}

fn notation_of(tool: &str) -> Notation {
    if tool == OURS { notation::lrgen } else { notation::lalrpop }
}

fn set_language(projects: &Projects, language: &Language) -> Result<(), String> {
    projects.iter().try_for_each(|(tool, project)| {
        project.set_sources(&notation_of(tool)(language))?;
        project.write("sample", &language.sample())
    })
}
