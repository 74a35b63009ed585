//! A scanned file: its bytes, and its records by id.

use super::value::after_list;
use super::{Id, List};

/// Twelve bytes for each instance.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
pub struct Record {
    id_and_keyword: u64,
    /// Just after the bracket that opens the arguments.
    pub offset: u32,
}

impl Record {
    pub const HIGHEST_ID: u64 = (1 << 48) - 1;

    pub fn new(id: u64, keyword: u16, offset: usize) -> Self {
        Self { id_and_keyword: id << 16 | u64::from(keyword), offset: offset as u32 }
    }

    pub fn id(self) -> Id {
        Id(self.id_and_keyword >> 16)
    }

    pub fn keyword(self) -> usize {
        usize::from(self.id_and_keyword as u16)
    }
}

/// Something wrong with the file's structure. `at` is a byte offset.
#[derive(Clone, Copy)]
pub enum Flaw {
    CutOff { at: usize },
    SecondFile { at: usize },
    Unreadable { at: usize },
    MoreUnreadable { count: usize },
    Mended { id: Id, at: usize },
    /// A record that lost to an earlier one with its id.
    DuplicateId { id: Id, at: usize },
}

pub struct File {
    bytes: Vec<u8>,
    pub records: Vec<Record>,
    pub keywords: Vec<String>,
    pub flaws: Vec<Flaw>,
    header: Vec<(String, usize)>,
    /// For each run of 32 ids, which of them exist and the index of the first. Empty where ids are too sparse for that.
    ranks: std::cell::OnceCell<Vec<(u32, u32)>>,
}

impl File {
    pub(super) fn new(
        bytes: Vec<u8>,
        mut records: Vec<Record>,
        keywords: Vec<String>,
        header: Vec<(String, usize)>,
        mut flaws: Vec<Flaw>,
    ) -> Self {
        if !records.is_sorted_by(|a, b| a.id() < b.id()) {
            sort_by_id(&mut records);
            records.dedup_by(|later, first| {
                let twin = later.id() == first.id();
                if twin {
                    flaws.push(Flaw::DuplicateId { id: later.id(), at: later.offset as usize });
                }
                twin
            });
        }
        Self { bytes, records, keywords, flaws, header, ranks: Default::default() }
    }

    /// The index in `records` of the record with this id.
    #[inline]
    pub fn find(&self, id: Id) -> Option<u32> {
        let ranks = self.ranks.get_or_init(|| rank(&self.records));
        if ranks.is_empty() {
            return self.records.binary_search_by_key(&id, |record| record.id()).ok().map(|index| index as u32);
        }
        let &(present, first) = ranks.get(usize::try_from(id.0 / 32).ok()?)?;
        let bit = 1 << (id.0 % 32);
        (present & bit != 0).then(|| first + (present & (bit - 1)).count_ones())
    }

    #[inline]
    pub fn arguments(&self, record: Record) -> List<'_> {
        List(&self.bytes[record.offset as usize..])
    }

    /// The arguments of a header entity such as `FILE_SCHEMA`.
    pub fn header(&self, name: &str) -> Option<List<'_>> {
        self.header.iter().find(|(known, _)| known == name).map(|&(_, offset)| List(&self.bytes[offset..]))
    }

    /// The record's text, cut short after `most` bytes.
    pub fn source(&self, record: Record, most: usize) -> String {
        let rest = &self.bytes[record.offset as usize..];
        let length = rest.len() - after_list(rest).len();
        let text = super::text::from_raw(&rest[..length.min(most)]);
        let end = if length > most { "…" } else { ";" };
        format!("{}={}({text}{end}", record.id(), self.keywords[record.keyword()])
    }

    /// The line, from 1, of each offset. CR, LF and CR LF each end a line.
    pub fn lines(&self, offsets: &[usize]) -> Vec<u32> {
        let mut order: Vec<(u64, u32)> = offsets.iter().map(|&offset| offset as u64).zip(0..).collect();
        order.sort_unstable();
        let mut lines = vec![0; offsets.len()];
        let (mut line, mut from) = (1, 0);
        for (offset, index) in order.into_iter().map(|entry| (entry.0 as usize, entry.1 as usize)) {
            let ends_line = |at: &usize| self.bytes[from + at] == b'\n' || self.bytes.get(from + at + 1) != Some(&b'\n');
            line += memchr::memchr2_iter(b'\n', b'\r', &self.bytes[from..offset]).filter(ends_line).count() as u32;
            (lines[index], from) = (line, offset);
        }
        lines
    }
}

/// Whether a table with a bit for each possible id stays in proportion to the number of records.
fn is_dense(highest: u64, count: usize) -> bool {
    highest / 32 <= count as u64 / 2 + 1024
}

/// Works on records in any order.
fn rank(records: &[Record]) -> Vec<(u32, u32)> {
    let highest = records.iter().map(|record| record.id().0).max().unwrap_or(0);
    if !is_dense(highest, records.len()) {
        return Vec::new();
    }
    let mut ranks = vec![(0u32, 0); highest as usize / 32 + 1];
    for record in records {
        ranks[(record.id().0 / 32) as usize].0 |= 1 << (record.id().0 % 32);
    }
    ranks.iter_mut().fold(0, |before, (present, first)| {
        *first = before;
        before + present.count_ones()
    });
    ranks
}

/// Of two records with one id, the earlier in the file comes first.
fn sort_by_id(records: &mut [Record]) {
    let ranks = rank(records);
    if ranks.last().is_none_or(|(present, first)| (first + present.count_ones()) as usize != records.len()) {
        return crate::order::sort_by(records, |a, b| a.id().cmp(&b.id()));
    }
    // With no id twice, each record's place is known: swapping it there sorts in linear time and in place.
    let place = |record: Record| {
        let (present, first) = ranks[(record.id().0 / 32) as usize];
        (first + (present & ((1 << (record.id().0 % 32)) - 1)).count_ones()) as usize
    };
    for index in 0..records.len() {
        let mut record = records[index];
        let mut target = place(record);
        while target != index {
            record = std::mem::replace(&mut records[target], record);
            target = place(record);
        }
        records[index] = record;
    }
}
