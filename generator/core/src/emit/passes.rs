//! The optimisations of generated code. Each can be left out, so that tests can compare.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    /// `scanner/keywords.rs`
    HashKeywords,
    /// `scanner/runs.rs`
    ExtractRuns,
    /// `scanner/bitmaps.rs`
    MapClasses,
    /// `scanner/chains.rs`
    FuseChains,
    /// `scanner/back_ups.rs`
    ResolveBackUps,
    /// `scanner/singles.rs`
    LookUpSingles,
    /// `scanner/favourites.rs`
    FavourNames,
    /// `scanner/cycles.rs`
    SplitCycles,
    /// `parser/layout.rs`
    GatherLists,
    /// `parser/direct/returns.rs`
    SkipSoleGotos,
    /// `parser/direct/menus.rs`
    ShareShifts,
    /// `parser/direct/lookahead.rs`
    ScanLate,
    /// `parser/direct/mod.rs`
    InlineScanner,
    /// `parser/tables.rs`
    BypassUnits,
}

impl Pass {
    pub const ALL: &[Pass] = &[
        Pass::HashKeywords,
        Pass::ExtractRuns,
        Pass::MapClasses,
        Pass::FuseChains,
        Pass::ResolveBackUps,
        Pass::LookUpSingles,
        Pass::FavourNames,
        Pass::SplitCycles,
        Pass::GatherLists,
        Pass::SkipSoleGotos,
        Pass::ShareShifts,
        Pass::ScanLate,
        Pass::InlineScanner,
        Pass::BypassUnits,
    ];
}

/// By default, all.
#[derive(Clone, Copy, Debug, Default)]
pub struct Passes {
    pub left_out: Option<Pass>,
}

impl Passes {
    pub(super) fn has(self, pass: Pass) -> bool {
        self.left_out != Some(pass)
    }
}
