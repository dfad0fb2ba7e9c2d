//! C's tokens, scanned by the C code that re2c writes.

use std::ffi::CStr;

pub type Scanner = fn(&CStr) -> Option<usize>;

/// `None` if re2c was not installed when this crate was built.
#[cfg(not(re2c))]
pub const SCAN_C: Option<Scanner> = None;

#[cfg(re2c)]
pub const SCAN_C: Option<Scanner> = Some(|text| {
    unsafe extern "C" {
        fn re2c_scan_c(text: *const std::ffi::c_char, result: &mut usize) -> bool;
    }
    let mut sum = 0;
    // SAFETY: no pattern reads beyond a NUL, and the text ends with one.
    unsafe { re2c_scan_c(text.as_ptr(), &mut sum) }.then_some(sum)
});
