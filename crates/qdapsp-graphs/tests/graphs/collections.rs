//! The formats of PACE, SteinLib and TNTP.

use crate::support::{File, file, names};

const PATH: &str = "1>2=1 2>1=1 2>3=1 3>2=1";

#[test]
fn pace_lists_bare_undirected_edges() {
    for problem in [
        "tw 3 2",
        "cep 3 2",
        "ds 3 2",
        "ocr 1 2 2",
        "ocr 1 2 2 1\n1\n2\n3",
    ] {
        file("g.gr", format!("c a path\np {problem}\n1 2\nc\n3 2\n"))
            .gives(PATH)
            .has_no_notes();
    }
    file("g", "p tw 3 1\n1 4\n").gets_refused(2, "out of the range");
    file("g", "p tw 3 2\n1 2\n3\n").gets_refused(3, "`FROM TO`");
    file("g.hgr", "p hs 3 1\n1 2\n").gets_refused(1, "not that of a graph");
}

fn steiner(graph: &str) -> File {
    file(
        "g.gr",
        format!("SECTION Graph\n{graph}END\nSECTION Tree Decomposition\n1 3\nEND\nEOF\n"),
    )
}

#[test]
fn steinlib_has_edges_and_arcs_in_one_section() {
    steiner("Nodes 3\nEdges 2\nE 1 2\nE 2 3\n")
        .gives(PATH)
        .has_no_notes();
    steiner("Nodes 3\nArcs 3\nA 1 2 4\nA 2 3 0.5\n")
        .gives("1>2=4 2>3=0.5")
        .notes("edges is 3");
    steiner("E 1 2 1\n").gets_refused(2, "Nodes N");
    steiner("Nodes 2\nA 1 2 4 5\n").gets_refused(3, "two nodes and a weight");
    steiner("Nodes 2\nEND\nSECTION Graph\n").gets_refused(4, "second graph");
    file("g", "SECTION Graph\nNodes 2\nE 1 2 1\n").gets_refused(3, "cut short");
    file("g", "33D32945 STP File\nSECTION Coordinates\n").gets_refused(1, "no `SECTION Graph`");
}

fn roads(header: &str, links: &str) -> File {
    let metadata =
        "<NUMBER OF NODES> 3\t\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 2\n<END OF METADATA>";
    file("net", format!("{metadata}\n{header}\n{links}"))
}

#[test]
fn tntp_has_a_length_and_a_time() {
    let links = "\t1\t2\t900\t4\t0.5\t;\n~ closed in winter\n2 1 900 6 0.75;\n";
    for header in [
        "",
        "~\tInit node \tTerm node \tCapacity \tMiles \tFree Flow Time\t;",
        "~ a remark",
    ] {
        let roads = roads(header, links).gets_refused(
            if header.is_empty() { 4 } else { 5 },
            "`length`, `free_flow_time`",
        );
        roads
            .clone()
            .with("weight", "length")
            .gives("1>2=4 2>1=6")
            .notes("zones below node 2");
        roads
            .clone()
            .with("weight", "free flow time")
            .gives("1>2=0.5 2>1=0.75");
        roads.clone().with("weight", "3").gives("1>2=900 2>1=900");
        assert_eq!(names(&roads.with("weight", "none").read()), ["1", "2", "3"]);
    }
    roads("", "70 80 1 4 1 ;\n")
        .with("weight", "length")
        .gives("70>80=4")
        .notes("links is 2");
    roads("", "1 2 1 4 1 ;\n2 1 1")
        .with("weight", "length")
        .gets_refused(7, "has 3 cells");
    roads("", "Origin 1\n2 : 100.0;\n").gets_refused(4, "_net.tntp");
    file("flow.tntp", "From To Cost\n1 2 4\n").gives("1>2=4");
}
