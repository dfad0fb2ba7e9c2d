//! Tests of the public interface. The random ones are seeded.

mod archive;
mod code;
mod debug;
mod dynamic;
mod files;
mod instruction;
mod link;
mod machine;
mod merl;
mod reference;
