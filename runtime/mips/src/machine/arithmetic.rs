//! What the instructions compute, for both ways of executing them. A pair is `[hi, lo]`.

#[inline(always)]
pub(super) fn slt(s: u32, t: u32) -> u32 {
    u32::from(s.cast_signed() < t.cast_signed())
}

#[inline(always)]
pub(super) fn sltu(s: u32, t: u32) -> u32 {
    u32::from(s < t)
}

#[inline(always)]
pub(super) fn mult(s: u32, t: u32) -> Option<[u32; 2]> {
    let product = i64::from(s.cast_signed()).wrapping_mul(t.cast_signed().into());
    Some([(product >> 32) as u32, product as u32])
}

#[inline(always)]
pub(super) fn multu(s: u32, t: u32) -> Option<[u32; 2]> {
    let product = u64::from(s).wrapping_mul(t.into());
    Some([(product >> 32) as u32, product as u32])
}

#[inline(always)]
pub(super) fn div(s: u32, t: u32) -> Option<[u32; 2]> {
    let (s, t) = (s.cast_signed(), t.cast_signed());
    (t != 0).then(|| [s.wrapping_rem(t).cast_unsigned(), s.wrapping_div(t).cast_unsigned()])
}

#[inline(always)]
pub(super) fn divu(s: u32, t: u32) -> Option<[u32; 2]> {
    (t != 0).then(|| [s % t, s / t])
}
