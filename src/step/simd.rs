//! Searches sixteen bytes at a time. Each mask has bit n set where byte n matches.

pub type Block = [u8; 16];

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod lanes {
    use super::Block;
    use core::arch::wasm32::{u8x16_bitmask, u8x16_eq, u8x16_lt, u8x16_splat, u64x2, v128, v128_or};

    /// Compiles to one load, without `unsafe`.
    #[inline(always)]
    fn load(block: &Block) -> v128 {
        let whole = u128::from_le_bytes(*block);
        u64x2(whole as u64, (whole >> 64) as u64)
    }

    #[inline(always)]
    pub fn mask<const N: usize>(block: &Block, wanted: [u8; N], below: u8) -> u32 {
        let bytes = load(block);
        let mut hits = u8x16_lt(bytes, u8x16_splat(below));
        for byte in wanted {
            hits = v128_or(hits, u8x16_eq(bytes, u8x16_splat(byte)));
        }
        u8x16_bitmask(hits).into()
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
mod lanes {
    #[inline(always)]
    pub fn mask<const N: usize>(block: &super::Block, wanted: [u8; N], below: u8) -> u32 {
        let hit = |byte: &u8| wanted.iter().fold(*byte < below, |hit, other| hit | (byte == other));
        block.iter().enumerate().fold(0, |mask, (lane, byte)| mask | u32::from(hit(byte)) << lane)
    }
}

pub use lanes::mask;

/// The first index from `at` whose byte is one of `wanted`, or is less than `below`.
#[inline(always)]
pub fn find<const N: usize>(bytes: &[u8], mut at: usize, wanted: [u8; N], below: u8) -> Option<usize> {
    while let Some(block) = bytes.get(at..)?.first_chunk() {
        let hits = mask(block, wanted, below);
        if hits != 0 {
            return Some(at + hits.trailing_zeros() as usize);
        }
        at += 16;
    }
    bytes[at..].iter().position(|byte| *byte < below || wanted.contains(byte)).map(|index| at + index)
}

/// The value of the digits that `bytes` starts with, and how many there are. Too many give `u64::MAX`.
#[inline(always)]
pub fn digits(bytes: &[u8]) -> (u64, usize) {
    if let Some(word) = bytes.first_chunk() {
        let word = u64::from_le_bytes(*word) ^ 0x3030_3030_3030_3030;
        let others = (word.wrapping_add(0x7676_7676_7676_7676) | word) & 0x8080_8080_8080_8080;
        let count = others.trailing_zeros() / 8;
        if (1..8).contains(&count) {
            // Neighbouring digits are joined into pairs, the pairs into fours, the fours into the number.
            let ones = word << (64 - 8 * count);
            let pairs = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
            let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
            return (fours.wrapping_mul(10_000 << 32 | 1) >> 32, count as usize);
        }
    }
    let count = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let append = |value: u64, digit: &u8| value.checked_mul(10)?.checked_add((digit - b'0').into());
    (bytes[..count].iter().try_fold(0, append).unwrap_or(u64::MAX), count)
}
