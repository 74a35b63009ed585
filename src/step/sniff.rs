//! Tells STEP text from the other things that people open by mistake.

use crate::{Error, ErrorCode};
use memchr::memmem::find;

/// Where the first statement starts, past a byte-order mark, blank space and comments.
pub fn step_start(bytes: &[u8]) -> Option<usize> {
    let mut rest = bytes;
    loop {
        rest = rest.trim_ascii_start();
        rest = match rest {
            [0xEF, 0xBB, 0xBF, after @ ..] => after,
            [b'/', b'*', after @ ..] => &after[find(after, b"*/")? + 2..],
            _ => break,
        };
    }
    let head: Vec<u8> = rest.iter().take(64).filter(|b| !b.is_ascii_whitespace()).map(u8::to_ascii_uppercase).collect();
    (head.starts_with(b"ISO-10303-21") || head.starts_with(b"HEADER;")).then_some(bytes.len() - rest.len())
}

/// What the bytes are, and the way to an IFC file from there.
pub fn describe(bytes: &[u8]) -> &'static str {
    let head = bytes[..bytes.len().min(4096)].to_ascii_lowercase();
    let head = head.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&head).trim_ascii_start();
    let has = |text: &str| find(head, text.as_bytes()).is_some();
    match head {
        [] => "it is empty",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            "it is a Revit or other compound document. Export IFC from the program that made it"
        }
        [b'a', b'c', b'1', b'0', ..] => "it is a DWG drawing. Export IFC from the program that made it",
        [b'%', b'p', b'd', b'f', ..] => "it is a PDF document",
        [0x89, b'p', b'n', b'g', ..] | [0xFF, 0xD8, 0xFF, ..] => "it is an image",
        [b'g', b'l', b't', b'f', ..] => "it is a glTF model",
        [b'p', b'k', 3, 4, ..] => "it is another zip archive. Unpack the outer one first",
        [0x1F, 0x8B, ..] | [b'7', b'z', 0xBC, ..] | [b'r', b'a', b'r', b'!', ..] => {
            "it is a gzip, 7z or RAR archive. Unpack it first; only zip is read directly"
        }
        _ if has("git-lfs") => "it is a Git LFS pointer. Fetch the real file with `git lfs pull`",
        [b'<', ..] if has("<html") || has("<!doctype html") => "it is a web page (HTML). Download the raw file instead",
        [b'<', ..] if has("ifcxml") || has("iso_10303_28") => "it is ifcXML. Export the model as STEP text (.ifc)",
        [b'<', ..] if has("/ids") || has("mvdxml") => {
            "it is an IDS or mvdXML file. Open a model, then check it with this"
        }
        [b'<', ..] => "it is an XML document",
        [b'{' | b'[', ..] if has("ifc") => {
            "it is IFC5 or ifcJSON. Export the model as IFC2X3, IFC4 or IFC4X3 STEP text"
        }
        [b'{' | b'[', ..] => "it is JSON",
        _ => "it does not start with ISO-10303-21",
    }
}

pub fn refusal(bytes: &[u8]) -> Error {
    Error::new(ErrorCode::NotIfc, format!("This is not an IFC file: {}.", describe(bytes)))
}
