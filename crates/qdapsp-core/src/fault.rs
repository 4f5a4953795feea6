//! Faults that tests plant in the engines, to show that the exactness check finds them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    DropSeveralSteps,
    CountTripleTwice,
    DropReproducingEntry,
    NeverRevive,
    WrongEndsDegree,
    DropExcess,
    KeepStaleCount,
    KeepStaleJoinRate,
    NeverWake,
    NeverResume,
    OutgrowEarlyIndex,
    DrawAheadFromHalf,
    ShortenTinyWaits,
    DropLongMutations,
}

#[cfg(test)]
thread_local! {
    pub(crate) static PLANTED: std::cell::Cell<Option<Fault>> = const { std::cell::Cell::new(None) };
}

impl Fault {
    #[cfg(test)]
    pub(crate) fn is_on(self) -> bool {
        PLANTED.get() == Some(self)
    }

    #[cfg(not(test))]
    pub(crate) const fn is_on(self) -> bool {
        false
    }
}
