//! Edge lists with two readings: what settles one, what is refused, and what is a coincidence.

use crate::support::{File, file};

/// Four nodes and five arcs.
const ARCS: [(u64, u64); 5] = [(1, 2), (1, 3), (2, 3), (3, 4), (4, 1)];
const UNIT: &str = "1>2=1 1>3=1 2>3=1 3>4=1 4>1=1";
const WEIGHTED: &str = "1>2=9 1>3=10 2>3=17 3>4=25 4>1=29";

/// The arcs below `top`, with the `{u}`, `{v}`, weight `{w}`, number `{i}` and time `{t}` of each.
fn list(top: &str, row: &str) -> File {
    let rows = (1..).zip(ARCS).map(|(i, (u, v))| {
        let values = [
            ("u", u),
            ("v", v),
            ("w", 7 * u + v),
            ("i", i),
            ("t", 1_600_000_007 + 3600 * i),
        ];
        let fill = |row: String, (key, value): (&str, u64)| {
            row.replace(&format!("{{{key}}}"), &value.to_string())
        };
        values.into_iter().fold(format!("{row}\n"), fill)
    });
    text(&format!("{top}{}", String::from_iter(rows)))
}

fn text(text: &str) -> File {
    file("edges.txt", text)
}

#[test]
fn counts_are_no_arc() {
    for top in [
        "4 5\n",
        "4 4 5\n",
        "4 5 2\n",
        "4 5 1 4\n",
        "4\n5\n",
        "Nodes: 4\nEdges: 5\n",
    ] {
        list(top, "{u} {v}").gives(UNIT);
        list(top, "{u} {v} {w}")
            .gives(WEIGHTED)
            .with("weight", "none")
            .gives(UNIT);
    }
    text("3 4\na b\nb c\nc a\nb a\n").gives("a>b=1 b>a=1 b>c=1 c>a=1");
    list("4 9\n", "{u} {v} {w}")
        .gets_refused(1, "no value")
        .with("header", "true")
        .gives(WEIGHTED);
}

#[test]
fn counts_that_could_be_an_arc_need_the_option() {
    for top in ["5 4\n", "4 10\n", "9 5\n"] {
        list(top, "{u} {v}")
            .gets_refused(1, "--no-header")
            .with("header", "true")
            .gives(UNIT);
    }
    text("4 3\n0 1\n1 2\n2 3\n")
        .gets_refused(1, "numbers of nodes and arcs")
        .with("header", "false")
        .gives("0>1=1 1>2=1 2>3=1 4>3=1");
}

#[test]
fn an_arc_that_only_happens_to_count_stays_one() {
    text("5 4\n4 3\n3 2\n2 1\n1 5\n")
        .gives("1>5=1 2>1=1 3>2=1 4>3=1 5>4=1")
        .notes("if it holds the numbers");
    text("1 2 5\n2 3\n3 1\n").gets_refused(1, "3 cells");
    text("4 3\n1 4\n2 1\n3 2\n").gives("1>4=1 2>1=1 3>2=1 4>3=1");
    text("4 3 9\n3 2 9\n2 1 9\n1 0 9\n").gives("1>0=9 2>1=9 3>2=9 4>3=9");
    list("1 5\n", "{u} {v}").gives("1>2=1 1>3=1 1>5=1 2>3=1 3>4=1 4>1=1");
}

#[test]
fn row_numbers_and_times_are_no_nodes() {
    list("Link,P,Q,z\n", "{i},{u},{v},{w}")
        .gives(WEIGHTED)
        .notes("numbers the rows");
    text("0,a,b\n1,b,c\n2,c,a\n").gives("a>b=1 b>c=1 c>a=1");
    for row in ["{i} {u} {v}", "{t} {u} {v}", "e{i} {u} {v}", "e {u} {v}"] {
        let refused = list("", row).gets_refused(1, "--source 2 --target 3");
        refused
            .with("source", "2")
            .with("target", "3")
            .with("weight", "none")
            .gives(UNIT);
    }
    text(",p,q,z\n1,1,2,3\n2,2,3,4\n3,3,4,1\n").gives("1>2=3 2>3=4 3>4=1");
    text("node,x,y\n1,5,5\n2,0,7\n").gets_refused(1, "which columns hold the nodes");
    text("1 2 3\n2 3 4\n3 4 1\n4 5 2\n").gives("1>2=3 2>3=4 3>4=1 4>5=2");
    text("node_id,parent_id,score\n2,1,3\n3,1,2\n4,2,1\n").gives("2>1=3 3>1=2 4>2=1");
}

