//! TSPLIB.

use crate::support::{File, file};

fn explicit(nodes: usize, layout: &str, body: &str) -> File {
    let head = format!("NAME: t\nDIMENSION: {nodes}\nEDGE_WEIGHT_TYPE: EXPLICIT");
    file(
        "t.tsp",
        format!("{head}\nEDGE_WEIGHT_FORMAT: {layout} \nEDGE_WEIGHT_SECTION\n{body}"),
    )
}

fn geometric(nodes: usize, metric: &str, body: &str) -> File {
    let head = format!("NAME : t\nDIMENSION : {nodes}\nEDGE_WEIGHT_TYPE : {metric}");
    file("t.txt", format!("{head}\nNODE_COORD_SECTION\n{body}"))
}

#[test]
fn every_layout_gives_the_same_graph() {
    for (layout, body) in [
        (
            "FULL_MATRIX",
            "0 12 13 14 12 0\n23 24 13 23 0 34 14 24 34\n0",
        ),
        ("UPPER_ROW", "12 13 14\n23 24\n34"),
        ("LOWER_ROW", "12\n13 23\n14 24 34"),
        ("UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"),
        ("LOWER_DIAG_ROW", " 0 12 0 13\n 23 0 14 24\n 34 0"),
        ("UPPER_COL", "12 13 23 14 24 34"),
        ("LOWER_COL", "12 13 14 23 24 34"),
        ("UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"),
        ("LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"),
    ] {
        for end in ["", "\nEOF\n", "\nDISPLAY_DATA_SECTION\n1 5 5\n EOF\n"] {
            explicit(4, layout, &format!("{body}{end}"))
                .gives("1>2=12 1>3=13 1>4=14 2>1=12 2>3=23 2>4=24 3>1=13 3>2=23 3>4=34 4>1=14 4>2=24 4>3=34")
                .has_no_notes();
        }
    }
}

#[test]
fn a_full_matrix_is_directed_with_zero_weights_and_any_diagonal() {
    for filler in ["9999", "0", "-1", "inf"] {
        explicit(2, "FULL_MATRIX", &format!("{filler} 0\n7 {filler}\nEOF")).gives("1>2=0 2>1=7");
    }
}

#[test]
fn each_metric_rounds_by_its_own_rule() {
    for (metric, one, other, distance) in [
        ("EUC_2D", "0 0", "1 1", 1),
        ("EUC_2D", "0 0", "1.5e+00 -2", 3),
        ("EUC_3D", "1 1 1", "3 4 7", 7),
        ("CEIL_2D", "0 0", "1 1", 2),
        ("CEIL_2D", "0 0", "3 4", 5),
        ("FLOOR_2D", "0 0", "2 2", 2),
        ("EXACT_2D", "0 0", "3 4", 5),
        ("MAN_2D", "0 0", "1.3 -1.3", 3),
        ("MAN_3D", "0 0 0", "1 2 3", 6),
        ("MAX_2D", "0 0", "1.3 -2.5", 3),
        ("MAX_3D", "0 0 0", "1 2 4.4", 4),
        ("ATT", "0 0", "10 0", 4),
        ("ATT", "0 0", "30 10", 10),
        // A degree is 111.3 km, 0.50 means 50 minutes, and the rule adds 1 and truncates.
        ("GEO", "0 0", "1.00 0", 112),
        ("GEO", "-0.50 0", "0.50 0", 186),
        ("GEO", "60 0", "60 1.00", 56),
        ("GEO", "10 10", "10 10", 1),
    ] {
        geometric(2, metric, &format!("1 {one}\n2 {other}\nEOF\n"))
            .gives(&format!("1>2={distance} 2>1={distance}"));
    }
}

#[test]
fn exact_distances_are_not_rounded_to_whole_numbers() {
    geometric(2, "EXACT_2D", "1 0 0\n2 1 1\nEOF\n")
        .gives("1>2=1.4142135623730951 2>1=1.4142135623730951");
}

#[test]
fn coordinates_keep_their_ids_and_ignore_later_sections() {
    geometric(
        2,
        "EUC_2D",
        "0010 0 0\n0002 3 4\nDEMAND_SECTION\n2 1\nDEPOT_SECTION\n2\n-1\n",
    )
    .gives("2>10=5 10>2=5");
    geometric(3, "EUC_2D", "1 0 0\n2 3 4\nEOF\n").notes("nodes is 3, but the file has 2");
}

#[test]
fn listed_edges_make_an_incomplete_graph() {
    for (format, body) in [("EDGE_LIST", "1 2\n1 3\n-1"), ("ADJ_LIST", "1 2 3 -1\n-1")] {
        let head = format!("TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : {format}");
        file("t.hcp", format!("{head}\nEDGE_DATA_SECTION\n{body}\nEOF\n"))
            .gives("1>2=1 1>3=1 2>1=1 3>1=1");
    }
    let lists = "DIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 -1\n";
    file("t", lists).gets_refused(4, "cut short");
    let placed = |edges| {
        geometric(
            3,
            "EUC_2D",
            &format!("10 0 0\n20 3 4\n30 9 9\nEDGE_DATA_SECTION\n{edges}"),
        )
    };
    placed("10 20\n-1").gives("10>20=5 20>10=5");
    placed("10 2\n-1").gets_refused(9, "no coordinates");
    placed("10 20\n30").gets_refused(10, "cut short");
}

#[test]
fn faults_are_refused_at_their_line() {
    explicit(3, "UPPER_ROW", "1 2\nEOF").gets_refused(6, "cut short after 2 of its 3");
    explicit(3, "UPPER_ROW", "1 2 3\n4").gets_refused(7, "more than its 3");
    explicit(3, "UPPER_ROW", "1\n-2 3").gets_refused(7, "negative");
    explicit(3, "SIDEWAYS", "1 2 3").gets_refused(4, "not a matrix layout");
    geometric(3, "EUC_2D", "1 0 0\n2 3 4\n").gets_refused(6, "cut short after 2 of 3");
    geometric(2, "EUC_2D", "1 0 0\n1 3 4\n").gets_refused(6, "comes twice");
    geometric(2, "EUC_2D", "1 0 0\n2 3 nan\n").gets_refused(6, "finite");
    geometric(2, "EUC_2D", "1 0 0\n2 3 1e300\n").gets_refused(6, "overflow");
    geometric(2, "XRAY1", "1 0 0 0\n2 1 1 1\n").gets_refused(3, "EUC_2D");
    file("t.tsp", "TYPE: SOP\nDIMENSION: 2\n").gets_refused(1, "precedences");
}
