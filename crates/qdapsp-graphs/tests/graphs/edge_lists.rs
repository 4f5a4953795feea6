//! Edge lists: what each column and the first line are taken for.

use crate::support::{File, file, names};

fn list(text: &str) -> File {
    file("edges.txt", text)
}

#[test]
fn snap_and_konect_comments_are_heeded() {
    list("# Directed graph: g.txt \n# Nodes: 2 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t0\n")
        .gives("0>1=1 1>0=1")
        .has_no_notes();
    list("# Undirected graph: g.txt\n# Nodes: 3 Edges: 1\n0\t1\n")
        .gives("0>1=1 1>0=1")
        .notes("--directed")
        .notes("nodes is 3, but the file has 2");
    list("% sym positive\n% 1 2 2\n1\t2 5 \n").gives("1>2=5 2>1=5");
}

#[test]
fn networkx_dictionaries_are_read() {
    list("1 2 {'weight': 2.5}\n2 1 {'name': 'A, 1}', 'weight': np.float64(3.0)}\n")
        .gives("1>2=2.5 2>1=3");
    list("a,b,{'weight': 2.5, 'lanes': [1, 2]}\nb,a,{}\n")
        .gives("a>b=2.5 b>a=1")
        .notes("line 2");
    list("a b {}\nb a {}\n").gives("a>b=1 b>a=1").has_no_notes();
    list("a b {'cost': 1, 'time': 2}\n")
        .gets_refused(1, "--weight")
        .with("weight", "time")
        .gives("a>b=2");
    list("(0, 0) (0, 1) {'weight': 2}\n(0, 1) (0, 0) {'weight': 3}\n")
        .gives("(0, 0)>(0, 1)=2 (0, 1)>(0, 0)=3");
    list("(0, 0) (0, 1)\n(0, 1) (0, 0)\n").gives("(0, 0)>(0, 1)=1 (0, 1)>(0, 0)=1");
}

#[test]
fn unquoted_names_with_spaces_are_refused() {
    list("New York Boston {'weight': 2}\n")
        .gets_refused(1, "double quotes")
        .with("weight", "weight")
        .gets_refused(1, "double quotes");
    list("a b 1\nb c 2\nNew York a 3\n").gets_refused(3, "double quotes");
}

#[test]
fn direction_comes_from_the_option_or_from_a_column() {
    list("a,b,1\n")
        .gives("a>b=1")
        .notes("--undirected")
        .with("undirected", "true")
        .gives("a>b=1 b>a=1")
        .has_no_notes();
    list("Source,Target,Type,Id,Weight\na,b,Undirected,0,2\nb,c,Directed,1,3\n")
        .gives("a>b=2 b>a=2 b>c=3");
}

#[test]
fn the_weight_is_chosen_by_name_or_left_to_the_user() {
    list("source,target,length,weight\na,b,1,2\n").gives("a>b=2");
    list("id,from,to,lanes,Length (km)\n7,a,b,1,2\n")
        .gives("a>b=2")
        .notes("`Length (km)`");
    list("origin,destination,count\na,b,5\n")
        .gives("a>b=5")
        .notes("`count`");
    list("source,target,year\na,b,2020\n")
        .gives("a>b=1")
        .notes("every arc weighs 1");
    let two = list("from,to,km,minutes\na,b,1,2\n").gets_refused(1, "--weight");
    two.clone().with("weight", "MINUTES").gives("a>b=2");
    two.clone().with("weight", "3").gives("a>b=1");
    two.with("weight", "toll")
        .gets_refused(1, "the header has `from`");
    list("1 2 5 1700000000\n")
        .gets_refused(1, "--weight")
        .with("weight", "3")
        .gives("1>2=5");
}

#[test]
fn unfamiliar_columns_are_guessed_aloud_or_named_by_the_user() {
    list("home,away,goals\na,b,3\nb,a,4\n")
        .gives("a>b=3 b>a=4")
        .notes("--source")
        .with("source", "away")
        .with("target", "home")
        .gives("a>b=4 b>a=3");
    list("no,x,y,z\n1,5,a,b\n2,6,b,a\n").gets_refused(1, "--source");
}