#[test]
fn ids_and_times_are_no_weights() {
    for name in ["SUID", "way_id", "segmentId", "link", "row number"] {
        list(&format!("from,to,{name}\n"), "{u},{v},{i}")
            .gives(UNIT)
            .notes("every arc weighs 1");
        list(&format!("from,to,{name},z\n"), "{u},{v},{i},{w}").gives(WEIGHTED);
    }
    for (name, value) in [
        ("time", "{t}"),
        ("ts", "{t}123"),
        ("time", "2024-01-0{i}"),
        ("day", "2024010{i}"),
    ] {
        list(
            &format!("from,to,{name}\n"),
            &format!("{{u}},{{v}},{value}"),
        )
        .gives(UNIT);
    }
    list("", "{u} {v} {'time': {t}}").gives(UNIT);
    for name in ["txid", "route_nr", "edge key"] {
        list(&format!("from,to,{name}\n"), "{u},{v},{w}")
            .gets_refused(1, "an id or a time")
            .with("weight", name)
            .gives(WEIGHTED);
    }
    for value in ["{t}", "{t}.5", "2024010{i}153000", "199{i}", "7{i}"] {
        list("", &format!("{{u}} {{v}} {value}"))
            .gets_refused(1, "--weight 3")
            .with("weight", "none")
            .gives(UNIT);
    }
    text("1 2 0\n1 2 4\n2 1 9\n1 2 60\n2 1 75\n").gets_refused(1, "the same arcs come again");
    list("from,to,weight\n", "{u},{v},NA").gets_refused(1, "--weight none");
}

#[test]
fn weights_that_only_happen_to_look_like_ids_or_times_stay_weights() {
    list("", "{u} {v} {i}").gives("1>2=1 1>3=2 2>3=3 3>4=4 4>1=5");
    list("from,to,time\n", "{u},{v},{w}").gives(WEIGHTED);
    list("from,to,paid\n", "{u},{v},{w}").gives(WEIGHTED);
    text("a,b,jaccard_index\nx,y,0.5\n").gives("x>y=0.5");
    text("a b 1000000000\nb a 2000000000\n").gives("a>b=1000000000 b>a=2000000000");
    text("from,to,cost\na,b,1600000007\nb,a,1600000009\n").gives("a>b=1600000007 b>a=1600000009");
}

#[test]
fn a_column_of_directions_is_obeyed() {
    let roads = |name: &str, one: &str, both: &str| {
        text(&format!("from;to;{name}\na;b;{one}\nb;c;{both}\n"))
    };
    for (name, one, both) in [
        ("directed", "1", "0"),
        ("is_directed", "TRUE", "FALSE"),
        ("one way", "yes", ""),
        ("bidirectional", "0", "1"),
        ("oneway_flag", "1", "0"),
        ("oneway", "T", "F"),
        ("oneway", "F", "B"),
        ("dir_flag", "1", "0"),
        ("edge_direction", "forward", "both"),
        ("direction", "forward", "both"),
        ("Direction", "D", "U"),
        ("Type", "Dirigé", "Non dirigé"),
        ("Typ", "Gerichtet", "Ungerichtet"),
        ("kind", "->", "<->"),
    ] {
        roads(name, one, both)
            .gives("a>b=1 b>c=1 c>b=1")
            .with("undirected", "false")
            .gives("a>b=1 b>c=1");
    }
    roads("oneway", "-1", "1").gives("b>a=1 b>c=1");
    roads("DIR_TRAVEL", "T", "B").gives("b>a=1 b>c=1 c>b=1");
    roads("oneway_fare", "5", "7").gives("a>b=5 b>c=7");
    roads("direction", "north", "south").gives("a>b=1 b>c=1");
    roads("dir", "0", "1").gets_refused(2, "one way or both ways");
    roads("directed", "1", "maybe").gets_refused(3, "--undirected");
    text("Source,Target,Type,Id,Label\na,b,Urettet,0,\n").gets_refused(2, "one way or both ways");
    roads("mutual", "1", "4").gives("a>b=1 b>c=4");
    text("a -> b 2\nb -- c 3\n").gives("a>b=2 b>c=3 c>b=3");
    // OSMnx lists a two-way street once for each way.
    text("u,v,oneway,time\na,b,False,2\nb,a,False,3\n").gives("a>b=2 b>a=3");
}

