//! Matrices as NumPy, pandas, R and spreadsheets save them.

use crate::support::{File, file, names};

const NAMED: &str = "a>b=3 a>d=2.5 b>c=4 c>a=1 d>c=7";
const NUMBERED: &str = "1>2=3 1>4=2.5 2>3=4 3>1=1 4>3=7";

fn table(text: &str) -> File {
    file("m.csv", text)
}

/// The rows of one matrix, with `gap` for no arc and a label in front of each.
fn rows(labels: [&str; 4], diagonal: &str, gap: &str) -> String {
    let rows = ["D,3,G,2.5", "G,D,4,G", "1,G,D,G", "G,G,7,D"];
    let row = |(label, row): (&str, &str)| {
        format!("{label}{}\n", row.replace('D', diagonal).replace('G', gap))
    };
    labels.into_iter().zip(rows).map(row).collect()
}

#[test]
fn every_margin_gives_the_same_graph_with_every_mark_for_no_arc() {
    for (diagonal, gap) in [
        ("0", "0"),
        ("0", ""),
        ("", ""),
        ("0.0", "inf"),
        ("NA", "NA"),
        ("nan", "nan"),
        ("9999", "0"),
    ] {
        let body = |labels| rows(labels, diagonal, gap);
        let (bare, named) = (body([""; 4]), body(["a,", "b,", "c,", "d,"]));
        let counted = body(["1,", "2,", "3,", "4,"]);
        for text in [
            format!(",a,b,c,d\n{named}"),
            format!("from / to,a,b,c,d\n{named}"),
            format!("a,b,c,d\n{named}"),
            format!("a,b,c,d\n{bare}"),
            format!("# a,b,c,d\n{bare}"),
            format!(",0,1,2,3\n{named}"),
            format!("\"\",\"a\",\"b\",\"c\",\"d\"\n{counted}"),
            format!(
                "Roads,,,,,\n,,,,,\n,,a,b,c,d\n{},,,,,\n",
                body([",a,", ",b,", ",c,", ",d,"])
            ),
            named.clone(),
            format!(",a,b,c,d\n{named}")
                .replace(',', ";")
                .replace('.', ","),
            format!(",a,b,c,d\n{named}").replace(',', "\t"),
        ] {
            table(&text).gives(NAMED);
        }
        for text in [
            format!("4\n{bare}"),
            format!("1,2,3,4\n{bare}"),
            format!(",V1,V2,V3,V4\n{counted}"),
            format!(",X1,X2,X3,X4\n{counted}"),
            format!(",1,2,3,4\n{counted}"),
            bare,
        ] {
            table(&text).gives(NUMBERED);
        }
    }
}

#[test]
fn labels_decide_which_entry_is_which_arc() {
    table(",b,a\na,5,0\nb,0,6\n").gives("a>b=5 b>a=6");
    let from_r = table("\"Bad.Ems\" \"X7\" \"c\"\n\"Bad Ems\" 0 1 0\n\"7\" 0 0 2\n\"c\" 0 0 0\n");
    assert_eq!(
        names(&from_r.gives("7>c=2 Bad Ems>7=1").read()),
        ["7", "Bad Ems", "c"]
    );
    table(",2,3,4\n1,5,,\n2,,6,\n3,,,7\n")
        .gets_refused(1, "`1` lacks a row or a column")
        .with("format", "matrix")
        .gives("1>2=5 2>3=6 3>4=7");
    table(",a,b,c\na,0,1,2\nb,1,0,3\n").gets_refused(1, "`c` lacks a row or a column");
    table("source,2,3,4\n1,5,,\n2,,6,\n3,1,,7\n4,,2,\n").gets_refused(1, "`1` lacks");
    table(",source,target\nsource,0,1\ntarget,2,0\n").gives("source>target=1 target>source=2");
    table(",a,b,All\na,0,1,1\nb,2,0,2\nAll,2,1,3\n").gets_refused(1, "totals");
    table("0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0\n").notes("matrix of 4 nodes");
    table(",5,7,9\n5,,1,2\n7,1,,3\n9,2,3,\n")
        .gets_refused(1, "--no-header")
        .with("header", "true")
        .notes("matrix of 3 nodes")
        .with("header", "false")
        .notes("matrix of 4 nodes");
}

