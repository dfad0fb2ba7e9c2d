//! Holds the arguments against the manual.

use std::fs;

use clap::{Command, CommandFactory};

use super::Cli;

/// Each command, option and value below `command` that `manual` does not name as code.
fn unmentioned(command: &Command, manual: &str) -> Vec<String> {
    let is_word = |character: char| character.is_alphanumeric() || character == '-';
    let is_mentioned = |name: &str| {
        let mut code = manual.split('`').skip(1).step_by(2);
        code.any(|code| code.split(|character| !is_word(character)).any(|word| word == name))
    };
    let mut names = vec![command.get_name().to_owned()];
    for argument in command.get_arguments() {
        assert!(argument.get_help().is_some(), "{command}: {} has no help", argument.get_id());
        names.extend(argument.get_long().map(|long| format!("--{long}")));
        names.extend(argument.get_short().map(|short| format!("-{short}")));
        if argument.get_action().takes_values() {
            names.extend(argument.get_possible_values().iter().map(|it| it.get_name().to_owned()));
        }
    }
    names.retain(|name| !is_mentioned(name));
    names.extend(command.get_subcommands().flat_map(|inner| unmentioned(inner, manual)));
    names
}

#[test]
fn the_manual_has_every_command_option_and_value() {
    Cli::command().debug_assert();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/commands.md");
    let manual = fs::read_to_string(path).unwrap();
    let prose: String = manual.split("```").step_by(2).collect();
    let part = |heading: &str| {
        let sections = prose.split("\n## ");
        let is_about =
            |section: &&str| section.lines().next().is_some_and(|it| it.contains(heading));
        // The first section has the options that commands share.
        sections.clone().take(1).chain(sections.filter(is_about)).collect::<String>()
    };
    for command in Cli::command().get_subcommands() {
        assert_eq!(unmentioned(command, &part(command.get_name())), [""; 0], "in {command}");
    }
}
