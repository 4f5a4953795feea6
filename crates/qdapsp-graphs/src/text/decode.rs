//! From bytes to text.

use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::bytes::too_large;
use super::newlines;
use crate::ReadError;
use crate::foreign::Foreign;
use crate::note::Remark;
use crate::read_error::quoted;

const UNPACK: &str = "unpack it first, as only gzip is read directly";
const AS_UTF_8: &str = "save it as UTF-8";

/// Files that are brought by mistake: where their signature starts, the signature, what they are
/// and the remedy.
const SIGNATURES: [(usize, &[u8], &str, &str); 9] = [
    (0, b"PK\x03\x04", "a zip archive", UNPACK),
    (4, b"1AY&SY", "a bzip2 file", UNPACK),
    (0, b"\xfd7zXZ", "an xz file", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "a Zstandard file", UNPACK),
    (257, b"ustar\0", "a tar archive", UNPACK),
    (257, b"ustar  \0", "a tar archive", UNPACK),
    (
        0,
        b"\x1f\x8b",
        "a gzip file within a gzip file",
        "unpack it once",
    ),
    (0, b"\xff\xfe\0\0", "UTF-32 text", AS_UTF_8),
    (0, b"\0\0\xfe\xff", "UTF-32 text", AS_UTF_8),
];

pub(super) fn text(
    path: &Path,
    bytes: Vec<u8>,
    max_bytes: usize,
    label: Option<&str>,
) -> Result<(String, Option<Remark>), ReadError> {
    if let Some(format) = Foreign::binary(&bytes) {
        return Err(format.refusal(path, None));
    }
    for (offset, signature, kind, remedy) in SIGNATURES {
        if bytes
            .get(offset..)
            .is_some_and(|rest| rest.starts_with(signature))
        {
            return Err(ReadError::new(
                path,
                None,
                format!("this is {kind}"),
                remedy,
            ));
        }
    }
    let chosen = label.map(|label| labelled(path, label)).transpose()?;
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let mut remark = None;
    let content = match marked.or(chosen).or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) => convert(path, bytes, encoding, max_bytes)?,
        None => match String::from_utf8(bytes) {
            Ok(content) => content,
            Err(error) if is_partly_utf8(error.as_bytes()) => {
                remark = Some(Remark::MixedEncodings);
                mixed(path, error.as_bytes(), max_bytes)?
            }
            Err(error) => {
                let declared = declared_in_xml(error.as_bytes());
                remark = declared.is_none().then_some(Remark::Windows1252);
                let encoding = declared.unwrap_or(WINDOWS_1252);
                convert(path, error.into_bytes(), encoding, max_bytes)?
            }
        },
    };
    let content = with_plain_line_ends(content);
    if let Some(offset) = content.find('\0') {
        let line = 1 + newlines(&content.as_bytes()[..offset]);
        let cause = "the file holds a zero byte, so it is binary or damaged";
        return Err(ReadError::new(
            path,
            Some(line),
            cause,
            "save it again as plain text",
        ));
    }
    Ok((content, remark))
}

fn labelled(path: &Path, label: &str) -> Result<&'static Encoding, ReadError> {
    // Python's spellings, such as `latin-1` and `utf_16_le`, differ in their punctuation.
    let plain = label.to_lowercase().replace('_', "-").replace("-sig", "");
    let bare = plain.replace('-', "");
    let wide = bare.replace("utf16", "utf-16").replace("macroman", "mac");
    let known = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
    [label, &plain, &bare, &wide]
        .into_iter()
        .find_map(known)
        .ok_or_else(|| {
            let cause = format!("{} is not an encoding", quoted(label));
            let remedy = "use a name such as utf-8, utf-16le, windows-1250, macintosh or shift_jis";
            ReadError::new(path, None, cause, remedy)
        })
}

/// Digits, delimiters and line ends put UTF-16's zero bytes on one side of each pair.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(2048);
    let [first, second] = [0, 1].map(|side| pairs().filter(|pair| pair[side] == 0).count());
    let common = |zeros: usize, others: usize| zeros * 8 > pairs().len() && zeros > others * 4;
    let little = common(second, first).then_some(UTF_16LE);
    little.or(common(first, second).then_some(UTF_16BE))
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let (declaration, _) = start.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    let encoding = Encoding::for_label_no_replacement(label.as_bytes())?;
    // An editor that changes the encoding leaves the declaration as it was.
    (encoding != UTF_8 && encoding.is_ascii_compatible()).then_some(encoding)
}

/// Whether some text is plainly UTF-8, as in two files that were joined. Other encodings form a
/// valid sequence now and then, but hardly a Latin letter's.
fn is_partly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut latin, mut invalid) = (0, 0, 0);
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars().filter(|c| !c.is_ascii()) {
            valid += 1;
            latin += usize::from(('À'..='ÿ').contains(&character));
        }
        invalid += chunk.invalid().len();
    }
    valid > invalid || 2 * latin > valid
}

/// Keeps what is UTF-8, and reads the other bytes as Windows-1252.
fn mixed(path: &Path, bytes: &[u8], max_bytes: usize) -> Result<String, ReadError> {
    let pieces = || {
        bytes.utf8_chunks().flat_map(|chunk| {
            let (stray, _) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
            [chunk.valid().into(), stray]
        })
    };
    let length = pieces().map(|piece| piece.len()).sum();
    if length > max_bytes {
        return Err(too_large(path, max_bytes));
    }
    let mut content = String::with_capacity(length);
    content.extend(pieces());
    Ok(content)
}

/// Decodes piece by piece, because text can triple in size and must stay within the limit.
fn convert(
    path: &Path,
    bytes: Vec<u8>,
    encoding: &'static Encoding,
    max_bytes: usize,
) -> Result<String, ReadError> {
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let (mut content, mut rest) = (String::new(), &bytes[..]);
    loop {
        let room = rest.len().min(max_bytes - content.len()) + (1 << 12);
        if content.try_reserve_exact(room).is_err() {
            let cause = "there is not enough memory to decode the file";
            return Err(ReadError::new(path, None, cause, AS_UTF_8));
        }
        let (result, read) = decoder.decode_to_string_without_replacement(rest, &mut content, true);
        rest = &rest[read..];
        match result {
            _ if content.len() > max_bytes => return Err(too_large(path, max_bytes)),
            DecoderResult::InputEmpty => return Ok(content),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                return Err(ReadError::new(
                    path,
                    Some(1 + newlines(content.as_bytes())),
                    format!("the text is not valid {}", encoding.name()),
                    "save it as UTF-8, or set --encoding (in a suite, encoding = \"…\")",
                ));
            }
        }
    }
}

/// Works in place, as the text may fill a good part of the memory.
fn with_plain_line_ends(mut content: String) -> String {
    // DOS tools end a file with Ctrl-Z.
    content.truncate(content.trim_end_matches('\u{1a}').len());
    content.drain(..content.len() - content.trim_start_matches('\u{feff}').len());
    if !content.contains('\r') {
        return content;
    }
    let mut bytes = content.into_bytes();
    let mut after_return = false;
    bytes.retain_mut(|byte| {
        let second_half = after_return && *byte == b'\n';
        after_return = *byte == b'\r';
        if after_return {
            *byte = b'\n';
        }
        !second_half
    });
    String::from_utf8(bytes).expect("only ASCII bytes were changed")
}
