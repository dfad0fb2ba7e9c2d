//! Tables of numbers, stored as byte strings.

/// Little-endian numbers of one width. In a constant, the choice of width costs nothing.
#[derive(Clone, Copy, Debug)]
pub enum Column<'a> {
    U8(&'a [u8]),
    U16(&'a [[u8; 2]]),
    U32(&'a [[u8; 4]]),
}

impl<'a> Column<'a> {
    pub const fn u8(bytes: &'a [u8]) -> Self {
        Column::U8(bytes)
    }

    pub const fn u16(bytes: &'a [u8]) -> Self {
        Column::U16(bytes.as_chunks().0)
    }

    pub const fn u32(bytes: &'a [u8]) -> Self {
        Column::U32(bytes.as_chunks().0)
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match self {
            Column::U8(numbers) => usize::from(numbers[index]),
            Column::U16(numbers) => usize::from(u16::from_le_bytes(numbers[index])),
            Column::U32(numbers) => u32::from_le_bytes(numbers[index]) as usize,
        }
    }
}
