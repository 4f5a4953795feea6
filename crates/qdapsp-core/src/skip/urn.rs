//! Drawing items in proportion to their tickets, in constant time.

use crate::chance::Chance;
use crate::fault::Fault;
use crate::table;

/// An item's tickets are rounded up to a power of two, and the surplus are blanks.
#[derive(Clone)]
pub(super) struct Urn<T> {
    /// The items of class c hold 2^c tickets each.
    classes: Vec<Vec<T>>,
    /// For each class, the indices of its next two draws.
    ahead: Vec<[EarlyIndex; 2]>,
    tickets: usize,
}

/// A uniform index below `range`, which nothing has depended on yet.
#[derive(Clone, Copy, Default)]
struct EarlyIndex {
    index: usize,
    range: usize,
}

impl EarlyIndex {
    /// The range has room for the list to grow.
    #[inline]
    fn draw(len: usize, chance: &mut impl Chance) -> Self {
        let range = len + len / 32 + 2;
        Self {
            index: chance.below(range),
            range,
        }
    }

    /// Uniform below `len`, whatever has happened to the list since.
    #[inline]
    fn below(self, len: usize, chance: &mut impl Chance) -> usize {
        let covers = len <= self.range || Fault::OutgrowEarlyIndex.is_on();
        if covers && self.index < len {
            self.index
        } else {
            chance.below(len)
        }
    }
}

/// A drawn ticket. It is valid until the urn changes.
#[derive(Clone, Copy)]
pub(super) struct Ticket {
    class: usize,
    index: usize,
    /// Which of its item's tickets it is.
    pub number: usize,
}

impl Ticket {
    /// The tickets that its item holds.
    #[inline]
    pub(super) fn held(self) -> usize {
        1 << self.class
    }
}

impl<T: Copy> Urn<T> {
    pub(super) fn new() -> Self {
        Self {
            classes: Vec::new(),
            ahead: Vec::new(),
            tickets: 0,
        }
    }

    #[inline]
    pub(super) fn tickets(&self) -> usize {
        self.tickets
    }

    pub(super) fn items(&self) -> usize {
        self.classes.iter().map(Vec::len).sum()
    }

    /// Adds an item, unless it has no ticket.
    #[inline]
    pub(super) fn insert(&mut self, item: T, tickets: usize) {
        if tickets > 0 {
            let class = class_of(tickets);
            if class >= self.classes.len() {
                self.classes.resize_with(class + 1, Vec::new);
                self.ahead.resize(class + 1, Default::default());
            }
            table::push(&mut self.classes[class], item);
            self.tickets += 1 << class;
        }
    }

    /// A uniform ticket of an urn that is not empty, with its item. With foresight, `prepare` is
    /// shown an item that is likely to be drawn soon.
    #[inline]
    pub(super) fn draw(
        &mut self,
        chance: &mut impl Chance,
        prepare: impl FnOnce(T),
    ) -> (Ticket, T) {
        let (mut drawn, mut class) = (chance.below(self.tickets), 0);
        while drawn >= self.classes[class].len() << class {
            drawn -= self.classes[class].len() << class;
            class += 1;
        }
        let (mut index, number) = (drawn >> class, drawn & ((1 << class) - 1));
        if chance.has_foresight() {
            let (items, [due, next]) = (&self.classes[class], self.ahead[class]);
            let later = EarlyIndex::draw(items.len(), chance);
            table::prefetch(items, later.index);
            items.get(next.index).copied().map(prepare);
            (index, self.ahead[class]) = (due.below(items.len(), chance), [next, later]);
        }
        (
            Ticket {
                class,
                index,
                number,
            },
            self.classes[class][index],
        )
    }

    /// Gives the drawn item a new value and a new number of tickets. With none, it leaves.
    #[inline]
    pub(super) fn update(&mut self, ticket: Ticket, item: T, tickets: usize) {
        if tickets > 0 && class_of(tickets) == ticket.class {
            self.classes[ticket.class][ticket.index] = item;
        } else {
            self.classes[ticket.class].swap_remove(ticket.index);
            self.tickets -= ticket.held();
            self.insert(item, tickets);
        }
    }
}

#[inline]
fn class_of(tickets: usize) -> usize {
    tickets.next_power_of_two().trailing_zeros() as usize
}
