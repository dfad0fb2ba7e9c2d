//! The two debuggers, on the engine of `lrgen-mips`: one goes by instructions, and one by statements.

pub mod machine;
mod prompt;
mod setup;
pub mod source;
mod wording;

pub use self::setup::Setup;
