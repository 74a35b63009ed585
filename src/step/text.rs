//! STEP strings: where they end, what they say, and how to write one.

use super::codepage::{from_iso_8859, from_windows_1252};
use super::simd;
use std::borrow::Cow;
use std::fmt::Write;

/// A string as the file has it, between its quotes.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a>(pub &'a [u8]);

impl<'a> Text<'a> {
    /// Resolves quotes and escapes. A broken escape stays as it was typed.
    pub fn decode(self) -> Cow<'a, str> {
        let raw = from_raw(self.0);
        if memchr::memchr2(b'\\', b'\'', self.0).is_none() {
            return raw;
        }
        let mut out = String::with_capacity(raw.len());
        let mut page = b'A';
        let mut rest = &*raw;
        let typed_path = is_typed_path(rest);
        while let Some(at) = rest.find(['\\', '\'']) {
            out += &rest[..at];
            rest = &rest[at..];
            let length = escape(rest, typed_path, &mut page, &mut out).unwrap_or_else(|| {
                out += &rest[..1];
                1
            });
            rest = &rest[length..];
        }
        Cow::Owned(out + rest)
    }
}

/// UTF-8 where valid, else Windows-1252.
pub fn from_raw(bytes: &[u8]) -> Cow<'_, str> {
    std::str::from_utf8(bytes)
        .map_or_else(|_| bytes.iter().map(|&byte| from_windows_1252(byte)).collect(), Cow::Borrowed)
}

/// Whether the writer left its backslashes single, as in `C:\S\plans` or `\\server\share`.
fn is_typed_path(text: &str) -> bool {
    let mut rest = text;
    let mut scratch = String::new();
    while let Some(at) = rest.find('\\') {
        match escape(&rest[at..], false, &mut 0, &mut scratch) {
            Some(length) => rest = &rest[at + length..],
            None => return text.starts_with("\\\\") || text.get(1..3) == Some(":\\"),
        }
    }
    false
}

/// Decodes the escape that `text` starts with and returns its length. In a typed path only the hexadecimal escapes,
/// which no folder name resembles, are read.
fn escape(text: &str, typed_path: bool, page: &mut u8, out: &mut String) -> Option<usize> {
    let (character, length) = match text.as_bytes() {
        [b'\'', b'\'', ..] => ('\'', 2),
        [b'\\', b'X' | b'x', b'\\', ..] => (char::from_u32(hex(text.get(3..5)?)?)?, 5),
        [b'\\', b'X' | b'x', width @ (b'2' | b'4'), b'\\', ..] => return wide(&text[4..], *width, out).map(|n| n + 4),
        _ if typed_path => return None,
        [b'\\', b'\\', ..] => ('\\', 2),
        [b'\\', b'S', b'\\', b'\'', b'\'', ..] => (from_iso_8859(*page, b'\'' + 0x80), 5),
        [b'\\', b'S', b'\\', byte @ b' '..=b'~', ..] => (from_iso_8859(*page, byte + 0x80), 4),
        [b'\\', b'P', letter @ b'A'..=b'I', b'\\', ..] => {
            *page = *letter;
            return Some(4);
        }
        _ => return None,
    };
    out.push(character);
    Some(length)
}

/// The digits of `\X2\` or `\X4\` and the closing `\X0\`.
fn wide(text: &str, width: u8, out: &mut String) -> Option<usize> {
    let digits = text.bytes().take_while(u8::is_ascii_hexdigit).count();
    let step = if width == b'2' { 4 } else { 8 };
    if digits % step != 0 || !text.get(digits..digits + 4)?.eq_ignore_ascii_case("\\X0\\") {
        return None;
    }
    let units = (0..digits).step_by(step).filter_map(|at| hex(&text[at..at + step]));
    let decoded: Option<String> = match width {
        b'2' => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    *out += &decoded?;
    Some(digits + 4)
}

fn hex(digits: &str) -> Option<u32> {
    digits.chars().try_fold(0, |value, digit| Some(value << 4 | digit.to_digit(16)?))
}

/// The index of the quote that closes the string whose content starts at `at`, and whether it held a lone quote.
///
/// A quote closes only before a delimiter, so that `'Owner's wall'` does not turn the rest of the file inside out.
pub fn string_end(bytes: &[u8], mut at: usize) -> (Option<usize>, bool) {
    let start = at;
    let mut stray = false;
    let closes =
        |quote: usize| matches!(bytes[quote + 1..].trim_ascii_start(), [] | [b',' | b')', ..] | [b'/', b'*', ..]);
    while let Some(quote) = simd::find(bytes, at, [b'\''], 0) {
        let doubled = bytes.get(quote + 1) == Some(&b'\'');
        at = quote + 1;
        if bytes[start..quote].ends_with(b"\\S\\") {
            // `\S\'` is a section sign, which writers leave single or double; or else a path ends in a folder "S".
            if doubled && !closes(quote + 1) {
                at += 1;
            } else if matches!(
                bytes[at..],
                [b',', b'$' | b'#' | b'\'' | b'.' | b'(', ..] | [b')', b';' | b',' | b')', ..]
            ) {
                return (Some(quote), stray);
            }
        } else if doubled {
            at += 1;
        } else if closes(quote) {
            return (Some(quote), stray);
        } else {
            stray = true;
        }
    }
    (None, stray)
}

/// Writes `text` as a STEP string, quotes included, in printable ASCII.
pub fn quote(text: &str) -> String {
    let mut out = String::from('\'');
    for character in text.chars() {
        let _ = match character {
            '\'' | '\\' => write!(out, "{character}{character}"),
            ' '..='~' => write!(out, "{character}"),
            '\0'..='\u{FFFF}' => write!(out, "\\X2\\{:04X}\\X0\\", u32::from(character)),
            _ => write!(out, "\\X4\\{:08X}\\X0\\", u32::from(character)),
        };
    }
    out + "'"
}
