//! Static libraries: `ar` archives of MERL files.

use object::archive::MAGIC;
use object::read::archive::ArchiveFile;

use crate::merl::{MerlError, Module};

/// Why bytes make no [`Archive`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct ArchiveError(#[from] Flaw);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
enum Flaw {
    #[error("not an archive: it does not start with `!<arch>`")]
    Magic,
    #[error("truncated archive: the member `{}` runs past the end of the file", .0.escape_debug())]
    Truncated(String),
    #[error("truncated or corrupt archive: {}", .0.to_string().to_lowercase())]
    Format(object::Error),
    #[error("member `{}`: {error}", name.escape_debug())]
    Member { name: String, error: MerlError },
}

/// An archive, in the GNU or the BSD variant, all of whose members are sound MERL files.
///
/// ```
/// # let bytes = include_bytes!("../tests/files/gnu.a");
/// // `bytes` is what `ar rc gnu.a twice.merl a_long_member_name.merl` wrote.
/// let archive = lrgen_mips::Archive::from_bytes(bytes)?;
/// let (name, module) = archive.members().next().unwrap();
/// assert_eq!(name, "twice.merl");
/// assert!(module.exports().eq([("twice", 12)]));
/// # Ok::<(), lrgen_mips::ArchiveError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Archive {
    pub(crate) members: Vec<(String, Module)>,
}

impl Archive {
    /// Whether a file starts as archives do.
    pub fn has_magic(bytes: &[u8]) -> bool {
        bytes.starts_with(&MAGIC)
    }

    /// Reads a file. It needs no index of symbols.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ArchiveError> {
        if !Self::has_magic(bytes) {
            return Err(Flaw::Magic.into());
        }
        let mut members = Vec::new();
        for member in ArchiveFile::parse(bytes).map_err(Flaw::Format)?.members() {
            let member = member.map_err(Flaw::Format)?;
            let name = String::from_utf8_lossy(member.name()).into_owned();
            match member.data(bytes).map(Module::from_bytes) {
                Ok(Ok(module)) => members.push((name, module)),
                Ok(Err(error)) => return Err(Flaw::Member { name, error }.into()),
                Err(_) => return Err(Flaw::Truncated(name).into()),
            }
        }
        Ok(Self { members })
    }

    /// The members and their names, in order.
    pub fn members(&self) -> impl Iterator<Item = (&str, &Module)> {
        self.members.iter().map(|(name, module)| (name.as_str(), module))
    }
}
