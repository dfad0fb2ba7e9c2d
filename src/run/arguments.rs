//! What a program starts with in `$1` and `$2`.

use std::io::{BufRead, Write};

use clap::Args;
use lrgen_console::Failure;
use lrgen_mips::Machine;

use crate::files::refuse_file;
use crate::numbers::integer;

#[derive(Args, Clone, Debug)]
pub struct Arguments {
    /// The first integer [default: 0]
    #[arg(value_name = "A", value_parser = integer, allow_negative_numbers = true)]
    first: Option<i32>,

    /// The second integer [default: 0]
    #[arg(value_name = "B", value_parser = integer, allow_negative_numbers = true)]
    second: Option<i32>,

    /// Pass an array's address and length in place of two integers
    #[arg(long, value_name = "1,2,3", value_parser = elements)]
    #[arg(allow_hyphen_values = true, conflicts_with = "first")]
    array: Option<Box<[i32]>>,
}

impl Arguments {
    pub fn integers(first: i32, second: i32) -> Arguments {
        Arguments { first: Some(first), second: Some(second), array: None }
    }

    pub fn array(elements: Vec<i32>) -> Arguments {
        Arguments { first: None, second: None, array: Some(elements.into()) }
    }

    /// `None` if there are none.
    pub fn is_array(&self) -> Option<bool> {
        self.array.as_ref().map(|_| true).or(self.first.map(|_| false))
    }

    pub fn has_second(&self) -> bool {
        self.second.is_some()
    }

    /// The program must be loaded, since an array goes after it.
    pub fn pass<R: BufRead, W: Write>(&self, machine: &mut Machine<R, W>) -> Result<(), Failure> {
        match &self.array {
            Some(array) => machine.set_array(array).map_err(|why| refuse_file("the array", why))?,
            None => machine.set_integers(self.first.unwrap_or(0), self.second.unwrap_or(0)),
        }
        Ok(())
    }
}

fn elements(text: &str) -> Result<Box<[i32]>, String> {
    let element = |text: &str| integer(text).map_err(|why| format!("at `{text}`: {why}"));
    text.trim().split_terminator(',').map(element).collect()
}
