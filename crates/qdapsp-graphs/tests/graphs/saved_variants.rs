//! Files as people and programs really save them, each against the clean file.

use encoding_rs::{WINDOWS_1250, WINDOWS_1252};

use crate::support::{arcs, file, gzipped};

const TABLE: &str = "source,target,weight\nBad Ems,Köln,2.5\nKöln,Zürich,10\nZürich,Bad Ems,0.75\n";

/// A clean file of each format.
pub(crate) const CLEAN: [(&str, &str); 17] = [
    ("g.csv", TABLE),
    (
        "g.txt",
        "# Undirected graph: é\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n",
    ),
    (
        "g.edgelist",
        "é b {'weight': 2.5}\nb c {'weight': 1, 'name': 'x y'}\n",
    ),
    ("g.gr", "c café\np sp 3 3\na 1 2 5\na 2 3 0\na 3 1 7\n"),
    (
        "g.mtx",
        "%%MatrixMarket matrix coordinate real symmetric\n% café\n3 3 2\n2 1 1.5\n3 2 2\n",
    ),
    (
        "g.mtx",
        "%%MatrixMarket matrix array real general\n% café\n2 2\n0\n1.5\n2\n0\n",
    ),
    (
        "g.tsp",
        "NAME: café\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n\
         EDGE_WEIGHT_SECTION\n1 2\n3\nEOF\n",
    ),
    (
        "g.tsp",
        "NAME: café\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 1.3 4\n3 5 5\n\
         EDGE_DATA_SECTION\n1 2\n2 3\n-1\nEOF\n",
    ),
    ("g.gr", "c café\np tw 3 2\n1 2\n2 3\n"),
    (
        "g.stp",
        "33D32945 STP File\nSECTION Graph\nNodes 3\nEdges 2\nE 1 2 5\nE 2 3 1.5\nEND\nEOF\n",
    ),
    (
        "g.tntp",
        "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n~\tfrom\tto\tlength\t;\n\
         \t1\t2\t2.5\t;\n\t2\t3\t4\t;\n",
    ),
    (
        "out.g",
        "% bip weighted\n% 2 1 2\n1 1 4 1600000007\n1 2 5 1600000042\n",
    ),
    ("g.txt", "0 1.5 0 2\n3 0 4 0\n0 0 0 5\n6 0 7 0\n"),
    (
        "g.csv",
        ",Bad Ems,Köln,Ulm\nBad Ems,0,2.5,\nKöln,inf,0,10\nUlm,0,NA,0\n",
    ),
    ("g.txt", "3 4 1\n1 2 5\n2 3 6\n3 1 9\n1 3 2\n"),
    (
        "g.csv",
        "link,a,b,directed,km\n1,#x,y,0,2\n2,y,#x,1,3\n3,y,é,1,4\n",
    ),
    (
        "g.graphml",
        "<?xml version='1.0' encoding='utf-8'?>\n<graphml>\n\
         <key id='d0' for='edge' attr.name='weight' attr.type='double'><default>1</default></key>\n\
         <key id='d1' for='node' attr.name='name'/>\n\
         <graph edgedefault='undirected'>\n<node id='é'><data key='d1'>Ulm</data></node>\n<node id='b'/>\n\
         <edge source='é' target='b'>\n<data key='d0'>2.5</data>\n</edge>\n</graph>\n</graphml>\n",
    ),
];

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn every_format_survives_encodings_line_ends_and_gzip() {
    for (name, text) in CLEAN {
        let (expected, marked) = (arcs(&file(name, text).read()), format!("\u{feff}{text}"));
        let (front, back) = text.as_bytes().split_at(20);
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            WINDOWS_1252.encode(text).0.into_owned(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', " \n\n").into_bytes(),
            format!("\n\n{text}\u{1a}").into_bytes(),
            text.trim_end().into(),
            gzipped(text),
            gzipped(utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
            [gzipped(front), gzipped(back)].concat(),
        ] {
            file(name, bytes).gives(&expected);
        }
        file(&format!("{name}.gz").to_uppercase(), gzipped(text)).gives(&expected);
        file("download", text).gives(&expected);
    }
}

#[test]
fn keywords_may_have_any_case() {
    for (name, text) in &CLEAN[3..13] {
        let expected = arcs(&file(name, text).read());
        file(name, text.to_uppercase()).gives(&expected);
        file(name, text.to_lowercase()).gives(&expected);
    }
}

#[test]
fn a_table_survives_spreadsheets_and_data_frames() {
    let expected = arcs(&file("g.csv", TABLE).read());
    assert_eq!(
        expected,
        "Bad Ems>Köln=2.5 Köln>Zürich=10 Zürich>Bad Ems=0.75"
    );
    let german = TABLE.replace(',', ";").replace('.', ",");
    let rows = TABLE.split_once('\n').unwrap().1;
    let each_row = |change: &dyn Fn(usize, Vec<&str>) -> String| {
        let lines = TABLE.lines().enumerate();
        String::from_iter(lines.map(|(n, line)| change(n, line.split(',').collect()) + "\n"))
    };
    let indexed = |title: &str| {
        each_row(&|n, cells| match n {
            0 => format!("{title},{}", cells.join(",")),
            _ => format!("{},{}", n - 1, cells.join(",")),
        })
    };
    for text in [
        german.clone(),
        format!("sep=;\n{german}"),
        format!("Roads, 2020;;\n;;\n{german};;\n"),
        format!("Roads from Bonn to Köln\n\n{TABLE}"),
        format!("Roads\nExported,2020\n{TABLE}"),
        german.replace(';', "\t"),
        TABLE.replace(',', "\t"),
        TABLE.replace(',', "|"),
        TABLE.replace(',', " , "),
        TABLE.replace('\n', ",,\n,,,,\n"),
        TABLE.replace("2.5", "\"2,5\"").replace("0.75", "\"0,75\""),
        TABLE.replace("2.5", "2.50E+00"),
        format!("SOURCE,Target,WeIgHt\n{rows}"),
        format!("From Node,To Node,Distance (km)\n{rows}"),
        format!("# source,target,weight\n{rows}"),
        rows.to_owned(),
        format!("Roads\n{rows}"),
        indexed(""),
        indexed("Unnamed: 0"),
        indexed("index"),
        indexed("#"),
        each_row(&|_, cells| format!("{},{},{}", cells[2], cells[1], cells[0])),
        each_row(&|_, cells| format!(",{}", cells.join(","))),
        each_row(&|_, cells| format!("\"{}\"", cells.join("\",\""))),
        each_row(&|_, cells| format!("\"{}\"  \"{}\" {}", cells[0], cells[1], cells[2])),
    ] {
        file("g.csv", text).gives(&expected);
    }
}

#[test]
fn ids_may_start_anywhere() {
    let from = |first: u64| {
        let rows = [(0, 1, 5), (1, 11, 6), (11, 2, 7)];
        let row = |(a, b, w)| format!("{} {} {w}\n", first + a, first + b);
        file("g.txt", rows.map(row).concat()).read().into_graph()
    };
    for first in [1, 95, 9_999_999_995, u64::MAX - 11] {
        assert_eq!(from(first), from(0));
    }
}

#[test]
fn another_code_page_is_a_note_until_it_is_named() {
    file("g.csv", WINDOWS_1250.encode("Łódź,Kraków,1\n").0)
        .notes("--encoding")
        .with("encoding", "cp1250")
        .gives("Łódź>Kraków=1")
        .with("encoding", "utf-8")
        .gets_refused(1, "not valid UTF-8")
        .with("encoding", "runes")
        .gets_refused(None, "not an encoding");
}

#[test]
fn files_of_two_encodings_may_be_joined() {
    let joined = [
        "Köln,Zürich,1\n".as_bytes(),
        &WINDOWS_1252.encode("Zürich,Köln,2\n").0,
    ]
    .concat();
    file("g.csv", joined)
        .gives("Köln>Zürich=1 Zürich>Köln=2")
        .notes("mixes UTF-8");
    // In Windows-1252, ß“ happens to be valid UTF-8.
    file("g.csv", WINDOWS_1252.encode("„Fuß“,Köln,1\n").0).gives("„Fuß“>Köln=1");
}

#[test]
fn damaged_files_are_refused() {
    let packed = gzipped(TABLE);
    file("g.csv.gz", &packed[..packed.len() - 12]).gets_refused(None, "cut short");
    file("g.csv", format!("{TABLE}\0\0\0")).gets_refused(5, "zero byte");
    for (name, _) in CLEAN {
        file(name, "").gets_refused(1, "empty");
    }
}
