//! GraphML.

use crate::support::{File, file, names};

const WEIGHT: &str = r#"<key id="w" for="edge" attr.name="weight" attr.type="double"/>"#;

/// The keys are on line 2, and the body starts on line 4.
fn graphml(keys: &str, direction: &str, body: &str) -> File {
    let nodes = r#"<node id="a"/><node id="b"/>"#;
    let graph = format!("<graph edgedefault=\"{direction}\">{nodes}\n{body}</graph>");
    file(
        "g.graphml",
        format!("<graphml>\n{keys}\n{graph}</graphml>\n"),
    )
}

fn edge(from: char, to: char, data: &[(&str, &str)]) -> String {
    let element = |(key, value): &(_, _)| format!("<data key=\"{key}\">{value}</data>");
    let data = String::from_iter(data.iter().map(element));
    format!("<edge source=\"{from}\" target=\"{to}\">{data}</edge>\n")
}

fn string_keys(names: &[&str]) -> String {
    let key =
        |name| format!(r#"<key id="d_{name}" for="edge" attr.name="{name}" attr.type="string"/>"#);
    names.iter().map(key).collect()
}

#[test]
fn networkx_declares_a_key_for_each_type_of_weight() {
    let keys = format!(
        r#"{WEIGHT}<key id="l" for="edge" attr.name="weight" attr.type="long"/><key id="n" for="node" attr.name="weight" attr.type="long"/>"#
    );
    let body = edge('a', 'b', &[("w", "2.5")]) + &edge('b', 'a', &[("l", "\n 3 ")]);
    graphml(&keys, "directed", &body)
        .gives("a>b=2.5 b>a=3")
        .has_no_notes();
}

#[test]
fn osmnx_declares_strings_and_routes_by_length() {
    let keys = string_keys(&["osmid", "length", "travel_time", "oneway"]);
    let road = |length| {
        let data = [
            ("d_osmid", "[1, 2]"),
            ("d_length", length),
            ("d_travel_time", "9.5"),
            ("d_oneway", "True"),
        ];
        edge('a', 'b', &data)
    };
    graphml(&keys, "directed", &(road("81.107") + &road("80.2")))
        .gives("a>b=80.2")
        .notes("taken from `length`")
        .with("weight", "travel_time")
        .gives("a>b=9.5");
}

#[test]
fn two_measures_need_the_option() {
    let body = edge('a', 'b', &[("d_cost", "4"), ("d_time", "5")]);
    let two =
        graphml(&string_keys(&["cost", "time"]), "directed", &body).gets_refused(2, "--weight");
    two.clone().with("weight", "Time").gives("a>b=5");
    two.clone().with("weight", "d_cost").gives("a>b=4");
    two.clone().with("weight", "none").gives("a>b=1");
    two.with("weight", "toll")
        .gets_refused(2, "only `cost`, `time`");
}

#[test]
fn an_edge_can_override_the_direction() {
    graphml("", "undirected", &edge('a', 'b', &[]))
        .gives("a>b=1 b>a=1")
        .with("undirected", "false")
        .gives("a>b=1");
    graphml(
        "",
        "undirected",
        r#"<edge source="a" target="b" directed="true"/>"#,
    )
    .gives("a>b=1");
    graphml(
        "",
        "directed",
        r#"<edge source="a" target="b" directed="false"/>"#,
    )
    .gives("a>b=1 b>a=1");
}

#[test]
fn a_missing_weight_is_the_default_or_else_1() {
    let body = edge('a', 'b', &[("w", "4")]) + &edge('b', 'a', &[]);
    let with_default = WEIGHT.replace("/>", "><default>7</default></key>");
    graphml(&with_default, "directed", &body)
        .gives("a>b=4 b>a=7")
        .has_no_notes();
    graphml(WEIGHT, "directed", &body)
        .gives("a>b=4 b>a=1")
        .notes("the first on line 5");
}

#[test]
fn weights_without_a_proper_key_are_not_lost() {
    graphml("", "directed", &edge('a', 'b', &[("weight", "4")])).gives("a>b=4");
    graphml(
        "",
        "directed",
        r#"<edge source="a" target="b" weight="4"/>"#,
    )
    .gives("a>b=4");
    let for_nodes = WEIGHT.replace("edge", "node");
    graphml(&for_nodes, "directed", &edge('a', 'b', &[("w", "4")])).gives("a>b=4");
}

#[test]
fn nested_graphs_entities_and_undeclared_nodes_are_read() {
    let body = r#"<!-- <node id="no"/> --><node id="K&#246;ln &amp; co"><graph edgedefault="directed">
        <node id="inner"/><edge source="inner" target="late"><data key="w"><![CDATA[2]]></data></edge>
        </graph></node>"#;
    let graph = graphml(WEIGHT, "directed", body)
        .gives("inner>late=2")
        .notes("such as `late`")
        .read();
    assert_eq!(names(&graph), ["Köln & co", "a", "b", "inner", "late"]);
}

#[test]
fn ids_and_times_are_no_weights() {
    let data = |id, time| [("d_SUID", id), ("d_time", time)];
    let body =
        edge('a', 'b', &data("71", "1600000007")) + &edge('b', 'a', &data("95", "1600000042"));
    graphml(&string_keys(&["SUID", "time"]), "directed", &body).gives("a>b=1 b>a=1");
}

#[test]
fn names_in_an_attribute_replace_the_ids_on_request_and_keep_their_order() {
    let named = |key: &str, labels: [&str; 3]| {
        let node = |(id, label)| format!("<node id='n{id}'><data key='k'>{label}</data></node>");
        let nodes = String::from_iter((0..).zip(labels).map(node));
        let graph =
            format!("<graph edgedefault='directed'>{nodes}<edge source='n0' target='n1'/></graph>");
        file(
            "g",
            format!("<graphml><key id='k' for='node' {key}/>{graph}</graphml>"),
        )
    };
    let towns = named("attr.name='name'", ["Ulm", "Bad Ems", "Aue"])
        .gives("n0>n1=1")
        .notes("--names name");
    let renamed = towns
        .clone()
        .with("names", "Name")
        .gives("Ulm>Bad Ems=1")
        .read();
    assert_eq!(renamed.graph(), towns.read().graph());
    towns.with("names", "town").gets_refused(1, "only `name`");

    let drawn = named(
        "yfiles.type='nodegraphics'",
        ["<s><l>Ulm</l></s>", "Ulm", ""],
    )
    .with("names", "label");
    assert_eq!(
        names(&drawn.notes("kept the id of 3 nodes").read()),
        ["Ulm (n0)", "Ulm (n1)", "n2"]
    );
}

#[test]
fn faults_are_refused_at_their_line() {
    for (body, part) in [
        (&*edge('a', 'b', &[("w", "-1")]), "negative"),
        (&edge('a', 'b', &[("w", "NaN")]), "not finite"),
        (&edge('a', 'b', &[("w", "1"), ("w", "2")]), "two weights"),
        (r#"<edge source="a"/>"#, "no `target`"),
        (
            r#"<edge source="a" target="b" directed="maybe"/>"#,
            "not a direction",
        ),
        ("<hyperedge/>", "plain nodes and edges"),
        ("</graph><graph>", "second graph"),
        (r#"<node id="c">"#, "malformed"),
    ] {
        graphml(WEIGHT, "directed", body).gets_refused(4, part);
    }
    file("g.graphml", "<graphml><graph>\n<node id='a'/>").gets_refused(2, "cut short");
    file("g.xml", "<?xml version='1.0'?>\n<svg/>").gets_refused(2, "<graphml>");
    file("g.graphml", "<graphml><graph/></graphml>").gets_refused(None, "empty");
}
