//! Text and bytes, as the lexer reads them.

use super::automaton::Extent;
use core::fmt;

/// `str` or `[u8]`.
pub trait Input {
    /// All of it.
    fn bytes(&self) -> &[u8];

    /// The part between two boundaries.
    fn part(&self, start: usize, end: usize) -> &Self;

    /// The character or byte at a boundary, and its length.
    fn unit(&self, at: usize) -> Option<(u32, usize)>;

    /// The boundary before the boundary `at`.
    fn unit_before(&self, at: usize) -> usize;

    /// Where a token ends whose opener stands from `start` to `end`, if `extent` is a function that gives a boundary.
    fn scan(&self, extent: Extent<'_>, start: usize, end: usize) -> Option<usize>;

    /// Writes it in quotes, with escapes.
    fn quote(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result;
}

impl Input for str {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &str {
        &self[start..end]
    }

    #[inline(always)]
    fn unit(&self, at: usize) -> Option<(u32, usize)> {
        match self.as_bytes() {
            bytes if at >= bytes.len() => None,
            bytes if bytes[at] < 0x80 => Some((bytes[at] as u32, 1)),
            _ => self.get(at..)?.chars().next().map(|c| (c.into(), c.len_utf8())),
        }
    }

    #[inline]
    fn unit_before(&self, at: usize) -> usize {
        at - self[..at].chars().next_back().map_or(0, char::len_utf8)
    }

    #[inline]
    fn scan(&self, extent: Extent<'_>, start: usize, end: usize) -> Option<usize> {
        let Extent::ScanText(scan) = extent else { return None };
        end.checked_add(scan(&self[start..end], &self[end..])?).filter(|&at| self.is_char_boundary(at))
    }

    fn quote(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self:?}")
    }
}

impl Input for [u8] {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &[u8] {
        &self[start..end]
    }

    #[inline(always)]
    fn unit(&self, at: usize) -> Option<(u32, usize)> {
        if at < self.len() { Some((self[at] as u32, 1)) } else { None }
    }

    #[inline]
    fn unit_before(&self, at: usize) -> usize {
        at - 1
    }

    #[inline]
    fn scan(&self, extent: Extent<'_>, start: usize, end: usize) -> Option<usize> {
        let Extent::ScanBytes(scan) = extent else { return None };
        end.checked_add(scan(&self[start..end], &self[end..])?).filter(|&at| at <= self.len())
    }

    fn quote(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\"{}\"", self.escape_ascii())
    }
}
