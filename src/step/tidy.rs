//! The slow path of the scan: rewrites one statement in place without comments, line breaks or spacing.
//!
//! ISO 10303-21 ignores line breaks everywhere, even inside a number. Removing them here, once, spares every reader
//! of values from knowing that. They are put back after the statement, so that later lines keep their numbers.

use super::text::string_end;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Clean,
    /// A quote was not doubled, or a closing quote or semicolon was missing.
    Mended,
    /// The file ends inside the statement.
    CutOff,
}

pub struct Tidied {
    /// The statement's new length.
    pub length: usize,
    /// Its old length, at least 1.
    pub consumed: usize,
    pub ending: Ending,
}

fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Tidies the statement that `bytes` starts with.
pub fn tidy(bytes: &mut [u8], out: &mut Vec<u8>) -> Tidied {
    let mut window = 256;
    let (consumed, ending) = loop {
        let raw = &bytes[..window.min(bytes.len())];
        let joined: Vec<u8> = raw.iter().copied().filter(|&byte| !is_break(byte)).collect();
        let whole = raw.len() == bytes.len();
        let (end, stray_quote) = compact(&joined, out);
        // Whether a quote closes its string depends on the next few bytes, so an end needs some room behind it.
        let end = end.filter(|&(end, _)| whole || end + 4 < joined.len());
        let end = end.map(|(end, ending)| (index_after(raw, end), ending));
        if stray_quote || (whole && end.is_none()) {
            // A string that was never closed must not swallow the records on the following lines.
            if let Some(next) = next_record_line(&raw[..end.map_or(raw.len(), |(end, _)| end)]) {
                out.clear();
                out.extend(raw[..next].iter().filter(|&&byte| !is_break(byte)));
                out.truncate(out.iter().position(|&byte| byte == b'\'').unwrap_or(out.len()));
                out.push(b';');
                break (next, Ending::Mended);
            }
        }
        match end {
            Some((end, ending)) => break (end, if stray_quote { Ending::Mended } else { ending }),
            None if whole => break (raw.len(), Ending::CutOff),
            None => window = window.saturating_mul(2),
        }
    };
    let statement = &mut bytes[..consumed];
    let breaks: Vec<u8> = statement.iter().copied().filter(|&byte| is_break(byte)).collect();
    let room = consumed - breaks.len();
    if out.len() > room {
        // A missing semicolon takes the place of the closing bracket: readers of values stop at either.
        out.truncate(room);
        out.iter_mut().rev().take(1).for_each(|last| *last = b';');
    }
    statement.fill(b' ');
    statement[..out.len()].copy_from_slice(out);
    statement[room..].copy_from_slice(&breaks);
    Tidied { length: out.len(), consumed: consumed.max(1), ending }
}

/// Copies one statement to `out`. Returns where it ended, if it did, and whether a string held a lone quote.
fn compact(text: &[u8], out: &mut Vec<u8>) -> (Option<(usize, Ending)>, bool) {
    out.clear();
    let (mut at, mut stray_quote) = (0, false);
    let mut last_hash = (0, 0);
    while let Some(&byte) = text.get(at) {
        match byte {
            b';' => {
                out.push(byte);
                return (Some((at + 1, Ending::Clean)), stray_quote);
            }
            b'=' if last_hash.0 > 0 && out[last_hash.1 + 1..].iter().all(u8::is_ascii_digit) => {
                out.truncate(last_hash.1);
                out.push(b';');
                return (Some((last_hash.0, Ending::Mended)), stray_quote);
            }
            b'\'' => {
                let (end, stray) = string_end(text, at + 1);
                stray_quote |= stray;
                let Some(end) = end else { break };
                out.extend(&text[at..=end]);
                at = end;
            }
            b'/' if text.get(at + 1) == Some(&b'*') => match memchr::memmem::find(&text[at + 2..], b"*/") {
                Some(length) => at += length + 3,
                None => break,
            },
            0..=b' ' => {}
            _ => {
                match byte {
                    b'#' => last_hash = (at, out.len()),
                    b'=' => last_hash = (0, 0),
                    _ => {}
                }
                out.push(byte);
            }
        }
        at += 1;
    }
    (None, stray_quote)
}

/// The index in `raw` after `count` bytes that are not line breaks.
fn index_after(raw: &[u8], count: usize) -> usize {
    let mut kept = raw.iter().enumerate().filter(|&(_, &byte)| !is_break(byte));
    kept.nth(count - 1).map_or(raw.len(), |(index, _)| index + 1)
}

/// The start of the first line that begins with `#12=` and follows a semicolon.
fn next_record_line(raw: &[u8]) -> Option<usize> {
    memchr::memchr_iter(b'#', raw).find(|&at| {
        let digits = raw[at + 1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        at > 0
            && is_break(raw[at - 1])
            && raw[..at].trim_ascii_end().ends_with(b";")
            && raw[at + 1 + digits..].trim_ascii_start().starts_with(b"=")
    })
}
