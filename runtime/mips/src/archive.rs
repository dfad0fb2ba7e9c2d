//! Static libraries: `ar` archives of MERL files.

use std::io::{self, Read};

use crate::merl::{MerlError, Module};

const MAGIC: &[u8] = b"!<arch>\n";
const HEADER_SIZE: usize = 60;

/// Why bytes make no [`Archive`].
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct ArchiveError(#[from] Flaw);

#[derive(Debug, thiserror::Error)]
enum Flaw {
    #[error("not an archive: it does not start with `!<arch>`")]
    Magic,
    #[error("truncated archive: the member at byte {0} runs past the end of the file")]
    Truncated(usize),
    #[error("corrupt archive: the member at byte {0} has a bad header")]
    Header(usize),
    #[error("corrupt archive: {0}")]
    Format(io::Error),
    #[error("member `{}`: {error}", name.escape_debug())]
    Member { name: String, error: MerlError },
}

/// An archive, in the GNU or the BSD variant, all of whose members are sound MERL files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Archive {
    pub(crate) members: Vec<(String, Module)>,
}

impl Archive {
    /// Whether a file starts as archives do.
    pub fn has_magic(bytes: &[u8]) -> bool {
        bytes.starts_with(MAGIC)
    }

    /// Reads a file. It needs no index of symbols.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ArchiveError> {
        check_bounds(bytes)?;
        let mut reader = ar::Archive::new(bytes);
        let mut members = Vec::new();
        while let Some(entry) = reader.next_entry() {
            let mut entry = entry.map_err(Flaw::Format)?;
            let name = String::from_utf8_lossy(entry.header().identifier()).into_owned();
            // BSD's index, in the spellings that `ar` takes for a member.
            if name.starts_with("__.SYMDEF") {
                continue;
            }
            let mut contents = Vec::new();
            entry.read_to_end(&mut contents).map_err(Flaw::Format)?;
            match Module::from_bytes(&contents) {
                Ok(module) => members.push((name, module)),
                Err(error) => return Err(Flaw::Member { name, error }.into()),
            }
        }
        Ok(Self { members })
    }

    /// The members and their names, in order.
    pub fn members(&self) -> impl Iterator<Item = (&str, &Module)> {
        self.members.iter().map(|(name, module)| (name.as_str(), module))
    }
}

/// The `ar` crate trusts headers: it allocates whatever size they state, and panics where a long
/// name lies outside the table of names.
fn check_bounds(bytes: &[u8]) -> Result<(), Flaw> {
    if !Archive::has_magic(bytes) {
        return Err(Flaw::Magic);
    }
    let number = |field| str::from_utf8(field).ok()?.trim_end().parse::<u64>().ok();
    let (mut at, mut names_size) = (MAGIC.len(), 0);
    while at < bytes.len() {
        let (header, rest) =
            bytes[at..].split_at_checked(HEADER_SIZE).ok_or(Flaw::Truncated(at))?;
        let size = number(&header[48..58]).filter(|_| header.ends_with(b"`\n"));
        let size = size.ok_or(Flaw::Header(at))?;
        if size > rest.len() as u64 {
            return Err(Flaw::Truncated(at));
        }
        match &header[..16] {
            b"//              " => names_size = size,
            [b'/', start @ ..] if number(start).is_some_and(|start| start >= names_size) => {
                return Err(Flaw::Header(at));
            }
            _ => {}
        }
        at += HEADER_SIZE + size.next_multiple_of(2) as usize;
    }
    Ok(())
}
