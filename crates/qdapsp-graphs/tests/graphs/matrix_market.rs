//! Matrix Market.

use crate::support::{File, file};

fn matrix(kind: &str, body: &str) -> File {
    file("graph.mtx", format!("%%MatrixMarket matrix {kind}\n{body}"))
}

#[test]
fn coordinates_lead_from_the_row_to_the_column() {
    matrix(
        "coordinate real general",
        "%%Other banner\n%\n3 3 3\n1 2 .5\n3 1 1.25e+01\n2 3 0\n",
    )
    .gives("1>2=0.5 2>3=0 3>1=12.5")
    .has_no_notes();
}

#[test]
fn symmetric_matrices_are_mirrored() {
    matrix("coordinate integer symmetric", "2 2 2\n2 1 4\n2 2 9\n")
        .gives("1>2=4 2>1=4")
        .notes("1 loop");
    matrix("Coordinate Pattern Symmetric", "3 3 2\n2 1\n2 3\n").gives("1>2=1 2>1=1 2>3=1 3>2=1");
    matrix("coordinate pattern symmetric", "2 2 1\n2 1\n")
        .with("undirected", "false")
        .gives("1>2=1 2>1=1")
        .notes("no effect");
}

#[test]
fn arrays_are_listed_by_columns() {
    matrix(
        "array integer general",
        "3 3\n0\n21\n31\n12\n0\n0\n13\n23\n0\n",
    )
    .gives("1>2=12 1>3=13 2>1=21 2>3=23 3>1=31")
    .notes("1 zero in the dense matrix");
    matrix(
        "array real symmetric",
        "4 4\n0\n21\n0\n41\n0\n32\n0\n0\n43\n0\n",
    )
    .gives("1>2=21 1>4=41 2>1=21 2>3=32 3>2=32 3>4=43 4>1=41 4>3=43");
}

#[test]
fn signed_and_complex_matrices_give_only_their_pattern() {
    for (kind, body, line) in [
        ("coordinate real symmetric", "2 2 1\n2 1 -.27\n", 3),
        ("coordinate real skew-symmetric", "2 2 1\n2 1 3\n", 1),
        ("coordinate complex hermitian", "2 2 1\n2 1 0 1\n", 1),
        ("array real skew-symmetric", "2 2\n-3\n", 1),
        ("array complex general", "2 2\n0 0\n0 1\n1 0\n0 0\n", 1),
    ] {
        matrix(kind, body)
            .gets_refused(line, "--weight none")
            .with("weight", "none")
            .gives("1>2=1 2>1=1");
    }
}

#[test]
fn the_size_may_stand_in_a_comment_that_counts_the_entries() {
    for size in ["% 2 3 3", "%3 3 2"] {
        matrix(
            "coordinate real general",
            &format!("{size}\n3 3 7\n1 2 5\n"),
        )
        .gives("1>2=5");
    }
    matrix("coordinate real general", "% 2 3 3\n3 3 1\n1 2 5\n").gives("1>2=5");
    matrix("coordinate pattern general", "% 9 3 3\n1 2\n").gets_refused(3, "no size line");
}

#[test]
fn surplus_coordinates_are_a_note() {
    matrix("coordinate pattern general", "2 2 1\n1 2\n2 1\n")
        .gives("1>2=1 2>1=1")
        .notes("entries is 1, but the file has 2");
}

#[test]
fn faults_are_refused_at_their_line() {
    let real = "coordinate real general";
    for (kind, body, line, part) in [
        (
            real,
            "2 2 3\n1 2 1\n2 1 1\n",
            4,
            "cut short after 2 of its 3",
        ),
        (real, "2 3 1\n1 2 1\n", 2, "not square"),
        (real, "2 2 1\n1 3 1\n", 3, "out of the range"),
        (real, "2 2 1\n1 2\n", 3, "ROW COLUMN VALUE"),
        (real, "% only comments\n", 1, "no size line"),
        (
            "coordinate pattern general",
            "2 2 1\n1 2 5\n",
            3,
            "correct the banner",
        ),
        (
            "array real general",
            "2 2\n0\n1\n1\n",
            5,
            "cut short after 3 of its 4",
        ),
        (
            "array real symmetric",
            "2 2\n0\n1\n1\n0\n",
            6,
            "more than its 3",
        ),
        ("array pattern general", "2 2\n", 1, "banner"),
    ] {
        matrix(kind, body).gets_refused(line, part);
    }
    file("bare.mtx", "2 2 1\n1 2 1\n").gets_refused(1, "--format");
}
