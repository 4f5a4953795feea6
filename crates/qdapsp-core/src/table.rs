//! Memory for the n × n tables.

/// An empty vector with room for `capacity` items, in huge pages where the system offers them.
///
/// Trials read these tables at random. With ordinary pages most reads at large n also miss the
/// processor's page cache: on `kn:2048` a trial then takes about 40% longer.
pub(crate) fn reserved<T>(capacity: usize) -> Vec<T> {
    let mut table = Vec::with_capacity(capacity);
    ask_for_huge_pages(table.spare_capacity_mut());
    table
}

pub(crate) fn filled<T: Clone>(value: T, len: usize) -> Vec<T> {
    let mut table = reserved(len);
    table.resize(len, value);
    table
}

/// Like `Vec::push`, for a vector that may grow large.
#[inline]
pub(crate) fn push<T: Copy>(table: &mut Vec<T>, item: T) {
    if table.len() == table.capacity() {
        let mut larger = reserved(2 * table.len() + 16);
        larger.extend_from_slice(table);
        *table = larger;
    }
    table.push(item);
}

/// Starts to bring an item into the processor's cache, without waiting for it.
///
/// Without it, a trial of `auto-2` takes about 35% longer on `tree:2047` and 80% on `grid:576`.
#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "the standard library has no safe prefetch")]
#[inline(always)]
pub(crate) fn prefetch<T>(table: &[T], index: usize) {
    use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    // SAFETY: every x86-64 processor has the instruction, and it cannot fault on any address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(table.as_ptr().wrapping_add(index).cast()) }
}

/// Elsewhere a read that nothing depends on does nearly as well.
#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
pub(crate) fn prefetch<T: Copy>(table: &[T], index: usize) {
    std::hint::black_box(table.get(index).copied());
}

#[cfg(target_os = "linux")]
#[expect(unsafe_code, reason = "the standard library has no safe `madvise`")]
fn ask_for_huge_pages<T>(memory: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let (start, bytes) = (memory.as_mut_ptr().cast::<u8>(), size_of_val(memory));
    let skipped = start.align_offset(HUGE_PAGE);
    let whole_pages = bytes.saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if whole_pages > 0 {
        // SAFETY: the range lies within `memory`, and this advice changes neither its contents
        // nor its mapping. A refusal leaves ordinary pages.
        unsafe {
            libc::madvise(
                start.wrapping_add(skipped).cast(),
                whole_pages,
                libc::MADV_HUGEPAGE,
            )
        };
    }
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages<T>(_: &mut [T]) {}
