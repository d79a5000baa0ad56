//! Sparse rows as a dense matrix, or packed by row displacement
//! (Tarjan and Yao, "Storing a Sparse Table", 1979).

use std::cmp::Reverse;

use gaur::__private::v1::Matrix;

use crate::util::FastMap;

/// The owner of a [`Matrix`], which describes the fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PackedMatrix {
    pub steps: [usize; 2],
    pub cells: Vec<u16>,
    pub offsets: Vec<u32>,
    pub checks: Vec<u16>,
    pub defaults: Vec<u16>,
}

#[derive(Clone, Default)]
pub struct Row {
    /// Sorted.
    pub columns: Vec<u16>,
    pub values: Vec<u16>,
    /// The value of the other columns.
    pub default: u16,
}

impl PackedMatrix {
    pub fn view(&self) -> Matrix<'_> {
        let Self { steps, cells, offsets, checks, defaults } = self;
        Matrix { steps: *steps, cells, offsets, checks, defaults }
    }

    /// Lays out the cells `steps` apart. The engine waits for the state, so that should need no multiplying.
    pub(crate) fn dense(rows: &[Row], width: usize, steps: [usize; 2]) -> Self {
        let mut cells = vec![0; rows.len() * width];
        for (index, row) in rows.iter().enumerate() {
            (0..width).for_each(|column| cells[index * steps[0] + column * steps[1]] = row.default);
            for (&column, &value) in row.columns.iter().zip(&row.values) {
                cells[index * steps[0] + usize::from(column) * steps[1]] = value;
            }
        }
        Self { steps, cells, ..Self::default() }
    }

    /// Puts each row, the fullest first, at the first offset where it fits.
    pub(crate) fn displaced(rows: &[Row], width: usize) -> Self {
        let defaults = rows.iter().map(|row| row.default).collect();
        let mut matrix = Self { offsets: vec![0; rows.len()], defaults, ..Self::default() };
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_by_key(|&row| Reverse(rows[row].columns.len()));
        let mut space = Space::default();
        let mut placed: FastMap<(&[u16], &[u16]), usize> = FastMap::default();
        // An offset that once failed for some columns fails for good.
        let mut resume: FastMap<&[u16], usize> = FastMap::default();
        for index in order {
            let Row { columns, values, .. } = &rows[index];
            let offset = *placed.entry((columns, values)).or_insert_with(|| {
                if columns.is_empty() {
                    return matrix.cells.len();
                }
                let offset = resume.entry(columns).or_default();
                *offset = space.claim(columns, *offset, width);
                matrix.write(*offset, columns, values);
                *offset
            });
            // There are fewer than 2^16 rows of fewer than 2^16 columns.
            matrix.offsets[index] = offset as u32;
        }
        matrix
    }

    fn write(&mut self, offset: usize, columns: &[u16], values: &[u16]) {
        let end = self.cells.len().max(offset + usize::from(columns[columns.len() - 1]) + 1);
        self.cells.resize(end, 0);
        self.checks.resize(end, u16::MAX);
        for (&column, &value) in columns.iter().zip(values) {
            self.cells[offset + usize::from(column)] = value;
            self.checks[offset + usize::from(column)] = column;
        }
    }
}

/// Bit sets of the cells and offsets in use.
#[derive(Default)]
struct Space {
    cells: Vec<u64>,
    offsets: Vec<u64>,
    /// No cell from here on is in use.
    end: usize,
    /// This many words of `cells` are full.
    full: usize,
}

impl Space {
    /// Takes the first unused offset at which all `columns` are free, trying 64 offsets at a time.
    /// There is none before `from`.
    fn claim(&mut self, columns: &[u16], from: usize, width: usize) -> usize {
        let words = (self.end + width) / 64 + 4;
        self.cells.resize(words, 0);
        self.offsets.resize(words, 0);
        let (cells, offsets) = (self.cells.as_mut_slice(), self.offsets.as_mut_slice());
        let mut block = from.max((self.full * 64).saturating_sub(columns[0] as usize)) / 64;
        let offset = loop {
            let (mut blocked, mut at) = (offsets[block], 0);
            while blocked != u64::MAX && at < columns.len() {
                let (word, bit) = (block + columns[at] as usize / 64, columns[at] % 64);
                blocked |= cells[word] >> bit | cells[word + 1] << 1 << (63 - bit);
                at += 1;
            }
            if blocked != u64::MAX {
                break block * 64 + blocked.trailing_ones() as usize;
            }
            block += 1;
        };
        offsets[offset / 64] |= 1 << (offset % 64);
        for &column in columns {
            let cell = offset + column as usize;
            cells[cell / 64] |= 1 << (cell % 64);
        }
        self.end = self.end.max(offset + columns[columns.len() - 1] as usize + 1);
        while cells[self.full] == u64::MAX {
            self.full += 1;
        }
        offset
    }
}