#[test]
fn a_marked_line_is_a_row_if_its_name_is_a_node() {
    text("source,target,weight\n#a,b,1\n# a remark\nb,#a,2\n#c,b,3\n")
        .gives("#a>b=1 #c>b=3 b>#a=2");
    text("source,target\n%a,b\n%c,d\n").gives("%a>b=1 %c>d=1");
    text("from,to\nb,# a\n# a,b\n").gets_refused(3, "double quotes");
    text("#a b\nb #a\n").gives("#a>b=1 b>#a=1");
    text("a,b,2\n#rust,a,1\n")
        .gets_refused(2, "--no-comments")
        .with("comments", "false")
        .gives("#rust>a=1 a>b=2")
        .with("comments", "true")
        .gives("a>b=2");
    text("from,to,km\na,b,2\n#b,a,1\n")
        .gives("a>b=2")
        .notes("could be data, the first on line 3");
    list("#FromNodeId ToNodeId\n#7 1\n", "{u} {v}").gives(UNIT);
}

#[test]
fn konect_says_what_its_columns_are() {
    list("% asym posweighted\n% 5 4 4\n", "{u}\t{v} {w}\t{t}").gives(WEIGHTED);
    list("% asym positive\n", "{u} {v}  1 {t}").gives(UNIT);
    list("% asym unweighted\n", "{u} {v} {t}").gives(UNIT);
    list("% asym dynamic\n", "{u} {v} +1 {t}").gets_refused(2, "add and remove");
    text("% bip weighted\n1 1 4\n1 2 5\n")
        .gives("L1>R1=4 L1>R2=5 R1>L1=4 R2>L1=5")
        .notes("bipartite");
}

#[test]
fn a_header_that_could_be_an_arc_needs_the_option() {
    text("V1 V2\na b\nb c\n").gets_refused(1, "--header");
    list("0,1,2\n", "{u},{v},{w}.0")
        .gets_refused(1, "pandas")
        .with("header", "true")
        .gives(WEIGHTED);
    text("n1 n2\nn3 n4\nn4 n5\n").gives("n1>n2=1 n3>n4=1 n4>n5=1");
}

#[test]
fn other_formats_are_named_with_a_conversion() {
    for (name, text, kind) in [
        ("g", "digraph G {\na -> b\n}\n", "DOT"),
        ("g", "Creator \"x\"\ngraph\n[\nnode [ id 1 ]\n]\n", "GML"),
        ("g", "% x\n*Vertices 2\n*Arcs\n1 2 1\n", "Pajek"),
        ("g", "<?xml version='1.0'?>\n<gexf/>", "GEXF"),
        ("g", "{\"nodes\": []}\n", "JSON"),
        ("g", "# a\nb 3\nc 4\n# b\nc 5\n", "LGL"),
        ("g", "1 pp 2\n2 pp 3\n", "SIF"),
        ("g", "a likes b\nb hates c\n", "SIF"),
        ("g", "4 4\n2 4\n1 3\n2 4\n1 3\n", "METIS"),
        ("g", "1 2 3\n2 3\n3 1 2\n", "adjacency list"),
        ("g", "1: 2 3\n2: 3 1\n3: 1 2\n", "adjacency list"),
        ("g.adjlist", "1 2 3\n2 1 3\n", "adjacency list"),
    ] {
        file(name, text)
            .gets_refused(1, kind)
            .gets_refused(1, "python3 -c \"import sys, networkx");
    }
    file("g", b"PK\x03\x04 xl/workbook.xml").gets_refused(None, "pd.read_excel");
    file("g", r#"{"from":{"0":"a"},"to":{"0":"b"}}"#).gets_refused(1, "pd.read_json");
    file("g", r#"{"1":{"0":5},"0":{"1":6}}"#).gets_refused(1, "nx.DiGraph");
    file("g", b"PK\x03\x04 edges.csv").gets_refused(None, "unpack it");
    file("a $b.gml", "x").gets_refused(1, "a $b.gml'");
    file("g.graph", "1 2 3\n")
        .with("format", "edge-list")
        .gives("1>2=3");
}