#[test]
fn a_first_line_that_could_be_an_arc_or_a_header_needs_the_option() {
    let friends = list("who,whom\na,b\nb,c\n").gets_refused(1, "--header");
    friends.with("header", "true").gives("a>b=1 b>c=1");
    let letters = list("u,v\nv,w\nw,u\n").gets_refused(1, "--no-header");
    letters.with("header", "false").gives("u>v=1 v>w=1 w>u=1");
    list("u,v\na,b\n").gives("a>b=1");
    list("source,target\nsource,a\na,target\n").gives("a>target=1 source>a=1");
    list("# u v\nu v\nv u\n")
        .with("header", "false")
        .gives("u>v=1 v>u=1");
    list("a,b,x\na,c,2\nc,b,3\n").gets_refused(1, "--header");
}

#[test]
fn a_second_header_is_never_dropped_in_silence() {
    list("a,b,1\nb,c,2\nsource,target,weight\nc,a,3\n").gets_refused(3, "not a number");
    list("from,to,km\na,b,1\nfrom,to,km\nb,a,2\n")
        .gives("a>b=1 b>a=2")
        .notes("1 repeat");
}

#[test]
fn names_are_kept_and_ordered_by_value() {
    let graph = list("source,target\nn10,n2\n10,9\nalone,\n")
        .notes("name a node alone")
        .read();
    assert_eq!(names(&graph), ["9", "10", "alone", "n2", "n10"]);
    list("Bad Ems,Bad\u{a0}Ems,1\n").notes("different nodes");
    list("K\u{f6}ln,Ko\u{308}ln,1\n").notes("different nodes, which differ only in Unicode");
    list("\u{fb01}t,Fit,1\n").notes("different nodes");
    list("Bonn,bonn,1\n")
        .gives("Bonn>bonn=1")
        .notes("different nodes");
    list("source,target\n1,2.0\n2,1.0\n")
        .gives("1>2=1 2>1=1")
        .notes("whole numbers");
    list("source,target\n1.1,1.10\n").gives("1.1>1.10=1");
    list("source,target\n1.23457E+11,5\n").gets_refused(2, "lost digits");
}

#[test]
fn faults_are_refused_at_their_line() {
    for (rows, part) in [
        ("a,b,\n", "no value"),
        ("a,b,NA\n", "no value"),
        ("a,b,12 km\n", "without units"),
        ("a,b,1,5\n", "4 cells"),
        (",b,1\n", "no source"),
        ("Total,,7\n", "no target"),
        ("\"a,b,1\nb,a,1\n", "not closed"),
    ] {
        list(&format!("source,target,weight\nx,y,1\n{rows}")).gets_refused(3, part);
    }
    list("source,target,weight\n").gets_refused(1, "empty");
    list(" \n\n").gets_refused(1, "empty");
    list("a\nb\n").gets_refused(1, "two columns");
}

#[test]
fn a_failed_formula_is_neither_a_comment_nor_a_name() {
    for error in ["#DIV/0!", "#N/A", "#NAME?", "#WERT!"] {
        let as_weight = if error == "#N/A" { "no value" } else { error };
        list(&format!("km,from,to\n1,a,b\n{error},b,c\n2,c,a\n")).gets_refused(3, as_weight);
        list(&format!("from;to;km\na;b;1\n{error};c;2\n")).gets_refused(3, error);
        list(&format!("from\tto\na\tb\nb\t{error}\n")).gets_refused(3, error);
        list(&format!("{error},2,5\n2,3,1\n3,1,1\n")).gets_refused(1, error);
        list(&format!("remark,from,to,weight\n{error},a,b,4\n")).gives("a>b=4");
    }
    list("#TODO! tidy up\na b\n#WHY?\nb a\n").gives("a>b=1 b>a=1");
}