#[test]
fn zero_is_no_arc_only_where_nothing_else_is() {
    let with = |diagonal: &str, gap: &str| {
        table(&format!(
            ",a,b,c\na,{diagonal},0,{gap}\nb,2,{diagonal},1\nc,4,5,{diagonal}\n"
        ))
    };
    let (without_zero, with_zero) = ("b>a=2 b>c=1 c>a=4 c>b=5", "a>b=0 b>a=2 b>c=1 c>a=4 c>b=5");
    with("0", "0").gives(without_zero).notes("0 means no arc");
    with("0", "Inf")
        .gives(with_zero)
        .notes("`Inf` means no arc, and 0 an arc of weight 0");
    with("0", "")
        .notes("a blank means no arc")
        .with("no_arc", "0")
        .gives(without_zero);
    with("NA", "0")
        .gets_refused(1, "--no-arc inf")
        .with("no_arc", "0")
        .gives(without_zero);
    with("0", "-1")
        .gets_refused(2, "--no-arc -1")
        .with("no_arc", "-1")
        .gives(with_zero);
    with("0", "0")
        .with("no_arc", "never")
        .gets_refused(None, "cannot stand for no arc");
    for ceiling in ["9999", "1000000000", "2147483647"] {
        table(&rows([""; 4], "0", ceiling))
            .gets_refused(1, &format!("--no-arc {ceiling}"))
            .with("no_arc", ceiling)
            .gives(NUMBERED);
    }
    table(",a,b\na,False,True\nb,False,False\n").gives("a>b=1");
}

#[test]
fn a_row_of_blanks_is_a_node_without_arcs() {
    let text = ",,,\n5,,,7\n,,,\n,6,2,\n";
    for delimiter in [",", ";", "\t"] {
        table(&text.replace(',', delimiter)).gives("2>1=5 2>4=7 4>2=6 4>3=2");
    }
}

#[test]
fn gaps_make_a_symmetric_matrix_no_other_table() {
    let text = "D 4 G 5\n4 D 3 3\nG 3 D 4\n5 3 4 D\n";
    let with = |diagonal, gap| {
        text.replace(' ', "\t")
            .replace('D', diagonal)
            .replace('G', gap)
    };
    for (diagonal, gap) in [("0", ""), ("NA", "NA"), ("inf", "inf")] {
        table(&with(diagonal, gap))
            .gives("1>2=4 1>4=5 2>1=4 2>3=3 2>4=3 3>2=3 3>4=4 4>1=5 4>2=3 4>3=4");
    }
}

#[test]
fn half_a_matrix_is_symmetric_if_its_rows_end_at_the_diagonal() {
    let both_ways = "a>b=3 a>c=4 b>a=3 b>c=5 c>a=4 c>b=5";
    table("a 0\nb 3 0\nc 4 5 0\n").gives(both_ways);
    table("km;a;b;c\na;;;\nb;3;;\nc;4;5;\n")
        .gets_refused(1, "half of a symmetric")
        .with("undirected", "true")
        .gives(both_ways)
        .with("undirected", "false")
        .gives("b>a=3 c>a=4 c>b=5");
}

#[test]
fn three_columns_may_be_either() {
    for header in ["", "1,2,3\n"] {
        table(&format!("{header}0,3,12\n4,0,2\n7,5,0\n"))
            .gets_refused(1, "--format edge-list")
            .with("format", "matrix")
            .gives("1>2=3 1>3=12 2>1=4 2>3=2 3>1=7 3>2=5");
    }
    table("21,17,35\n0,3,12\n4,0,2\n7,5,0\n").gets_refused(1, "--format matrix");
    let either = table("0,3,12\n4,0,2\n7,5,0\n");
    either
        .clone()
        .with("format", "edge-list")
        .gives("0>3=12 4>0=2 7>5=0");
    either.with("weight", "3").gives("0>3=12 4>0=2 7>5=0");
    table("0,1.5,inf\n4,0,2\ninf,5,0\n").gives("1>2=1.5 2>1=4 2>3=2 3>2=5");
}

#[test]
fn a_square_edge_list_stays_one() {
    table("0,1,2\n1,2,3\n2,0,4\n").gives("0>1=2 1>2=3 2>0=4");
    table("1 2 3\n2 3 1\n3 1 2\n").gives("1>2=3 2>3=1 3>1=2");
    table("0 1\n1 0\n").gives("0>1=1 1>0=1");
    table("3 2\n2 1 5\n3 1 4\n").gives("2>1=5 3>1=4");
    table("source,target,weight\n0,1,5\n1,0,5\n1,2,0\n").gives("0>1=5 1>0=5 1>2=0");
    table(",0,1,2\n0,1,2,5\n1,2,3,6\n").gives("1>2=5 2>3=6");
    table("1 2 5 9\n2 3 6 9\n3 4 7 9\n4 1 8 9\n")
        .with("weight", "none")
        .gives("1>2=1 2>3=1 3>4=1 4>1=1");
}

#[test]
fn faults_are_refused_at_their_line() {
    table(",a,b\na,0,5 km\nb,1,0\n").gets_refused(2, "not a number");
    table(",a,b\na,0,1\nb,-2,0\n").gets_refused(3, "negative");
    table(";a;b\na;0;1.500\nb;2;0\n").gets_refused(2, "--decimal");
    table("0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2\n")
        .with("format", "matrix")
        .gets_refused(1, "no square matrix");
}
