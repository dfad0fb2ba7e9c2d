use lrgen_mips::Linker;

use crate::code::module;

fn linker(modules: &[&str], members: &[&str]) -> Linker {
    let mut linker = Linker::new();
    for (index, text) in members.iter().enumerate() {
        linker.add_member(format!("member{index}"), module(text));
    }
    for (index, text) in modules.iter().enumerate() {
        linker.add_module(format!("module{index}"), module(text));
    }
    linker
}

#[test]
fn linking_is_as_if_the_sources_were_joined() {
    let linked = linker(&["f: ?g | @0 | ?h", "@1 | g: ?f | 12"], &[]).link().unwrap();
    assert_eq!(linked.module().to_bytes(), module("f: @4 | @0 | ?h | @4 | g: @0 | 12").to_bytes());
    assert_eq!(linked.layout().collect::<Vec<_>>(), [("module0", 12..24), ("module1", 24..36)]);
}

#[test]
fn only_the_members_that_are_needed_are_linked() {
    let members = ["h: ?f | ?own", "idle: ?missing", "own: 0", "f: g: ?h", "f: 0"];
    let linked = linker(&["own: ?f | ?g"], &members).link().unwrap();
    let names: Vec<&str> = linked.layout().map(|(name, _)| name).collect();
    assert_eq!(names, ["module0", "member3", "member0"]);
    assert!(linked.into_program().is_ok());
}

#[test]
fn each_symbol_at_fault_is_reported_with_its_modules() {
    let duplicate = linker(&["g: f: ?h", "f: 0"], &["h: g: 0"]).link().unwrap_err();
    let unresolved = linker(&["?g | ?f | ?g", "?g"], &[]).link().unwrap().into_program();
    insta::assert_snapshot!(format!("{duplicate}\n{}", unresolved.unwrap_err()));
}

#[test]
fn the_end_pointer_follows_each_link() {
    let name = Linker::END_POINTER;
    let first = linker(&[&format!("{name}: @1"), "@1"], &[]).link().unwrap();
    assert_eq!(first.module().relocate(0), Ok(vec![8, 8]));
    let mut again = linker(&["7"], &[]);
    again.add_module("first", first.module().clone()).add_module("last", module("7"));
    assert_eq!(again.link().unwrap().module().relocate(0), Ok(vec![7, 16, 12, 7]));
    let number = linker(&[&format!("{name}: 7"), "7"], &[]).link().unwrap();
    assert_eq!(number.module().relocate(0), Ok(vec![7, 7]));
}
