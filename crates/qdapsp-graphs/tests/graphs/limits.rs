//! Input at and past each limit. `scripts/bench_reading.py` measures how fast it is refused.

use qdapsp_graphs::text::read_text;
use qdapsp_graphs::{MAX_FILE_BYTES, MAX_NODES, NamedGraph, ReadOptions};

use crate::support::{file, gzipped};

#[test]
fn a_header_cannot_promise_more_than_the_limits() {
    let banner = "%%MatrixMarket matrix";
    for nodes in ["16385", "4000000000", "99999999999999999999999"] {
        for text in [
            format!("c\np sp {nodes} 1\na 1 2 1\n"),
            format!("c\np tw {nodes} 1\n1 2\n"),
            format!("c\np ocr {nodes} 1 1\n1 2\n"),
            format!("SECTION Graph\nNodes {nodes}\n"),
            format!("<NUMBER OF ZONES> 1\n<NUMBER OF NODES> {nodes}\n"),
            format!("{banner} coordinate real general\n{nodes} {nodes} 1\n"),
            format!("{banner} array real general\n{nodes} {nodes}\n"),
            format!("EDGE_WEIGHT_TYPE: EUC_2D\nDIMENSION: {nodes}\n"),
        ] {
            file("g", text).gets_refused(2, "limit of 16384");
        }
    }
    file(
        "g",
        format!("{banner} coordinate real general\n9 9 4000000000\n"),
    )
    .gets_refused(2, "limit");
    file("g", "EDGE_WEIGHT_TYPE: EUC_2D\nDIMENSION: 5794\n").gets_refused(2, "arcs are more");
    file("g", "p sp 2 4000000000\na 1 2 1\n").gives("1>2=1");
}

#[test]
fn a_list_may_name_just_as_many_nodes_as_the_limit() {
    let path = |nodes| String::from_iter((1..nodes).map(|node| format!("{} {node}\n", node - 1)));
    assert_eq!(
        file("g", path(MAX_NODES)).read().graph().node_count(),
        MAX_NODES
    );
    file("g", path(MAX_NODES + 1)).gets_refused(MAX_NODES, "limit of 16384");
}

#[test]
fn a_small_gzip_file_cannot_unpack_without_end() {
    file("g.gz", gzipped("1 2\n".repeat(1 << 18)).repeat(2000)).gets_refused(None, "unpacks past");
}

#[test]
fn a_gzip_file_may_pass_64_mib_at_an_ordinary_ratio() {
    let saved = tempfile::NamedTempFile::new().unwrap();
    let rows = String::from_iter((0..100_000).map(|node| format!("{node} 123456\n")));
    std::fs::write(&saved, gzipped(&rows).repeat(60)).unwrap();
    let text = read_text(&saved, MAX_FILE_BYTES, None).unwrap();
    assert!(text.as_str().len() == 60 * rows.len() && 60 * rows.len() > 64 << 20);
}

#[test]
fn size_is_limited_before_and_after_unpacking_and_decoding() {
    let saved = tempfile::NamedTempFile::new().unwrap();
    for (bytes, fits) in [
        (vec![b'a'; 100], true),
        (vec![b'a'; 101], false),
        (gzipped([b'a'; 100]), true),
        (gzipped([b'a'; 101]), false),
        (vec![0xe9; 51], false),
    ] {
        std::fs::write(&saved, bytes).unwrap();
        assert_eq!(read_text(&saved, 100, None).is_ok(), fits);
    }
    saved.as_file().set_len(MAX_FILE_BYTES as u64 + 1).unwrap();
    let error = NamedGraph::read(&saved, &ReadOptions::default()).unwrap_err();
    assert!(error.to_string().contains("limit of 320 MiB"), "{error}");
}

#[test]
fn nesting_entities_rows_and_names_are_limited() {
    for element in ["<graph><node id='a'>", "<desc>"] {
        file("g", format!("<graphml>{}", element.repeat(100_000))).gets_refused(1, "deeper");
    }
    file("g", "<!DOCTYPE g [<!ENTITY a 'aa'>]><graphml/>").gets_refused(1, "entities");
    file("g", format!("a b {{'x': {}}}\n", "[".repeat(100_000))).gets_refused(1, "dictionary");
    file("g", format!("a,b\n{}\n", "a,".repeat(5000))).gets_refused(2, "limit of 4096 cells");
    file("g", format!("{},b,1\n", "a".repeat(4097))).gets_refused(1, "4096 bytes");
    file("g", format!(",{0},b\n{0},0,1\nb,1,0\n", "a".repeat(4097))).gets_refused(1, "4096 bytes");
    let wide = file("g", format!("{}\n", "0,".repeat(4097)).repeat(3));
    wide.gets_refused(1, "4096 cells")
        .with("format", "matrix")
        .gets_refused(1, "4096 cells");
}
