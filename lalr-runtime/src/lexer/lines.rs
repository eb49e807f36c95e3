//! The state of `layout`: where the lexer stands in its line, its brackets and its blocks.

use super::runs::spaces_before;
use crate::interner::Interner;
use alloc::vec::Vec;

const TAB_STOP: usize = 8;

/// How far a line is indented. As in Python, two lines compare only if the width of a tab does not matter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Indentation {
    /// With tabs up to the next stop.
    pub columns: usize,
    /// With tabs as one column.
    pub blanks: usize,
}

impl Indentation {
    /// That of a line which has `text` before its first token.
    pub fn of(text: &[u8]) -> Self {
        Self::default().and(text)
    }

    /// That of a line which starts with this, and goes on with `text`.
    #[inline]
    pub fn and(self, text: &[u8]) -> Self {
        let mut found = self;
        for byte in text {
            found = match byte {
                b' ' => Self { columns: found.columns + 1, blanks: found.blanks + 1 },
                b'\t' => Self { columns: (found.columns / TAB_STOP + 1) * TAB_STOP, blanks: found.blanks + 1 },
                b'\x0C' => Self::default(),
                _ => break,
            };
        }
        found
    }
}

/// Where the last line starts that begins between `start` and `end`, if one does.
#[inline]
pub fn last_line_start(text: &[u8], start: usize, end: usize) -> Option<usize> {
    text[start..end].iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map(|at| start + at + 1)
}

/// A line, up to its first token.
#[derive(Clone, Copy)]
pub struct Line {
    pub start: usize,
    pub indentation: Indentation,
}

impl Line {
    /// The line that has only spaces from its `start` to its first token.
    #[inline(always)]
    pub fn of_spaces(start: usize, token: usize) -> Self {
        Self { start, indentation: Indentation { columns: token - start, blanks: token - start } }
    }

    /// The last that begins in the blanks from `start` to a token at `end`, if one does.
    #[inline(always)]
    pub fn last_in(text: &[u8], start: usize, end: usize) -> Option<Self> {
        // Spaces may be tokens, and then each would look back over all before it.
        if start >= end {
            return None;
        }
        let margin = spaces_before(text, end);
        if margin > start && matches!(text.get(margin - 1), Some(b'\n' | b'\r')) {
            return Some(Self::of_spaces(margin, end));
        }
        let start = last_line_start(text, start, end)?;
        Some(Self { start, indentation: Indentation::of(&text[start..end]) })
    }
}

/// What has come since the last token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    /// Nothing that counts.
    Running,
    /// A line break, which has not ended the line yet.
    Broken,
    /// The end of the line. The indentation of the next token counts.
    #[default]
    Fresh,
    /// The same, but a repair has dealt with that indentation.
    Settled,
}

/// What a lexeme does to the [`Lines`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LineEvent {
    #[default]
    None,
    /// Skipped text, in which a line starts here.
    Break(usize),
    /// A token with text. It opens a bracket, closes one, or does neither: 1, -1 or 0.
    Token(i8),
    /// The same, made up by a repair. It counts as standing before any line break since the last token.
    Inserted(i8),
    Newline,
    /// A line's end that a repair deletes.
    Join,
    Indent(Indentation),
    /// An indentation that the parser does not hear of, nor of its end.
    SilentIndent(Indentation),
    /// A block that a repair opens for one line.
    InsertedIndent,
    Dedent,
    /// A block that a repair closes. Its indentation goes on, silently.
    InsertedDedent,
}

impl LineEvent {
    /// The event of the same lexeme, if the parser does not get it.
    pub fn deleted(self) -> Self {
        match self {
            Self::Token(_) => Self::None,
            Self::Newline => Self::Join,
            Self::Indent(indentation) => Self::SilentIndent(indentation),
            other => other,
        }
    }

    /// Whether its token is located at the end of the token before, so that no span ends in white space.
    pub fn follows_last_token(self) -> bool {
        matches!(self, Self::Newline | Self::Join | Self::Dedent)
    }
}

/// A stack of blocks: one more than the number of its top in [`Blocks`], or 0 if it is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BlockStack(u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BlockKind {
    Written,
    Silent,
    Inserted,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Block {
    pub outer: BlockStack,
    pub indentation: Indentation,
    pub kind: BlockKind,
}

#[derive(Clone, Copy)]
pub enum Change {
    Opens,
    Closes,
}

/// The stacks of blocks of many places. Equal stacks are equal values.
#[derive(Clone, Default)]
pub struct Blocks {
    keys: Interner<4>,
    tops: Vec<Block>,
}

impl Blocks {
    #[inline(always)]
    pub fn top(&self, stack: BlockStack) -> Option<Block> {
        self.tops.get((stack.0 as usize).wrapping_sub(1)).copied()
    }

