//! Narrowing a list down by one test after another, without a branch for each item.

/// How many items before its test an item is shown to `prefetch`.
const AHEAD: usize = 24;

pub(super) struct Sieve<'a, T> {
    items: &'a [T],
    /// The indices of the items that have passed so far, from the first test on.
    survivors: &'a mut Vec<u16>,
    is_untested: bool,
}

impl<'a, T> Sieve<'a, T> {
    pub(super) fn new(items: &'a [T], survivors: &'a mut Vec<u16>) -> Self {
        survivors.resize(items.len(), 0);
        Self {
            items,
            survivors,
            is_untested: true,
        }
    }

    /// Keeps the items that pass. If the test reads a table that `is_large`, `prefetch` sees each
    /// item some time before it.
    #[inline(always)]
    pub(super) fn keep(
        &mut self,
        is_large: bool,
        prefetch: impl Fn(&T),
        test: impl Fn(&T) -> bool,
    ) {
        let (items, list) = (self.items, &mut self.survivors[..]);
        let kept = match (std::mem::take(&mut self.is_untested), is_large) {
            (true, true) => pass::<T, true>(items, list, prefetch, test),
            (true, false) => pass::<T, true>(items, list, |_| (), test),
            (false, true) => pass::<T, false>(items, list, prefetch, test),
            (false, false) => pass::<T, false>(items, list, |_| (), test),
        };
        self.survivors.truncate(kept);
    }
}

/// Moves the indices that pass to the front, and counts them. Each pass is a function of its own,
/// so that its few values stay in registers.
#[inline(never)]
fn pass<T, const IS_FIRST: bool>(
    items: &[T],
    list: &mut [u16],
    prefetch: impl Fn(&T),
    test: impl Fn(&T) -> bool,
) -> usize {
    let index = |list: &[u16], turn: usize| if IS_FIRST { turn } else { list[turn].into() };
    let (len, mut kept) = (list.len(), 0);
    let items = if IS_FIRST { &items[..len] } else { items };
    let fetch = |list: &[u16], turn: usize| {
        if let Some(item) = (turn < len).then(|| items.get(index(list, turn))).flatten() {
            prefetch(item);
        }
    };
    (0..AHEAD).for_each(|turn| fetch(list, turn));
    for turn in 0..len {
        fetch(list, turn + AHEAD);
        let index = index(list, turn);
        list[kept] = index as u16;
        kept += usize::from(test(&items[index]));
    }
    kept
}
