//! Numbers the entity names of a file, so that a record stores two bytes for its type.

use crate::limits::KEYWORDS;
use rustc_hash::FxHashMap;

/// Names up to this length are compared as whole words. Longer ones are rare, and take the map.
pub const SHORT: usize = 32;
const SLOTS: usize = 1024;

pub struct Keywords {
    /// Each spelling that occurs, by its number.
    pub list: Vec<String>,
    by_name: FxHashMap<Box<[u8]>, u16>,
    /// A direct-mapped cache in front of `by_name`: a zero-padded name and its number.
    recent: Box<[([u64; 4], u16); SLOTS]>,
}

/// Row n keeps the first n bytes of four words.
static KEEP: [[u64; 4]; SHORT + 1] = {
    let mut rows = [[0; 4]; SHORT + 1];
    let mut length = 1;
    while length <= SHORT {
        rows[length] = rows[length - 1];
        rows[length][(length - 1) / 8] |= 0xFF << ((length - 1) % 8 * 8);
        length += 1;
    }
    rows
};

impl Keywords {
    pub fn new() -> Self {
        Self { list: Vec::new(), by_name: FxHashMap::default(), recent: Box::new([([u64::MAX; 4], 0); SLOTS]) }
    }

    /// The number of the name in the first `length` bytes of `window`.
    #[inline(always)]
    pub fn number_short(&mut self, window: &[u8; SHORT], length: usize) -> Option<u16> {
        let (chunks, keep) = (window.as_chunks::<8>().0, &KEEP[length]);
        let (a, b) = (u64::from_le_bytes(chunks[0]) & keep[0], u64::from_le_bytes(chunks[1]) & keep[1]);
        let (c, d) = (u64::from_le_bytes(chunks[2]) & keep[2], u64::from_le_bytes(chunks[3]) & keep[3]);
        let slot = ((a ^ b.rotate_left(5) ^ c.rotate_left(11)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 54) as usize;
        let (known, number) = &self.recent[slot];
        if (known[0] ^ a) | (known[1] ^ b) | (known[2] ^ c) | (known[3] ^ d) == 0 {
            return Some(*number);
        }
        let number = self.number(&window[..length])?;
        self.recent[slot] = ([a, b, c, d], number);
        Some(number)
    }

    /// `None` for what is no name, and for a new name once there are too many.
    #[cold]
    pub fn number(&mut self, name: &[u8]) -> Option<u16> {
        if let Some(&number) = self.by_name.get(name) {
            return Some(number);
        }
        let trimmed = name.trim_ascii_end();
        let plain = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'!');
        if trimmed.is_empty() || !trimmed.iter().all(plain) || self.list.len() > KEYWORDS.most {
            return None;
        }
        let number = self.list.len() as u16;
        self.list.push(String::from_utf8_lossy(trimmed).into());
        self.by_name.insert(name.into(), number);
        Some(number)
    }
}