    #[inline(always)]
    pub fn indentation(&self, stack: BlockStack) -> Indentation {
        self.top(stack).map_or_else(Indentation::default, |top| top.indentation)
    }

    /// Whether a line with `indentation` is one more of the top block.
    #[inline(always)]
    pub fn goes_on(&self, stack: BlockStack, indentation: Indentation) -> bool {
        match self.top(stack) {
            Some(top) => top.indentation == indentation && top.kind != BlockKind::Inserted,
            None => indentation == Indentation::default(),
        }
    }

    /// What a line with the indentation `new` does to the top block, by the widths alone.
    #[inline(always)]
    pub fn change(&self, stack: BlockStack, new: Indentation) -> Option<Change> {
        let old = self.indentation(stack);
        if new.columns > old.columns && new.blanks > old.blanks {
            return Some(Change::Opens);
        }
        let outer = self.indentation(self.top(stack)?.outer);
        (new.columns < old.columns && new.columns <= outer.columns).then_some(Change::Closes)
    }

    #[inline(always)]
    fn push(&mut self, outer: BlockStack, indentation: Indentation, kind: BlockKind) -> BlockStack {
        let block = Block { outer, indentation, kind };
        // In a text with one style, the blocks were first met in the order in which they nest.
        if self.tops.get(outer.0 as usize) == Some(&block) { BlockStack(outer.0 + 1) } else { self.intern(block) }
    }

    fn intern(&mut self, block: Block) -> BlockStack {
        let Block { outer, indentation: Indentation { columns, blanks }, kind } = block;
        let (number, is_new) = self.keys.intern([outer.0 as usize, columns, blanks, kind as usize]);
        if is_new {
            self.tops.push(block);
        }
        BlockStack(number as u32 + 1)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lines {
    pub phase: Phase,
    /// Where the line of the next token starts, once a line break has come. It is 0 before, so that equal states are equal values.
    pub start: usize,
    /// How many are open.
    pub brackets: isize,
    pub blocks: BlockStack,
}

impl Lines {
    pub const FIRST: Lines = Lines { phase: Phase::Fresh, start: 0, brackets: 0, blocks: BlockStack(0) };

    /// With a position, the same for states that go on alike.
    #[inline]
    pub fn key(self) -> [usize; 2] {
        [self.blocks.0 as usize, (self.brackets as usize).wrapping_shl(2) | self.phase as usize]
    }

    #[inline(always)]
    pub fn apply(&mut self, event: LineEvent, blocks: &mut Blocks) {
        let is_broken = self.phase == Phase::Broken;
        match event {
            LineEvent::None => {}
            LineEvent::Break(start) => {
                self.phase = if is_broken || self.phase == Phase::Running { Phase::Broken } else { Phase::Fresh };
                self.start = start;
            }
            LineEvent::Token(nesting) => {
                (self.phase, self.start) = (Phase::Running, 0);
                self.nest(nesting);
            }
            LineEvent::Inserted(nesting) => self.nest(nesting),
            LineEvent::Newline if is_broken => (self.phase, self.brackets) = (Phase::Fresh, 0),
            LineEvent::Join if is_broken => (self.phase, self.start) = (Phase::Running, 0),
            LineEvent::Newline | LineEvent::Join if self.phase == Phase::Fresh => {}
            LineEvent::Newline | LineEvent::Join => (self.phase, self.brackets) = (Phase::Settled, 0),
            LineEvent::Indent(indentation) => self.blocks = blocks.push(self.blocks, indentation, BlockKind::Written),
            LineEvent::SilentIndent(indentation) => {
                self.blocks = blocks.push(self.blocks, indentation, BlockKind::Silent);
            }
            LineEvent::InsertedIndent => {
                self.blocks = blocks.push(self.blocks, blocks.indentation(self.blocks), BlockKind::Inserted);
                self.phase = Phase::Settled;
            }
            LineEvent::Dedent => self.blocks = blocks.top(self.blocks).map_or(self.blocks, |top| top.outer),
            LineEvent::InsertedDedent => self.silence_block(blocks),
        }
    }

    /// Opens a bracket, closes one if any is open, or does neither.
    #[inline(always)]
    fn nest(&mut self, nesting: i8) {
        self.brackets = (self.brackets + isize::from(nesting)).max(0);
    }

    /// Makes the innermost block that the parser knows of silent.
    #[cold]
    fn silence_block(&mut self, blocks: &mut Blocks) {
        let indentation = blocks.indentation(self.blocks);
        while let Some(top) = blocks.top(self.blocks) {
            self.blocks = top.outer;
            if top.kind != BlockKind::Silent {
                break;
            }
        }
        if indentation != blocks.indentation(self.blocks) {
            self.blocks = blocks.push(self.blocks, indentation, BlockKind::Silent);
        }
    }
}
