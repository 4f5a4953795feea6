//! What the name of a column or an attribute says about it.

use crate::text::column_key;

/// Words for an arc's start and for its end, from the plainest to the vaguest.
const END_WORDS: [[&str; 2]; 3] = [
    ["source from", "target to"],
    [
        "src origin orig tail u von quelle origen origine origem",
        "dst dest destination tgt head v nach ziel destino cible destinazione",
    ],
    ["start init node1 vertex1", "end term sink node2 vertex2"],
];

const MEASURES: &str = "weight weights w wt length len distance dist cost time traveltime duration \
    km miles minutes gewicht länge entfernung distanz kosten poids longueur coût peso distancia \
    distanza costo";

/// Whole names of what identifies, sorts or dates an arc, and is no node.
const LABELS: &str =
    "id edgeid linkid osmid fid index idx row no nr key label name type year date timestamp";

/// Whole names of other ids, which may also be a node's.
const IDS: &str = "rowindex edgeindex igraphindex arcid rowid wayid roadid objectid eid gid oid uid suid guid uuid identifier";

/// Last words of such names, as in `way_id`.
const LABEL_ENDINGS: &str = "id ids type class code year month weekday date datetime timestamp";

/// Words that may head the rows' numbers.
const NUMBERINGS: &str = "link edge arc row line road segment lfd no nr num number nummer numéro";

const MOMENTS: &str = "time t ts unixts unixtime epoch when day at created start end zeit";

/// Whether a word is in a list that is separated by spaces.
pub(super) fn among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// The first words of a name such as `Length (km)` or `edge_cost`, in lower case.
fn words(name: &str) -> impl Iterator<Item = String> {
    let words = name.split(|c: char| !c.is_alphanumeric());
    words
        .take(8)
        .map(column_key)
        .filter(|word| !word.is_empty())
}

/// How plainly a name such as `FromNodeId` stands for a start (side 0) or an end; less is plainer.
pub(super) fn end_rank(name: &str, side: usize) -> Option<usize> {
    let key = column_key(name);
    let suffixes = "id name node vertex city station stop airport".split(' ');
    let stem = suffixes.fold(&*key, |key, end| key.strip_suffix(end).unwrap_or(key));
    let stem = stem.strip_prefix("node").unwrap_or(stem);
    let rank = |word: &str| END_WORDS.iter().position(|words| among(word, words[side]));
    rank(&key).or_else(|| Some(END_WORDS.len() + rank(stem)?))
}

pub(super) fn is_end(name: &str) -> bool {
    end_rank(name, 0).is_some() || end_rank(name, 1).is_some()
}

pub(super) fn is_plainly_an_end(name: &str) -> bool {
    end_rank(name, 0) == Some(0) || end_rank(name, 1) == Some(0)
}

pub(super) fn is_measure(name: &str) -> bool {
    words(name).any(|word| among(&word, MEASURES))
}

/// Whether the name is that of a quantity, though of none that a path adds up.
pub(super) fn is_amount(name: &str) -> bool {
    words(name).any(|word| {
        among(
            &word,
            "count value score amount strength rating capacity flow",
        )
    })
}

/// Whether numbers under this name identify, sort or date an arc, and do not measure it.
pub(super) fn is_label(name: &str) -> bool {
    let key = column_key(name);
    let camel = name.ends_with("Id") || name.ends_with("ID") && name.contains(char::is_lowercase);
    let last = words(name).last().unwrap_or_default();
    // `cost per year` measures.
    let ending = among(&last, LABEL_ENDINGS) && (last == "id" || !is_measure(name));
    is_no_node(name) || among(&key, IDS) || camel || ending
}

/// Whether the name may be an id's, as `txid` and `route_nr` are, but not plainly.
pub(super) fn may_be_an_id(name: &str) -> bool {
    let last = words(name).last().unwrap_or_default();
    let numbers = words(name).count() > 1 && among(&last, "no nr number nummer index idx key");
    let contracted = last.ends_with("id") && !among(&last, "paid bid aid mid grid valid fluid");
    numbers || contracted || last == "ref"
}

pub(super) fn is_no_node(name: &str) -> bool {
    let key = column_key(name);
    among(&key, LABELS) || key.starts_with("unnamed")
}

pub(super) fn may_number_rows(name: &str) -> bool {
    !is_measure(name) && words(name).any(|word| among(&word, NUMBERINGS))
}

/// Whether the name may be that of a point in time. `time` may also be how long an arc takes.
pub(super) fn may_be_a_moment(name: &str) -> bool {
    let lasts = |word: String| word == "travel" || word != "time" && among(&word, MEASURES);
    words(name).any(|word| among(&word, MOMENTS)) && !words(name).any(lasts)
}

pub(super) fn is_coordinate(name: &str) -> bool {
    let axes = "x y xcoord ycoord lat lon lng long latitude longitude";
    among(&column_key(name), axes)
}

/// How likely a GraphML attribute holds the nodes' names; less is likelier.
pub(in crate::read) fn name_rank(attribute: &str) -> Option<usize> {
    let key = column_key(attribute);
    let mut names = "name label sharedname title id".split(' ');
    names
        .position(|name| name == key)
        .or(key.ends_with("name").then_some(usize::MAX))
}
