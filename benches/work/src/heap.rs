//! The allocator of all contenders: the system's, with a count that is off while they are timed.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    /// The bytes in use and their peak, while they are counted.
    static COUNT: Cell<Option<(isize, isize)>> = const { Cell::new(None) };
}

/// Does `work`, and gives the most bytes that it held at once.
#[inline]
pub fn peak(work: impl FnOnce()) -> usize {
    COUNT.set(Some((0, 0)));
    work();
    COUNT.take().map_or(0, |(_, peak)| peak.cast_unsigned())
}

#[inline]
fn count(freed: usize, taken: usize) {
    if let Some((used, peak)) = COUNT.get() {
        let used = used - freed.cast_signed() + taken.cast_signed();
        COUNT.set(Some((used, peak.max(used))));
    }
}

struct Counting;

// SAFETY: each method passes its arguments on to `System`, whose contract is the same.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}
